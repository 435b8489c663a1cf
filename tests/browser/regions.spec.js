// Plans that are no box: rules, mixtures, distributions, correlations and constants.
import { candidates, cell, cellsOf, copiedLink, planLink, savedPicture, workbook } from "./support/design.js";
import { cli } from "./support/programs.js";
import { button, expect, expectAccessible, test } from "./support/test.js";
import { csv, pickFile, press, result } from "./support/workbench.js";

const runsOf = async (page) => cellsOf(await csv(page)).slice(1);
const mean = (numbers) => numbers.reduce((sum, x) => sum + x) / numbers.length;

/** The share of the picture that is neither its background nor dark, which shading raises. */
const tinted = (page) =>
  page.locator("#points").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((red, at) => at % 4 === 0 && red > 180 && red < data[0] - 15).length / (data.length / 4);
  });

test("a rule's mistake shows as it is typed, what it forbids is shaded, and no run breaks it", async ({ page }) => {
  await page.goto(planLink(["heat=0..100", "speed=0..50"], [], "n=12"));
  const plain = await tinted(page);
  await button(page, "+ Rule").click();
  await expect(page.getByLabel("Rule", { exact: true })).toBeFocused();
  await page.keyboard.type("heat + 2 * sped <= 100");
  await expect(page.locator(".condition mark")).toHaveText("sped");
  await expect(page.locator(".condition .fault")).toContainText("speed");
  await button(page, "Run").click();
  await expect(page.getByLabel("Rule", { exact: true })).toBeFocused();
  await page.getByLabel("Rule", { exact: true }).fill("heat + 2 * speed <= 100");
  await expect.poll(() => tinted(page)).toBeGreaterThan(plain + 0.1);

  await press(page, "Run");
  const runs = await runsOf(page);
  expect(runs.filter(([heat, speed]) => Number(heat) + 2 * speed <= 100)).toHaveLength(12);
  await expect(page.locator("#worst-box")).toContainText(/estimate.*(heat|speed).* of 12 runs/);
  await expectAccessible(page);
});

test("rules in conflict are named", async ({ page }) => {
  await page.goto(planLink(["heat=0..100", "speed=0..50"], ["heat > 60", "speed < 40", "heat + speed < 50"]));
  await button(page, "Run").click();
  await expect(page.locator(".fault:not(:empty), .failure").first()).toContainText(/heat > 60.*heat \+ speed < 50/);
});

test("a region survives a reload, a link and a workbook, and the CLI gives the same runs", async ({ page, browser }) => {
  const where = ["if gas == Ar then heat <= 150", "mixture oil, wax, water = 100"];
  await page.goto(planLink(["heat=normal(150,12)", "gas=Ar,He", "batch=7"], where, "n=9&seed=5&run=design"));
  await result(page);
  const file = await csv(page);
  const [names, ...runs] = cellsOf(file);
  expect(names).toEqual(["heat", "gas", "batch", "oil", "wax", "water"]);
  for (const [heat, gas, batch, ...shares] of runs) {
    expect([gas === "He" || heat <= 150, batch]).toEqual([true, "7"]);
    expect(3 * mean(shares.map(Number))).toBeCloseTo(100, 9);
  }
  const words = (await page.locator("#command").inputValue()).match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ""));
  expect(cli(words.slice(1)).rows).toEqual(runs);
  await page.reload();
  expect(await csv(page)).toBe(file);

  const colleague = await browser.newPage();
  await colleague.goto(await copiedLink(page));
  await result(colleague);
  expect(await csv(colleague)).toBe(file);
  await colleague.close();
});

test("a workbook brings its factors and rules to a colleague's browser", async ({ page, browser }) => {
  await page.goto(planLink(["heat=20..80", "dose=1..100:log"], ["heat + dose <= 100"], "n=8&run=design"));
  await result(page);
  const [first, book] = [await runsOf(page), await workbook(page)];
  const colleague = await browser.newPage();
  await colleague.goto(`${page.url().split("#")[0]}#view=design&task=add&n=3`);
  await pickFile(colleague, book.name, book.bytes);
  await expect(cell(colleague, 1, "To")).toHaveValue("80");
  await expect(cell(colleague, 2, "Kind")).toHaveValue("log");
  await expect(colleague.getByLabel("Rule", { exact: true })).toHaveValue("heat + dose <= 100");
  await press(colleague, "Run");
  const all = await runsOf(colleague);
  expect(all.slice(0, 8)).toEqual(first);
  expect(all.filter(([heat, dose]) => Number(heat) + Number(dose) <= 100)).toHaveLength(11);
  expect(cli(["design", "--extend", "-", "-n", "3"], book.bytes).rows).toEqual(all);
  await colleague.close();
});

test("a mixture of three is drawn as a triangle", async ({ page }) => {
  await page.goto(planLink(["oil=10..60"], [], "n=10"));
  await button(page, "+ Mixture").click();
  await page.keyboard.type("oil, wax, water = 100");
  await press(page, "Run");
  await expect(button(page, "Triangle")).toHaveAttribute("aria-pressed", "true");
  expect(await savedPicture(page)).toMatch(/wax 90[^]*water 90/);
  expect((await runsOf(page)).filter(([oil]) => oil >= 10 && oil <= 60)).toHaveLength(10);
});

test("distributions and their correlation are typed in the form, and the runs follow them", async ({ page }) => {
  await page.goto(planLink(["heat=0..1", "wet=0..1"], [], "n=20"));
  await cell(page, 1, "Kind").selectOption("Normal");
  await cell(page, 1, "Parameters").fill("150, 12");
  await button(page, "+ Correlation").click();
  await page.keyboard.type("heat, wet = 0.9");
  await press(page, "Run");
  const runs = (await runsOf(page)).map((run) => run.map(Number));
  expect(Math.abs(mean(runs.map(([heat]) => heat)) - 150)).toBeLessThan(1);
  expect(runs.filter(([heat, wet]) => heat > 150 === wet > 0.5).length).toBeGreaterThanOrEqual(15);
  // The density is the only line through so many places.
  expect(await savedPicture(page)).toMatch(/<polyline [^>]*points="(\d+,\d+ ){60}"/);
});

test("candidates that do not fill their ranges start with the goal that suits them", async ({ page }) => {
  const purpose = page.getByLabel("What they are for");
  await page.goto("#view=design&task=choose&n=8");
  await pickFile(page, "even.csv", candidates(300).join("\n"));
  await expect(purpose).toHaveValue("balanced");
  await pickFile(page, "band.csv", candidates(300, (heat, speed) => Math.abs(heat - 100 - 10 * speed) < 15).join("\n"));
  await expect(purpose).toHaveValue("represent");
  await purpose.selectOption("balanced");
  await button(page, "Stand for the table").click();
  await expect(purpose).toHaveValue("represent");
});
