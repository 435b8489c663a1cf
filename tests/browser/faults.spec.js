import { readFileSync } from "node:fs";
import { DIST } from "./support/server.js";
import { button, expect, expectAccessible, test } from "./support/test.js";
import { begin, press, reading, result } from "./support/workbench.js";

const FIGURE_2 = "#d=2&n=10&k=8&variant=optimal";

test("bad settings are explained beside the control, and nothing runs", async ({ page }) => {
  await page.goto(FIGURE_2);
  for (const [name, bad, good, words] of [
    ["k", "11", "8", "k must be a whole number from 1 to n = 10"],
    ["d", "0", "2", "d must be a whole number from 1 to 64"],
    ["d", "41", "2", /at most 40 dimensions/],
    ["n", "ten", "10", "n must be a whole number"],
    ["n", "100001", "10", "100,000"],
    ["n", "", "10", "n must be a whole number"],
  ]) {
    const control = page.locator(`#${name}`);
    await control.fill(bad);
    await expect(control).toHaveAttribute("aria-invalid", "true");
    await expect(page.getByRole("alert")).toContainText(words);
    await button(page, "Run").click();
    await expect(control).toBeFocused();
    await expect(reading(page)).not.toHaveAttribute("data-state");
    await control.fill(good);
  }
  expect((await press(page, "Run")).value).toBe(0.203125);
});

test("a bad setting that is folded away is brought into view", async ({ page }) => {
  await page.goto(`${FIGURE_2}&time=0`);
  await button(page, "Run").click();
  await expect(page.getByText("The time must be a positive number of seconds.")).toBeVisible();
  await expectAccessible(page);
});

test("too many points to choose from are refused", async ({ page }) => {
  await page.goto("#d=2&n=10001&k=10");
  await button(page, "Run").click();
  await expect(page.getByRole("alert")).toContainText(/10,?000 points/);
});

test("a damaged link falls back to defaults with a notice", async ({ page }) => {
  for (const [link, words] of [
    ["#d=four&n=100", "“four”"],
    ["#variant=<b>best</b>", "“<b>best</b>”"],
    ["#%%%", "no setting"],
    ["#v=1&d=2&points=!!", "garbled"],
    ["#v=99&rows=AQ", "format 99"],
    ["#source=own", "another browser"],
  ]) {
    await page.goto(link);
    await expect(page.locator("#notice")).toContainText(words);
    await expect(page.locator("#d")).toHaveValue("2");
    await expect(page.locator("#variant")).toHaveValue("pool");
    await button(page, "Dismiss").click();
  }
});

test("very long work says so first, and can be stopped", async ({ page }) => {
  await page.goto("#d=10&n=100&method=grid");
  await button(page, "Measure").click();
  await expect(page.getByRole("alert")).toContainText("may take");
  await expect(button(page, "Stop")).toBeDisabled();
  await button(page, "Go ahead").click();
  await expect(reading(page)).toHaveAttribute("data-state", "running");
  await button(page, "Stop").click();
  await expect(page.locator("#discrepancy[data-state=running]")).toHaveCount(0);
  await expect(page.locator("#discrepancy[data-exact=true]")).toHaveCount(0);
});

test.describe("a worker that dies gives a message and is replaced", () => {
  test.beforeEach(({ page }) =>
    page.addInitScript(() => {
      // Runs in each worker: while it is doomed, its third reply throws in the midst of the engine.
      function arm() {
        const post = self.postMessage.bind(self);
        let [isDoomed, replies] = [false, 0];
        self.addEventListener("message", (event) => {
          if (typeof event.data !== "boolean") return;
          isDoomed = event.data;
          event.stopImmediatePropagation();
        });
        self.postMessage = (reply) => {
          if (isDoomed && ++replies >= 3) throw new Error("out of memory");
          post(reply);
        };
      }
      window.workers = [];
      window.Worker = class extends Worker {
        constructor(url) {
          super(URL.createObjectURL(new Blob([`(${arm})(); importScripts("${url}");`])));
          window.workers.push(this);
        }
        postMessage(order) {
          super.postMessage(window.isDoomed === true);
          super.postMessage(order);
        }
      };
    }),
  );

  async function expectRecovery(page) {
    await expect(page.getByRole("alert")).toContainText("A worker failed");
    await expect(page.locator(".badge")).toContainText("stopped");
    expect((await result(page)).value).toBeGreaterThan(0);
    await page.evaluate(() => (window.isDoomed = false));
    await page.goto(FIGURE_2);
    await expect(page.locator("#n")).toHaveValue("10");
    expect((await press(page, "Run")).value).toBe(0.203125);
  }

  test("when it crashes", async ({ page }) => {
    await page.goto("#d=4&n=100&k=50&time=600");
    await page.evaluate(() => (window.isDoomed = true));
    await button(page, "Run").click();
    await expectRecovery(page);
  });

  test("when it vanishes", async ({ page }) => {
    await page.goto("#d=4&n=100&k=50&time=600");
    await begin(page, "Run");
    const watched = () => page.evaluate(async () => (await navigator.locks.query()).pending.length);
    await expect.poll(watched).toBeGreaterThanOrEqual(await page.evaluate(() => navigator.hardwareConcurrency));
    await page.evaluate(() => window.workers.forEach((worker) => worker.terminate()));
    await expectRecovery(page);
  });
});

for (const [feature, remove] of [
  ["Web Workers", () => delete window.Worker],
  ["WebAssembly SIMD", () => (WebAssembly.validate = () => false)],
]) {
  test(`a browser without ${feature} is told so`, async ({ page }) => {
    await page.addInitScript(remove);
    await page.goto("");
    await expect(page.getByRole("alert")).toContainText(`stardisc needs ${feature}`);
  });
}

test("a damaged download is named, and a reload mends it", async ({ page }) => {
  const whole = readFileSync(`${DIST}/app_bg.wasm`);
  for (const body of [whole.subarray(0, 500_000), Buffer.from(whole).fill(255, 500_000, 501_000), "<p>Please sign in.</p>", ""]) {
    await page.route("**/app_bg.wasm", (route) => route.fulfill({ body }), { times: 1 });
    await page.goto("");
    await expect(page.getByRole("alert")).toContainText("app_bg.wasm is damaged or cut short");
  }
  await page.reload();
  await expect(reading(page)).toHaveAttribute("data-state", "done");
});

test("a browser without storage still computes", async ({ page }) => {
  await page.addInitScript(() => delete window.indexedDB);
  await page.goto(FIGURE_2);
  expect((await press(page, "Run")).value).toBe(0.203125);
});

test("the largest set is shown and measured", async ({ page }) => {
  await page.goto("#d=64&n=100000&source=sobol-joe-kuo&time=3");
  await expect(page.getByRole("img", { name: /100,000 points in dimension 64/ })).toBeVisible();
  expect((await press(page, "Measure")).exact).toBe(false);
  await button(page, "Copy link").click();
  await expect(page.getByText(/holds exactly these points/)).toBeVisible();
});
