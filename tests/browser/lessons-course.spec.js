// The course around the lessons: contents, definitions, recap, presenting and embedding.
import { NAMES, check, expectSlide, handle, slider, value, verdict } from "./support/lessons.js";
import { button, expect, expectAccessible, test } from "./support/test.js";

const link = (page, name) => page.getByRole("link", { name, exact: true });

test("the contents list every lesson by chapter, with a picture that follows the pointer", async ({ page }) => {
  await page.goto("#lesson=contents");
  await expect(page.locator("main h2")).toHaveCount(6);
  const cards = page.locator("main a.card");
  const links = await cards.evaluateAll((all) => all.map((card) => new URLSearchParams(card.hash.slice(1)).get("lesson")));
  expect(links).toEqual(NAMES);
  for (const canvas of await cards.locator("canvas").all()) {
    const picture = () => canvas.evaluate((element) => element.toDataURL());
    const before = await picture();
    await canvas.hover({ position: { x: 3, y: 20 } });
    expect(await picture(), await canvas.getAttribute("id")).not.toBe(before);
  }
  await expectAccessible(page);
  await cards.nth(3).click();
  await expectSlide(page, "grid", "rows");
});

test("a term opens its theorem in MathML, and turning the slide closes it", async ({ page }) => {
  await page.goto("#lesson=integration&slide=bound");
  const card = page.getByRole("dialog");
  await button(page, "Koksma–Hlawka inequality").click();
  await expect(card).toContainText("finite variation");
  const [above, below] = await Promise.all([0, 1].map((at) => card.locator("mfrac > *").nth(at).boundingBox()));
  expect(above.y + above.height).toBeLessThanOrEqual(below.y);
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await expect(card).toBeHidden();
  await button(page, "variation").click();
  await expect(card).toContainText("adds three integrals");
  await page.keyboard.press("ArrowRight");
  await expectSlide(page, "integration", "infinite");
  await expect(card).toBeHidden();
});

test("the recap counts the answers, also after a reload", async ({ page }) => {
  await page.goto("#lesson=integration&slide=infinite");
  expect(await check(page)).toBe(false);
  await button(page, "Disc").click();
  await expect(page.locator("#answer")).toBeEmpty();
  expect(await check(page)).toBe(true);
  await page.goto("#lesson=recap");
  await page.reload();
  await expect(page.locator("main")).toContainText("You have answered 1 of the 36 questions");
  await expect(page.locator("main h3")).toHaveCount(NAMES.length);
  await expectAccessible(page);
  await button(page, "Clear the answers").click();
  await expect(page.locator("main")).toContainText("answered 0 of");
});

test("Next follows the short path, whose handout keeps its answers apart", async ({ page }) => {
  await page.goto("#lesson=contents");
  await button(page, "45 minutes").click();
  await link(page, "Handout").click();
  await expect(page.locator("main")).toContainText("a class of 45 minutes");
  await expect(page.locator("main h2")).toHaveCount(9);
  await expect(page.locator("main")).not.toContainText("which is 10,000");
  await expectAccessible(page);
  await link(page, "Contents").click();
  await link(page, "Worked answers").click();
  await expect(page.locator("main")).toContainText("which is 10,000");
  await page.goto("#lesson=grid&slide=twenty&path=45");
  await link(page, "Next").click();
  await expectSlide(page, "sequences", "fibonacci");
  await page.goto("#lesson=recap&path=45");
  await expect(page.locator("main")).toContainText("0 of the 3 questions");
  await expect(page.locator("main h3")).toHaveCount(9);
});

