// Benchmarks of upper bounds, on two threads and beside another release if one is given.
import { discrepancy, heading, rough, row, time } from "./tables.js";

/** @typedef {import("./rig.js").Rig} Rig */

/**
 * Ten points for each dimension against 1/4. The steps make the same set on any machine.
 * @param {Rig} rig
 */
export async function conjecture(rig) {
  heading("d", "n", "discrepancy", "proof");
  for (const d of [10, 20, 25, 30, 35, 40]) {
    const { points } = await rig.cli(`design -d ${d} -n ${10 * d} ${d <= 20 ? "--steps 200000" : "--steps 2000000 --lean 0.16"}`);
    const proven = await rig.cli(`measure ${rig.file(points)} --prove 0.25 --threads 2 --time 1800`);
    row(d, 10 * d, discrepancy(proven), proven.upper <= 0.25 ? time(proven.seconds) : "undecided");
  }
}

/**
 * How far the proven bound is above the worst box.
 * @param {Rig} rig
 */
export async function bounds(rig) {
  heading("set", "time", "discrepancy", "bound ÷ worst box", "bound ÷ that of `--release`");
  /** @type {(name: string, input: string, seconds: number) => Promise<void>} */
  const compare = async (name, input, seconds) => {
    const [words, { release }] = [`measure ${input} --time ${seconds} --threads 2`, rig.baselines];
    const [ours, theirs] = [await rig.cli(words), release ? (await rig.cli(words, release)).upper : NaN];
    row(name, time(seconds), discrepancy(ours), rough(ours.upper / ours.value), rough(ours.upper / theirs));
  };
  for (const [d, n] of [[10, 1024], [25, 500]]) {
    await compare(`\`design\` ${d}, ${n}`, rig.file((await rig.cli(`design -d ${d} -n ${n}`)).points), 15);
  }
  await compare("Joe–Kuo 64, 100000", "--source sobol-joe-kuo -d 64 -n 100000", 60);
}
