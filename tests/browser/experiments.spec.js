import { cli } from "./support/programs.js";
import { button, download, expect, expectAccessible, test } from "./support/test.js";

const SLOW = { timeout: 120_000 };

async function run(page, link) {
  await page.goto(link);
  await button(page, "Run").click();
  await expect(page.locator("#runs")).toHaveText(/^All \d+ runs done/, SLOW);
}

const cells = (page, name) => page.getByRole("row", { name }).getByRole("cell");

async function savedRows(page) {
  const { bytes } = await download(page, button(page, "Download CSV"));
  const [names, ...rows] = String(bytes).trim().split("\n").map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(names.map((name, at) => [name, row[at]])));
}

test("a sweep fills the chart, the table and the CSV with the same values", async ({ page }) => {
  await page.goto("#experiment=size&d=2&k=8,9&n=10&recipes=sobol&time=0.3");
  const picture = () => page.locator("#size-1").evaluate((canvas) => canvas.toDataURL());
  await page.getByRole("checkbox", { name: "dem-bf" }).check();
  await expect(page).toHaveURL(/recipes=sobol%2Cdem-bf/);
  const empty = await picture();
  await run(page, page.url());
  await expect(cells(page, "8 of 10")).toHaveText(["0.312500", "0.203125"]);
  expect(await picture()).not.toBe(empty);
  const rows = await savedRows(page);
  expect(rows.map(({ k, recipe }) => `${k} ${recipe}`)).toEqual(["8 sobol", "8 dem-bf", "9 sobol", "9 dem-bf"]);
  expect(rows[1]).toMatchObject({ value: "0.203125", exact: "true" });

  await button(page, "Does more choice help?").click();
  await expect(page.locator("#runs")).toHaveAttribute("data-state", "idle");
  await button(page, "Is choosing worth it?").click();
  await expect(cells(page, "8 of 10")).toHaveText(["0.312500", "0.203125"]);
  await expectAccessible(page);
});

test("the fewest points stand beside Table 1", async ({ page }) => {
  await run(page, "#experiment=inverse&d=4&epsilon=0.1&recipes=sobol,l2");
  const [sobol, ours, ...printed] = await cells(page, "ε = 0.1").allTextContents();
  expect([sobol, printed]).toEqual(["75", ["89", "50"]]);
  expect(Number(ours)).toBeLessThan(50);
  await expect(page.getByText("The paper’s figures are from Clément")).toBeVisible();
  await expect(page.locator("#reproduces")).toContainText("Table 1");
  await expect(page.locator("#differences")).toContainText("Sobol’ needs 75 points, and Table 1 has 89");
});

test("only figures that differ from the paper's are flagged", async ({ page }) => {
  await run(page, "#experiment=size&d=5&k=100,500&recipes=sobol");
  await expect(page.locator("#differences")).toHaveText(
    "Where we differ. For d = 5, 500 Sobol’ points have 0.029017, and the appendix has 0.029117.",
  );
});

test("10d is drawn only for 0.2, and 7d only for 0.25", async ({ page }) => {
  for (const [experiment, epsilon, rules] of [
    ["dimension", "0.2", ["10d"]],
    ["dimension", "0.25", ["7d"]],
    ["dimension", "0.1", []],
    ["inverse", "0.3,0.15", []],
    ["inverse", "0.25,0.2", ["10d", "7d"]],
  ]) {
    await page.goto("about:blank");
    await page.goto(`#experiment=${experiment}&d=4,5&epsilon=${epsilon}`);
    const { bytes } = await download(page, button(page, "Save this picture as SVG").first());
    expect(String(bytes).match(/(?<=estimate, )\d+d/g) ?? [], epsilon).toEqual(rules);
  }
});

test("ten points for each dimension are proven to reach a quarter, and then fewer", async ({ page }) => {
  await run(page, "#experiment=conjecture&d=2,3&time=0.3");
  const rows = await savedRows(page);
  expect(rows.filter(({ recipe }) => recipe === "10d").map(({ k }) => k)).toEqual(["20", "30"]);
  for (const { d, k, upper, recipe } of rows) {
    expect(Number(upper)).toBeLessThanOrEqual(0.25);
    if (recipe === "design") expect(Number(k)).toBeLessThan(5 * d);
  }
});

test("the fewest points are said in a sentence, and each set can be saved after a reload", async ({ page }) => {
  await run(page, "#experiment=points&d=2,3&time=0.3");
  await page.reload();
  await expect(page.locator("#fewest")).toContainText(/^To reach 0.25 in dimension 3, take \d+ designed points/);
  await expect(button(page, "How many points do I need?")).toHaveAttribute("aria-pressed", "true");
  const saves = await page.getByRole("button", { name: /^Download these/ }).all();
  expect(saves.length).toBe(4);
  for (const save of saves) {
    const { n, value } = cli(["measure", "-"], String((await download(page, save)).bytes));
    expect([String(n), value <= 0.25 + 1e-14]).toEqual([await save.textContent(), true]);
  }
  await expectAccessible(page);
});

test("box plots sum up the starts", async ({ page }) => {
  await run(page, "#experiment=starts&d=2&k=20&n=30&starts=5&recipes=start,energy");
  const rows = (await savedRows(page)).filter(({ recipe }) => recipe === "energy");
  const values = rows.map(({ value }) => Number(value).toFixed(6)).sort();
  await expect(cells(page, /^energy/)).toHaveText(["5", ...values]);
  await expectAccessible(page);
});

test("Stop keeps the finished rows", async ({ page }) => {
  await page.goto("#experiment=fixed-k&time=600");
  await button(page, "Run").click();
  await expect(page.locator("#runs")).toHaveText("1 of 28 runs done…", SLOW);
  await expect(page.getByRole("progressbar")).toBeVisible();
  await button(page, "Stop").click();
  await expect(page.locator("#runs")).toHaveText("Stopped after 1 of 28 runs.");
  expect(await savedRows(page)).toMatchObject([{ d: "6", k: "90", recipe: "sobol" }]);
});

test("bad settings are explained, and a damaged link falls back", async ({ page }) => {
  await page.goto("#experiment=fixed-n&d=four&k=60");
  await expect(page.getByText("This link is damaged")).toContainText('"four"');
  await expect(page.locator("#d")).toHaveValue("5");
  await expect(page.locator("#k")).toHaveValue("60");
  await page.locator("#k").fill("<b>9</b>");
  await expect(page.locator("#k-note")).toContainText('not "<b>9</b>"');
  await button(page, "Run").click();
  await expect(page.locator("#k")).toBeFocused();
  await page.locator("#k").fill("300");
  await expect(page.getByText("k must be at most n.")).toBeVisible();
});

test("a row that is an interval can be measured longer, also after a reload", async ({ page }) => {
  await run(page, "#experiment=size&d=2,25&k=500&recipes=sobol");
  const [exact, before] = await savedRows(page);
  expect([exact.exact, before.exact]).toEqual(["true", "false"]);
  await page.reload();
  await button(page, "Measure longer").click();
  await expect(page.locator("#runs")).toHaveText("Measuring longer…");
  await expect(page.locator("#runs")).toHaveText("All 2 runs done.", SLOW);
  const [untouched, after] = await savedRows(page);
  expect(untouched).toEqual(exact);
  expect(Number(after.upper)).toBeLessThan(Number(before.upper));
  expect(Number(after.value)).toBeGreaterThanOrEqual(Number(before.value));
});
