// Second rounds: the user's own workbook, results in the picture, narrower bounds, and runs already made.
import { readFileSync } from "node:fs";
import { candidates, cell, cellsOf, savedPicture, workbook } from "./support/design.js";
import { drag } from "./support/lessons.js";
import { cli } from "./support/programs.js";
import { button, expect, test } from "./support/test.js";
import { csv, pickFile, press, result } from "./support/workbench.js";

const RESULTS = ["run,heat,speed,yield", ...candidates(30).slice(1).map((line, at) => `${line.split(",", 3)},${at + 11}`)];

test("results colour the picture, a dragged box bounds the next runs, and those are the rows in view", async ({ page }) => {
  await page.goto("#view=design&task=add&n=5");
  await pickFile(page, "results.csv", RESULTS.join("\n"));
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
  await button(page, "Back to the wider bounds").click();
  await expect(cell(page, 1, "From")).toHaveValue("100");
});

test("runs are added to the user's own workbook, which keeps its other sheet, also after a reload", async ({ page }) => {
  const own = readFileSync(new URL("../data/files/two-sheets.xlsx", import.meta.url));
  await page.goto("#view=design&task=add&n=2");
  await pickFile(page, "lab.xlsx", own);
  await page.getByLabel("Which set or sheet").fill("2");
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
});
