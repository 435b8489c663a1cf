// The lessons on grids, digits, dimensions, bounds and corners, against answers worked out here.
import {
  check, discrepancy, drag, expectValue, findSquare, gridCorners, halton, handle, shownPoints, slider, sobol,
  surplus, value, verdict,
} from "./support/lessons.js";
import { button, expect, test } from "./support/test.js";

const sorted = (points) => points.toSorted((a, b) => a[0] - b[0]);
const close = (points) => points.map((point) => point.map((x) => expect.closeTo(x, 5)));

test("grid: it has the theorem's discrepancy, and sliding keeps a point in each cell", async ({ page }) => {
  await page.goto("#lesson=grid&slide=rows&rows=2");
  for (let rows = 2; rows <= 12; rows++) {
    await expectValue(page, 1 - (1 - 1 / (2 * rows)) ** 2);
    await expect(verdict(page)).toContainText(`${rows} shadows`);
    await slider(page, "Rows").press("ArrowRight");
  }
  await page.goto("#lesson=grid&slide=shift&rows=6");
  const { x, y, width, height } = await page.locator("canvas").boundingBox();
  await drag(page, [x + 0.1 * width, y + height / 2], [x + 0.43 * width, y + height / 2]);
  await expect(slider(page, "Slide")).not.toHaveValue("0");
  const points = await shownPoints(page);
  expect(new Set(points.map((point) => point.map((at) => Math.floor(6 * at + 1e-4)).join())).size).toBe(36);
  await expectValue(page, discrepancy(points), 5);
  await expect(verdict(page)).toContainText(`${new Set(points.map(([across]) => across)).size} shadows`);
});

test("digits: the points are those of the three sequences", async ({ page }) => {
  await page.goto("#lesson=digits");
  await expect(verdict(page)).toContainText("Point 6 is 110 in binary. Mirrored, that is 3/8.");
  await button(page, "Add a point").click();
  await expect(verdict(page)).toContainText("Point 7 is 111 in binary. Mirrored, that is 7/8.");
  await expectValue(page, 1 / 8);
  await page.goto("#lesson=digits&slide=halton&n=30");
  await expect(verdict(page)).toContainText("Point 29 is 11101 in base 2 and 1002 in base 3");
  expect(await shownPoints(page)).toEqual(close([[0, 0], ...halton(29)]));
  await page.goto("#lesson=digits&slide=sobol&n=32");
  await expectValue(page, discrepancy([[0, 0], ...sobol(31)]));
  expect(sorted(await shownPoints(page))).toEqual(close(sorted([[0, 0], ...sobol(31)])));
});

test("dimensions: the discrepancies, the corners and the points needed", async ({ page }) => {
  await page.goto("#lesson=dimensions&d=2");
  await expectValue(page, discrepancy(sobol(50)));
  // From the paper's appendix.
  for (const [d, printed] of [[5, 0.165488], [6, 0.225548]]) {
    await slider(page, "Dimension").fill(String(d));
    await expectValue(page, printed, 5);
  }
  await page.goto("#lesson=dimensions&slide=boxes&d=10");
  await expect(verdict(page)).toContainText((51n ** 10n).toLocaleString("en"));
  await expect(page.locator("#reading")).toHaveText("3.8 years");
  await page.goto("#lesson=dimensions&slide=points&d=4");
  await expect(verdict(page)).toContainText("17 Sobol’ points reach 0.25. A grid needs 8 on each axis, or 4,096 in all");
});

