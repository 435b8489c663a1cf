import { button, expect, expectAccessible, test } from "./support/test.js";
import { chain, csv, pickFile, press, result, rowsOf } from "./support/workbench.js";

// The open box up to (0.75, 0.75) is empty, and has volume 0.5625.
const TWO_POINTS = "0.25,0.75\n0.75,0.25\n";
const THEIR_DISCREPANCY = 0.5625;
const report = (page) => page.locator("#report");

test.beforeEach(({ page }) => page.goto("#d=3&n=10&k=2&variant=optimal"));

async function expectTwoPoints(page, name) {
  await expect(chain(page).first()).toContainText(`${name}, 2 points`);
  expect((await result(page)).value).toBe(THEIR_DISCREPANCY);
  expect(await csv(page)).toBe(`x1,x2\n${TWO_POINTS}`);
}

test("reads a spreadsheet's file, and reports its guesses", async ({ page }) => {
  await pickFile(page, "versuch.csv", Buffer.from("\ufeffa;b\r\n0,25;0,75\r\n0,75;0,25\r\n", "utf16le"));
  await expectTwoPoints(page, "versuch.csv");
  await expect(report(page)).toContainText("decimal comma");
  await page.getByText("Read it differently").click();
  await expectAccessible(page);
});

test("takes a dropped file", async ({ page }) => {
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "dropped.txt"));
    return transfer;
  }, TWO_POINTS);
  await page.getByRole("link", { name: "Compare", exact: true }).click();
  await page.getByRole("heading", { name: "Compare the variants" }).dispatchEvent("drop", { dataTransfer });
  await expectTwoPoints(page, "dropped.txt");
});

test("takes pasted text", async ({ page }) => {
  await page.getByRole("heading", { level: 1 }).click();
  await page.evaluate((text) => navigator.clipboard.writeText(text), TWO_POINTS);
  await page.keyboard.press("ControlOrMeta+V");
  await expectTwoPoints(page, "Pasted points");
});

test("takes typed text", async ({ page }) => {
  await page.getByText("Your own points", { exact: true }).click();
  await page.getByLabel("Paste or type points").fill("[[0.25, 0.75], [0.75, 0.25]]");
  await button(page, "Use these points").click();
  await expectTwoPoints(page, "Pasted points");
});

test("a guess can be overruled", async ({ page }) => {
  await pickFile(page, "frame.csv", `0,1\n${TWO_POINTS}`);
  await expectTwoPoints(page, "frame.csv");
  await page.getByText("Read it differently").click();
  await page.getByLabel("Header row").selectOption("no");
  await expect(chain(page).first()).toContainText("3 points");
});

test("a faulty file is refused by line and cause, and the set on screen stays", async ({ page }) => {
  const before = await press(page, "Run");
  await pickFile(page, "holes.csv", "a,b\n0.1,0.2\n0.3,NaN\n");
  await expect(page.getByRole("alert")).toContainText(/line 3, column 2/i);
  expect(await result(page)).toEqual(before);
});

test("an oversized file is refused", async ({ page }) => {
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(64_000_001)], "huge.csv"));
    return transfer;
  });
  await page.locator("main").dispatchEvent("drop", { dataTransfer });
  await expect(page.getByRole("alert")).toContainText("64 MB");
});

test("other units are rescaled on request, and chosen rows come back in them", async ({ page }) => {
  const rows = [[20.5, 1013], [35.1, 990], [27.3, 1001], [22.2, 995], [31.7, 1020]];
  await pickFile(page, "trials.csv", `=heat,pressure\n${rows.join("\n")}\n`);
  await button(page, "Rescale each column to [0, 1]").click();
  await expect(chain(page).first()).toContainText("trials.csv, 5 points");
  await press(page, "Run");
  await page.reload();
  await result(page);
  const text = await csv(page);
  expect(text.split("\n")[0]).toBe("'=heat,pressure");
  expect(rowsOf(text)).toHaveLength(2);
  for (const row of rowsOf(text)) expect(rows).toContainEqual(row);
});

test("a file's name stays text", async ({ page }) => {
  const name = "<img src=x>.csv";
  await pickFile(page, name, TWO_POINTS);
  await expectTwoPoints(page, name);
  await expect(page.locator("img")).toHaveCount(0);
});
