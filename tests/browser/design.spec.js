// The three planning tasks, each from start to end, with a check of the file that it gives.
import { REACTOR, candidates, cell, confirmRoles, dropFile, factor, typeFactors, workbook } from "./support/design.js";
import { cli } from "./support/programs.js";
import { button, expect, expectAccessible, test } from "./support/test.js";
import { csv, expectHonestDownload, pickFile, press, result } from "./support/workbench.js";

const FLAGS = "--factor temperature=20..80 pressure=1..1000:log stages=2..8:int catalyst=A,B,C".split(" ");
const linesOf = (text) => text.trim().split("\n");
const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

function expectEvenUse(rows, column, levels) {
  const uses = levels.map((level) => rows.filter((row) => row[column] === level).length);
  expect(uses.reduce((sum, count) => sum + count)).toBe(rows.length);
  expect(Math.max(...uses) - Math.min(...uses)).toBeLessThanOrEqual(1);
}

/** The number on the page is that of the file, by the CLI's measure. */
async function expectNumberOf(page, file, flags) {
  expect((await result(page)).value).toBeCloseTo(cli(["measure", "-", ...flags], file).value, 10);
}

async function designReactor(page) {
  await page.goto("#view=design");
  await typeFactors(page, REACTOR);
  await page.getByLabel(/^Runs/).fill("40");
  await press(page, "Run");
  return csv(page);
}

test("40 runs over four factors come in their units, as CSV, workbook, cells and link", async ({ page, context }) => {
  const file = await designReactor(page);
  const [header, ...rows] = linesOf(file).map((line) => line.split(","));
  expect(header).toEqual(["temperature", "pressure", "stages", "catalyst"]);
  expect(rows).toHaveLength(40);
  expect(rows.every(([heat, pressure]) => /^\d\d(\.\d)?$/.test(heat) && pressure.replace(".", "").length <= 3)).toBe(true);
  expect(rows.filter(([, pressure]) => Number(pressure) < 10)).toHaveLength(13);
  expectEvenUse(rows, 2, [..."2345678"]);
  expectEvenUse(rows, 3, [..."ABC"]);
  await expectNumberOf(page, file, FLAGS);
  await expect(page.locator("#worst-box")).toContainText(/exact.*(temperature|pressure|stages|catalyst).* of 40 runs/);
  await expect(page.locator("#in-use")).toHaveAttribute("data-state", "done");
  await expectAccessible(page);

  const book = await workbook(page);
  expect(book.name).toBe("stardisc-40-runs.xlsx");
  expect(cli(["select", "-", "-k", "40", "--whole-rows", ...FLAGS], book.bytes).rows).toEqual(rows);
  await button(page, "Copy table").click();
  await expect.poll(() => clipboard(page)).toBe(file.replaceAll(",", "\t"));

  await button(page, "Copy link").click();
  await expect.poll(() => clipboard(page)).toContain("#view=design");
  const stranger = await context.newPage();
  await stranger.goto(await clipboard(page));
  await result(stranger);
  expect(await csv(stranger)).toBe(file);
  await page.reload();
  await result(page);
  expect(await csv(page)).toBe(file);
  await cell(page, 1, "To").fill("90");
  await expect(page.locator("#other-settings")).toContainText("other factors");
  expect(await csv(page)).toBe(file);
});

test("a week later, 15 more runs follow the 40 as Excel saved them", async ({ page, context }) => {
  const [header, ...rows] = linesOf(await designReactor(page)).map((line) => line.replaceAll(",", ";").replaceAll(".", ","));
  const old = [`${header};yield`, ...rows.map((row, at) => `${row};${at % 7 ? `0,${at}0` : ""}`)];
  const later = await context.newPage();
  await later.goto("#view=design");
  await result(later);
  await dropFile(later, "results.csv", `\ufeff${old.join("\r\n")}\r\n`);
  await expect(button(later, "Add runs")).toHaveAttribute("aria-pressed", "true");
  await expect(later.getByLabel("Role of yield")).toHaveValue("result");
  await confirmRoles(later);

  await cell(later, 1, "From").fill("30");
  await expect(later.locator(".notes")).toContainText(/Outside the region lie \d+ of the 40 earlier runs/);
  await cell(later, 1, "From").fill("20");
  await cell(later, 4, "Categories").fill("A, B");
  await expect(later.locator(".notes")).toContainText('where catalyst is "C"');
  await cell(later, 4, "Categories").fill("A, B, C");
  await later.getByLabel("Runs to add").fill("15");
  await later.reload();
  await press(later, "Run");

  const file = await csv(later);
  const lines = linesOf(file);
  expect(lines.slice(0, 41)).toEqual(old);
  expect(lines.slice(41).filter((line) => /^[\d,]+;[\d,]+;\d;[ABC];$/.test(line))).toHaveLength(15);
  const all = lines.slice(1).map((line) => line.split(";"));
  expect(all).toHaveLength(55);
  expectEvenUse(all, 2, [..."2345678"]);
  expectEvenUse(all, 3, [..."ABC"]);
  await expectNumberOf(later, file, FLAGS);
  await expect(later.locator("#points")).toHaveAttribute("aria-label", /40 are marked as “earlier run”/);
  await expectAccessible(later);
});

