// The first minutes: the examples, and keeping one's place by eye, by keyboard and by Back.
import { cell, factor, planLink, savedPicture } from "./support/design.js";
import { PHONE, button, expect, test } from "./support/test.js";
import { begin, chain, csv, press, reading, result } from "./support/workbench.js";

test.use({ viewport: { width: 1280, height: 720 } });

async function openExample(page, name) {
  await page.getByText("Examples", { exact: true }).click();
  await page.locator("#examples").getByText(name).click();
}

test("each example shows what its note says", async ({ page }) => {
  await page.goto("");
  await expect(page.getByText(/^Even points get more out of/)).toBeInViewport();
  await openExample(page, "local minimum");
  await expect(reading(page)).toHaveAttribute("data-value", "0.234375");
  expect((await press(page, "Run")).value).toBe(0.203125);

  await openExample(page, "six dimensions");
  await expect(page.getByText(/below the first 100 points/i)).toBeVisible();

  await openExample(page, "half a square");
  await expect(page.getByLabel("Axis across")).toHaveValue("9");
  await expect(page.getByLabel("Axis up")).toHaveValue("17");

  await openExample(page, "record");
  await expect(page.getByText(/below 100 Sobol’ points/)).toBeVisible();

  await openExample(page, "of your own");
  await expect(page.getByLabel("Paste or type points")).toBeFocused();
  await page.keyboard.insertText("0.25 0.75\n0.75 0.25");
  await button(page, "Use these points").click();
  await expect(reading(page)).toHaveAttribute("data-value", "0.5625");
  await expect(reading(page)).toBeInViewport();
  await expect(page.locator("#points")).toBeInViewport({ ratio: 0.7 });

  await openExample(page, "own units");
  await result(page);
  for (const part of ["#points", "#worst-box", "#diagnosis", ".run-table tbody tr"]) await expect(page.locator(part).first()).toBeInViewport();
  await expect(page.locator("#in-use table").first()).toBeHidden();
});

test("Measure keeps the subset within reach", async ({ page }) => {
  await page.goto("#d=2&n=10&k=8&variant=optimal");
  const chosen = await press(page, "Run");
  await press(page, "Measure");
  await expect(page.locator("#kept")).toContainText("Your 8 chosen ones");
  expect(await press(page, "Back to them")).toEqual(chosen);
});

test("no gain is claimed where two intervals overlap", async ({ page }) => {
  await page.goto("#d=25&n=310&k=300&variant=random&time=0.3");
  await press(page, "Run");
  await expect(page.getByText("No gain is proven yet")).toBeVisible();
});

test("Back steps through the tasks of Design", async ({ page }) => {
  await page.goto("#view=design");
  await cell(page, 1, "To").fill("95");
  const tasks = ["New design", "Add runs", "Choose from a table", "Unit cube"];
  for (const task of tasks.slice(1)) await button(page, task).click();
  for (const task of tasks.slice(0, -1).reverse()) {
    await page.goBack();
    await expect(button(page, task)).toHaveAttribute("aria-pressed", "true");
  }
  await expect(cell(page, 1, "To")).toHaveValue("95");
});

test("the focus survives Stop, and removing a factor or a rule", async ({ page }) => {
  await page.goto("#d=4&n=100&k=50&time=600");
  await begin(page, "Run");
  await button(page, "Stop").press("Enter");
  await expect(button(page, "Run")).toBeFocused();
  await page.goto(planLink(["a=0..1", "b=0..1"], ["a < 2"]));
  await button(page, "Remove rule 1").press("Enter");
  await expect(button(page, "+ Rule")).toBeFocused();
  await button(page, "Remove b").press("Enter");
  await expect(button(page, "Remove a")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(button(page, "+ Add a factor")).toBeFocused();
});

test("long names are whole, and on a phone every field keeps its label", async ({ page }) => {
  const name = "annealing temperature (°C)";
  await page.goto(planLink([`${name}=20..80`, "time=5..60", "gas=Ar,He"], [], "n=6&run=design"));
  await result(page);
  expect(await cell(page, 1, "Name").evaluate((input) => input.scrollWidth <= input.clientWidth)).toBe(true);
  expect((await savedPicture(page)).replace(/<[^>]*>/g, " ").replace(/\s+/g, " ")).toContain(name);
  await page.setViewportSize(PHONE);
  await page.goto(planLink(["heat=20..80"]));
  for (const label of ["From", "To", "Step"]) await expect(factor(page, 1).getByText(label, { exact: true })).toBeVisible();
});

test("a plan goes on in the workbench, in its units", async ({ page }) => {
  await page.goto(planLink(["heat=20..80", "gas=Ar,He"], [], "n=8&run=design"));
  await result(page);
  const runs = await csv(page);
  await button(page, "Go on in the workbench").click();
  await expect(chain(page).first()).toContainText(/your plan, 8 points/i);
  await result(page);
  expect(await csv(page)).toBe(runs);
});
