// The lessons that compare kinds of point set, or move one.
import {
  discrepancy, expectValue, fibonacci, halton, shownPoints, slider, sobol, value, verdict,
} from "./support/lessons.js";
import { button, expect, test } from "./support/test.js";

const KINDS = { Halton: halton, "Sobol’": sobol, Fibonacci: fibonacci };

async function shownDiscrepancy(page, kind) {
  const words = await page.locator("canvas").getAttribute("aria-label");
  return Number(words.match(new RegExp(`${kind}: (\\d\\.\\d+)`))[1]);
}

test("sequences: each set has its true discrepancy as n grows", async ({ page }) => {
  await page.goto("#lesson=sequences&n=8");
  for (const n of [8, 10, 12, 14, 16, 20, 24, 28, 32, 40, 48, 56, 64]) {
    await expect(verdict(page)).toContainText(` ${n} points`);
    const values = [await shownDiscrepancy(page, "Random")];
    for (const [kind, points] of Object.entries(KINDS)) {
      values.push(discrepancy(points(n)));
      expect(await shownDiscrepancy(page, kind), `${kind}, ${n}`).toBeCloseTo(values.at(-1), 5);
    }
    await expectValue(page, Math.min(...values), 5);
    await slider(page, "Points").press("ArrowRight");
  }
  await button(page, "Grow").click();
  await expect(verdict(page)).toContainText("With 1,024 points, Fibonacci");
  await expect(button(page, "Grow")).toBeVisible();
  const random = await shownDiscrepancy(page, "Random");
  expect(random / (await value(page))).toBeGreaterThan(5);
  await button(page, "New random points").click();
  await expect(verdict(page)).toContainText("With 1,024 points");
  expect(await shownDiscrepancy(page, "Random")).not.toBe(random);
});

test("sequences: with reduced motion the sets grow in one jump", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto("#lesson=sequences&slide=slopes");
  await button(page, "Grow").click();
  expect(await slider(page, "Points").getAttribute("aria-valuetext")).toBe("1,024");
});

const FUNCTIONS = {
  Ramp: (x, y) => x * y,
  Hill: (x, y) => Math.sin(Math.PI * x) * Math.sin(Math.PI * y),
  Waves: (x, y) => Math.cos(8 * x) * Math.cos(8 * y),
  Disc: (x, y) => Number(x * x + y * y < 1),
};

/** The integral by the midpoint rule, and Hardy and Krause's variation by its definition, on a grid. */
function onAGrid(f, cells) {
  let [integral, variation] = [0, 0];
  for (let i = 0; i < cells; i++) {
    const [a, b] = [i / cells, (i + 1) / cells];
    variation += Math.abs(f(b, 1) - f(a, 1)) + Math.abs(f(1, b) - f(1, a));
    for (let j = 0; j < cells; j++) {
      const [c, d] = [j / cells, (j + 1) / cells];
      variation += Math.abs(f(b, d) - f(a, d) - f(b, c) + f(a, c));
      integral += f((a + b) / 2, (c + d) / 2) / cells ** 2;
    }
  }
  return { integral, variation };
}

test("integration: errors, variations and bounds are right", async ({ page }) => {
  await page.goto("#lesson=integration&n=40");
  await expect(verdict(page)).toContainText("over 40 points");
  for (const [name, f] of Object.entries(FUNCTIONS)) {
    await button(page, name).click();
    const { integral, variation } = onAGrid(f, 1000);
    for (const kind of ["Random", ...Object.keys(KINDS)]) {
      await button(page, kind).click();
      const points = KINDS[kind]?.(40) ?? (await shownPoints(page));
      const mean = points.reduce((sum, [x, y]) => sum + f(x, y), 0) / 40;
      await expectValue(page, Math.abs(mean - integral), 4);
      if (name === "Disc") {
        expect(variation).toBeGreaterThan(1000);
        await expect(verdict(page)).toContainText("V is infinite");
        continue;
      }
      const words = await verdict(page).textContent();
      const shown = words.match(/= ([\d.]+) × ([\d.]+) = (\d+\.\d+)/).slice(1).map(Number);
      const wanted = [variation, discrepancy(points), variation * discrepancy(points)];
      shown.forEach((number, at) => expect(number / wanted[at], `${name}, ${kind}`).toBeCloseTo(1, 2));
      expect(await value(page)).toBeLessThan(shown[2]);
    }
  }
});

function energy(points) {
  const factor = (apart) => 1 - Math.log(2 * Math.sin(Math.PI * Math.abs(apart)));
  const pairs = points.flatMap((p) => points.filter((q) => q !== p).map((q) => factor(p[0] - q[0]) * factor(p[1] - q[1])));
  return pairs.reduce((sum, term) => sum + term);
}

async function shownEnergy(page) {
  return Number((await verdict(page).textContent()).match(/(?:energy is|to) (\d+\.\d+)/)[1]);
}

test("energy: it falls at every step, while the discrepancy sometimes rises", async ({ page }) => {
  expect(energy(sobol(10))).toBeCloseTo(51.96518008030753, 9);
  await page.goto("#lesson=energy&source=sobol");
  await expectValue(page, discrepancy(sobol(30)));
  expect(await shownEnergy(page)).toBeCloseTo(energy(sobol(30)), 1.9);
  let [height, gap, rises] = [energy(sobol(30)), discrepancy(sobol(30)), 0];
  for (let step = 1; step <= 10; step++) {
    await button(page, "Step").click();
    const points = await shownPoints(page);
    await expectValue(page, discrepancy(points), 5);
    expect(await shownEnergy(page)).toBeCloseTo(energy(points), 1.5);
    expect(energy(points)).toBeLessThan(height);
    rises += Number(discrepancy(points) - gap >= 1e-4);
    await expect(verdict(page)).toContainText(`rose in ${rises} `);
    [height, gap] = [energy(points), discrepancy(points)];
  }
  expect(rises).toBeGreaterThan(0);
  await slider(page, "Rewind").press("Home");
  await expectValue(page, discrepancy(sobol(30)));
});

test("energy: Fibonacci's set comes to rest worse than it began, with motion or without", async ({ page }) => {
  await page.goto("#lesson=energy&source=fibonacci");
  await button(page, "Let go").click();
  await expect(verdict(page)).toContainText(/At rest.*above its starting/);
  const end = await value(page);
  expect(discrepancy(await shownPoints(page))).toBeGreaterThan(discrepancy(fibonacci(30)));

  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.reload();
  await expectValue(page, end);
  await slider(page, "Rewind").press("Home");
  await verdict(page).evaluate((words) => {
    window.seen = new Set();
    const note = () => window.seen.add(words.textContent);
    new MutationObserver(note).observe(words, { subtree: true, childList: true, characterData: true });
  });
  await button(page, "Let go").click();
  await expectValue(page, end);
  expect(await page.evaluate(() => window.seen.size)).toBe(1);

  await page.locator("canvas").press("ArrowUp");
  await expect(verdict(page)).toContainText("The energy is");
  expect(await shownEnergy(page)).toBeCloseTo(energy(await shownPoints(page)), 1.5);
});

test("energy: the plain descent ends higher than the blurred one", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto("#lesson=energy&slide=plain");
  const ends = [];
  for (const descent of ["Plain", "Blurred"]) {
    await button(page, descent).click();
    await button(page, "Let go").click();
    await expect(verdict(page)).toContainText("At rest");
    ends.push(energy(await shownPoints(page)));
  }
  expect(ends[0]).toBeGreaterThan(ends[1]);
});