test("25 of 300 candidates come back whole, by way of the workbench", async ({ page }) => {
  const table = candidates(300);
  await page.goto("#d=2");
  await pickFile(page, "samples.csv", table.join("\n"));
  await expect(page.locator("#report")).not.toContainText("was not read");
  await button(page, "Choose factors…").click();
  await expect(cell(page, 1, "Name")).toHaveValue("heat");
  await expect(cell(page, 2, "Name")).toHaveValue("speed");
  await expect(factor(page, 3)).toBeHidden();
  await page.getByLabel("Runs to choose").fill("25");
  await page.getByLabel("Already run", { exact: true }).fill("0007");
  await page.getByLabel("Row 2 was already run").check();
  await press(page, "Run");
  await expect(page.locator("#empty-box")).toBeHidden();

  const file = await csv(page);
  expect(linesOf(file).filter((line) => !line.endsWith(",no")).map((line) => line.replace(/,.*,/, " "))).toEqual(["id already run", "0002 yes", "0007 yes"]);
  const [lines, safe] = [linesOf(file).map((line) => line.replace(/,[^,]*$/, "")), table.map((line) => line.replace("=1+1", "'=1+1"))];
  expect(lines).toHaveLength(26);
  expect(safe.filter((line) => lines.includes(line))).toEqual(lines);
  expect(lines).toEqual(expect.arrayContaining([safe[0], safe[2], safe[7]]));
  await expectNumberOf(page, file, ["--factor", "heat=100..200", "speed=0..10"]);
  await page.reload();
  await result(page);
  expect(await csv(page)).toBe(file);
  await expectAccessible(page);
});

test("candidates that leave a corner empty are warned of, until the bounds leave it out", async ({ page }) => {
  await page.goto("#view=design&task=choose");
  await pickFile(page, "samples.csv", candidates(300, (heat, speed) => heat < 150 || speed < 5).join("\n"));
  await expect(page.locator("#goal")).toHaveValue("represent");
  await page.locator("#goal").selectOption("balanced");
  await expect(page.locator("#empty-box")).toContainText(/No candidate has heat above 1[45]\d.* and speed above [45]/);
  await button(page, "Remove speed").click();
  await expect(page.locator("#empty-box")).toBeHidden();
});

test("a fault is told at its place, and what was typed stays", async ({ page }) => {
  await page.goto("#view=design");
  await typeFactors(page, [
    { name: "heat", from: "80", to: "20" },
    { name: "dose", kind: "Log scale", from: "0", to: "10" },
    { name: "heat", from: "1", to: "2" },
  ]);
  await button(page, "Run").click();
  await expect(cell(page, 1, "To")).toBeFocused();
  await page.reload();
  for (const [number, label, text, cause] of [[1, "To", "20", "reversed"], [2, "From", "0", "above zero"], [3, "Name", "heat", "repeated"]]) {
    await expect(cell(page, number, label)).toHaveAttribute("aria-invalid", "true");
    await expect(cell(page, number, label)).toHaveValue(text);
    await expect(factor(page, number).getByRole("alert")).toContainText(cause);
  }
});

test("plain points are one click away, and old links open them with the star goal", async ({ page }) => {
  await page.goto("#view=design&d=6&n=80&time=1");
  await expect(page.locator("#goal")).toHaveValue("balanced");
  await press(page, "Run");
  await button(page, "New design").click();
  await expect(factor(page, 1)).toBeVisible();
  await button(page, "Unit cube").click();
  expect(linesOf(await csv(page))).toHaveLength(81);
  await page.goto("#view=best&d=2&n=10&time=0.5");
  await expect(page.locator("#goal")).toHaveValue("star");
  await press(page, "Run");
  await expectHonestDownload(page, 10);
});

test("moving points in the workbench keeps whole numbers whole", async ({ page }) => {
  await page.goto("#d=2");
  await pickFile(page, "trials.csv", "heat,stages\n20.5,2\n31,3\n42,3\n55,7\n79,8\n60,8\n");
  await button(page, "Rescale each column to [0, 1]").click();
  await expect(page.locator("#points")).toHaveAttribute("aria-label", /over heat, stages/);
  await result(page);
  await press(page, "Energy");
  const file = await csv(page);
  expect(file).not.toContain("20.5,");
  expect(linesOf(file).slice(1).every((line) => /,[2-8]$/.test(line))).toBe(true);
  await expectNumberOf(page, file, ["--factor", "heat=20.5..79", "stages=2..8"]);
});

test("a plan's interval can be measured longer, and its runs stay as they are", async ({ page }) => {
  const factors = Array.from({ length: 25 }, (_, at) => `f${at}=0..1`).join("\n");
  await page.goto(`#view=design&n=300&time=0.5&factors=${encodeURIComponent(factors)}`);
  const [before, runs] = [await press(page, "Run"), await csv(page)];
  expect(before.exact).toBe(false);
  await page.getByText("As points in the unit cube").click();
  const after = await press(page, "Measure longer");
  expect(after.upper).toBeLessThan(before.upper);
  expect(after.value).toBeGreaterThanOrEqual(before.value);
  expect(await csv(page)).toBe(runs);
});
