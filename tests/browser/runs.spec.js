// What the runs of all screens share: a result belongs to its inputs, and work is never lost.
import { PHONE, button, download, expect, test } from "./support/test.js";
import { begin, chain, csv, expectHonestDownload, press, reading, result } from "./support/workbench.js";

const link = (page, name) => page.getByRole("navigation").getByRole("link", { name, exact: true });
const mark = (page) => page.locator("#other-settings");
const rows = (page) => page.getByRole("region", { name: "Results" }).locator("tbody tr");

/** The words in the first picture, as it is saved. */
async function savedWords(page) {
  const { bytes } = await download(page, button(page, "Save this picture as SVG").first());
  return String(bytes).replace(/<[^>]*>/g, " ").replace(/\s+/g, " ");
}

test("a comparison keeps saying what it is for when the form moves on", async ({ page }) => {
  await page.goto("#view=compare&d=2&n=10&k=8&time=0.3&variants=pool+optimal");
  await button(page, "Run").click();
  await expect(button(page, "Stop")).toBeDisabled();
  await expect(mark(page)).toHaveCount(0);
  await page.locator("#d").fill("3");
  await expect(mark(page)).toContainText("other settings: d = 2.");
  await expect(page.getByRole("heading", { level: 2 }).first()).toContainText("8 of 10 Sobol’ points, d = 2");
  expect(await savedWords(page)).toContain("8 of 10 Sobol’ points, d = 2");
  const lines = (await csv(page)).split("\n");
  expect(lines[0]).toMatch(/^d,n,source,k,time,seed,variant,value,upper,exact,/);
  expect(lines[2]).toMatch(/^2,10,sobol,8,0.3,1,optimal,0.203125,0.203125,true,/);

  const values = await rows(page).allTextContents();
  await page.reload();
  await expect(rows(page)).toHaveText(values);
  await expect(page.locator("#d")).toHaveValue("3");
  await button(page, "Use them").click();
  await expect(page.locator("#d")).toHaveValue("2");
  await expect(mark(page)).toHaveCount(0);
});

test("settings that are edited during a run leave its result marked, and its link its own", async ({ page }) => {
  await page.goto("#d=4&n=100&k=50&time=600");
  await begin(page, "Run");
  await page.locator("#d").fill("2");
  await page.locator("#k").fill("7");
  await press(page, "Stop");
  await expect(mark(page)).toContainText("other settings: d = 4, k = 50.");
  expect(await savedWords(page)).toMatch(/50 chosen out of 100 .* Settings: d = 4, n = 100, source = sobol, k = 50/);
  await button(page, "Copy link").click();
  await expect(page.getByText("Copied.")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/#d=4&n=100&.*k=50/);
});

for (const [name, address] of [
  ["Workbench", "#d=3&n=100&k=50&time=600"],
  ["Design", "#view=best&d=3&n=50&time=600"],
]) {
  test(`${name} goes on in the background, and survives a reload as far as it got`, async ({ page }) => {
    await page.goto(address);
    await begin(page, "Run");
    await link(page, "Lessons").click();
    await expect(link(page, name)).toHaveAttribute("aria-busy", "true");
    await link(page, name).click();
    await expect(reading(page)).toHaveAttribute("data-state", "running");
    await expect(reading(page)).toHaveAttribute("data-exact", "true");
    await page.reload();
    await expect(page.locator(".badge")).toContainText("stopped");
    await expect(link(page, name)).not.toHaveAttribute("aria-busy");
    await expectHonestDownload(page, 50);
  });
}

test("a comparison ends while another screen is shown", async ({ page }) => {
  await page.goto("#view=compare&d=3&n=40&k=20&time=5&variants=pool+random");
  await button(page, "Run").click();
  await link(page, "Lessons").click();
  await expect(link(page, "Compare")).toHaveAttribute("aria-busy", "true");
  await expect(link(page, "Compare")).not.toHaveAttribute("aria-busy");
  await page.reload();
  await link(page, "Compare").click();
  await expect(rows(page)).toHaveText([/^pool0\.\d{6}/, /^random0\.\d{6}/]);
  await expect(page.getByText("Stopped early")).toHaveCount(0);
  await expect(page.locator("#n")).toHaveValue("40");
});

test("an experiment outlasts another screen, a second Run and a reload, and goes on from there", async ({ page }) => {
  const runs = page.locator("#runs");
  await page.goto("#experiment=size&d=2&k=8,9,...,15&n=20&recipes=sobol,pool&time=4");
  await button(page, "Run").click();
  await expect(runs).toHaveText(/^[1-9] of 16/);
  await button(page, "Run").click();
  expect(await runs.textContent()).not.toMatch(/^0 of/);
  await link(page, "Lessons").click();
  await expect(link(page, "Experiments")).toHaveAttribute("aria-busy", "true");
  await link(page, "Experiments").click();
  await page.reload();
  await expect(runs).toHaveText(/^Stopped after [1-9]\d? of 16/);
  const before = (await csv(page)).trim().split("\n");
  await button(page, "Run").click();
  await expect(runs).toHaveText("All 16 runs done.");
  const after = (await csv(page)).trim().split("\n");
  expect(after).toHaveLength(17);
  expect(after).toEqual(expect.arrayContaining(before));

  await page.locator("#k").fill("5");
  await expect(mark(page)).toContainText("k = 8,9,...,15");
  await button(page, "Run").click();
  await expect(runs).toHaveText("All 2 runs done.");
  await button(page, "Undo").click();
  await expect(runs).toHaveText("All 16 runs done.");
  await expect(page.locator("#k")).toHaveValue("8,9,...,15");
});

test("during a replay the headline, the box and a saved picture describe one set", async ({ page }) => {
  await page.goto("#d=2&n=30&source=random");
  const final = await press(page, "L2");
  // With no frames, the replay stands at its first set.
  await page.evaluate(() => (window.requestAnimationFrame = () => 0));
  await button(page, "Replay").click();
  await expect(reading(page)).toHaveAttribute("data-state", "running");
  const shown = await reading(page).textContent();
  expect(Number(shown)).toBeGreaterThan(final.value);
  expect(Number((await page.locator("#worst-box").textContent()).match(/off by (0\.\d+)/)[1])).toBeCloseTo(Number(shown), 2);
  expect(await savedWords(page)).toContain(`Star discrepancy ${shown}`);
  expect(await press(page, "Stop")).toEqual(final);
});

test("a stopped worker is gone long before Chromium would end it", async ({ page }) => {
  await page.goto("#d=10&n=100&method=grid&workers=1");
  await button(page, "Measure").click();
  await button(page, "Go ahead").click();
  await page.waitForTimeout(500);
  // Each worker holds a lock for as long as it lives. Chromium alone takes a full 2 s to end a busy one.
  const lifetime = await page.evaluate(async () => {
    const locks = (await navigator.locks.query()).held.filter(({ name }) => name.startsWith("stardisc "));
    const start = performance.now();
    [...document.querySelectorAll("button")].find(({ textContent }) => textContent === "Stop").click();
    return Promise.race(locks.map(({ name }) => navigator.locks.request(name, () => performance.now() - start)));
  });
  expect(lifetime).toBeLessThan(1950);
});

test("restarts leave no more workers than there are cores, and one for errands", async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 4 }));
  await page.goto("#d=4&n=100&k=50&time=600");
  for (let restart = 0; restart < 5; restart++) await begin(page, "Run");
  await expect.poll(() => page.workers().length).toBeLessThanOrEqual(5);
});

