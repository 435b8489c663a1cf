// What docs/using/hosting.md promises of both builds: the notices, and the Content Security Policy.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { test as unwatched } from "@playwright/test";
import { DIST, serve } from "./support/server.js";
import { button, download, expect, test } from "./support/test.js";
import { expectHonestDownload, pickFile, press, result } from "./support/workbench.js";

const text = (path) => readFileSync(path, "utf8");
const POLICY = text("docs/using/hosting.md").match(/^ {4}(default-src .*)$/m)[1];

async function openNotices(page) {
  const link = page.getByRole("contentinfo").getByRole("link", { name: "Licences" });
  const [notices] = await Promise.all([page.context().waitForEvent("page"), link.click()]);
  await expect(notices.getByRole("heading", { level: 1 })).toHaveText("Licences");
  await notices.waitForLoadState();
  return notices;
}

for (const build of ["index.html", "stardisc.html"]) {
  test(`the footer of ${build} leads to every notice`, async ({ page }) => {
    await page.goto(build === "index.html" ? "" : pathToFileURL(resolve(DIST, build)).href);
    const notices = await openNotices(page);
    const given = (await notices.locator("pre").allTextContents()).map((notice) => notice.trim());
    for (const file of ["LICENSE", "src/sources/sobol-joe-kuo.LICENSE", "www/font/OFL.txt"]) {
      expect(given).toContain(text(file).trim());
    }
    const listed = await notices.locator("tbody tr:has(a) th").allTextContents();
    const tree = "tree --locked --features web --target wasm32-unknown-unknown --edges normal,no-proc-macro --prefix none";
    const crates = [...execFileSync("cargo", tree.split(" "), { encoding: "utf8" }).matchAll(/^(\S+) v(\S+)/gm)];
    expect(listed).toEqual(expect.arrayContaining(crates.slice(1).map(([, name, version]) => `${name} ${version}`)));

    await notices.getByRole("row", { name: /^plotters \d/ }).getByRole("link").click();
    await expect(notices.locator('h3:has-text("plotters-backend") + pre')).toContainText("Hao Hou");
    await expect(notices.getByRole("heading", { name: "plotters-backend" })).toBeInViewport();
  });

  unwatched(`${build} works under the documented policy`, async ({ page, context }) => {
    const host = await serve(DIST, { "content-security-policy": POLICY });
    const violations = [];
    context.on("console", (line) => line.type() === "error" && violations.push(line.text()));
    try {
      await page.goto(`${host.url}${build}#d=2&n=20&k=10&variant=dem-bf`);
      await press(page, "Run");
      await expectHonestDownload(page, 10);
      expect(await page.evaluate(() => [...document.fonts].map(({ status }) => status))).toEqual(["loaded"]);
      for (const format of ["PNG", "SVG"]) {
        expect((await download(page, button(page, `Save this picture as ${format}`).first())).bytes.length).toBeGreaterThan(1000);
      }
      await pickFile(page, "two.csv", "0.25,0.75\n0.75,0.25\n");
      await expect.poll(async () => (await result(page)).value).toBe(0.75 * 0.75);
      await openNotices(page);
      expect(violations).toEqual([]);
    } finally {
      host.close();
    }
  });
}
