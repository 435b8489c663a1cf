// The lessons on swaps, and on where they get stuck.
import {
  discrepancy, expectValue, findTip, slider, sobol, subsets, tableRows, value, verdict,
} from "./support/lessons.js";
import { button, expect, test } from "./support/test.js";

const measure = (points, rows) => discrepancy(rows.map((row) => points[row]));
const swapped = (rows, out, into) => rows.map((row) => (row === out ? into : row));
const without = (n, out) => [...Array(n).keys()].filter((row) => !out.includes(row));
const neighbours = (n, rows) => rows.flatMap((out) => without(n, rows).map((into) => swapped(rows, out, into)));

async function chosenRows(page) {
  return (await tableRows(page)).flatMap(({ place }, row) => (place === "left out" ? [] : [row]));
}

/** The swap that the lesson shows, and its verdict. */
async function trial(page) {
  const words = await verdict(page).textContent();
  const found = words.match(/(\d+) goes out and (\d+) comes in/);
  return found && { out: Number(found[1]), into: Number(found[2]), isKept: words.includes("Kept."), words };
}

test("swaps: every verdict is right, and the run ends in a local minimum", async ({ page }) => {
  const points = sobol(16);
  await page.goto("#lesson=swaps&slide=run");
  const first = await trial(page);
  let rows = await chosenRows(page);
  if (first.isKept) rows = swapped(rows, first.into, first.out);
  const seen = [];
  for (let step = first; step; step = await trial(page)) {
    expect([rows.includes(step.out), rows.includes(step.into)]).toEqual([true, false]);
    const [before, after] = [rows, swapped(rows, step.out, step.into)].map((subset) => measure(points, subset));
    expect(step.isKept, step.words).toBe(after < before);
    expect(step.words.includes("falls to"), step.words).toBe(after < before);
    if (step.isKept) rows = swapped(rows, step.out, step.into);
    else if (step.words.startsWith("Edge")) expect((await tableRows(page))[step.out].place).toContain("edge");
    expect(await value(page)).toBe(Math.min(before, after));
    seen.push(step);
    await button(page, "Step").click();
  }
  const kept = seen.filter(({ isKept }) => isKept);
  expect(new Set(kept.map(({ words }) => words.split(" ")[0]))).toEqual(new Set(["Edge", "Brute"]));
  await expect(verdict(page)).toContainText(`tried ${seen.length} swaps and kept ${kept.length}`);
  await expectValue(page, measure(points, rows));
  for (const other of neighbours(16, rows)) expect(measure(points, other)).toBeGreaterThanOrEqual(measure(points, rows));

  await button(page, "Step back").click();
  expect(await trial(page)).toEqual(seen.at(-1));
  await page.reload();
  expect(await trial(page)).toEqual(seen.at(-1));
  await slider(page, "Swap").press("Home");
  await button(page, "Next kept swap").click();
  expect(await trial(page)).toEqual(seen.slice(1).find(({ isKept }) => isKept));
});

test("local-minimum: it opens on Figure 2, where each of the 16 swaps fails", async ({ page }) => {
  const [points, rows] = [sobol(10), without(10, [2, 5])];
  await page.goto("#lesson=local-minimum");
  await expectValue(page, 0.234375);
  await expect(page.locator("main")).not.toContainText("0.203125");
  await page.getByRole("link", { name: "Next" }).click();
  await expect(verdict(page)).toContainText("None of its 16 swaps helps, yet the best subset reaches 0.203125");
  expect(await chosenRows(page)).toEqual(rows);
  for (const out of rows) {
    for (const into of [2, 5]) {
      await page.getByLabel("Take out").selectOption(String(out));
      await page.getByLabel("Put in").selectOption(String(into));
      await expect(verdict(page)).toContainText(`Point ${out} out, point ${into} in: no help.`);
      const after = measure(points, swapped(rows, out, into));
      const shown = (await verdict(page).textContent()).match(/(\d\.\d{6})\.$/)?.[1] ?? 0.234375;
      expect(Number(shown)).toBeCloseTo(after, 5);
      await expect(verdict(page)).toContainText(out !== 5 && into === 5 ? "gains a point" : "keeps its count");
    }
  }
  await button(page, "Make this swap").click();
  await expectValue(page, measure(points, without(10, [2, 9])));
});

