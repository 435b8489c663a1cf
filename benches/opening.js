// The time from asking for the page to its first picture, with nothing cached.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { DIST, serve } from "../tests/browser/support/server.js";
import { heading, row, time } from "./tables.js";

const VISITS = 5;
const MEGABITS = 10;

/** @param {import("./rig.js").Rig} rig */
export async function opening(rig) {
  for (const name of readdirSync(DIST)) writeFileSync(join(rig.folder, name), gzipSync(readFileSync(join(DIST, name))));
  const [plain, gzipping] = [await serve(), await serve(rig.folder, { "content-encoding": "gzip" })];
  /** @type {[string, string, string, number][]} */
  const cases = [
    ["index.html", "local", plain.url, Infinity],
    ["stardisc.html", "local", plain.url, Infinity],
    ["index.html", `${MEGABITS} Mbit/s, with gzip`, gzipping.url, MEGABITS],
    ["index.html", `${MEGABITS} Mbit/s, without gzip`, plain.url, MEGABITS],
  ];
  heading("file", "host", "median");
  for (const [file, host, url, megabits] of cases) {
    const times = [];
    for (let visit = 0; visit < VISITS; visit++) times.push(await firstPicture(rig, url + file, megabits));
    row(`\`${file}\``, host, time(times.sort((a, b) => a - b)[(VISITS - 1) / 2]));
  }
  plain.close();
  gzipping.close();
}

/**
 * @param {import("./rig.js").Rig} rig
 * @param {string} url
 * @param {number} megabits
 * @returns {Promise<number>} seconds
 */
async function firstPicture(rig, url, megabits) {
  const { page } = await rig.blankPage();
  // The browser is still starting the tab's processes.
  await page.waitForTimeout(1000);
  if (megabits < Infinity) {
    const session = await page.context().newCDPSession(page);
    const limits = { offline: false, latency: 20, downloadThroughput: megabits * 125_000, uploadThroughput: -1 };
    await session.send("Network.enable");
    await session.send("Network.emulateNetworkConditions", limits);
  }
  await page.goto(url, { waitUntil: "commit" });
  const drawn = await page.waitForFunction(() => document.querySelector("canvas") && performance.now());
  const seconds = Number(await drawn.jsonValue()) / 1000;
  await page.close();
  return seconds;
}
