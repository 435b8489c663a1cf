// What all the lessons share: links, keys, layout and access.
import { overprints, recordLabels } from "./support/labels.js";
import { NAMES, expectSlide, expectValue, handle, shownPoints, slider, value, verdict } from "./support/lessons.js";
import { PHONE, button, download, expect, expectAccessible, test } from "./support/test.js";
import { result } from "./support/workbench.js";

/** The words that show once a lesson's measuring is over. */
const READY = { sequences: "With 64 points", integration: "over 160 points", dimensions: "random ones", corner: "balanced", coupon: "So far", "error-bars": "wide" };

const link = (page, name) => page.getByRole("link", { name, exact: true });
const expectLesson = (page, name) => expect(page.locator("canvas")).toHaveId(name);

for (const name of NAMES) {
  test(`${name} is accessible, fits its screen, saves and opens in the workbench`, async ({ page }) => {
    await page.goto(`#lesson=${name}${{ sequences: "&slide=slopes", integration: "&slide=bound" }[name] ?? ""}`);
    await expect(verdict(page)).toContainText(READY[name] ?? ".");
    await expect(page.locator("main")).not.toContainText(/\*|\{\./);
    const card = await page.locator(".stage").boundingBox();
    expect(card.y + card.height).toBeLessThanOrEqual(page.viewportSize().height);
    for (const summary of await page.locator("summary").all()) await summary.click();
    await expectAccessible(page);
    const saved = await download(page, button(page, "Save this picture as SVG"));
    expect(saved.bytes.toString()).toMatch(/<polyline[^]*<text/);

    // The workbench shows a discrepancy: the worst box's, the end of the search's, or the bound's D.
    if (name === "box") {
      await button(page, "Reveal the worst box").click();
      await expect(verdict(page)).toContainText("No box is worse");
    }
    if (name === "bound") {
      await link(page, "Next").click();
      await slider(page, "Range").press("End");
    }
    const words = await verdict(page).textContent();
    const [shown, digits] = name === "integration" ? [Number(words.match(/× ([\d.]+) =/)[1]), 4] : [await value(page), 12];
    await link(page, "Open this in the workbench").click();
    const measured = (await result(page)).value;
    // These two show averages, and no discrepancy.
    if (name !== "why" && name !== "error-bars") expect(measured).toBeCloseTo(shown, digits);
  });
}

test("Next, Back and the browser's Back go from slide to slide", async ({ page }) => {
  await page.goto("#lesson=energy&slide=rise");
  await link(page, "Next").click();
  await expectSlide(page, "corner", "tuned");
  await link(page, "Back").click();
  await expectSlide(page, "energy", "rise");
  await page.keyboard.press("ArrowLeft");
  await expectSlide(page, "energy", "plain");
  await page.goBack();
  await expectSlide(page, "corner", "tuned");
});

test("a slider and a figure keep the arrows, and turning the page loses no work", async ({ page }) => {
  await page.goto("#lesson=landscape");
  const first = await value(page);
  await slider(page, "Points").press("ArrowRight");
  await expect(verdict(page)).toContainText("of 16 points");
  const [x, y] = await handle(page);
  await page.locator("canvas").press("ArrowLeft");
  expect(await handle(page)).toEqual([expect.closeTo(x - 0.01, 9), y]);
  const moved = await shownPoints(page);
  await page.locator("canvas").focus();

  await page.keyboard.press("Escape");
  await page.keyboard.press("ArrowLeft");
  await expectSlide(page, "box", "two");
  await page.reload();
  await link(page, "Next").click();
  await expectSlide(page, "landscape", "map");
  expect(await shownPoints(page)).toEqual(moved);
  await button(page, "Reset").click();
  await expect(verdict(page)).toContainText("of 15 points");
  await expectValue(page, first);
});

test("a slider does not pass its focus on to its namesake in another lesson", async ({ page }) => {
  await page.goto("#lesson=landscape");
  await slider(page, "Points").focus();
  await page.goto("#lesson=sequences");
  await expectLesson(page, "sequences");
  await expect(slider(page, "Points")).not.toBeFocused();
});

test("a damaged link opens the lesson's defaults, and says why", async ({ page }) => {
  const cases = [
    ["lesson=grid&slide=nonsense", "grid", "“nonsense” is not a possible value of slide"],
    ["lesson=box&corner=2_0", "box", "“2_0” is not a possible value of corner"],
    ["lesson=trap&k=4&n=5", "trap", "“5” is not a possible value of n"],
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
  await page.goto("#lesson=nonsense");
  await expect(page.locator("#notice")).toContainText("“nonsense” is not a possible value of lesson");
  await expect(link(page, "Start")).toBeVisible();
});

/** What does not fit: the sentence above the picture, the page's width, or a presented slide. */
const misfits = () => {
  const bottom = (selector) => document.querySelector(selector).getBoundingClientRect().bottom;
  const { scrollWidth, scrollHeight } = document.documentElement;
  return Object.entries({
    sentence: bottom("#verdict") > bottom(".readout"),
    width: scrollWidth > innerWidth,
    slide: document.querySelector(".presenting") && scrollHeight > innerHeight,
    markup: /[*$]|\{\.|\]\(/.test(document.querySelector("main").textContent),
  }).flatMap(([name, fails]) => (fails ? `${location.hash.slice(0, 40)}: ${name}` : []));
};

for (const [place, size, mode] of [
  ["a phone", PHONE, ""],
  ["a small laptop", { width: 1280, height: 720 }, ""],
  ["an old projector", { width: 1024, height: 768 }, "&present=1"],
  ["a wide projector", { width: 1280, height: 720 }, "&present=1"],
]) {
  test(`the arrow key goes through the course, and every slide fits ${place}`, async ({ page }) => {
    await page.setViewportSize(size);
    await page.addInitScript(recordLabels);
    await page.goto(`#lesson=contents${mode}`);
    await expect(link(page, "Start")).toBeVisible();
    const [seen, faults] = [new Set(), []];
    for (;;) {
      await page.keyboard.press("ArrowRight");
      if (!(await verdict(page).isVisible())) break;
      await expect(verdict(page)).not.toContainText(/at work|Checking/);
      seen.add(await page.locator("canvas").getAttribute("id"));
      faults.push(...(await page.evaluate(misfits)), ...(await page.evaluate(overprints)));
    }
    await expect(page.locator("h1")).toHaveText("Recap");
    expect([[...seen], faults]).toEqual([NAMES, []]);
  });
}
