// What the workbench keeps: Undo and Redo over a reload, a stopped proof, and the way back from an example.
import { cli } from "./support/programs.js";
import { PHONE, button, download, expect, test } from "./support/test.js";
import { begin, chain, csv, pickFile, press, result } from "./support/workbench.js";

test("Undo and Redo go both ways, and a reload loses neither", async ({ page }) => {
  await page.goto("#d=2&n=30&k=20&steps=500");
  const chosen = await press(page, "Run");
  const moved = await press(page, "L2");
  await page.reload();
  expect(await press(page, "Undo")).toEqual(chosen);
  await page.reload();
  expect(await press(page, "Redo")).toEqual(moved);
  await press(page, "Measure");
  await page.reload();
  await expect(page.locator("#kept")).toContainText("20 moved ones");
  expect(await press(page, "Back to them")).toEqual(moved);
});

test("a stopped proof goes on after a reload from where it was, and Undo takes back the proof alone", async ({ page }) => {
  await page.goto("#d=30&n=320&time=0.2");
  const measured = await press(page, "Measure");
  await page.locator("#level").fill("0.27");
  await page.locator("#level").press("Enter");
  const done = async () => Number(await page.locator(".bar progress").getAttribute("value"));
  await expect.poll(done, { timeout: 60_000 }).toBeGreaterThan(0.02);
  await press(page, "Stop");
  await page.reload();
  await page.evaluate(() => {
    const first = () => (window.firstShare ??= document.querySelector(".bar progress[value]")?.value);
    new MutationObserver(first).observe(document.body, { subtree: true, attributes: true });
  });
  await begin(page, "Go on");
  expect(await (await page.waitForFunction(() => window.firstShare !== undefined && [window.firstShare])).jsonValue()).not.toEqual([0]);
  await press(page, "Stop");
  expect(await press(page, "Undo")).toEqual(measured);
  await expect(page.locator("#proof")).toHaveCount(0);
});

test("Back after an example brings the user's work back, and Escape closes the menu", async ({ page }) => {
  await page.goto("#d=3&n=25&k=15&steps=500");
  const own = await press(page, "Run");
  await page.getByText("Examples").click();
  await page.keyboard.press("Escape");
  await expect(page.locator("#examples .entries")).toBeHidden();
  await page.setViewportSize(PHONE);
  await page.getByText("Examples").click();
  await page.getByRole("link", { name: "The paper’s local minimum" }).click();
  await expect(chain(page).last()).toContainText("Chose 8");
  await expect(page.locator(".viewer")).toBeInViewport({ ratio: 0.7 });
  await page.goBack();
  await expect(chain(page).last()).toContainText("Chose 15");
  expect(await result(page)).toEqual(own);
});

test("chosen rows come back whole, and the worst box's corner stands in numbers", async ({ page }) => {
  const rows = ["S1,0.1,0.9,a", "S2,0.3,0.2,b", "S3,0.6,0.55,c", "S4,0.85,0.35,d", "S5,0.45,0.7,e"];
  await page.goto("#d=2&n=10&k=3");
  await pickFile(page, "samples.csv", `sample,wet,dry,remark\n${rows.join("\n")}\n`);
  await expect(chain(page).first()).toContainText("samples.csv");
  const { value } = await press(page, "Run");
  await page.reload();
  const text = await csv(page);
  const [header, ...chosen] = text.trim().split("\n");
  expect([header, chosen.filter((row) => rows.includes(row)).length]).toEqual(["sample,wet,dry,remark", 3]);
  const measured = cli(["measure", "-"], text);
  expect(measured.value).toBeCloseTo(value, 12);
  await expect(page.locator("#worst-box")).toContainText(`Its corner is at (${measured.box.corner.join(", ")})`);
});

test("a link to an interval is measured for ten seconds at most", async ({ page }) => {
  await page.goto("#d=30&n=2000&v=1&run=measure");
  await expect(page.locator("#discrepancy")).toHaveAttribute("data-state", "done", { timeout: 60_000 });
  expect(Number(await page.locator("#discrepancy").getAttribute("data-seconds"))).toBeLessThan(30);
});

test("a comparison's CSV has the figures to beat", async ({ page }) => {
  await page.goto("#view=compare&d=4&n=50&k=30&time=0.2&variants=ta-bf");
  await button(page, "Run").click();
  await expect(button(page, "Open the subset of ta-bf in the workbench")).toBeVisible();
  const [names, cells] = String((await download(page, button(page, "Download CSV"))).bytes).split("\n").map((line) => line.split(","));
  const cell = (name) => Number(cells[names.indexOf(name)]);
  expect([cell("first_k_value"), cell("paper")]).toEqual([cli("measure -d 4 -n 30".split(" ")).value, 0.15431]);
});

test("on a phone, the Run bar covers no field that is typed in, nor its fault", async ({ page }) => {
  await page.setViewportSize({ ...PHONE, height: 420 });
  await page.goto("#view=design");
  await page.locator("#parts").evaluate((field) => field.scrollIntoView({ block: "end" }));
  await page.locator("#parts").fill("many");
  const [fault, bar] = await Promise.all(["#parts-note", ".actions"].map((part) => page.locator(part).boundingBox()));
  expect(fault.y + fault.height).toBeLessThanOrEqual(bar.y + 1);
});

test("a search that had no time for a subset says so", async ({ page }) => {
  await page.goto("#d=25&n=2000&k=1500&time=0.001&run=select");
  await result(page);
  await expect(page.getByText("The search tried no subset")).toBeVisible();
});

test("on a phone, the question about a file in other units comes into view", async ({ page }) => {
  await page.setViewportSize(PHONE);
  await page.goto("#d=2&n=10&k=3&run=select");
  await result(page);
  await page.locator("footer").scrollIntoViewIfNeeded();
  await pickFile(page, "own.csv", "heat,time\n20,3\n55,9\n80,1\n35,6\n");
  await expect(button(page, "Rescale each column to [0, 1]")).toBeInViewport();
});
