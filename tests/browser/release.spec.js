import { copyFile, mkdtemp, rm } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { program, sharedFolder } from "./support/browsers.js";
import { cli } from "./support/programs.js";
import { DIST } from "./support/server.js";
import { expect, test } from "./support/test.js";
import { expectHonestDownload, press, result } from "./support/workbench.js";

const SETTINGS = "#d=3&n=40&k=25&variant=dem-bf&seed=3&restarts=2";
const expected = () => cli("select --source sobol -d 3 -n 40 -k 25 --variant dem-bf --seed 3 --restarts 2".split(" "));

const folders = [];
test.afterEach(() => Promise.all(folders.splice(0).map((folder) => rm(folder, { recursive: true, maxRetries: 5 }))));

async function folderFor(browser) {
  folders.push(await mkdtemp(join(sharedFolder(browser), "stardisc-")));
  return folders.at(-1);
}

/** stardisc.html in a folder of its own, as it would arrive by mail. */
async function mailedFile(browser) {
  const file = join(await folderFor(browser), "stardisc.html");
  await copyFile(join(DIST, "stardisc.html"), file);
  return pathToFileURL(file).href;
}

test("stardisc.html runs from a file, offline", async ({ page, context }) => {
  await context.setOffline(true);
  await page.goto((await mailedFile("chromium")) + SETTINGS);
  expect((await press(page, "Run")).value).toBeCloseTo(expected().value, 12);
  await expectHonestDownload(page, 25);
  await page.reload();
  expect((await result(page)).value).toBeCloseTo(expected().value, 12);
});

test("Firefox runs, stops and downloads, from a host and from the file", async ({ host }) => {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: program("firefox"),
    userDataDir: await folderFor("firefox"),
    timeout: 120_000,
  });
  try {
    for (const url of [host.url, await mailedFile("firefox")]) {
      const page = await browser.newPage();
      page.setDefaultTimeout(120_000);
      const complaints = [];
      page.on("console", (line) => line.type() === "error" && complaints.push(line.text()));
      page.on("pageerror", (fault) => complaints.push(String(fault)));
      const click = async (name) => (await page.waitForSelector(`::-p-xpath(//button[.="${name}"])`)).click();
      const value = async (state) => {
        const output = await page.waitForSelector(`#discrepancy[data-state=${state}][data-exact=true]`);
        return Number(await output.evaluate(({ dataset }) => dataset.value));
      };
      // Returns the file that the page hands to the browser for saving.
      const downloaded = async () => {
        await page.evaluate(() => {
          window.file = new Promise((resolve) => {
            HTMLAnchorElement.prototype.click = function () {
              resolve(fetch(this.href).then((response) => response.text()));
            };
          });
        });
        await click("Download CSV");
        return page.evaluate(() => window.file);
      };

      await page.goto(url + SETTINGS);
      await click("Run");
      expect(await value("done")).toBeCloseTo(expected().value, 12);

      await page.evaluate(() => (location.hash = "#d=4&n=100&k=50&time=600&run=select"));
      await value("running");
      await click("Stop");
      const stopped = await value("done");
      expect(cli(["measure", "-"], await downloaded()).value).toBeCloseTo(stopped, 12);
      expect(complaints).toEqual([]);
      await page.close();
    }
  } finally {
    await browser.close();
  }
});
