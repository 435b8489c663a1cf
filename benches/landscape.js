// Processor time for each frame of the landscape lesson, while one of 200 points is dragged.
// Run `node benches/landscape.js` after scripts/build.
import { chromium } from "@playwright/test";
import { findChromium } from "../tests/browser/support/programs.js";
import { serve } from "../tests/browser/support/server.js";

const FRAMES = 200;

const host = await serve();
const browser = await chromium.launch({ executablePath: findChromium() });
const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
const session = await page.context().newCDPSession(page);
await session.send("Performance.enable", { timeDomain: "threadTicks" });

/** @returns {Promise<number[]>} Seconds so far: in scripts, and in all the main thread's work. */
async function spent() {
  const { metrics } = await session.send("Performance.getMetrics");
  return ["ScriptDuration", "TaskDuration"].map((name) => metrics.find((metric) => metric.name === name)?.value ?? NaN);
}

/**
 * Drags the point under the mouse round a circle, a move to each frame.
 * @param {number} frames
 * @returns {Promise<number>} How many different discrepancies were shown.
 */
function circle(frames) {
  return page.locator("canvas").evaluate(async (canvas, frames) => {
    const { x, y, width, height } = canvas.getBoundingClientRect();
    const shown = new Set();
    for (let frame = 0; frame < frames; frame++) {
      const clientX = x + width / 2 + 0.3 * height * Math.cos(frame / 10);
      const clientY = y + height / 2 + 0.3 * height * Math.sin(frame / 10);
      canvas.dispatchEvent(new PointerEvent("pointermove", { pointerId: 1, clientX, clientY }));
      await new Promise(requestAnimationFrame);
      shown.add(document.getElementById("reading")?.dataset.value);
    }
    return shown.size;
  }, frames);
}

// There is a point under this press.
await page.goto(`${host.url}#lesson=landscape&n=200`);
await page.locator("canvas").hover({ position: { x: 300, y: 300 } });
await page.mouse.down();
await circle(FRAMES / 4);
const before = await spent();
const values = await circle(FRAMES);
const [script, all] = (await spent()).map((seconds, at) => ((1000 * (seconds - before[at])) / FRAMES).toFixed(1));
console.log(await page.locator("#verdict").textContent());
console.log(`${all} ms a frame on the main thread, ${script} ms of it in the page's code (${values} values shown)`);
await browser.close();
host.close();
if (values < 2) throw new Error("no point was dragged");