test("local-minimum: all 45 subsets have their heights, and three are stuck", async ({ page }) => {
  const [points, stuck] = [sobol(10), []];
  for (const out of subsets(10, 2)) {
    await page.goto(`#lesson=local-minimum&without=${out.join("-")}`);
    await expect(verdict(page)).toContainText(`points ${out.join(" and ")}.`);
    const height = measure(points, without(10, out));
    expect(await value(page)).toBe(height);
    const helpful = neighbours(10, without(10, out)).filter((rows) => measure(points, rows) < height).length;
    await expect(verdict(page)).toContainText([/Stuck|The optimum/, "One of its"][helpful] ?? `, ${helpful} lead`);
    if (helpful === 0) stuck.push(`${height} without points ${out.join(" and ")}.`);
  }
  const minima = ["0.234375 without points 2 and 5.", "0.20703125 without points 3 and 8.", "0.203125 without points 1 and 6."];
  expect(stuck.sort().reverse()).toEqual(minima);
  expect(await page.locator("canvas").getAttribute("aria-label")).toMatch(new RegExp(`minima are: ${minima.join(" ")}$`));
});

test("local-minimum: presses on the pictures try swaps and make them", async ({ page }) => {
  await page.goto("#lesson=local-minimum&slide=all");
  await page.mouse.click(...(await findTip(page, /^Row 4/)));
  await expect(verdict(page)).toContainText("Point 4 out");
  const neighbour = await findTip(page, /points 1 and 2/);
  await page.mouse.click(...neighbour);
  await expect(verdict(page)).toContainText("Point 1 out, point 5 in");
  await page.mouse.click(...neighbour);
  await expect(verdict(page)).toContainText("You leave out points 1 and 2");
  await page.mouse.click(...(await findTip(page, /points 3 and 8/)));
  await expectValue(page, 0.20703125);
});

/** Appendix A: subset A, then subset B. */
function trap(k) {
  const q = [...Array(k + 1).keys()].map((i) => [1 - i / k, i / k].map((power) => (1 - 1 / (8 * k)) ** power));
  const a = q.slice(1).map(([, y], i) => [q[i][0], y]);
  const delta = Math.min(...a.slice(1).map(([, y], i) => a[i][1] - y)) / 2;
  return [...a, ...a.map(([x, y], i) => [i === 0 ? x - delta : x, y - delta])];
}

test("trap: for each k, only a swap of all k points helps", async ({ page }) => {
  await page.goto("#lesson=trap&k=2");
  for (let k = 2; k <= 7; k++) {
    const [points, all, best] = [trap(k), subsets(2 * k, k), Array(k + 1).fill(1)];
    for (const rows of all) {
      const distance = rows.filter((row) => row >= k).length;
      best[distance] = Math.min(best[distance], measure(points, rows));
    }
    await expect(verdict(page)).toContainText(
      `Of all ${all.length.toLocaleString("en")} subsets, none beats subset A with fewer than ${k} points swapped`,
    );
    const words = await page.locator("canvas").getAttribute("aria-label");
    const shown = [...words.matchAll(/\d: (\d\.\d+)/g)].map(([, number]) => Number(number));
    expect(shown).toEqual(best.map((number) => expect.closeTo(number, 5)));
    expect((await tableRows(page)).map(({ at }) => at)).toEqual(points.map((at) => at.map((x) => expect.closeTo(x, 5))));
    for (let pair = 1; pair <= k; pair++) {
      await expectValue(page, 1 - 1 / (8 * k));
      await expect(verdict(page)).not.toContainText("Free!");
      await button(page, `Swap pair ${pair}`).click();
    }
    await expect(verdict(page)).toContainText("Free!");
    await expectValue(page, best[k]);
    await slider(page, "Size k").press("ArrowRight");
  }
  await button(page, "Reset").click();
  await page.mouse.click(...(await findTip(page, /^Row 6/)));
  await expect(button(page, "Swap pair 3")).toHaveAttribute("aria-pressed", "true");
});

test("trap: it holds for other n and d, and the first slides spread it out", async ({ page }) => {
  for (const [k, n, d] of [[4, 6, 2], [3, 9, 2], [4, 7, 5], [3, 8, 10]]) {
    await page.goto(`#lesson=trap&k=${k}&n=${n}&d=${d}`);
    await expectValue(page, 1 - 1 / (4 * k * d));
    const depth = Math.min(k, n - k);
    await expect(verdict(page)).toContainText(`Of all ${subsets(n, k).length} subsets, none beats ${n < 2 * k ? "the start" : "subset A"} with fewer than ${depth} points`);
    for (let pair = 1; pair <= depth; pair++) await button(page, `Swap pair ${pair}`).click();
    await expect(verdict(page)).toContainText("Free!");
  }
  await page.goto("#lesson=trap&slide=stairs&k=5");
  await expect(verdict(page)).toContainText("With k = 5, there are 6 empty boxes of area 0.6");
  const points = (await tableRows(page)).map(({ at }) => at);
  expect(measure(points, await chosenRows(page))).toBeCloseTo(0.6, 5);
});
