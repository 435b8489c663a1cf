// Driving a lesson as a student does, and answers that owe nothing to the engine.
import { expect } from "./test.js";

export const NAMES = [
  "why", "box", "landscape", "grid", "digits", "sequences", "integration", "dimensions", "bound", "coupon",
  "swaps", "local-minimum", "trap", "energy", "corner", "challenge", "strata", "error-bars", "projections",
];

export const expectSlide = (page, lesson, slide) => expect(page.locator(`#${lesson}-${slide}-term`)).toBeAttached();

export const verdict = (page) => page.locator("#verdict");
export const slider = (page, name) => page.getByRole("slider", { name, exact: true });
export const value = async (page) => Number(await page.locator("#reading").getAttribute("data-value"));

export async function expectValue(page, wanted, digits = 12) {
  await expect.poll(() => value(page)).toBeCloseTo(wanted, digits);
}

/** Presses Check, once the engine can answer, and says whether the answer was right. */
export async function check(page) {
  // A key press can overtake the event of a link that was just followed.
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
  let words;
  await expect.poll(async () => {
    await page.getByRole("button", { name: "Check" }).press("Enter");
    return (words = await page.locator("#answer").textContent());
  }).toMatch(/^(?!.*at work)(Right|Not yet)\./);
  return words.startsWith("Right");
}

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
}

/** The rows of the table of points. Coordinates have six decimals or more. */
export async function tableRows(page) {
  const table = page.getByRole("region", { name: "Points" });
  if (!(await table.isVisible())) await page.getByText("The points as a table").click();
  await expect(table).toBeVisible();
  const cells = await table
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
  return cells.map(([, x, y, place]) => ({ at: [Number(x), Number(y)], place }));
}

/** The points that are not left out. */
export async function shownPoints(page) {
  return (await tableRows(page)).filter(({ place }) => place !== "left out").map(({ at }) => at);
}

/** The marked point, or the box's corner, from the figure's text equivalent. */
export async function handle(page) {
  const words = await page.locator("canvas").getAttribute("aria-label");
  return words.match(/is at ([\d.]+), (\d\.\d+)/).slice(1).map(Number);
}

/**
 * Finds where the unit square lies on the screen, from where two presses put the handle, and
 * returns the map from the square to pixels. The lesson is reset afterwards.
 */
export async function findSquare(page) {
  const canvas = page.locator("canvas");
  await canvas.scrollIntoViewIfNeeded();
  const { width, height } = await canvas.boundingBox();
  const side = Math.min(width, height);
  const pixels = [[0.3 * width, 0.72 * side], [0.55 * width, 0.2 * side]].map((at) => at.map(Math.round));
  const landed = [];
  for (const [x, y] of pixels) {
    await canvas.click({ position: { x, y } });
    landed.push(await handle(page));
  }
  await page.getByRole("button", { name: "Reset" }).click();
  const scale = [0, 1].map((axis) => (pixels[1][axis] - pixels[0][axis]) / (landed[1][axis] - landed[0][axis]));
  return async (point) => {
    await canvas.scrollIntoViewIfNeeded();
    const { x, y } = await canvas.boundingBox();
    return [x, y].map((origin, axis) => origin + pixels[0][axis] + (point[axis] - landed[0][axis]) * scale[axis]);
  };
}

/** Moves the mouse over the figure until its tip matches, and returns that pixel. */
export async function findTip(page, pattern) {
  const pixel = await page.locator("canvas").evaluate((canvas, source) => {
    const { left, top, right, bottom } = canvas.getBoundingClientRect();
    for (let clientY = top; clientY < bottom; clientY += 8) {
      for (let clientX = left; clientX < right; clientX += 8) {
        canvas.dispatchEvent(new PointerEvent("pointermove", { clientX, clientY }));
        if (new RegExp(source).test(canvas.nextElementSibling.textContent)) return [clientX, clientY];
      }
    }
    return undefined;
  }, pattern.source);
  expect(pixel, `a tip that matches ${pattern}`).toBeDefined();
  return pixel;
}

/** The share of the points in a box, less its area. */
export function surplus(points, [x, y], closed) {
  const inside = points.filter(([a, b]) => (closed ? a <= x && b <= y : a < x && b < y));
  return inside.length / points.length - x * y;
}

export function gridCorners(points) {
  const [xs, ys] = [0, 1].map((axis) => [...new Set([...points.map((point) => point[axis]), 1])]);
  return xs.flatMap((x) => ys.map((y) => [x, y]));
}

/** By the definition: every corner of the grid, open and closed. */
export function discrepancy(points) {
  const worse = (worst, corner) => Math.max(worst, surplus(points, corner, true), -surplus(points, corner, false));
  return gridCorners(points).reduce(worse, 0);
}

const range = (n, first = 0) => Array.from({ length: n }, (_, i) => first + i);

/** In Gray-code order, without the origin. The second axis has the polynomial x + 1. */
export function sobol(n) {
  return range(n, 1).map((index) => {
    let [x, y, direction] = [0, 0, 1 << 29];
    for (let gray = index ^ (index >> 1), bit = 29; gray > 0; gray >>= 1, bit--) {
      if (gray & 1) [x, y] = [x ^ (1 << bit), y ^ direction];
      direction ^= direction >> 1;
    }
    return [x / 2 ** 30, y / 2 ** 30];
  });
}

const mirrored = (index, base) => (index === 0 ? 0 : ((index % base) + mirrored(Math.floor(index / base), base)) / base);
export const halton = (n) => range(n, 1).map((i) => [mirrored(i, 2), mirrored(i, 3)]);
export const fibonacci = (n) => range(n).map((i) => [i / n, ((i * (1 + Math.sqrt(5))) / 2) % 1]);

/** Every way to choose k of the rows below n. */
export function subsets(n, k) {
  if (k === 0) return [[]];
  return range(n).flatMap((last) => subsets(last, k - 1).map((rows) => [...rows, last]));
}
