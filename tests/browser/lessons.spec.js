// What all the lessons share: links, keys, layout and access.
import { expectValue, handle, slider, value, verdict } from "./support/lessons.js";
import { PHONE, button, download, expect, expectAccessible, test } from "./support/test.js";
import { result } from "./support/workbench.js";

const NAMES = ["box", "landscape", "sequences", "integration", "swaps", "local-minimum", "trap", "energy", "challenge"];
/** The words that show once a lesson's measuring is over. */
const READY = { sequences: "With 64 points", integration: "over 160 points", trap: "Of all 70" };

const link = (page, name) => page.getByRole("link", { name, exact: true });
const expectLesson = (page, name) => expect(page.locator("canvas")).toHaveId(name);

for (const name of NAMES) {
  test(`${name} is accessible, fits its screen, saves and opens in the workbench`, async ({ page }) => {
    await page.goto(`#lesson=${name}`);
    await expect(verdict(page)).toContainText(READY[name] ?? ".");
    await expect(page.locator("main")).not.toContainText(/\*|\{\./);
    const card = await page.locator(".stage").boundingBox();
    expect(card.y + card.height).toBeLessThanOrEqual(page.viewportSize().height);
    for (const summary of await page.locator("summary").all()) await summary.click();
    await expectAccessible(page);
    const saved = await download(page, button(page, "Save this picture as SVG"));
    expect(saved.bytes.toString()).toContain("<circle");

    // The workbench shows a discrepancy: the worst box's, the end of the run's, or the bound's D.
    if (name === "box") {
      await button(page, "Reveal the worst box").click();
      await expect(verdict(page)).toContainText("No box is worse");
    }
    if (name === "swaps") await slider(page, "Swap").press("End");
    const words = await verdict(page).textContent();
    const [shown, digits] = name === "integration" ? [Number(words.match(/× ([\d.]+) =/)[1]), 4] : [await value(page), 12];
    await link(page, "Open this in the workbench").click();
    expect((await result(page)).value).toBeCloseTo(shown, digits);
  });
}

test("arrow keys, Next and Back go through the lessons in order", async ({ page }) => {
  await page.goto("#lesson=box");
  await expectLesson(page, "box");
  await page.keyboard.press("ArrowLeft");
  for (const name of NAMES) {
    await expectLesson(page, name);
    await expect(page).toHaveURL(new RegExp(`#lesson=${name}&`));
    await page.keyboard.press("ArrowRight");
  }
  await expectLesson(page, "challenge");
  await page.keyboard.press("ArrowLeft");
  await expectLesson(page, "energy");
  await link(page, "Back").click();
  await expectLesson(page, "trap");
  await link(page, "Next").click();
  await expectLesson(page, "energy");
  await page.goBack();
  await expectLesson(page, "trap");
});

test("a slider and a figure keep the arrows, and turning the page loses no work", async ({ page }) => {
  await page.goto("#lesson=landscape");
  const first = await value(page);
  await slider(page, "Points").press("ArrowRight");
  await expect(verdict(page)).toContainText("of 16 points");
  const [x, y] = await handle(page);
  await page.locator("canvas").press("ArrowLeft");
  const moved = await handle(page);
  expect(moved).toEqual([expect.closeTo(x - 0.01, 9), y]);

  await page.keyboard.press("Escape");
  await page.keyboard.press("ArrowRight");
  await expectLesson(page, "sequences");
  await link(page, "Back").click();
  await expectLesson(page, "landscape");
  expect(await handle(page)).toEqual(moved);
  await button(page, "Reset").click();
  await expect(verdict(page)).toContainText("of 15 points");
  await expectValue(page, first);
});

test("a damaged link opens the lesson's defaults, and says why", async ({ page }) => {
  const cases = [
    ["lesson=nonsense", "box", "“nonsense” is not a possible value of lesson"],
    ["lesson=trap&k=40", "trap", "“40” is not a possible value of k"],
    ["lesson=landscape&n=0", "landscape", "“0” is not a possible value of n"],
    ["lesson=integration&f=<b>", "integration", "“<b>” is not a possible value of f"],
    ["lesson=swaps&step=9999", "swaps", "“9999” is not a possible value of step"],
    ["lesson=local-minimum&without=2-2", "local-minimum", "“2-2” is not a possible value of without"],
    ["lesson=challenge&at=0.5_NaN", "challenge", "“0.5_NaN” is not a possible value of at"],
  ];
  for (const [fragment, name, cause] of cases) {
    await page.goto(`#${fragment}`);
    await expect(page.locator("#notice")).toContainText(cause);
    await expectLesson(page, name);
  }
});

test("the sentence above a picture fits its place, on a phone and on a small projector", async ({ page }) => {
  for (const size of [PHONE, { width: 1024, height: 768 }, { width: 1280, height: 720 }]) {
    await page.setViewportSize(size);
    for (const name of NAMES) {
      await page.goto(`#lesson=${name}`);
      await expectLesson(page, name);
      await expect(verdict(page)).toContainText(READY[name] ?? ".");
      const longer = { box: "Reveal the worst box", swaps: "Step", "local-minimum": "Try the next swap", energy: "Step" };
      if (name in longer) await button(page, longer[name]).click();
      const [words, place] = [await verdict(page).boundingBox(), await page.locator(".readout").boundingBox()];
      expect(words.y + words.height, name).toBeLessThanOrEqual(place.y + place.height);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(size.width);
    }
  }
});
