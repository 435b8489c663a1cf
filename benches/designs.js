// Benchmarks of moving points.
import { heading, row, time } from "./tables.js";

/** @typedef {import("./rig.js").Rig} Rig */

/**
 * Descents in the page, until they converge.
 * @param {Rig} rig
 */
export async function refine(rig) {
  heading("start", "step", "time in Chromium");
  for (const [source, d, n] of [["random", 4, 170], ["random", 2, 100], ["sobol", 3, 70]]) {
    for (const step of ["Energy", "L2"]) {
      const result = await rig.page(`source=${source}&d=${d}&n=${n}&k=1`, step);
      row(`${source} ${d}, ${n}`, step, time(result.seconds));
    }
  }
}
