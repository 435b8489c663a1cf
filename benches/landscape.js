// Processor time for each frame of the landscape lesson, while one of 200 points is dragged.
import { heading, row, time } from "./tables.js";

const FRAMES = 200;

/** @param {import("./rig.js").Rig} rig */
export async function landscape(rig) {
  const page = await rig.open("lesson=landscape&n=200");
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const spent = async () => {
    const { metrics } = await session.send("Performance.getMetrics");
    return metrics.find((metric) => metric.name === "TaskDuration")?.value ?? NaN;
  };
  // There is a point under this press.
  await page.locator("canvas").hover({ position: { x: 300, y: 300 } });
  await page.mouse.down();
  await circle(page, FRAMES / 4);
  const before = await spent();
  if ((await circle(page, FRAMES)) < 2) throw new Error("no point was dragged");
  heading("points", "main thread, a frame");
  row(200, time(((await spent()) - before) / FRAMES));
  await page.close();
}

/**
 * Drags the point under the mouse round a circle, a move to each frame.
 * @param {import("@playwright/test").Page} page
 * @param {number} frames
 * @returns {Promise<number>} How many different discrepancies were shown.
 */
function circle(page, frames) {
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
