// A few minutes of every search beside an earlier release, to be run after each change to one.
import { heading, rough, row, time } from "./tables.js";

/** @typedef {import("./rig.js").Rig} Rig */

const MEASURED = [
  "-d 2 -n 30000", "-d 3 -n 8000", "--source halton -d 5 -n 1500", "-d 8 -n 500", "--source random -d 12 -n 300",
  "-d 15 -n 200", "--source kronecker -d 20 -n 100", "-d 25 -n 100", "--source lhs -d 32 -n 60", "-d 40 -n 60",
  "--source random -d 40 -n 50", "--source sobol-joe-kuo -d 50 -n 70", "--source random -d 64 -n 60",
];
const SEARCHES = [
  "select -d 4 -n 100 -k 80 --variant dem-bf --restarts 3",
  "select -d 25 -n 50 -k 30 --variant dem-nbf --restarts 2",
  "select -d 6 -n 150 -k 120 --steps 20000",
  "select -d 3 -n 40 -k 25 --variant optimal",
  "design -d 4 -n 60 --steps 100000",
  "design -d 6 -n 80 --goal balanced --steps 100000",
];
/** Designed sets: their flags, and those that measure them. */
const TUNED = [
  ["-d 6 -n 400 --steps 100000", ""],
  ["-d 14 -n 90 --steps 50000", ""],
  ["-d 22 -n 45 --steps 50000", ""],
  ["-d 20 -n 200 --steps 200000", " --prove 0.23"],
  ["-d 27 -n 270 --steps 500000 --lean 0.16", " --prove 0.25"],
];
/** Each command is repeated for about so many seconds. */
const SECONDS = 3;

/**
 * The quickest of several turns on one thread. The releases take turns, so that a slow spell of the
 * machine hits both. A command that the earlier one does not know leaves its cells empty.
 * @param {Rig} rig
 */
export async function short(rig) {
  heading("command", "earlier", "now", "time ÷ earlier", "discrepancy ÷ earlier");
  /** @type {(words: string, name?: string) => Promise<void>} */
  const compare = async (words, name = words) => {
    const [{ release }, command, unknown] = [rig.baselines, `${words} --threads 1`, { seconds: NaN, value: NaN }];
    let [earlier, now, ratio] = [Infinity, Infinity, NaN];
    for (let turn = 0, start = performance.now(); turn < 15 && performance.now() - start < 1000 * SECONDS; turn++) {
      const theirs = release ? await rig.cli(command, release).catch(() => unknown) : unknown;
      const ours = await rig.cli(command);
      [earlier, now] = [Math.min(earlier, theirs.seconds), Math.min(now, ours.seconds)];
      ratio = words.includes("--prove") ? NaN : ours.value / theirs.value;
    }
    row(`\`${name}\``, time(earlier), time(now), rough(now / earlier), rough(ratio));
  };
  for (const flags of MEASURED) await compare(`measure ${flags}`);
  for (const [design, measure] of TUNED) {
    const { points } = await rig.cli(`design ${design}`);
    await compare(`measure ${rig.file(points)}${measure}`, `measure${measure}\` of \`design ${design}`);
  }
  for (const words of SEARCHES) await compare(words);
}
