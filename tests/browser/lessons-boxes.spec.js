// The lessons in which the hand moves a box or a point.
import {
  discrepancy, drag, expectValue, findSquare, gridCorners, handle, shownPoints, slider, surplus, value, verdict,
} from "./support/lessons.js";
import { PHONE, button, expect, test } from "./support/test.js";

const near = (point) => point.map((x) => expect.closeTo(x, 1.5));

test("box: count against area, open against closed, and the worst box", async ({ page }) => {
  await page.goto("#lesson=box");
  const points = await shownPoints(page);
  await expectValue(page, Math.abs(surplus(points, [0.5, 0.6], true)));
  const pixel = await findSquare(page);
  await drag(page, await pixel([0.5, 0.6]), await pixel([0.95, 0.65]));
  await expect.poll(() => handle(page)).toEqual(near([0.95, 0.65]));
  await expectValue(page, Math.abs(surplus(points, await handle(page), true)), 2.5);

  await button(page, "Reveal the worst box").click();
  await expect(verdict(page)).toContainText("No box is worse");
  await expectValue(page, discrepancy(points), 5);
  const worst = gridCorners(points).find((corner) => surplus(points, corner, true) === discrepancy(points));
  await button(page, "Open").click();
  await expectValue(page, Math.abs(surplus(points, worst, false)), 5);
  await button(page, "Closed").click();
  await expect(verdict(page)).not.toContainText("You found it");

  await button(page, "Reset").click();
  await page.mouse.click(...(await pixel(worst)));
  await expect(verdict(page)).toContainText("You found it");
  await button(page, "New points").click();
  expect(await shownPoints(page)).not.toEqual(points);
});

test("box: the keys alone reach the worst box", async ({ page }) => {
  await page.goto("#lesson=box");
  const points = await shownPoints(page);
  const worst = gridCorners(points).find((corner) => surplus(points, corner, true) === discrepancy(points));
  for (const [axis, keys] of [["ArrowLeft", "ArrowRight"], ["ArrowDown", "ArrowUp"]].entries()) {
    const way = async () => worst[axis] - (await handle(page))[axis];
    for (let presses = 0; presses < 60 && Math.abs(await way()) > 6e-4; presses++) {
      await page.locator("canvas").press(keys[Number((await way()) > 0)]);
    }
  }
  await expect(verdict(page)).toContainText("You found it");
});

async function expectLandscape(page, count) {
  await expect(verdict(page)).toContainText(`of ${count} point`);
  const points = await shownPoints(page);
  expect(points).toHaveLength(count);
  await expectValue(page, discrepancy(points));
  const rests = (corner, axis) =>
    corner[axis] === 1 || points.some((at) => at[axis] === corner[axis] && at[1 - axis] <= corner[1 - axis]);
  const critical = gridCorners(points).filter((corner) => rests(corner, 0) && rests(corner, 1));
  await expect(verdict(page)).toContainText(`one of ${critical.length.toLocaleString("en")} critical`);
  return points;
}

test("landscape: the worst box follows points that are added, dragged and removed", async ({ page }) => {
  await page.goto("#lesson=landscape&n=1");
  await expectLandscape(page, 1);
  await page.locator("canvas").press("Delete");
  await expectLandscape(page, 1);
  const pixel = await findSquare(page);
  await page.mouse.click(...(await pixel([0.1, 0.7])));
  expect((await expectLandscape(page, 16))[15]).toEqual(near([0.1, 0.7]));
  await drag(page, await pixel([0.1, 0.7]), await pixel([-0.1, 0.1]));
  expect((await expectLandscape(page, 16))[15]).toEqual([0, expect.closeTo(0.1, 1.5)]);
  await button(page, "Remove the marked point").click();
  const points = await expectLandscape(page, 15);

  await page.locator("canvas").press("Space");
  expect(await handle(page)).toEqual(points[0]);
  await page.keyboard.press("Delete");
  expect(await expectLandscape(page, 14)).toEqual(points.slice(1));
  await page.keyboard.press("Enter");
  await expectLandscape(page, 15);
  await slider(page, "Points").press("End");
  await page.locator("canvas").press("Enter");
  await expectLandscape(page, 200);
});

