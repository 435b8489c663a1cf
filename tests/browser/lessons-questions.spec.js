// Every question refuses a wrong answer and takes a right one. The right ones are worked out here.
import {
  check, discrepancy, expectSlide, findSquare, gridCorners, halton, shownPoints, slider, sobol, surplus, value, verdict,
} from "./support/lessons.js";
import { button, expect, test } from "./support/test.js";

/** Opens the question with each of the settings, and expects only the last to be right. */
async function expectLastIsRight(page, lesson, slide, ...settings) {
  for (const [at, setting] of settings.entries()) {
    await page.goto(`#lesson=${lesson}&slide=${slide}&${setting}`);
    await expect(page).toHaveURL(new RegExp(`slide=${slide}&`));
    expect(await check(page), `${slide}: ${setting}`).toBe(at === settings.length - 1);
  }
}

/** Steps through a run, and gives what the lesson said at the steps that Check takes. */
async function rightSteps(page, steps) {
  const right = [];
  for (let step = 0; step < steps; step++) {
    if (await check(page)) right.push(await verdict(page).textContent());
    await button(page, "Step").press("Enter");
  }
  return right;
}

test("measuring evenness", async ({ page }) => {
  await page.goto("#lesson=box");
  const points = await shownPoints(page);
  const hundredths = Array.from({ length: 75 }, (_, i) => 0.26 + i / 100);
  const fair = hundredths.map((x) => [x, 0.25 / x]).find((corner) => Math.abs(surplus(points, corner, true)) < 1e-9);
  await expectLastIsRight(page, "box", "fair", "corner=1_1", `corner=${fair.join("_")}`);
  await page.getByRole("link", { name: "Next" }).click();
  await expect(button(page, "Reveal the worst box")).toBeHidden();
  const fresh = await shownPoints(page);
  expect(fresh).not.toEqual(points);
  expect(await check(page)).toBe(false);
  const pixel = await findSquare(page);
  const isWorst = (closed) => (corner) => Math.abs(surplus(fresh, corner, closed)) === discrepancy(fresh);
  const closed = gridCorners(fresh).some(isWorst(true));
  await button(page, closed ? "Closed" : "Open").click();
  await page.mouse.click(...(await pixel(gridCorners(fresh).find(isWorst(closed)))));
  expect(await check(page)).toBe(true);

  const rim = "at=0.95_0.1_0.9_0.5_0.92_0.9_0.5_0.95";
  await expectLastIsRight(page, "landscape", "empty", "n=15", rim, `${rim}_0.1_0.97`);
  await expectLastIsRight(page, "grid", "fine", "rows=9", "rows=11", "rows=10");
  await expectLastIsRight(page, "grid", "half", "rows=8&shift=120", "rows=7&shift=92", "rows=8&shift=92");
});

test("beating chance", async ({ page }) => {
  await page.goto("#lesson=digits&slide=next");
  expect(await check(page)).toBe(false);
  await page.mouse.click(...(await (await findSquare(page))(halton(11)[10])));
  expect(await check(page)).toBe(true);
  await expect(page.locator("#answer")).toContainText("(13/16, 19/27)");
  await expectLastIsRight(page, "digits", "net", "n=16", "n=24", "n=48");

  await page.goto("#lesson=sequences&slide=match&n=1024");
  await expect(verdict(page)).toContainText("With 1,024 points");
  const random = Number((await page.locator("canvas").getAttribute("aria-label")).match(/Random: (\d\.\d+)/)[1]);
  const sizes = [32, 40, 48, 56, 64, 80, 96, 112, 128, 160];
  const first = sizes.findIndex((n) => discrepancy(sobol(n)) <= random);
  await expectLastIsRight(page, "sequences", "match", ...[-1, 1, 0].map((step) => `n=${sizes[first + step]}`));
  await expectLastIsRight(page, "integration", "infinite", "f=waves", "f=disc");
  const guarantees = ["hill&source=fibonacci&n=256", "ramp&source=random&n=256", "ramp&source=fibonacci&n=512", "ramp&source=fibonacci&n=256"];
  await expectLastIsRight(page, "integration", "guarantee", ...guarantees.map((settings) => `f=${settings}`));
});

test("a sum is worked by hand, and typed", async ({ page }) => {
  await page.goto("#lesson=box&slide=two");
  for (const [typed, isRight] of [["7/16", false], ["9/16", true]]) {
    await page.getByLabel("Your answer").fill(typed);
    expect(await check(page)).toBe(isRight);
  }
});