test("bound: no box of a range is past its bound, and the search ends on the discrepancy", async ({ page }) => {
  await page.goto("#lesson=bound");
  const points = await shownPoints(page);
  const { x, y, width, height } = await page.locator("canvas").boundingBox();
  const verdicts = new Set();
  for (const shares of [[0.25, 0.8, 0.3, 0.7], [0.4, 0.6, 0.7, 0.2]]) {
    const [a, b, c, d] = shares.map((share, at) => (at % 2 ? y + share * height : x + share * width));
    await drag(page, [a, b], [c, d]);
    const words = await page.locator("canvas").getAttribute("aria-label");
    const [left, bottom, right, top] = words.match(/\d\.\d+/g).map(Number);
    const within = gridCorners([...points, [left, bottom], [right, top]]).filter(([u, v]) => left <= u && u <= right && bottom <= v && v <= top);
    const worst = Math.max(...within.flatMap((corner) => [surplus(points, corner, true), -surplus(points, corner, false)]));
    const shrink = right * top - left * bottom;
    await expectValue(page, Math.max(surplus(points, [right, top], true), -surplus(points, [left, bottom], false)) + shrink, 5);
    expect(await value(page)).toBeGreaterThanOrEqual(worst);
    const isRuledOut = (await verdict(page).textContent()).includes("all ruled out");
    expect(isRuledOut).toBe((await value(page)) <= discrepancy(points));
    verdicts.add(isRuledOut);
  }
  expect(verdicts.size).toBe(2);

  await page.getByRole("link", { name: "Next" }).click();
  await expect(slider(page, "Range")).toBeVisible();
  expect(await value(page)).toBeLessThan(discrepancy(points));
  await slider(page, "Range").press("End");
  await expect(verdict(page)).toContainText("No range is left");
  await expectValue(page, discrepancy(points), 5);
});

/** By what share the points miss the volume under the lesson's hill, by the midpoint rule. */
function hillError(points, top) {
  const height = (x, axis) => Math.exp(-((2.5 * (x - top[axis])) ** 2));
  const side = (axis) => Array.from({ length: 2000 }, (_, i) => height((i + 0.5) / 2000, axis) / 2000).reduce((a, b) => a + b);
  const mean = points.reduce((sum, [x, y]) => sum + height(x, 0) * height(y, 1), 0) / points.length;
  return Math.abs(mean / side(0) / side(1) - 1);
}

test("corner: the tuned set loses by a mirror, and its error on the hill is right", async ({ page }) => {
  await page.goto("#lesson=corner&slide=weakest");
  await expect(verdict(page)).toContainText("below the balanced set");
  const points = await shownPoints(page);
  const mirrors = [[1, 0], [1, 1], [0, 1], [0, 0]];
  const values = mirrors.map((flips) => discrepancy(points.map((point) => point.map((x, axis) => Math.abs(flips[axis] - x)))));
  for (const [at, flips] of mirrors.entries()) {
    await page.getByLabel("Mirror across").setChecked(flips[0] === 1);
    await page.getByLabel("Mirror up").setChecked(flips[1] === 1);
    await expectValue(page, values[at], 4);
    const shortfall = Math.max(...values) - values[at];
    if (shortfall === 0 || shortfall > 1e-5) expect(await check(page)).toBe(shortfall === 0);
  }
  expect(Math.max(...values)).toBeGreaterThan(1.2 * values[3]);

  await page.getByRole("link", { name: "Next" }).click();
  await expect(verdict(page)).toContainText("typical error");
  for (const key of ["ArrowUp", "ArrowRight"]) {
    await page.locator("canvas").press(key);
    await expectValue(page, hillError(points, await handle(page)), 4);
    const balanced = Number((await verdict(page).textContent()).match(/off by ([\d.]+)%/)[1]) / 100;
    if (Math.abs(balanced - (await value(page))) > 1e-4) expect(await check(page)).toBe((await value(page)) < balanced);
  }
});

test("landscape: within a cell, the boxes lie between those at its two corners", async ({ page }) => {
  await page.goto("#lesson=landscape&slide=cell");
  const [points, pixel] = [await shownPoints(page), await findSquare(page)];
  await page.mouse.click(...(await pixel([0.71, 0.37])));
  await expect.poll(async () => (await handle(page))[0]).toBeCloseTo(0.71, 1.5);
  const corner = await handle(page);
  await expectValue(page, surplus(points, corner, true));
  const lines = [0, 1].map((axis) => [0, 1, ...points.map((point) => point[axis])]);
  const low = lines.map((all, axis) => Math.max(...all.filter((line) => line <= corner[axis])));
  const high = lines.map((all, axis) => Math.min(...all.filter((line) => line > corner[axis])));
  const shown = (await verdict(page).textContent()).replaceAll("−", "-").match(/[+-]\d\.\d+/g).map(Number);
  expect(shown).toEqual([surplus(points, low, true), surplus(points, high, false)].map((x) => expect.closeTo(x, 2.9)));
});
