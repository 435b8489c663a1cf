import { button, download, expect, expectAccessible, test } from "./support/test.js";

const SLOW = { timeout: 120_000 };
const cells = (page, size) => page.getByRole("row", { name: new RegExp(`^${size} `) }).getByRole("cell");

/** The star discrepancy of points in the square, from every corner of their grid. */
function byGrid(points) {
  const sides = (axis) => [1, ...points.map((point) => point[axis])];
  const share = (isInside) => points.filter(isInside).length / points.length;
  const worst = (a, b) =>
    Math.max(a * b - share(([x, y]) => x < a && y < b), share(([x, y]) => x <= a && y <= b) - a * b);
  return Math.max(...sides(0).flatMap((a) => sides(1).map((b) => worst(a, b))));
}

test("records are computed live, and a row downloads and opens in the workbench", async ({ page }) => {
  await page.goto("#experiment=records&d=2&n=8,64,90");
  await expect(cells(page, "2, 8")).toHaveText(["–", "0.13281250", "–", /Open/, "optimal", "arXiv 2311.17463"]);
  await expect(page.getByText(/The published values are from Clément, Doerr, Klamroth/)).toBeVisible();
  await button(page, "Run").click();
  await expect(page.locator("#runs")).toHaveText("3 sizes done. Published values: 1 beaten, 1 matched, 1 left out for a weak baseline.", SLOW);
  await expectAccessible(page);
  const ours = await cells(page, "2, 64").first().textContent();

  await page.reload();
  const { bytes } = await download(page, button(page, "CSV of the set for d = 2, n = 64"));
  const rows = String(bytes).trim().split("\n").map((line) => line.split(",").map(Number));
  const points = rows.filter(([x]) => !Number.isNaN(x));
  expect([points.length, byGrid(points).toFixed(6)]).toEqual([64, ours]);

  await button(page, "Open the set for d = 2, n = 64").click();
  await expect(page.locator("#discrepancy")).toContainText(ours);
  await page.goBack();
  await page.locator("#n").fill("22");
  await expect(page.getByText("None of these sizes has a published value")).toBeVisible();
  await expect(page.locator("#other-settings")).toContainText("n = 8,64,90");
});

test("stopped records go on from where they were", async ({ page }) => {
  await page.goto("#experiment=records&d=2&n=1..6&time=0.5");
  await button(page, "Run").click();
  await expect(cells(page, "2, 1").first()).toHaveText("0.618034", SLOW);
  await button(page, "Stop").click();
  await expect(page.locator("#runs")).toHaveText(/^Stopped after [1-5] of 6 sizes/);
  await button(page, "Run").click();
  await expect(cells(page, "2, 1").first()).toHaveText("0.618034", { timeout: 300 });
  await expect(page.locator("#runs")).toHaveText("6 sizes done. Published values: 6 matched.", SLOW);
  await expect(cells(page, "2, 6").first()).toHaveText("0.166667");
});

test("a set that had no time to be measured can be measured longer", async ({ page }) => {
  await page.goto("#experiment=records&d=3&n=5000&time=0.0001");
  await button(page, "Run").click();
  const ours = cells(page, "3, 5000").first();
  await expect(ours).toHaveText(/ to |at least/, SLOW);
  await button(page, "Measure longer").click();
  await expect(ours).toHaveText(/^0\.\d+$/, SLOW);
  await expect(button(page, "Measure longer")).toBeHidden();
});
