// A lesson's state is its link: whatever the hand does on any slide, a reload and an embedding show the same.
import { readFileSync } from "node:fs";
import { NAMES, check, expectSlide, handle, shownPoints, verdict } from "./support/lessons.js";
import { button, expect, test } from "./support/test.js";

test.use({ reducedMotion: "reduce" });

const slidesOf = (name) =>
  [...readFileSync(new URL(`../../www/lessons/${name}.md`, import.meta.url), "utf8").matchAll(/^--- ([a-z]+)(\??)$/gm)];

/** The readout and the picture in words, once the engine is done. */
async function shown(page) {
  await expect(page.locator(".readout")).toHaveAttribute("aria-busy", "false");
  await expect(verdict(page)).not.toContainText(/at work|Checking/);
  return page.evaluate(() => [
    document.querySelector(".readout").textContent,
    document.querySelector("canvas").getAttribute("aria-label").replace(/The marked point is at .*/, ""),
  ]);
}

/** Touches the picture, and then every control. The buttons that start afresh come first. */
async function act(page) {
  await page.evaluate(() => {
    const all = (selector) => [...document.querySelectorAll(`.controls ${selector}`)];
    const isFresh = (control) => control.textContent.startsWith("New") || control.matches(".segmented :last-child");
    for (const control of all("button").filter(isFresh)) control.click();
    for (const slider of all("[type=range]").slice(0, 1)) {
      slider.stepUp();
      slider.dispatchEvent(new Event("input"));
    }
  });
  const { width, height } = await page.locator("canvas").boundingBox();
  await page.locator("canvas").click({ position: { x: 0.3 * width, y: 0.4 * height } });
  for (const control of await page.locator(".controls :is(button:not(.segmented *), [type=checkbox])").all()) {
    await shown(page);
    if (!(await control.textContent()).startsWith("New")) await control.dispatchEvent("click");
  }
}

for (const name of NAMES) {
  test(`each slide of ${name} comes back as it was left, and no question is right untouched`, async ({ page, context }) => {
    const other = await context.newPage();
    for (const [, slide, isQuestion] of slidesOf(name)) {
      await page.bringToFront();
      await page.goto(`#lesson=${name}&slide=${slide}`);
      await expectSlide(page, name, slide);
      if (isQuestion) expect(await check(page), slide).toBe(false);
      await act(page);
      const before = await shown(page);
      const [, embedded] = (await page.getByLabel("HTML that embeds this figure").inputValue()).match(/src="(.*?)"/);
      await page.reload();
      await expect.poll(() => shown(page), { message: `${slide}, reloaded` }).toEqual(before);
      await other.goto("about:blank");
      await other.goto(embedded);
      await expect.poll(() => shown(other), { message: `${slide}, embedded` }).toEqual(before);
    }
  });
}

test("the box to find keeps its points, and they are clear of its edges and of each other", async ({ page }) => {
  await page.goto("#lesson=box&slide=find&path=45");
  const first = await shownPoints(page);
  for (const name of ["Back", "Next"]) await page.getByRole("link", { name }).click();
  await expectSlide(page, "box", "find");
  expect(await shownPoints(page)).toEqual(first);
  for (let round = 0; round < 5; round++) {
    const all = [...(await shownPoints(page)), await handle(page)];
    const gaps = all.flatMap((a, at) => all.slice(0, at).flatMap((b) => [a[0] - b[0], a[1] - b[1]]));
    expect(Math.min(...gaps.map(Math.abs))).toBeGreaterThan(0.01);
    await button(page, "New points").click();
  }
});

test("a finger that scrolls from the graph of subsets taps nothing", async ({ page }) => {
  await page.goto("#lesson=local-minimum&slide=all");
  const before = await shown(page);
  await page.locator("canvas").evaluate((canvas) => {
    const { left, top, right, bottom } = canvas.getBoundingClientRect();
    for (let clientY = top; clientY < bottom; clientY += 60) {
      for (let clientX = left; clientX < right; clientX += 60) {
        for (const type of ["pointerdown", "pointercancel"]) {
          canvas.dispatchEvent(new PointerEvent(type, { clientX, clientY, pointerType: "touch" }));
        }
      }
    }
  });
  expect(await shown(page)).toEqual(before);
});
