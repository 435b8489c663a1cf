// The address bar, with the browser's limit on changes to it, which Playwright otherwise turns off.
import { handle, slider, value } from "./support/lessons.js";
import { expect, test } from "./support/test.js";

test.use({
  launchOptions: [({ launchOptions }, use) => use({ ...launchOptions, ignoreDefaultArgs: ["--disable-ipc-flooding-protection"] }), { scope: "worker" }],
});

/** Moves a slider to and fro, ending one below its greatest value, and counts the address's changes. */
const shake = (control) =>
  control.evaluate((input) => {
    const replaceState = history.replaceState.bind(history);
    let changes = 0;
    history.replaceState = (...change) => (changes++, replaceState(...change));
    for (let step = 0; step <= 300; step++) {
      input.value = step < 300 ? 1 + (step % 9) : input.max - 1;
      input.dispatchEvent(new Event("input"));
    }
    return changes;
  });

test("a slider leaves the browser's allowance for links, and the address catches up", async ({ page }) => {
  await page.goto("#lesson=challenge");
  expect(await shake(slider(page, "Points"))).toBeLessThan(100);
  await expect.poll(() => new URLSearchParams(new URL(page.url()).hash).get("at")?.split("_").length).toBe(2 * 19);
  await page.getByRole("link", { name: "Workbench", exact: true }).click();
  await expect(page).toHaveTitle(/Workbench/);
});

test("a reload while the address lags loses nothing", async ({ page }) => {
  await page.goto("#lesson=challenge");
  await shake(slider(page, "Points"));
  await page.reload();
  await expect(slider(page, "Points")).toHaveValue("19");
});

for (const name of ["landscape", "energy"]) {
  test(`points moved in ${name} survive a reload, even from another screen`, async ({ page }) => {
    await page.goto(`#lesson=${name}`);
    const before = await handle(page);
    for (let step = 0; step < 9; step++) await page.locator(`canvas#${name}`).press("ArrowUp");
    const moved = [await handle(page), await value(page)];
    expect(moved[0]).not.toEqual(before);
    await page.reload();
    expect([await handle(page), await value(page)]).toEqual(moved);
    await page.goto("#lesson=box");
    await expect(page.locator("canvas#box")).toBeVisible();
    await page.reload();
    await page.goto(`#lesson=${name}`);
    await expect(page.locator(`canvas#${name}`)).toBeVisible();
    expect([await handle(page), await value(page)]).toEqual(moved);
  });
}
