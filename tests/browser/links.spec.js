import { button, expect, test } from "./support/test.js";
import { chain, csv, pickFile, press, reading, result } from "./support/workbench.js";

/** The copied link gives the same points and value in a browser that has never seen them. */
async function expectLinkReproduces(page, browser) {
  const [shown, points] = [await result(page), await csv(page)];
  await button(page, "Copy link").click();
  await expect(page.getByText("Copied.")).toBeVisible();
  const stranger = await browser.newPage();
  await stranger.goto(await page.evaluate(() => navigator.clipboard.readText()));
  expect((await result(stranger)).value).toBeCloseTo(shown.value, 12);
  expect(await csv(stranger)).toBe(points);
  await stranger.close();
}

test("a link reproduces a timed run, moved points and an imported set", async ({ page, browser }) => {
  await page.goto("#d=3&n=60&k=30&source=random&seed=5&time=1.5");
  await press(page, "Run");
  await expectLinkReproduces(page, browser);
  await press(page, "Energy");
  await expectLinkReproduces(page, browser);
  await pickFile(page, "mine.csv", "0.1,0.9\n0.3,0.2\n0.6,0.55\n0.85,0.35\n0.45,0.7\n");
  await expect(chain(page).first()).toContainText("mine.csv");
  await press(page, "Run");
  await expectLinkReproduces(page, browser);
});

test("a link keeps column names and units, even from a table that is too large for one", async ({ page, browser }) => {
  for (const count of [6, 2000]) {
    await page.goto("#d=2&n=10&k=4&steps=100");
    const rows = Array.from({ length: count }, (_, i) => `${20 + ((i * 61.8034) % 60)},${900 + ((i * 7) % 101)}`);
    await pickFile(page, `${count}.csv`, `heat °C,pressure\n${rows.join("\n")}\n`);
    await button(page, "Rescale each column to [0, 1]").click();
    await expect(chain(page).first()).toContainText(`${count}.csv`);
    for (const step of ["Run", "Energy"]) {
      await press(page, step);
      expect(await csv(page)).toMatch(/^\ufeff"heat °C",pressure\n/);
      await expectLinkReproduces(page, browser);
    }
  }
});

test("a set that is too large for a link says so", async ({ page }) => {
  await page.goto("#d=2&n=10");
  const rows = Array.from({ length: 3000 }, (_, i) => `${(i + 0.5) / 3000},${(i * 0.618034) % 1}`);
  await pickFile(page, "large.csv", rows.join("\n"));
  await expect(chain(page).first()).toContainText("3,000 points");
  await button(page, "Copy link").click();
  await expect(page.getByText("too large for a link")).toBeVisible();
});

test("a reload brings back the chain, and a link to other settings does not", async ({ page, context }) => {
  await page.goto("#d=2&n=50&k=20&time=1.5");
  await press(page, "Run");
  await press(page, "Energy");
  await page.locator("#k").fill("10");
  const [steps, points] = [await chain(page).allTextContents(), await csv(page)];
  await page.reload();
  await expect(chain(page)).toHaveText(steps);
  expect(await csv(page)).toBe(points);

  const other = await context.newPage();
  await other.goto("#d=2&n=50&k=30");
  await expect(chain(other)).toHaveCount(1);
  await expect(reading(other)).not.toHaveAttribute("data-state");
});

test("going to another screen and back loses nothing", async ({ page }) => {
  await page.goto("#d=2&n=10&k=8&variant=optimal");
  await press(page, "Run");
  await page.getByRole("link", { name: "Design", exact: true }).click();
  await expect(page).toHaveTitle(/Design/);
  await page.goBack();
  await expect(page).toHaveTitle(/Workbench/);
  expect((await result(page)).value).toBe(0.203125);
});

// What the first release wrote. These must open in every later one, so never change them.
test.describe("format 1", () => {
  test("links", async ({ page }) => {
    // Sobol' without rows 2 and 5: the paper's local minimum.
    await page.goto("#d=2&n=10&k=8&variant=dem-bf&seed=1&v=1&rows=2wM");
    expect((await result(page)).value).toBe(0.234375);
    await page.goto("#d=2&n=2&v=1&name=Two+points&points=AAAAAAAA0D8AAAAAAADoPwAAAAAAAOg_AAAAAAAA0D8");
    await expect(chain(page).first()).toContainText("Two points");
    expect(await csv(page)).toBe("x1,x2\n0.25,0.75\n0.75,0.25\n");
  });

  test("saved state", async ({ page }) => {
    await page.goto("#view=compare");
    await expect(page).toHaveTitle(/Compare/);
    await page.evaluate(async () => {
      const bytes = (...numbers) => new Uint8Array(new Float64Array(numbers).buffer);
      const own = {
        name: "trials.csv",
        points: { dimension: 1, bytes: bytes(0, 0.25, 1) },
        units: { names: ["heat"], originals: bytes(10, 15, 30) },
      };
      const workbench = {
        settings: "#d=1&n=3&k=2&variant=pool&seed=1&source=own",
        steps: [
          { kind: { select: "pool" }, rows: [1, 2] },
          { kind: { refine: "l2" }, points: { dimension: 1, bytes: bytes(0.25, 0.75) } },
        ],
      };
      await window.stardisc.save("own", { version: 1, content: own });
      await window.stardisc.save("workbench", { version: 1, content: workbench });
    });
    await page.goto("about:blank");
    await page.goto("");
    await expect(chain(page)).toHaveText([/trials.csv, 3 points/, "Chose 2 by pool0.500000", "Moved by L20.250000"]);
    expect(await csv(page)).toBe("heat\n15\n25\n");
  });
});

test("damaged saved state is left aside with a notice", async ({ page }) => {
  await page.goto("#view=compare");
  await expect(page).toHaveTitle(/Compare/);
  await page.evaluate(() => window.stardisc.save("workbench", { version: 1, content: "nonsense" }));
  await page.goto("about:blank");
  await page.goto("");
  await expect(page.locator("#notice")).toContainText("damaged");
  expect((await result(page)).exact).toBe(true);
});