test("presenting fills the screen, enlarges the picture's marks and obeys a clicker", async ({ page }) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await page.goto("#lesson=landscape");
  const type = () => page.locator(".invitation").evaluate((words) => parseFloat(getComputedStyle(words).fontSize));
  const small = await type();
  await button(page, "Present").click();
  await expect.poll(() => page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
  await expect(page.getByRole("banner")).toBeHidden();
  expect(await type()).toBeGreaterThan(1.25 * small);

  // The enlarged picture still puts a new point under the pointer.
  const canvas = page.locator("canvas");
  const [{ width, height }, scale] = await Promise.all([
    canvas.boundingBox(),
    canvas.evaluate((element) => Number(getComputedStyle(element).getPropertyValue("--figure-scale"))),
  ]);
  expect(scale).toBeGreaterThan(1.25);
  const position = { x: Math.round(0.33 * width), y: Math.round(0.12 * height) };
  await canvas.click({ position });
  await expect(verdict(page)).toContainText("of 16 points");
  const pixel = await canvas.evaluate((element, { x, y }) => [...element.getContext("2d").getImageData(x, y, 1, 1).data], position);
  expect(pixel).toEqual([0x23, 0x2a, 0x3b, 255]);

  await page.keyboard.press("ArrowRight");
  await expectSlide(page, "landscape", "cell");
  await slider(page, "Points").press("PageDown");
  await expectSlide(page, "landscape", "critical");
  await expect(verdict(page)).toContainText("of 16 points");
  await page.keyboard.press("b");
  await expect(page.locator(".blank")).toBeVisible();
  await page.keyboard.press("PageUp");
  await expect(page.locator(".blank")).toBeHidden();
  await page.keyboard.press("PageUp");
  await expectSlide(page, "landscape", "cell");

  await page.reload();
  await expect(button(page, "Stop presenting")).toBeVisible();
  await link(page, "Next").click();
  await expect(page.getByRole("banner")).toBeHidden();
  await page.keyboard.press("Escape");
  await expect(page.getByRole("banner")).toBeVisible();
});

test("a projector takes a typed answer, and no key turns a slide behind a blank screen", async ({ page }) => {
  await page.goto("#lesson=grid&slide=twenty&present=1");
  await page.getByLabel("Your answer").click();
  await page.keyboard.type("0.049\n");
  await expect(page.locator("#answer")).toContainText("Right.");
  await page.keyboard.press("Escape");
  await page.keyboard.press(".");
  await expect(page.locator(".blank")).toBeVisible();
  await page.keyboard.press("ArrowRight");
  await expect(page.locator(".blank")).toBeHidden();
  await expectSlide(page, "grid", "twenty");
  for (const name of ["contents", "recap"]) {
    await page.goto(`#lesson=${name}&present=1`);
    await expect(page.locator(".chapters")).toBeVisible();
    expect(await page.evaluate(() => document.documentElement.scrollHeight - innerHeight), name).toBe(0);
  }
});

/** Opens the address in a frame of a teacher's page. */
async function framed(page, html) {
  await page.evaluate((markup) => (document.body.innerHTML = markup), html);
  return page.frameLocator("iframe");
}

test("a lesson gives the HTML that embeds its figure, which still answers the hand", async ({ page }) => {
  await page.goto("#lesson=box");
  await page.locator("canvas").press("ArrowUp");
  const [corner, before] = [await handle(page), await value(page)];
  await page.getByText("Embed this figure").click();
  const frame = await framed(page, await page.getByLabel("HTML that embeds this figure").inputValue());
  expect([await handle(frame), await value(frame)]).toEqual([corner, before]);
  for (const part of ["h1", "nav", "footer"]) await expect(frame.locator(`${part}:visible`)).toHaveCount(0);
  await button(frame, "Reveal the worst box").click();
  await expect(verdict(frame)).toContainText("No box is worse");
  await frame.locator("body").press("ArrowRight");
  expect(await frame.locator("html").evaluate(() => location.hash)).toMatch(/slide=gap.*embed=1/);
  expect(await frame.locator("html").evaluate((root) => root.scrollHeight - innerHeight)).toBe(0);
});

test("any screen's link embeds as one figure that fills the frame", async ({ page }) => {
  await page.setViewportSize({ width: 700, height: 500 });
  const links = ["d=3&n=40&k=30&run=select", "view=compare&d=2&n=20&k=10&time=0.1", "view=best&d=2&n=8&time=0.1", "experiment=records", "experiment=size&d=4,5&k=10,15&time=0.05"];
  for (const fragment of links) {
    await page.goto("about:blank");
    await page.goto(`#${fragment}&embed=1`);
    await expect(page.locator("canvas:visible"), fragment).toHaveCount(1);
    const { width, height } = await page.locator("canvas:visible").boundingBox();
    expect(Math.min(width / 700, height / 500), fragment).toBeGreaterThan(0.8);
    await expect(page.locator(":is(h1, nav, input, table):visible"), fragment).toHaveCount(0);
  }
  await expect(page.locator("canvas:visible")).toHaveId("size-1");
  await expect(page.getByRole("heading", { name: "d = 4" })).toBeVisible();
});
