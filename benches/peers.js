// Balanced designs beside SciPy's and OpenTURNS', all judged by the same functions.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { discrepancy, geometricMean, heading, row, time } from "./tables.js";

/** @typedef {import("./rig.js").Rig} Rig */
/** @typedef {{name: string, points: number[][], seconds: number, centred_l2: number, errors: Record<string, number>}} Judged */
/** @typedef {{star: number, exact: boolean, centred: number, errors: Record<string, number>, seconds: number}} Figures */

const SIZES = [
  [2, 20], [2, 128], [2, 1024], [3, 40], [3, 256], [4, 64], [5, 1024], [6, 80],
  [7, 500], [8, 256], [10, 100], [10, 1024], [12, 50], [15, 128], [20, 100], [20, 512],
];
const LARGE_SIZES = [[2, 10000], [5, 4096], [10, 10000], [20, 4096]];
const SOBOL_SEEDS = Array(4).fill("sobol");
/** Sobol' points have its kinks on their own grid. It is shown apart, since it would swamp a mean. */
const APART = "g-function";

/** @param {number[]} values */
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

/**
 * Our set's figures, and the mean figures of each kind of peer.
 * @param {Rig} rig
 * @param {import("./rig.js").Result & {points: number[][]}} ours
 * @param {string[]} peers
 */
async function compare(rig, ours, peers) {
  const input = JSON.stringify({ points: ours.points, peers });
  const printed = execFileSync(process.env.PYTHON ?? "python3", ["-B", "benches/peers.py"], { input, maxBuffer: Infinity });
  /** @type {(Judged & {star: import("./rig.js").Result})[]} */
  const sets = [];
  for (const set of JSON.parse(printed.toString())) {
    const isMeasured = set.name === "stardisc" && ours.exact;
    sets.push({ ...set, star: isMeasured ? ours : await rig.cli(`measure ${rig.file(set.points)} --time 1.5`) });
  }
  if (ours.value > sets[0].star.value) sets[0].star = ours;
  /** @type {(name: string) => Figures} */
  const figures = (name) => {
    const own = sets.filter((set) => set.name === name);
    const families = Object.keys(own[0].errors);
    return {
      star: mean(own.map((set) => set.star.value)),
      exact: own.every((set) => set.star.exact),
      centred: mean(own.map((set) => set.centred_l2)),
      errors: Object.fromEntries(families.map((family) => [family, mean(own.map((set) => set.errors[family]))])),
      seconds: mean(own.map((set) => set.seconds)),
    };
  };
  return Object.fromEntries(["stardisc", ...peers].map((name) => [name, figures(name)]));
}

/**
 * Ours over a peer's: star, centred L2, the geometric mean over the families, and the worst family.
 * @param {Figures} ours
 * @param {Figures} peer
 */
function ratios(ours, peer) {
  const families = Object.keys(ours.errors).filter((family) => family !== APART);
  const errors = families.map((family) => ours.errors[family] / peer.errors[family]);
  return [ours.star / peer.star, ours.centred / peer.centred, geometricMean(errors), Math.max(...errors)];
}

/**
 * A ratio of star discrepancies is marked where it is one of the worst boxes found.
 * @param {Figures} ours
 * @param {Figures} peer
 */
function cells(ours, peer) {
  const [star, ...others] = ratios(ours, peer).map((ratio) => ratio.toFixed(2));
  return [ours.exact && peer.exact ? star : `${star}*`, ...others];
}

/**
 * `design --goal balanced` with ten seconds.
 * @param {Rig} rig
 */
export async function peers(rig) {
  const columns = ["star", "centred L2", "integration"];
  heading("d, n", "our star discrepancy", ...columns.map((name) => `${name} over Sobol'`), "worst family", APART, ...columns.map((name) => `${name} over OpenTURNS`), "its time");
  /** @type {number[][]} */
  const all = [];
  for (const [d, n] of SIZES) {
    const ours = await rig.cli(`design -d ${d} -n ${n} --goal balanced`);
    const { stardisc, sobol, openturns } = await compare(rig, ours, [...SOBOL_SEEDS, "openturns"]);
    const apart = stardisc.errors[APART] / sobol.errors[APART];
    const shown = apart > 100 ? "over 100" : apart.toFixed(2);
    row(`${d}, ${n}`, discrepancy(ours), ...cells(stardisc, sobol), shown, ...cells(stardisc, openturns).slice(0, 3), time(openturns.seconds));
    all.push([...ratios(stardisc, sobol), ...ratios(stardisc, openturns)]);
  }
  const means = all[0].map((_, at) => geometricMean(all.map((ratios) => ratios[at])).toFixed(3));
  row("geometric mean", "", ...means.slice(0, 3), "", "", ...means.slice(4, 7), "");
}

/**
 * The same at thousands of points, where OpenTURNS is out of reach.
 * @param {Rig} rig
 */
export async function largePeers(rig) {
  heading("d, n", "star over Sobol'", "centred L2", "integration", "worst family", "memory");
  for (const [d, n] of LARGE_SIZES) {
    const ours = await rig.cli(`design -d ${d} -n ${n} --goal balanced`);
    const { stardisc, sobol } = await compare(rig, ours, SOBOL_SEEDS);
    row(`${d}, ${n}`, ...cells(stardisc, sobol), `${Math.round(ours.megabytes)} MB`);
  }
}

/**
 * One second in the page, against SciPy's optimised hypercube.
 * @param {Rig} rig
 */
export async function pagePeers(rig) {
  const page = await rig.open("view=design&d=6&n=80&time=1");
  await page.getByRole("button", { name: "Run", exact: true }).click();
  const output = await page.waitForSelector("#discrepancy[data-state=done][data-exact=true]");
  const value = Number(await output.getAttribute("data-value"));
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: /CSV/ }).click()]);
  const lines = readFileSync(await download.path(), "utf8").trim().split("\n").slice(1);
  const points = lines.map((line) => line.split(",").map(Number));
  const figures = await compare(rig, { value, upper: value, exact: true, seconds: 1, points }, Array(4).fill("random-cd"));
  heading("d, n", "star over `random-cd`", "centred L2", "integration", "worst family");
  row("6, 80", ...cells(figures.stardisc, figures["random-cd"]));
}
