// The time from asking for the page to its first picture, with nothing cached.
import { heading, row, time } from "./tables.js";

const VISITS = 9;
const MEGABITS = [Infinity, 20];

/** @param {import("./rig.js").Rig} rig */
export async function opening(rig) {
  heading("file", "network", "median");
  for (const file of ["index.html", "stardisc.html"]) {
    for (const megabits of file === "index.html" ? MEGABITS : [Infinity]) {
      const times = [];
      for (let visit = 0; visit < VISITS; visit++) times.push(await firstPicture(rig, file, megabits));
      const median = times.sort((a, b) => a - b)[(VISITS - 1) / 2];
      row(`\`${file}\``, megabits < Infinity ? `${megabits} Mbit/s` : "none", time(median));
    }
  }
}

/**
 * @param {import("./rig.js").Rig} rig
 * @param {string} file
 * @param {number} megabits
 * @returns {Promise<number>} seconds
 */
async function firstPicture(rig, file, megabits) {
  const { page, url } = await rig.blankPage();
  // The browser is still starting the tab's processes.
  await page.waitForTimeout(1000);
  if (megabits < Infinity) {
    const session = await page.context().newCDPSession(page);
    const limits = { offline: false, latency: 20, downloadThroughput: megabits * 125_000, uploadThroughput: -1 };
    await session.send("Network.enable");
    await session.send("Network.emulateNetworkConditions", limits);
  }
  await page.goto(url + file, { waitUntil: "commit" });
  const drawn = await page.waitForFunction(() => document.querySelector("canvas") && performance.now());
  const seconds = Number(await drawn.jsonValue()) / 1000;
  await page.close();
  return seconds;
}
