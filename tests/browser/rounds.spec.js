// Second rounds: the user's own workbook, results in the picture, narrower bounds, and runs already made.
import { readFileSync } from "node:fs";
import { candidates, cell, cellsOf, confirmRoles, planLink, savedPicture, workbook } from "./support/design.js";
import { drag } from "./support/lessons.js";
import { cli } from "./support/programs.js";
import { button, expect, expectAccessible, test } from "./support/test.js";
import { csv, pickFile, press, result } from "./support/workbench.js";

const RESULTS = ["run,heat,speed,yield", ...candidates(30).slice(1).map((line, at) => `${line.split(",", 3)},${at + 11}`)];

test("results colour the picture, a dragged box bounds the next runs, and those are the rows in view", async ({ page }) => {
  await page.goto("#view=design&task=add&n=5");
  await pickFile(page, "results.csv", RESULTS.join("\n"));
  await confirmRoles(page);
  await expect(page.locator("#plan-title")).toHaveText("Your 30 runs so far");
  expect(await savedPicture(page)).toMatch(/yield 11[^]*yield 40/);
  await page.getByLabel("Colour by").selectOption("");
  await expect(page.locator("#points")).not.toHaveAccessibleName(/yield/);

  const { x, y, width, height } = await page.locator("#points").boundingBox();
  await drag(page, [x + 0.4 * width, y + 0.35 * height], [x + 0.65 * width, y + 0.6 * height]);
  await expect(cell(page, 1, "From")).not.toHaveValue("100");
  const bounds = async (factor) => [Number(await cell(page, factor, "From").inputValue()), Number(await cell(page, factor, "To").inputValue())];
  const [heats, speeds] = [await bounds(1), await bounds(2)];
  expect([heats[1] - heats[0] < 50, speeds[1] - speeds[0] < 5]).toEqual([true, true]);

  await press(page, "Run");
  await expect(page.locator("#plan-title")).toHaveText("5 new runs after your 30");
  await expect(page.locator(".plan")).toContainText(/Outside the region lie \d+ of the 30/);
  const rows = cellsOf(await csv(page));
  expect(rows.slice(0, 31).map(String)).toEqual(RESULTS);
  const isWithin = (value, [low, high]) => value >= low && value <= high;
  expect(rows.slice(31).filter(([, heat, speed]) => isWithin(heat, heats) && isWithin(speed, speeds))).toHaveLength(5);
  await expect(page.locator(".run-table tr:has(.badge)").first()).toBeInViewport();
  await page.reload();
  await button(page, "Back to the wider bounds").click();
  await expect(cell(page, 1, "From")).toHaveValue("100");
});

test("runs are added to the user's own workbook, which keeps its other sheet, also after a reload", async ({ page }) => {
  const own = readFileSync(new URL("../data/files/two-sheets.xlsx", import.meta.url));
  await page.goto("#view=design&task=add&n=2");
  await pickFile(page, "lab.xlsx", own);
  await page.getByLabel("Which set or sheet").fill("2");
  await confirmRoles(page);
  await press(page, "Run");
  await page.reload();
  await result(page);
  const { name, bytes } = await workbook(page);
  expect(name).toBe("lab-5-runs.xlsx");
  const sheet = (book, number) => cli(["measure", "-", "--set", number], book);
  expect(sheet(bytes, "1").value).toBe(sheet(own, "1").value);
  expect(sheet(bytes, "2").n).toBe(5);
});

test("a choice fills the gaps between runs that were made apart from the candidates", async ({ page }) => {
  const line = (xs) => `heat\n${xs.join("\n")}`;
  await page.goto("#view=design&task=choose&n=3&goal=balanced");
  await pickFile(page, "candidates.csv", line(Array.from({ length: 41 }, (_, at) => 100 + 2.5 * at)));
  await expect(cell(page, 1, "Name")).toHaveValue("heat");
  await page.locator(".done input[type=file]").setInputFiles({ name: "made.csv", mimeType: "text/csv", buffer: Buffer.from(line([108, 125, 142])) });
  await expect(page.locator(".done")).toContainText("3 runs in made.csv");
  await page.reload();
  await press(page, "Run");
  expect(cellsOf(await csv(page)).slice(1).filter(([heat]) => heat > 150)).toHaveLength(3);
  await page.locator(".file input[type=file]").setInputFiles({ name: "others.csv", mimeType: "text/csv", buffer: Buffer.from(line([1, 2, 3, 4, 5, 6.5])) });
  await expect(page.locator(".done")).not.toContainText("made.csv");
  await expect(cell(page, 1, "From")).toHaveValue("1");
});

test("nothing is written to a column before the user has said what it is", async ({ page }) => {
  const table = ["heat,speed,strength,ok", ...RESULTS.slice(1).map((line, at) => `${line.split(",").slice(1)},${at % 3 ? "pass" : "fail"}`)];
  await page.goto("#view=design&task=add&n=2");
  await pickFile(page, "lab.csv", table.join("\n"));
  await expect(button(page, "Run")).toBeHidden();
  await expect(page.locator(".role").nth(2)).toContainText("11 · 12 · 13");
  for (const name of ["strength", "ok"]) await page.getByLabel(`Role of ${name}`).selectOption("result");
  await page.reload();
  await expect(page.getByLabel("Role of strength")).toHaveValue("result");
  await expectAccessible(page);
  await confirmRoles(page);
  await press(page, "Run");
  expect(cellsOf(await csv(page)).slice(31).map((row) => row.slice(2))).toEqual([["", ""], ["", ""]]);
  expect(await savedPicture(page)).toMatch(/ok fail[^]*ok pass/);
});

test("a renamed column is matched to its factor, whose rules stay", async ({ page }) => {
  await page.goto(planLink(["heat=20..80", "speed=0..10", "dose=1..5"], ["heat >= 10 * speed"], "n=8&run=design"));
  await result(page);
  const runs = (await csv(page)).replace("heat,speed", "Temp,speed (rpm)");
  await button(page, "Add runs").click();
  await pickFile(page, "back.csv", runs);
  await expect(page.getByLabel("Role of speed (rpm)")).toHaveValue("factor");
  await page.getByLabel("Role of Temp").selectOption("The factor heat");
  await confirmRoles(page);
  await press(page, "Run");
  const more = await csv(page);
  expect(more.startsWith(runs)).toBe(true);
  expect(cellsOf(more).slice(1).filter(([heat, speed]) => Number(heat) >= 10 * speed - 1e-9)).toHaveLength(18);
});

test("numbers under Already run show their rows, and can be taken for IDs", async ({ page }) => {
  await page.goto("#view=design&task=choose&n=4&goal=represent");
  await pickFile(page, "ids.csv", candidates(300).map((line, at) => line.replace(/^\d+/, 100 + at)).join("\n"));
  await page.getByLabel("Already run", { exact: true }).fill("105, 230");
  await expect(page.locator("#keep-note")).toHaveText("Rows 105 (205), 230 (330).");
  await button(page, "Take the numbers for IDs").click();
  await expect(page.locator("#keep-note")).toHaveText("Rows 5 (105), 130 (230).");
});
