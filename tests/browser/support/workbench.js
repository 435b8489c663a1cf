// Driving the workbench as a user does.
import { cli } from "./programs.js";
import { button, download, expect } from "./test.js";

export const reading = (page) => page.locator("#discrepancy");

/** Waits for the work to end, and returns what the page says of the result. */
export async function result(page) {
  await expect(reading(page)).toHaveAttribute("data-state", "done");
  const { value, upper, exact } = await reading(page).evaluate((output) => ({ ...output.dataset }));
  return { value: Number(value), upper: Number(upper), exact: exact === "true" };
}

/** Presses a button that starts work, and returns the result. */
export async function press(page, name) {
  await button(page, name).click();
  return result(page);
}

/** Starts work, and waits until it has something to show. */
export async function begin(page, name) {
  await button(page, name).click();
  await expect(page.locator("#discrepancy[data-state=running][data-value]")).toBeVisible();
}

export async function csv(page) {
  return (await download(page, button(page, "Download CSV"))).bytes.toString();
}

export const rowsOf = (text) => text.trim().split("\n").slice(1).map((line) => line.split(",").map(Number));

/** The downloaded points have the discrepancy that the page shows, by the CLI's measure. */
export async function expectHonestDownload(page, count) {
  const [shown, text] = [await result(page), await csv(page)];
  const measured = cli(["measure", "-"], text);
  expect([shown.exact, measured.exact, measured.n]).toEqual([true, true, count]);
  expect(shown.value).toBeCloseTo(measured.value, 12);
  return text;
}

export function pickFile(page, name, content) {
  return page.setInputFiles("input[type=file]", { name, mimeType: "text/csv", buffer: Buffer.from(content) });
}

/** Each step's line in the chain, the ground set's first. */
export const chain = (page) => page.locator("#chain li");
