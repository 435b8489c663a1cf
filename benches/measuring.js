// Benchmarks of measuring. Times are the job's own, so they leave out reading the points.
import { discrepancy, heading, paperTable, rough, row, time } from "./tables.js";

/** @typedef {import("./rig.js").Rig} Rig */

/**
 * One thread, against our DEM and the baseline.
 * @param {Rig} rig
 */
export async function speed(rig) {
  heading("Sobol' d, n", "baseline", "`dem`", "ratio", "`auto`", "ratio");
  for (const [d, n] of [[2, 10000], [3, 1000], [4, 500], [5, 250], [6, 100], [6, 250], [8, 50], [8, 100], [10, 50]]) {
    const file = rig.file(rig.generate(`-d ${d} -n ${n}`));
    const theirs = rig.baseline("measure", { file, d, n });
    const dem = await rig.quickest(`measure ${file} --method dem --threads 1`);
    const auto = await rig.quickest(`measure ${file} --threads 1`);
    const columns = [dem, auto].flatMap(({ seconds }) => [time(seconds), rough(theirs / seconds, "×")]);
    row(`${d}, ${n}`, time(theirs), ...columns);
  }
}

/**
 * Sets of other kinds, on one thread.
 * @param {Rig} rig
 */
export async function kinds(rig) {
  /** @type {(d: number, side: number) => number[][]} */
  const grid = (d, side) =>
    Array.from({ length: side ** d }, (_, at) => Array.from({ length: d }, (_, axis) => ((Math.floor(at / side ** axis) % side) + 0.5) / side));
  /** @type {[string, number[][]][]} */
  const sets = [
    ["random", rig.generate("--source random -d 2 -n 10000")],
    ["random", rig.generate("--source random -d 5 -n 300")],
    ["Fibonacci", rig.generate("--source fibonacci -d 2 -n 2584")],
    ["Fibonacci", rig.generate("--source fibonacci -d 2 -n 46368")],
    ["Hammersley", rig.generate("--source hammersley -d 2 -n 16384")],
    ["Kronecker", rig.generate("--source kronecker -d 4 -n 500")],
    ["full grid", grid(2, 100)],
    ["full grid", grid(3, 15)],
    ["full grid", grid(5, 3)],
    ["from `pool`", (await rig.cli("select -d 6 -n 150 -k 120 --steps 20000")).points],
    ["from `design`", (await rig.cli("design -d 3 -n 200 --time 2")).points],
    ["from `design`", (await rig.cli("design -d 6 -n 80 --time 2")).points],
  ];
  heading("set", "d, n", "`dem`", "`auto`", "ratio");
  for (const [name, points] of sets) {
    const words = `measure ${rig.file(points)} --threads 1`;
    const [dem, auto] = [await rig.quickest(`${words} --method dem`), await rig.quickest(words)];
    row(name, `${points[0].length}, ${points.length}`, time(dem.seconds), time(auto.seconds), rough(dem.seconds / auto.seconds, "×"));
  }
}

/**
 * Tuned sets, where many boxes nearly tie, on two threads. An earlier release makes them if given.
 * @param {Rig} rig
 */
export async function tuned(rig) {
  const earlier = rig.baselines.release;
  heading("d, n", "discrepancy", "earlier release", "now", "ratio");
  for (const [d, n] of [[15, 150], [20, 100], [5, 4096]]) {
    const words = `measure ${rig.file((await rig.cli(`design -d ${d} -n ${n}`, earlier)).points)} --threads 2`;
    const before = earlier ? (await rig.cli(words, earlier)).seconds : NaN;
    const now = await rig.cli(words);
    row(`${d}, ${n}`, discrepancy(now), time(before), time(now.seconds), rough(before / now.seconds, "×"));
  }
}

/**
 * Large Sobol' sets on two threads.
 * @param {Rig} rig
 */
export async function reach(rig) {
  heading("Sobol' d, n", "discrepancy", "time", "memory");
  for (const [d, n] of [[2, 100000], [3, 20000], [4, 4000], [8, 500], [10, 500], [15, 250], [25, 100]]) {
    const result = await rig.quickest(`measure -d ${d} -n ${n} --threads 2`);
    row(`${d}, ${n}`, discrepancy(result), time(result.seconds), rough(result.megabytes, " MB"));
  }
}

/**
 * Long measurements on one and two lanes, natively and in the page. The quickest of three rounds,
 * each of all four, so that a slow spell of the machine does not pass for a difference.
 * @param {Rig} rig
 */
export async function lanes(rig) {
  heading("Sobol' d, n", "1 thread", "gain from 2", "1 worker", "gain from 2", "worker ÷ thread");
  for (const [d, n] of [[4, 15000], [15, 300], [25, 170]]) {
    const [threads, workers] = [[Infinity, Infinity], [Infinity, Infinity]];
    for (let turn = 0; turn < 6; turn++) {
      const at = turn % 2;
      const native = await rig.cli(`measure -d ${d} -n ${n} --threads ${at + 1}`);
      const page = await rig.page(`d=${d}&n=${n}&k=1&workers=${at + 1}`, "Measure");
      threads[at] = Math.min(threads[at], native.seconds);
      workers[at] = Math.min(workers[at], page.seconds);
    }
    const columns = [threads, workers].flatMap(([one, two]) => [time(one), rough(one / two, "×")]);
    row(`${d}, ${n}`, ...columns, rough(workers[0] / threads[0]));
  }
}

/**
 * Sets too hard to finish: how the time is kept, and the witness against `ta` in half of it.
 * @param {Rig} rig
 */
export async function anytime(rig) {
  heading("Joe–Kuo d, n", "limit", "took", "`auto`", "`ta` in half the time");
  for (const [d, n] of [[4, 100000], [10, 5000], [25, 500], [64, 1000], [64, 100000]]) {
    for (const limit of [0.5, 4]) {
      const words = `measure --source sobol-joe-kuo -d ${d} -n ${n} --time`;
      const [auto, ta] = [await rig.cli(`${words} ${limit}`), await rig.cli(`${words} ${limit / 2} --method ta`)];
      row(`${d}, ${n}`, time(limit), time(auto.seconds), discrepancy(auto), `at least ${(Math.floor(ta.value * 1e6) / 1e6).toFixed(6)}`);
    }
  }
}

/**
 * Every Sobol' set of the paper's appendix, with half a minute for each.
 * @param {Rig} rig
 */
export async function sobol(rig) {
  heading("d", "n", "paper", "measured", "time");
  for (const { d, n, paper } of paperTable("sobol-discrepancy")) {
    const result = await rig.cli(`measure -d ${d} -n ${n} --time 30`);
    row(d, n, paper.toFixed(6), discrepancy(result), time(result.seconds));
  }
}
