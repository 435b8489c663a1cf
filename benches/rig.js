// Runs the CLI, the page and outside programs.
import { execFileSync, execSync, spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { chromium } from "@playwright/test";
import { chromiumOptions } from "../tests/browser/support/browsers.js";
import { serve } from "../tests/browser/support/server.js";

export const CLI = process.env.STARDISC_CLI ?? "target/release/stardisc";

/** @typedef {{value: number, upper: number, exact: boolean, seconds: number}} Result */
/** @typedef {Result & {optimal: boolean, lower_bound: number, points: number[][], megabytes: number, report: Record<string, number>}} CliResult */

export class Rig {
  /** @param {{measure?: string, swap?: string, release?: string}} baselines */
  constructor(baselines) {
    this.baselines = baselines;
    this.folder = mkdtempSync(join(tmpdir(), "stardisc-"));
    /** @type {{browser: import("@playwright/test").Browser, host: {url: string, close: () => void}} | undefined} */
    this.web = undefined;
  }

  /**
   * The CLI's JSON, with its peak memory where the system tells it.
   * @param {string} words
   * @param {string} [program]
   * @returns {Promise<CliResult>}
   */
  async cli(words, program = CLI) {
    const child = spawn(program, [...words.split(" "), "--json"], { stdio: ["ignore", "pipe", "pipe"] });
    let megabytes = NaN;
    const watch = setInterval(() => (megabytes = peakMegabytes(child.pid) || megabytes), 100);
    const [json, complaint] = await Promise.all([text(child.stdout), text(child.stderr)]);
    clearInterval(watch);
    if (!json) throw new Error(`stardisc ${words}: ${complaint}`);
    return { ...JSON.parse(json), megabytes };
  }

  /**
   * The quickest of several runs, since only noise makes the others slower.
   * @param {string} words
   */
  async quickest(words) {
    let best = await this.cli(words);
    for (let run = 1; run < 15 && run * best.seconds < 1; run++) {
      const next = await this.cli(words);
      if (next.seconds < best.seconds) best = next;
    }
    return best;
  }

  /** A tab with nothing cached, and the address of the built page. */
  async blankPage() {
    this.web ??= { browser: await chromium.launch(chromiumOptions()), host: await serve() };
    return { page: await this.web.browser.newPage({ viewport: { width: 1440, height: 900 } }), url: this.web.host.url };
  }

  /**
   * Opens the page on those settings, and lets its workers start.
   * @param {string} settings
   */
  async open(settings) {
    const { page, url } = await this.blankPage();
    await page.goto(`${url}#${settings}`);
    await page.waitForTimeout(1000);
    return page;
  }

  /**
   * Opens the page, presses a button and waits for the result.
   * @param {string} settings
   * @param {string} button
   * @returns {Promise<Result>}
   */
  async page(settings, button) {
    const page = await this.open(settings);
    await page.getByRole("button", { name: button, exact: true }).click();
    const output = await page.waitForSelector("#discrepancy[data-state=done][data-seconds]", { timeout: 0 });
    const { value, upper, exact, seconds } = await output.evaluate((element) => ({ ...element.dataset }));
    await page.close();
    return { value: Number(value), upper: Number(upper), exact: exact === "true", seconds: Number(seconds) };
  }

  /**
   * Writes points where the CLI and outside programs can read them.
   * @param {number[][]} points
   */
  file(points) {
    const path = join(this.folder, "points.txt");
    writeFileSync(path, points.map((point) => `${point.join(" ")}\n`).join(""));
    return path;
  }

  /**
   * @param {string} words
   * @returns {number[][]}
   */
  generate(words) {
    const options = { encoding: /** @type {const} */ ("utf8"), maxBuffer: Infinity };
    return JSON.parse(execFileSync(CLI, ["generate", ...words.split(" "), "--json"], options)).points;
  }

  /**
   * The seconds that an outside program takes, or NaN without one.
   * @param {"measure" | "swap"} kind
   * @param {Record<string, string | number>} blanks
   */
  baseline(kind, blanks) {
    /** @type {Record<string, string | number>} */
    const all = { ...blanks, out: join(this.folder, "out.txt") };
    const command = this.baselines[kind]?.replace(/\{(\w+)\}/g, (_, name) => String(all[name]));
    if (!command) return NaN;
    const start = performance.now();
    execSync(command, { stdio: "ignore" });
    return (performance.now() - start) / 1000;
  }

  async close() {
    await this.web?.browser.close();
    this.web?.host.close();
    rmSync(this.folder, { recursive: true });
  }
}

/** @param {number | undefined} pid */
function peakMegabytes(pid) {
  try {
    return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) / 1000;
  } catch {
    return NaN;
  }
}
