// The server of scripts/serve, with a stand-in for the build.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "@playwright/test";

const SERVER = resolve("target/browser-tests/server");
const BUILD = ["--", "site", "sh", "-c", "! grep -q broken index.html && mkdir -p site && cp index.html site"];

test.beforeAll(() => execFileSync("rustc", ["--edition", "2024", "scripts/server.rs", "--out-dir", resolve(SERVER, "..")]));

test("an open page follows its sources, and outlives a build that fails", async ({ page }) => {
  const cwd = test.info().outputPath();
  mkdirSync(cwd, { recursive: true });
  const write = (heading) => writeFileSync(resolve(cwd, "index.html"), `<!doctype html><h1>${heading}</h1>`);
  write("first");
  const server = spawn(SERVER, ["--port", "0", ...BUILD], { cwd });
  let said = "";
  server.stderr.on("data", (text) => (said += text));
  try {
    await expect.poll(() => said).toMatch(/the page is at \S+\n/);
    const url = new URL(said.match(/http\S+/)[0]);
    await page.goto(url.href);
    await expect(page.getByRole("heading")).toHaveText("first");

    write("broken");
    await expect.poll(() => said).toContain("still has the last page");
    await page.reload();
    await expect(page.getByRole("heading")).toHaveText("first");
    write("second");
    await expect(page.getByRole("heading")).toHaveText("second");
    expect((await page.request.get(`${url}missing.js`)).status()).toBe(404);

    const second = spawnSync(SERVER, ["--port", url.port, ...BUILD], { cwd, encoding: "utf8" });
    expect(second).toMatchObject({ status: 1, stderr: expect.stringContaining("Choose another with --port") });
  } finally {
    server.kill();
  }
});