test("work that is refused costs no result", async ({ page }) => {
  await page.goto("#d=1&n=10,001&k=10");
  const measured = await press(page, "Measure");
  await button(page, "Run").click();
  await expect(page.getByRole("alert")).toContainText("10000 points");
  expect(await result(page)).toEqual(measured);
});

test("an interval can be measured longer, and only narrows", async ({ page }) => {
  await page.goto("#d=25&n=500&time=0.3");
  const first = await press(page, "Measure");
  expect(first.exact).toBe(false);
  await button(page, "Measure longer").click();
  await expect.poll(async () => Number(await reading(page).getAttribute("data-upper"))).toBeLessThan(first.upper);
  const second = await press(page, "Stop");
  expect(second.value).toBeGreaterThanOrEqual(first.value);
  await page.reload();
  expect(await result(page)).toEqual(second);
});

test("a comparison's intervals can be measured longer", async ({ page }) => {
  await page.goto("#view=compare&d=12&n=400&k=300&time=0.2&variants=random");
  await button(page, "Run").click();
  await expect(button(page, "Measure longer")).toBeVisible();
  const upper = async () => {
    const [names, values] = (await csv(page)).split("\n").map((line) => line.split(","));
    return Number(values[names.indexOf("upper")]);
  };
  const before = await upper();
  await button(page, "Measure longer").click();
  await expect.poll(upper, { intervals: [3000] }).toBeLessThan(before);
});

test("number fields take grouped digits", async ({ page }) => {
  await page.goto("#d=2&n=10&k=5");
  await page.locator("#n").fill("10,000");
  await page.locator("#k").fill("1 000");
  await expect(chain(page).first()).toContainText("10,000 points");
  await expect(page).toHaveURL(/n=10000&k=1000/);
});

test("scrambling the default Sobol’ points offers the start at index 0", async ({ page }) => {
  await page.goto("#d=2&n=16&scramble=1");
  await page.getByText("Source: Sobol’").click();
  await button(page, "Start at index 0").click();
  await expect(page).toHaveURL(/start=0/);
  await press(page, "Measure");
  // A net has one point in each of the 16 squares.
  const squares = (await csv(page)).trim().split("\n").slice(1).map((line) => line.split(",").map((x) => Math.floor(4 * x)).join());
  expect(new Set(squares).size).toBe(16);
});

for (const address of ["#d=4&n=100&k=50&time=600&source=sobol-joe-kuo", "#view=compare&time=600", "#view=best&time=600", "#experiment=inverse&time=600", "#experiment=fixed-k&time=600"]) {
  test(`Run and its progress are in view on a small screen, and on a phone: ${address}`, async ({ page }) => {
    await page.setViewportSize({ width: 1280, height: 720 });
    await page.goto(address);
    await expect(button(page, "Run")).toBeInViewport({ ratio: 1 });
    // Playwright scrolls when it retries a click, and only the page's own scrolling counts here.
    await button(page, "Run").press("Enter");
    const steps = address.startsWith("#d=") ? ["Energy", "L2", "Choose", "Undo"] : [];
    for (const control of [page.getByRole("progressbar"), ...["Stop", ...steps].map((name) => button(page, name))]) {
      await expect(control).toBeInViewport({ ratio: 1 });
    }
    expect(await page.evaluate(() => scrollY)).toBe(0);
    await button(page, "Stop").click();
    await page.setViewportSize(PHONE);
    await button(page, "Run").click();
    await expect(page.getByRole("progressbar")).toBeInViewport();
    await expect(page.locator(".results canvas").first()).toBeInViewport({ ratio: 0.9 });
  });
}