test("Check waits for the set that the slider names", async ({ page }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    const released = new Promise((resolve) => (window.releaseWorkers = resolve));
    Worker.prototype.postMessage = function (...message) {
      released.then(() => post.apply(this, message));
    };
  });
  await page.goto("#lesson=integration&slide=guarantee&f=ramp&source=fibonacci&n=256");
  await button(page, "Check").click();
  await expect(page.locator("#answer")).toContainText("still at work");
  await page.evaluate(() => window.releaseWorkers());
  expect(await check(page)).toBe(true);
  await expect(page.locator("#answer")).toContainText("These 256 points");
});

test("many dimensions", async ({ page }) => {
  // The paper's tables give 0.165 for d = 5 and 0.226 for d = 6.
  await expectLastIsRight(page, "dimensions", "afford", "d=4", "d=6", "d=5");
  await expectLastIsRight(page, "dimensions", "day", "d=8", "d=10", "d=9");
  await expectLastIsRight(page, "bound", "large", "from=0_0&to=0.1_0.1", "from=0.3_0.3&to=1_1", "from=0_0&to=0.2_0.2");
  await page.goto("#lesson=bound&slide=found");
  const steps = Number(await slider(page, "Range").getAttribute("max"));
  expect(await rightSteps(page, steps)).toEqual([expect.stringContaining("the worst so far")]);
});

test("choosing points", async ({ page }) => {
  await page.goto("#lesson=swaps&slide=refused&step=1");
  const right = await rightSteps(page, Number(await slider(page, "Swap").getAttribute("max")));
  expect(right).not.toEqual([]);
  for (const words of right) expect(words).toMatch(/Refused.*a point, but another box/);
  await expectLastIsRight(page, "local-minimum", "between", "without=2-5", "without=2-3", "without=1-5");

  for (const n of [7, 8]) {
    await page.goto(`#lesson=trap&slide=three&k=5&n=${n}`);
    await expect(slider(page, "Out of n")).toHaveValue(String(n));
    for (let pair = 1; pair <= n - 5; pair++) {
      expect(await check(page)).toBe(false);
      await button(page, `Swap pair ${pair}`).click();
    }
    expect(await check(page)).toBe(n === 8);
  }
});

test("moving points", async ({ page }) => {
  await page.goto("#lesson=energy&slide=rise&source=sobol");
  const verdicts = new Set([await check(page)]);
  for (let step = 0; step < 10; step++) {
    const before = await value(page);
    await button(page, "Step").click();
    const hasRisen = (await value(page)) - before >= 1e-4;
    expect(await check(page)).toBe(hasRisen);
    verdicts.add(hasRisen);
  }
  expect(verdicts.size).toBe(2);

  await expectLastIsRight(page, "challenge", "one", "at=0.5_0.5", "at=0.62_0.62");
  await page.goto("#lesson=challenge&slide=five&at=0.1_0.1_0.2_0.2_0.3_0.3_0.4_0.4_0.5_0.5");
  await button(page, "Best places for this order").click();
  expect(await check(page)).toBe(false);
  await page.goto("#lesson=challenge&slide=five&at=0.1_0.3_0.2_0.1_0.3_0.5_0.4_0.2_0.5_0.4");
  expect(await check(page)).toBe(false);
  await button(page, "Best places for this order").click();
  expect(await check(page)).toBe(true);
});

test("even points at work", async ({ page }) => {
  const paired = (rows) => rows.map((row, column) => [(column + 0.5) / 8, (row + 0.5) / 8]);
  const pairings = [[0, 1, 2, 3, 4, 5, 7, 6], [4, 1, 6, 3, 0, 7, 2, 5]];
  expect(pairings.map((rows) => discrepancy(paired(rows)) < 0.2)).toEqual([false, true]);
  await expectLastIsRight(page, "strata", "mend", ...pairings.map((rows) => `rows=${rows.join("_")}`));
  await expectLastIsRight(page, "strata", "gain", "f=sum", "f=ramp", "f=saddle");
  await expectLastIsRight(page, "error-bars", "narrow", "kind=random", "kind=seeds", "kind=scrambled");
  await expectLastIsRight(page, "error-bars", "narrow", "kind=parts");
  await expectLastIsRight(page, "projections", "poor", "across=1&up=2", "across=7&up=7", "across=1&up=27");
  expect(discrepancy(await shownPoints(page))).toBeGreaterThan(0.04);
  await page.goto("#lesson=projections&slide=lead&axes=1");
  await expectSlide(page, "projections", "lead");
  while ((await value(page)) >= 3) {
    expect(await check(page)).toBe(false);
    await slider(page, "Axes").press("ArrowRight");
  }
  expect(await check(page)).toBe(true);
});

test("a coupon set that misses is one that is over a quarter", async ({ page }) => {
  await page.goto("#lesson=coupon&slide=miss");
  while (!(await check(page))) {
    expect(await value(page)).toBeLessThanOrEqual(0.25);
    await button(page, "Draw a set").click();
  }
  expect(discrepancy(await shownPoints(page))).toBeGreaterThan(0.25);
});
