// Playwright's `test`, where `page.goto("#…")` opens the built page. A test fails if the page logs
// an error or asks another host for anything.
import { readFile } from "node:fs/promises";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { serve } from "./server.js";

export { expect };

export const PHONE = { width: 390, height: 844 };

export const test = base.extend({
  host: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs off this pattern.
    async ({}, use) => {
      const host = await serve();
      await use(host);
      host.close();
    },
    { scope: "worker" },
  ],
  baseURL: ({ host }, use) => use(host.url),
  complaints: [
    async ({ context, host }, use) => {
      const complaints = [];
      context.on("console", (line) => line.type() === "error" && complaints.push(line.text()));
      context.on("weberror", (fault) => complaints.push(String(fault.error())));
      context.on("request", (request) => {
        const url = request.url();
        if (url.startsWith("http") && !url.startsWith(host.url)) complaints.push(`asked for ${url}`);
      });
      await use(complaints);
      expect(complaints).toEqual([]);
    },
    { auto: true },
  ],
});

export const button = (page, name) => page.getByRole("button", { name, exact: true });

/** Clicks, and returns the name and the bytes of the file that this saves. */
export async function download(page, control) {
  const [file] = await Promise.all([page.waitForEvent("download"), control.click()]);
  return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
}

/** axe-core finds nothing serious, in light or dark, and a phone need not scroll sideways. */
export async function expectAccessible(page) {
  const wide = page.viewportSize();
  for (const [colorScheme, size] of [["dark", PHONE], ["light", wide]]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize(size);
    const { violations } = await new AxeBuilder({ page }).analyze();
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html)}`)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(size.width);
  }
}
