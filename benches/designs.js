// Benchmarks of moving points.
import { discrepancy, heading, row, time } from "./tables.js";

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

/**
 * `design` against its parts, with ten seconds each.
 * @param {Rig} rig
 */
export async function design(rig) {
  heading("d, points", "Sobol'", "`pool` from 1,000", "`l2`", "`design`", "`design` in Chromium");
  for (const [d, n] of [[2, 100], [3, 70], [4, 80], [6, 80], [10, 60]]) {
    const results = [
      await rig.cli(`measure -d ${d} -n ${n}`),
      await rig.cli(`select -d ${d} -n 1000 -k ${n} --time 10`),
      await rig.cli(`refine -d ${d} -n ${n} --method l2 --time 10`),
      await rig.cli(`design -d ${d} -n ${n} --time 10`),
      await rig.page(`view=best&d=${d}&n=${n}&time=10`, "Run"),
    ];
    row(`${d}, ${n}`, ...results.map(discrepancy));
  }
}
