// The main flow in the engine of Safari, since classrooms have iPads.
import { writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { cli } from "./support/programs.js";
import { DIST } from "./support/server.js";
import { expect, test } from "./support/test.js";
import { withWebKit } from "./support/webkit.js";

test.skip(process.platform !== "linux", "WebKitGTK exists for Linux only.");

const SETTINGS = "#d=3&n=40&k=25&variant=dem-bf&seed=3&restarts=2";
const expected = () => cli("select --source sobol -d 3 -n 40 -k 25 --variant dem-bf --seed 3 --restarts 2".split(" "));

const press = (window, name) => window.click(`//button[.="${name}"]`);
const follow = (window, link) => window.evaluate((link) => void (location.hash = link), link);

/** Looks and reads in one step, since the page may move on between two. */
async function value(window, state = "done") {
  const selector = `#discrepancy[data-state=${state}][data-exact=true]`;
  const read = () => window.evaluate((selector) => document.querySelector(selector)?.dataset.value ?? null, selector);
  let shown;
  await expect.poll(async () => (shown = await read())).not.toBeNull();
  return Number(shown);
}

/** WebDriver has no downloads, so this catches the file that the page hands to the browser. */
async function downloaded(window) {
  await window.evaluate(() => {
    self.file = new Promise((resolve) => {
      HTMLAnchorElement.prototype.click = function () {
        resolve(fetch(this.href).then((response) => response.text()));
      };
    });
  });
  await press(window, "Download CSV");
  return window.evaluate(() => self.file);
}

test("WebKit selects, reloads, stops, downloads and reads a file", ({ host }, testInfo) =>
  withWebKit(async (window) => {
    await window.goto(host.url + SETTINGS);
    await press(window, "Run");
    expect(await value(window)).toBeCloseTo(expected().value, 12);
    await window.reload();
    expect(await value(window)).toBeCloseTo(expected().value, 12);

    await window.evaluate(() => {
      self.faults = [];
      for (const kind of ["error", "unhandledrejection"]) {
        addEventListener(kind, (event) => self.faults.push(String(event.message ?? event.reason)));
      }
    });
    await follow(window, "#d=4&n=100&k=50&time=600&run=select");
    await value(window, "running");
    await press(window, "Stop");
    const stopped = await value(window);
    expect(cli(["measure", "-"], await downloaded(window))).toMatchObject({ n: 50, value: expect.closeTo(stopped, 12) });

    // The open box up to (0.75, 0.75) is empty.
    await writeFile(testInfo.outputPath("two.csv"), "0.25,0.75\n0.75,0.25\n");
    await window.type("input[type=file]", testInfo.outputPath("two.csv"));
    await expect.poll(() => value(window)).toBe(0.75 * 0.75);
    expect(await window.evaluate(() => self.faults)).toEqual([]);
  }));

test("WebKit runs stardisc.html from a file", () =>
  withWebKit(async (window) => {
    await window.goto(pathToFileURL(resolve(DIST, "stardisc.html")).href + SETTINGS);
    await press(window, "Run");
    expect(await value(window)).toBeCloseTo(expected().value, 12);

    // The report moves the footer when it comes.
    await window.find("#in-use[data-state=done]");
    await window.click('//a[.="Licences"]');
    await window.switchToNewWindow();
    await window.find('//pre[contains(., "Frances Y. Kuo")]');
  }));

test("WebKit plans runs over factors, and keeps them over a reload", ({ host }) =>
  withWebKit(async (window) => {
    await window.goto(`${host.url}#view=design&n=12&time=2&factors=${encodeURIComponent("heat=20..80\ncatalyst=A,B,C")}`);
    await press(window, "Run");
    await value(window);
    const plan = await downloaded(window);
    const catalysts = plan.trim().split("\n").slice(1).map((line) => line.split(",")[1]);
    expect(catalysts.sort().join("")).toBe("AAAABBBBCCCC");
    await window.reload();
    await value(window);
    expect(await downloaded(window)).toBe(plan);
  }));
