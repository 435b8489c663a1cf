// Benchmarks of `design` with the star goal.
import { execSync } from "node:child_process";
import { discrepancy, geometricMean, heading, rough, row, time } from "./tables.js";

/** @typedef {import("./rig.js").Rig} Rig */
/** @typedef {import("./rig.js").CliResult} CliResult */
/** @typedef {CliResult & {d: number, n: number, published: number, standing: string, weak_baseline: boolean, basis: string, source: string}} RecordRow */

const SIZES = [
  [2, 10000], [3, 16], [3, 50], [3, 500], [4, 80], [5, 1024], [6, 80], [10, 100], [10, 200], [15, 150], [20, 100],
];

/**
 * Every published value, beside a set that is measured again by a method other than the design's.
 * @param {Rig} rig
 */
export async function records(rig) {
  const found = Object.values(await rig.cli("experiment records --time 1")).filter((it) => typeof it === "object");
  heading("d, n", "ours", "time", "published", "ours is", "basis", "arXiv");
  for (const record of /** @type {RecordRow[]} */ (/** @type {unknown} */ (found))) {
    const { d, n, published, standing, upper } = record;
    const again = await rig.cli(`measure ${rig.file(record.points)} --method ${n ** (d + 1) < 2e7 ? "grid" : "dem"}`);
    if (again.value > upper + 1e-12) throw new Error(`${d}, ${n}: ${upper} measures as ${again.value}`);
    const words = standing === "beaten" ? `${(100 * (1 - again.value / published)).toFixed(1)}% lower` : standing;
    const paper = record.source.split(" ").at(-1) ?? "";
    row(`${d}, ${n}`, again.value.toFixed(8), `${Math.round(record.seconds)} s`, published, words, record.weak_baseline ? "weak baseline" : record.basis, paper);
  }
}

/**
 * Ten seconds on sizes from small to large, each beside the baseline if there is one.
 * @param {Rig} rig
 */
export async function star(rig) {
  /** @param {CliResult} result */
  const settled = (result) => (result.exact ? result : rig.cli(`measure ${rig.file(result.points)}`));
  heading("d, n", "`design`", "ends exactly", "time", "memory", "baseline", "ratio");
  const ratios = [];
  for (const [d, n] of SIZES) {
    const words = `design -d ${d} -n ${n} --time 10`;
    const ours = await rig.cli(words);
    const command = rig.baselines.release && `${rig.baselines.release} ${words} --json`;
    const other = command ? await settled(JSON.parse(execSync(command, { encoding: "utf8", maxBuffer: Infinity }))) : undefined;
    const measured = await settled(ours);
    const ratio = other ? measured.value / other.value : NaN;
    if (d > 2) ratios.push(ratio);
    const costs = [ours.exact ? "yes" : "no", time(ours.seconds), rough(ours.megabytes, " MB")];
    row(`${d}, ${n}`, discrepancy(measured), ...costs, other ? discrepancy(other) : "", rough(ratio));
  }
  if (rig.baselines.release) console.log(`\nThe geometric mean of the ratios from d = 3 up is ${rough(geometricMean(ratios))}.`);
}
