// Benchmarks of selecting.
import { discrepancy, geometricMean, heading, paperTable, rough, row, time } from "./tables.js";

/** @typedef {import("./rig.js").Rig} Rig */

const CELLS = paperTable("subset-targets");
/** The published sets have six decimals, which moves their discrepancy by about this much. */
const PUBLISHED_ROUNDING = 2e-6;

/**
 * The paper's search: the speed of a restart, and the quality of ten.
 * @param {Rig} rig
 */
export async function swaps(rig) {
  const theirs = rig.baseline("swap", { file: rig.file(rig.generate("-d 4 -n 100")), d: 4, n: 100, k: 80 });
  let ours = 0;
  for (let seed = 1; seed <= 5; seed++) {
    ours += (await rig.page(`d=4&n=100&k=80&variant=dem-bf&restarts=1&seed=${seed}`, "Run")).seconds / 5;
  }
  heading("one restart at 4, 100, 80: baseline", "Chromium, mean of 5 seeds", "ratio");
  row(time(theirs), time(ours), rough(theirs / ours, "×"));

  const ratios = [];
  for (const { d, n, k, dem_bf } of CELLS.filter((cell) => cell.dem_bf > 0)) {
    ratios.push((await rig.cli(`select -d ${d} -n ${n} -k ${k} --variant dem-bf`)).value / dem_bf);
  }
  heading("cells with a DEM_BF figure", "best of 10 ÷ the paper's, mean", "worst");
  row(ratios.length, rough(ratios.reduce((sum, ratio) => sum + ratio) / ratios.length), rough(Math.max(...ratios)));
}

/**
 * Ten seconds for every cell of the paper's appendix. Only our proven upper bound counts.
 * @param {Rig} rig
 */
export async function pool(rig) {
  heading("d", "n", "k", "`pool`", "published set", "ratio", "paper's TA_NBF");
  const ratios = [];
  let matched = 0;
  for (const { d, n, k, published_exact: theirs, ta_nbf } of CELLS) {
    const result = await rig.cli(`select -d ${d} -n ${n} -k ${k} --time 10`);
    if (theirs) ratios.push(result.upper / theirs);
    if (result.upper <= theirs + PUBLISHED_ROUNDING) matched++;
    const against = theirs ? [theirs.toFixed(6), (result.upper / theirs).toFixed(3)] : ["", ""];
    row(d, n, k, discrepancy(result), ...against, ta_nbf.toFixed(6));
  }
  heading("published sets", "matched or beaten", "geometric mean of the ratio");
  row(ratios.length, matched, geometricMean(ratios).toFixed(3));
}

/**
 * Every fourteenth cell that has a published set, in the page.
 * @param {Rig} rig
 */
export async function chromium(rig) {
  heading("d, n, k", "limit", "`pool` in Chromium", "published set", "ratio");
  const published = CELLS.filter((cell) => cell.published_exact > 0);
  const quick = published.filter(({ d, n, k }) => d === 6 && n === 100 && k === 80);
  for (const [limit, cells] of /** @type {const} */ ([[1, quick], [10, published.filter((_, at) => at % 14 === 7)]])) {
    for (const { d, n, k, published_exact: theirs } of cells) {
      const result = await rig.page(`d=${d}&n=${n}&k=${k}&time=${limit}`, "Run");
      row(`${d}, ${n}, ${k}`, time(limit), discrepancy(result), theirs.toFixed(6), (result.upper / theirs).toFixed(3));
    }
  }
}

/**
 * What a larger ground set is worth, for k = 80 in ten seconds.
 * @param {Rig} rig
 */
export async function ground(rig) {
  heading("d", "n", "`pool`", "÷ n = 100", "memory");
  for (const d of [4, 6]) {
    let first = 0;
    for (const n of [100, 1000, 10000]) {
      const result = await rig.cli(`select -d ${d} -n ${n} -k 80 --time 10`);
      first ||= result.value;
      row(d, n, discrepancy(result), (result.upper / first).toFixed(3), rough(result.megabytes, " MB"));
    }
  }
}

/**
 * Subsets of thousands of Sobol' points in ten seconds, against the first k.
 * @param {Rig} rig
 */
export async function thousands(rig) {
  heading("d, n, k", "first k", "`pool`", "ratio");
  for (const [d, n, k] of [[2, 10000, 5000], [2, 10000, 2000], [3, 10000, 3000], [4, 6000, 2000]]) {
    const first = await rig.cli(`measure -d ${d} -n ${k}`);
    const result = await rig.cli(`select -d ${d} -n ${n} -k ${k} --time 10`);
    row(`${d}, ${n}, ${k}`, discrepancy(first), discrepancy(result), (result.upper / first.value).toFixed(3));
  }
}

/**
 * How far proofs reach in half a minute.
 * @param {Rig} rig
 */
export async function optimal(rig) {
  heading("d, n, k", "best subset", "proof", "time");
  for (const [d, n, k] of [[2, 100, 80], [2, 100, 50], [2, 120, 60], [2, 250, 200], [3, 60, 40], [3, 100, 80], [4, 50, 30], [4, 100, 90], [4, 100, 80], [6, 50, 40]]) {
    const result = await rig.cli(`select -d ${d} -n ${n} -k ${k} --variant optimal --time 30`);
    const proof = result.optimal ? "optimal" : `none below ${(Math.floor(result.lower_bound * 1e6) / 1e6).toFixed(6)}`;
    row(`${d}, ${n}, ${k}`, discrepancy(result), proof, time(result.seconds));
  }
}
