// Parts: as blocks of a plan, as folds of a table, and as an error bar.
import { candidates, cellsOf, copiedLink, dropFile, planLink, savedPicture } from "./support/design.js";
import { cli } from "./support/programs.js";
import { button, download, expect, expectAccessible, test } from "./support/test.js";
import { csv, pickFile, press, result } from "./support/workbench.js";

test("a plan's parts are the command line's, survive a link and a reload, and give an error bar", async ({ page }) => {
  await page.goto(planLink(["x=0..1:step=0.001", "y=0..1:step=0.001"], [], "n=32"));
  await page.getByLabel("Parts").fill("80%, 30%");
  await expect(page.locator("#parts-note")).toContainText("110%");
  await page.getByLabel("Parts").fill("4");
  await press(page, "Run");
  const file = await csv(page);
  const [header, ...rows] = cellsOf(file);
  expect(rows).toEqual(cli(["design", "-n", "32", "--parts", "4", "--factor", "x=0..1:step=0.001", "y=0..1:step=0.001"]).rows);
  await expect(page.locator("#diagnosis")).toContainText("each part against all");
  expect(await savedPicture(page)).toMatch(/part 1[^]*part 4/);
  const link = await copiedLink(page);
  await page.reload();
  await result(page);
  expect(await csv(page)).toBe(file);
  await page.goto("about:blank");
  await page.goto(link);
  await result(page);
  expect(await csv(page)).toBe(file);

  const measured = rows.map(([x, y, part], at) => [x, y, part, at === 31 ? "" : Math.exp(x * y)]);
  await dropFile(page, "results.csv", [[...header, "growth"], ...measured].join("\n"));
  await expect(page.locator("#estimates")).toContainText("Part 4 lacks a result");
  const [mean, low, high] = (await page.locator("#estimates").textContent()).match(/\d\.\d+/g).map(Number);
  expect(mean).toBeCloseTo(measured.slice(0, 24).reduce((sum, row) => sum + row[3], 0) / 24, 2);
  // The integral of exp(xy) over the square.
  expect([low < 1.3179, high > 1.3179]).toEqual([true, true]);
});

test("a whole table is split into folds, which are shown beside it", async ({ page }) => {
  const table = candidates(120);
  await page.goto("#view=design&task=choose&goal=represent&parts=3");
  await pickFile(page, "samples.csv", table.join("\n"));
  await button(page, "Split all 120 rows").click();
  await button(page, "Run").click();
  await expect(page.locator(".balance")).toContainText("That is the worst part.");
  await expect(page.locator("#diagnosis")).toContainText("No weakness");
  await expect(page.locator(".plan")).not.toContainText(/unit cube|quadratic/);
  const rows = cellsOf(await csv(page)).slice(1);
  expect(rows.map((row) => row.at(-1)).join("")).toBe(["1", "2", "3"].map((part) => part.repeat(40)).join(""));
  expect(new Set(rows.map(([id]) => id)).size).toBe(120);
  const picture = await download(page, page.locator(".balance").getByRole("button", { name: "Save this picture as SVG" }));
  expect(String(picture.bytes)).toMatch(/95% of random choices[^]*heat[^]*speed/);
  await expectAccessible(page);
});