test("landscape: the map's colours are the signed local discrepancy", async ({ page }) => {
  await page.goto("#lesson=landscape");
  const pixel = await findSquare(page);
  const points = await shownPoints(page);
  const worst = discrepancy(points);
  for (const corner of [[0.13, 0.9], [0.38, 0.62], [0.96, 0.48], [0.9, 0.07], [0.75, 0.78]]) {
    const [red, , blue] = await page.locator("canvas").evaluate((canvas, [x, y]) => {
      const { left, top } = canvas.getBoundingClientRect();
      return [...canvas.getContext("2d").getImageData(x - left, y - top, 1, 1).data];
    }, await pixel(corner));
    // Red exceeds blue by 184 in the theme's orange, and falls short by 171 in its blue.
    const strength = (red - blue) / (0.9 * (red > blue ? 184 : 171));
    expect(strength).toBeCloseTo(surplus(points, corner, true) / worst, 1);
  }
});

test("challenge: known optima are matched, and the link holds the points", async ({ page }) => {
  await page.goto("#lesson=challenge&at=0.6_0.618");
  await expectValue(page, 1 - 0.6 * 0.618);
  await expect(verdict(page)).toContainText("1.8% above the optimum of 0.6180");
  for (const key of ["ArrowRight", ...Array(8).fill("Shift+ArrowRight")]) await page.locator("canvas").press(key);
  await expectValue(page, (Math.sqrt(5) - 1) / 2, 3);
  await expect(verdict(page)).toContainText("You have matched the optimum");

  await slider(page, "Points").press("End");
  await expect(verdict(page)).toContainText("the optimum of 0.0604");
  await page.locator("canvas").press("Enter");
  const points = await shownPoints(page);
  expect(points).toHaveLength(20);
  await expectValue(page, discrepancy(points));
  await page.reload();
  expect(await shownPoints(page)).toEqual(points);
});

const order = (points, axis) => [...points.keys()].sort((a, b) => points[a][axis] - points[b][axis] || a - b);

test("challenge: the best places keep the order, and an optimal set loses no work", async ({ page }) => {
  await page.goto("#lesson=challenge&at=0.1_0.4_0.3_0.9_0.5_0.2_0.8_0.6_0.9_0.1_0.2_0.7_0.6_0.5");
  const own = await shownPoints(page);
  await button(page, "Best places for this order").click();
  const placed = await shownPoints(page);
  expect(discrepancy(placed)).toBeLessThan(discrepancy(own));
  await expectValue(page, discrepancy(placed), 5);
  for (const axis of [0, 1]) {
    const along = order(own, axis).map((row) => placed[row][axis]);
    expect(along).toEqual(along.toSorted((a, b) => a - b));
  }
  await button(page, "Show an optimal set").click();
  await expect(verdict(page)).toContainText("An optimal set");
  expect(discrepancy(await shownPoints(page))).toBeCloseTo(0.15, 3);
  await button(page, "Back to my points").click();
  expect(await shownPoints(page)).toEqual(placed);
});

test.describe("by touch", () => {
  test.use({ viewport: PHONE, hasTouch: true });

  test("challenge: a finger adds and drags a point, and the page stays still", async ({ page, context }) => {
    await page.goto("#lesson=challenge&at=1_1");
    const pixel = await findSquare(page);
    await page.touchscreen.tap(...(await pixel([0.7, 0.8])));
    await expect(verdict(page)).toContainText("of 6 points");
    const [tapped, scrolled] = [await value(page), await page.evaluate(() => scrollY)];
    const finger = await context.newCDPSession(page);
    for (const [type, ...at] of [["touchStart", [0.7, 0.8]], ["touchMove", [0.7, 0.6]], ["touchMove", [0.6, 0.4]], ["touchEnd"]]) {
      const touchPoints = (await Promise.all(at.map(pixel))).map(([x, y]) => ({ x, y }));
      await finger.send("Input.dispatchTouchEvent", { type, touchPoints });
    }
    await expect.poll(() => handle(page)).toEqual(near([0.6, 0.4]));
    expect(await page.evaluate(() => scrollY)).toBe(scrolled);
    await expectValue(page, discrepancy(await shownPoints(page)));
    expect(await value(page)).not.toBe(tapped);
  });
});
