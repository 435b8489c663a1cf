import { button, download, expect, expectAccessible, test } from "./support/test.js";
import { press, result } from "./support/workbench.js";

const plot = (page) => page.locator("#points");
const pixels = (page) => plot(page).evaluate((canvas) => canvas.toDataURL());

test("each view of a set in dimension 3 is its own picture, with words", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto("#d=3&n=30&k=20&steps=500&run=select");
  await result(page);
  const seen = new Set();
  for (const view of ["3-D", "All pairs", "Parallel", "One pair"]) {
    await button(page, view).click();
    await expect(plot(page)).toHaveAccessibleName(/20 points chosen from 30 in dimension 3\. The box holds \d+ of 20/);
    seen.add(await pixels(page));
  }
  await page.getByLabel("Axis up").selectOption("2");
  seen.add(await pixels(page));
  expect(seen.size).toBe(5);
  await page.getByText("The points as a table").click();
  await expect(page.getByRole("region", { name: "Points" }).locator("tbody tr")).toHaveCount(20);
  await expectAccessible(page);
});

test("the cube turns by itself", async ({ page }) => {
  await page.goto("#d=3&n=30&run=measure");
  await result(page);
  const before = await pixels(page);
  await expect.poll(() => pixels(page)).not.toBe(before);
});

test("with reduced motion the cube waits for a key or a drag", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto("#d=3&n=30&run=measure");
  await result(page);
  const still = await pixels(page);
  await page.waitForTimeout(300);
  expect(await pixels(page)).toBe(still);
  await plot(page).press("ArrowLeft");
  const turned = await pixels(page);
  expect(turned).not.toBe(still);
  await plot(page).dragTo(plot(page), { targetPosition: { x: 40, y: 40 } });
  await expect.poll(() => pixels(page)).not.toBe(turned);
});

test("hovering a point gives its coordinates", async ({ page }) => {
  await page.goto("#d=2&n=1&run=measure");
  await result(page);
  const { x, y, width, height } = await plot(page).boundingBox();
  const tip = page.locator("#points + .tip");
  // The one point is in the middle of the square, which the axes push a little off centre.
  for (let step = 0; step < 81 && !(await tip.isVisible()); step++) {
    await page.mouse.move(x + width / 2 + 12 * ((step % 9) - 4), y + height / 2 + 12 * (Math.floor(step / 9) - 6));
  }
  await expect(tip).toContainText("Row 0: (0.5000, 0.5000)");
});

test.describe("on a dense screen", () => {
  test.use({ deviceScaleFactor: 2 });

  test("the plot has a pixel for each of the screen's, and saves as PNG and SVG", async ({ page }) => {
    await page.goto("#d=2&n=20");
    await press(page, "Measure");
    const [width, shownWidth] = await plot(page).evaluate((canvas) => [canvas.width, canvas.clientWidth]);
    expect(width).toBe(2 * shownWidth);

    const save = (format) => download(page, button(page, `Save this picture as ${format}`).first());
    const png = await save("PNG");
    expect([png.name, png.bytes.toString("latin1", 1, 4)]).toEqual(["stardisc-points.png", "PNG"]);
    expect(png.bytes.readUInt32BE(16)).toBe(3 * shownWidth);
    const svg = await page.evaluate((text) => {
      const picture = new DOMParser().parseFromString(text, "image/svg+xml");
      return { faults: picture.querySelectorAll("parsererror").length, words: picture.documentElement.textContent };
    }, (await save("SVG")).bytes.toString());
    expect(svg.faults).toBe(0);
    expect(svg.words).toContain("overfull box");
  });
});

for (const colorScheme of ["light", "dark"]) {
  test(`a ${colorScheme} picture has the colours of the page around it`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.goto("#d=2&n=20&run=measure");
    await result(page);
    const { background, painted, card, box } = await plot(page).evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const colour = (at) => `rgb(${data.slice(4 * at, 4 * at + 3).join(", ")})`;
      return {
        background: colour(0),
        painted: [...new Set(Array.from({ length: data.length / 4 }, (_, at) => colour(at)))],
        card: getComputedStyle(canvas.closest(".card")).backgroundColor,
        box: getComputedStyle(document.querySelector("#worst-box strong")).color,
      };
    });
    expect(background).toBe(card);
    expect(painted).toContain(box);
  });
}

test("the theme can be switched, and is remembered", async ({ page }) => {
  await page.goto("#d=2&n=20&run=measure");
  await result(page);
  const light = await pixels(page);
  await button(page, "Switch to the dark theme").click();
  expect(await pixels(page)).not.toBe(light);
  await page.reload();
  await expect(button(page, "Switch to the light theme")).toBeVisible();
});

test("a run needs no pointer", async ({ page }) => {
  await page.goto("#d=2&n=10&k=5&variant=optimal");
  await page.locator("#n").focus();
  await page.keyboard.press("Tab");
  await page.keyboard.type("8");
  await page.keyboard.press("Enter");
  expect((await result(page)).value).toBe(0.203125);
});

const savedSvg = async (page, at = 0) => String((await download(page, button(page, "Save this picture as SVG").nth(at))).bytes);

test("a few chosen points are full marks among 10,000", async ({ page }) => {
  await page.goto("#d=2&n=10000&k=30&variant=random&steps=8&run=select");
  await result(page);
  const radii = [...(await savedSvg(page)).matchAll(/<circle [^>]*r="(\d+)"[^>]*fill="#232A3B"/g)].map(([, r]) => r / 8);
  // One more stands in the legend.
  expect(radii).toHaveLength(31);
  expect(Math.min(...radii)).toBeGreaterThan(3);
});

test("a set of dimension 1 has one axis", async ({ page }) => {
  await page.goto("#d=1&n=5&run=measure");
  await result(page);
  expect((await savedSvg(page)).match(/>\s*0\.4\s*</g)).toHaveLength(1);
});

test("the cube's axes are named outside it, however it is turned", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto("#d=3&n=1500&run=measure");
  await result(page);
  for (let turn = 0; turn < 5; turn++) {
    const svg = await savedSvg(page);
    const points = [...svg.matchAll(/<circle cx="(\d+)" cy="(\d+)"/g)];
    const names = [...svg.matchAll(/<text x="(\d+)" y="(\d+)"[^>]*>\s*x[123]\s*</g)];
    expect(names).toHaveLength(3);
    for (const [, x, y] of names) {
      expect(Math.min(...points.map((point) => Math.hypot(point[1] - x, point[2] - y))) / 8).toBeGreaterThan(10);
    }
    for (let step = 0; step < 11; step++) await plot(page).press("ArrowRight");
  }
});

test("a variant has one colour on every screen", async ({ page }) => {
  const colours = [];
  for (const [link, picture] of [
    ["#d=2&n=20&k=10&variant=dem-nbf&restarts=3", 1],
    ["#view=compare&d=2&n=20&k=10&time=0.3&variants=dem-nbf", 0],
    ["#experiment=size&d=2&k=8,9&n=20&time=0.3&recipes=dem-nbf", 0],
  ]) {
    await page.goto(link);
    await button(page, "Run").click();
    await expect(button(page, "Stop")).toBeDisabled();
    // Curves are the only lines of this width.
    colours.push((await savedSvg(page, picture)).match(/stroke="(#\w+)" stroke-width="18"/)[1]);
  }
  expect(new Set(colours).size).toBe(1);
});
