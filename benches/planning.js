// Benchmarks of plans and of the Python package, which Python judges, and of reading a large table.
import { execFileSync } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CLI } from "./rig.js";
import { heading, rough, row, time } from "./tables.js";

/** @typedef {import("./rig.js").Rig} Rig */

/** @param {string[]} words */
const python = (...words) => void execFileSync(process.env.PYTHON ?? "python3", ["-B", ...words], { stdio: "inherit" });

export const plans = async () => python("benches/plans.py", CLI);
export const parts = async () => python("benches/parts.py", CLI);
export const pythonPackage = async () => python("benches/package.py");

/**
 * Forty runs at the default effort, and their figures over those after ten seconds.
 * @param {Rig} rig
 */
export async function counted(rig) {
  const figures = ["centred_l2", "wrap_around_l2", "mixture_l2", "integration_error"];
  heading("40 runs over", "time", ...figures.map((name) => `\`${name}\``));
  for (const factors of ["t=20..80 p=1..1000:log s=2..8:int c=A,B,C", "a=0..1 b=0..1 c=0..1", "a=0..1 b=0..1 c=0..1 d=0..1 e=0..1 f=0..1"]) {
    const [ratios, seeds] = [figures.map(() => 0), 3];
    let seconds = 0;
    for (let seed = 1; seed <= seeds; seed++) {
      const [words, start] = [`design -n 40 --seed ${seed} --factor ${factors}`, performance.now()];
      const { report } = await rig.cli(words);
      seconds = Math.max(seconds, (performance.now() - start) / 1000);
      const timed = (await rig.cli(`${words} --time 10`)).report;
      figures.forEach((name, at) => (ratios[at] += report[name] / timed[name] / seeds));
    }
    row(`\`${factors}\``, time(seconds), ...ratios.map((ratio) => ratio.toFixed(3)));
  }
}

/**
 * The whole process, for a file whose last cell is refused, so that nothing is measured.
 * @param {Rig} rig
 */
export async function reading(rig) {
  const path = join(rig.folder, "large.csv");
  execFileSync(CLI, ["generate", "--source", "random", "-d", "31", "-n", "100000", "-o", path]);
  writeFileSync(path, readFileSync(path, "utf8").replace(/[^,]*$/, "NA\n"));
  /** @param {string | undefined} program */
  const seconds = async (program) => {
    const times = [];
    for (let run = 0; run < 3 && program; run++) {
      const start = performance.now();
      await rig.cli(`measure ${path}`, program).catch((error) => {
        if (!String(error).includes("line 100001")) throw error;
      });
      times.push((performance.now() - start) / 1000);
    }
    return program ? Math.min(...times) : NaN;
  };
  heading("CSV file", "time", "`--release`");
  row(rough(statSync(path).size / 1e6, " MB"), time(await seconds(CLI)), time(await seconds(rig.baselines.release)));
}
