import { cli } from "./support/programs.js";
import { button, expect, expectAccessible, test } from "./support/test.js";
import { begin, chain, csv, expectHonestDownload, press, reading, result, rowsOf } from "./support/workbench.js";

test("opens on a finished example with four controls", async ({ page }) => {
  await page.goto("");
  await expectHonestDownload(page, 40);
  await expect(page.locator("#worst-box")).toContainText(/holds \d+ of 40 points \(.+%\), volume .+%, off by 0\./);
  await expect(page.getByText("40 chosen out of 100 Sobol’ points, with the worst box marked.")).toBeVisible();
  await expect(page.getByText(/below the first 40 points/)).toBeVisible();
  await expect(page.locator("main :is(input, select):visible")).toHaveCount(4);
  await expect(page.locator("#other-settings")).toHaveCount(0);
  await expectAccessible(page);
});

test("a link fills the controls, and the URL follows them", async ({ page }) => {
  await page.goto("#d=4&n=100&k=80&variant=dem-bf&seed=7&source=halton&restarts=3&time=9");
  const settings = { d: "4", n: "100", k: "80", variant: "dem-bf", seed: "7", source: "halton", restarts: "3", time: "9" };
  for (const [name, value] of Object.entries(settings)) await expect(page.locator(`#${name}`)).toHaveValue(value);
  await expect(reading(page)).not.toHaveAttribute("data-state");
  await page.getByLabel("Choose k", { exact: true }).fill("60");
  await expect(page).toHaveURL(/#d=4&n=100&k=60&variant=dem-bf&seed=7&source=halton&restarts=3&time=9$/);
});

for (const [variant, budget, amount] of [
  ["dem-bf", "restarts", 3],
  ["dem-nbf", "restarts", 3],
  ["ta-nbf", "restarts", 1],
  ["pool", "steps", 2000],
  ["random", "steps", 200],
]) {
  test(`${variant} gives the CLI's subset for a seed, on any number of workers`, async ({ page }) => {
    // Past 2^53, which a JavaScript number would round.
    const seed = "18446744073709551557";
    const flags = `select --source sobol -d 3 -n 30 -k 20 --variant ${variant} --seed ${seed} --${budget} ${amount}`;
    const expected = cli(flags.split(" "));
    for (const workers of [1, 3]) {
      await page.goto(`#d=3&n=30&k=20&variant=${variant}&seed=${seed}&${budget}=${amount}&workers=${workers}`);
      await expect(page.locator("#workers")).toHaveValue(String(workers));
      expect((await press(page, "Run")).value).toBeCloseTo(expected.value, 12);
      expect(rowsOf(await csv(page))).toEqual(expected.points);
    }
  });
}

test("the balanced goal gives the CLI's subset, and stays with its link", async ({ page }) => {
  const expected = cli("select --source sobol -d 3 -n 60 -k 20 --goal balanced --steps 500".split(" "));
  await page.goto("#d=3&n=60&k=20&variant=dem-bf&steps=500");
  await expect(page.getByText(/worst-case guarantees.*choose balanced/)).toBeVisible();
  await button(page, "Balanced").click();
  await expect(page).toHaveURL(/goal=balanced/);
  await expect(page.locator("#variant")).toHaveCount(0);
  await press(page, "Run");
  expect(rowsOf(await csv(page))).toEqual(expected.points);
  await button(page, "Copy link").click();
  await button(page, "Star").click();
  await expect(page.locator("#other-settings")).toContainText("goal = balanced");
  await page.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect(button(page, "Balanced")).toHaveAttribute("aria-pressed", "true");
  await expect(chain(page).last()).toContainText("Chose 20, balanced");
});

test("optimal says that it has a proof", async ({ page }) => {
  await page.goto("#d=2&n=10&k=8&variant=optimal");
  expect((await press(page, "Run")).value).toBe(0.203125);
  await expect(page.getByText("proven optimal")).toBeVisible();
});

test("says which evaluator decided the swaps", async ({ page }) => {
  await page.goto("#d=2&n=20&k=10&variant=dem-nbf&evaluator=dem&restarts=1");
  await press(page, "Run");
  await expect(page.locator(".facts")).toContainText("Swaps decided byDEM");
});

test("Stop keeps the best subset so far, and the next run works", async ({ page }) => {
  await page.goto("#d=5&n=200&k=100&time=600");
  await begin(page, "Run");
  await expect(reading(page)).toHaveAttribute("data-exact", "true");
  // Not one task of the page's may pass first, let alone a reply from a worker.
  const state = await page.evaluate(async () => {
    [...document.querySelectorAll("button")].find(({ textContent }) => textContent === "Stop").click();
    await new Promise((resolve) => setTimeout(resolve));
    return document.getElementById("discrepancy").dataset.state;
  });
  expect(state).toBe("done");
  await expect(page.locator(".badge")).toContainText("stopped");
  await expectHonestDownload(page, 100);
  await page.goto("#d=2&n=10&k=8&variant=optimal");
  await expect(page.locator("#n")).toHaveValue("10");
  expect((await press(page, "Run")).value).toBe(0.203125);
});

test("a run that is overtaken never shows again", async ({ page }) => {
  await page.goto("#d=4&n=200&k=100&time=60");
  await begin(page, "Run");
  await page.locator("#d").fill("2");
  await page.locator("#n").fill("10");
  await page.locator("#k").fill("8");
  await page.locator("#variant").selectOption("optimal");
  await press(page, "Run");
  await page.waitForTimeout(2500);
  expect((await result(page)).value).toBe(0.203125);
  await expect(chain(page).last()).toContainText("Chose 8 by optimal");
});

test("measures the whole ground set as the CLI does", async ({ page }) => {
  for (const [settings, flags] of [
    ["d=5&n=60&method=dem", "--source sobol -d 5 -n 60"],
    ["d=3&n=50&source=sobol-joe-kuo&scramble=1&seed=4", "--source sobol-joe-kuo -d 3 -n 50 --scramble --seed 4"],
    ["d=2&n=50&source=halton&lift=1&start=0", "--source halton -d 2 -n 50 --lift --start 0"],
  ]) {
    await page.goto("about:blank");
    await page.goto(`#${settings}`);
    expect((await press(page, "Measure")).value).toBeCloseTo(cli(["measure", ...flags.split(" ")]).value, 12);
  }
});

test("an unfinished measurement is shown as bounds, never as the value", async ({ page }) => {
  await page.goto("#d=30&n=2000&time=600");
  await begin(page, "Measure");
  const { value, upper, exact } = await press(page, "Stop");
  expect(exact).toBe(false);
  expect(value).toBeLessThan(upper);
  await expect(reading(page)).toHaveText(/^(at least 0\.\d+|0\.\d+ to [01]\.\d+)$/);
  await expect(page.locator("#worst-box")).toContainText("The worst box found");
  await expectAccessible(page);
});

test("steps chain in any order, each with its value and an undo", async ({ page }) => {
  await page.goto("#d=2&n=40&k=25&source=random&steps=1000");
  const moved = await press(page, "Energy");
  await expect(page.getByRole("img", { name: /the energy falls/ })).toBeVisible();
  const chosen = await press(page, "Run");
  const last = await press(page, "L2");
  expect(last.value).toBeLessThanOrEqual(chosen.value);
  await expect(page.getByText("the points are blurred so that they can pass")).toBeVisible();
  await expect(chain(page)).toHaveText([
    /Random, 40 points/,
    `Moved by energy${moved.value.toFixed(6)}`,
    `Chose 25 by pool${chosen.value.toFixed(6)}`,
    `Moved by L2${last.value.toFixed(6)}`,
  ]);
  await expectHonestDownload(page, 25);
  expect(await press(page, "Undo")).toEqual(chosen);
  expect(await press(page, "Undo")).toEqual(moved);
  await expectHonestDownload(page, 40);
});

test("a result that gave way to new settings comes back by undo", async ({ page }) => {
  await page.goto("#d=2&n=10&k=8&variant=optimal");
  await press(page, "Run");
  await page.locator("#d").fill("3");
  await expect(reading(page)).not.toHaveAttribute("data-value");
  expect((await press(page, "Undo")).value).toBe(0.203125);
  await expect(page.locator("#d")).toHaveValue("2");
});

test("shows L2-star beside a result", async ({ page }) => {
  await page.goto("#d=1&n=1");
  await press(page, "Measure");
  // The one point is 1/2, whose squared local discrepancy integrates to 1/12.
  await expect(page.locator(".facts")).toContainText(Math.sqrt(1 / 12).toFixed(6));
});

test("the best set beats Sobol', says how, and goes on in the workbench", async ({ page }) => {
  await page.goto("#view=best&d=2&n=30&time=2");
  const { value } = await press(page, "Run");
  expect(value).toBeLessThan(cli("measure --source sobol -d 2 -n 30".split(" ")).value);
  await expect(page.locator("#recipe li").first()).toBeVisible();
  await expectHonestDownload(page, 30);
  await expectAccessible(page);
  await button(page, "Go on in the workbench").click();
  await expect(chain(page).last()).toHaveText(`Designed${value.toFixed(6)}`);
});

test("the comparison runs each variant, beside the paper's figure", async ({ page }) => {
  await page.goto("#view=compare&d=4&n=50&k=40&time=1.5&variants=pool+dem-bf");
  await page.getByRole("checkbox", { name: "random" }).check();
  await button(page, "Run").click();
  await expect(button(page, "Stop")).toBeDisabled();
  const rows = page.getByRole("region", { name: "Results" }).locator("tbody tr");
  await expect(rows).toHaveText([/^pool0\.\d{6}/, /^dem-bf0\.\d{6}.*0\.12236/, /^random0\.\d{6}/]);
  await expect(page.getByText(/The paper’s figures are from/)).toContainText("Clément");
  await expectAccessible(page);
  const shown = await rows.first().locator("td").first().textContent();
  await button(page, "Open the subset of pool in the workbench").click();
  await expect(reading(page)).toHaveText(shown);
  await expectHonestDownload(page, 40);
});

test("a level is refuted by a box, or proven, and a proof goes on after Stop", async ({ page }) => {
  await page.goto("#d=25&n=300&time=0.3&run=measure");
  await result(page);
  const prove = async (level, name = "Prove") => {
    await page.locator("#level").fill(level);
    await button(page, name).click();
  };
  await prove("0.1");
  await expect(page.locator("#proof")).toHaveAttribute("data-holds", "false");
  // No box is known that is off by over 0.19, and this would take hours to prove.
  await prove("0.2");
  await expect(page.locator("#proof")).toHaveAttribute("data-holds", "undecided");
  await button(page, "Stop").click();
  await expect(button(page, "Go on")).toBeVisible();
  await prove("0.4");
  await expect(page.locator("#proof")).toHaveAttribute("data-holds", "true");
  expect((await result(page)).upper).toBeLessThanOrEqual(0.4);
});
