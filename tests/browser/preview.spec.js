import { readFileSync } from "node:fs";
import { button, expect, expectAccessible, test } from "./support/test.js";
import { chain, csv, pickFile, result } from "./support/workbench.js";

const THREE_POINTS = "x1,x2\n0.5,0.25\n0.75,1\n0,0.125\n";
const preview = (page) => page.getByRole("region", { name: "The table as it was read" });
const stored = (name) => readFileSync(new URL(`../data/files/${name}`, import.meta.url));

test.beforeEach(({ page }) => page.goto("#d=3&n=10&k=2&variant=optimal"));

/** Waits for the reading, and compares the set on screen with the expected CSV. */
async function expectRead(page, summary, text) {
  await expect(preview(page)).toHaveAttribute("aria-busy", "false");
  await expect(page.locator("#report")).toContainText(summary);
  await result(page);
  expect(await csv(page)).toBe(text);
}

test("a click changes a row's or a column's role, and can be undone", async ({ page }) => {
  await pickFile(page, "runs.csv", "run,a,b,c\n1,0.5,0.25,0.9\n2,0.75,1,0.8\n3,0,0.125,0.7\nmax,0.75,1,0.9\n");
  await expect(button(page, "Column 1, run: Index")).toHaveAttribute("aria-pressed", "false");
  await expectAccessible(page);
  await button(page, "Column 4, c: Axis 3").click();
  await expectRead(page, "3 points in dimension 2", THREE_POINTS);
  await button(page, "Row 5: Summary").click();
  await expect(button(page, "Row 5: Point")).toBeFocused();
  await button(page, "Row 3: Point").click();
  await expectRead(page, "3 points in dimension 2", "x1,x2\n0.5,0.25\n0,0.125\n0.75,1\n");
  await button(page, "Undo my choices").click();
  await expect(page.locator("#report")).toContainText("3 points in dimension 3");
});

test("the first row goes round between names, point and skipped", async ({ page }) => {
  await pickFile(page, "frame.csv", "0,1\n0.5,0.25\n0.75,1\n0,0.125\n");
  await button(page, "Row 1: Names").click();
  await expect(chain(page).first()).toContainText("4 points");
  await button(page, "Row 1: Point").click();
  await button(page, "Row 1: Skipped").click();
  await expect(button(page, "Row 1: Names")).toBeVisible();
  await expectRead(page, "3 points", THREE_POINTS);
});

test("a faulty cell far down is shown, and its row can be left out", async ({ page }) => {
  const lines = Array.from({ length: 500 }, (_, at) => `${at / 500},${at === 299 ? "<b>" : 0.5}`);
  await pickFile(page, "long.csv", `x1,x2\n${lines.join("\n")}`);
  await expect(page.getByRole("alert")).toContainText(/line 301, column 2/i);
  await expect(preview(page).locator(".faulty")).toHaveText(["<b>"]);
  await button(page, "Row 301: Point").click();
  await expect(chain(page).first()).toContainText("499 points");
  await button(page, "296 more").click();
  await expect(button(page, "Row 100: Point")).toBeAttached();
});

test("points as columns are swapped with one click", async ({ page }) => {
  await pickFile(page, "wide.txt", "0.5 0.75 0\n0.25 1 0.125\n");
  await button(page, "Swap rows and columns").click();
  await expectRead(page, "3 points in dimension 2", THREE_POINTS);
});

for (const name of ["plan.xlsx", "plan.xls", "plan.ods", "fortran-f32.npy"]) {
  test(`reads ${name}`, async ({ page }) => {
    await pickFile(page, name, stored(name));
    await expectRead(page, "3 points in dimension 2", THREE_POINTS);
    if (name.startsWith("plan")) await expect(preview(page)).toContainText("2024-01-05");
  });
}

test("a workbook with two sheets asks which", async ({ page }) => {
  await pickFile(page, "two-sheets.xlsx", stored("two-sheets.xlsx"));
  await expect(page.getByRole("alert")).toContainText('2 is "Second"');
  await page.getByLabel("Which set or sheet").fill("2");
  await expectRead(page, "3 points in dimension 2", THREE_POINTS);
});
