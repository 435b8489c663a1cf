// Runs the chosen benchmarks and prints their tables as Markdown.
import { parseArgs } from "node:util";
import * as designs from "./designs.js";
import { landscape } from "./landscape.js";
import * as measuring from "./measuring.js";
import { opening } from "./opening.js";
import * as peers from "./peers.js";
import * as planning from "./planning.js";
import * as proving from "./proving.js";
import * as records from "./records.js";
import { Rig } from "./rig.js";
import * as selecting from "./selecting.js";
import { short } from "./short.js";
import { useCsv } from "./tables.js";

/** @type {Record<string, (rig: Rig) => Promise<void>>} */
const SUITES = { short, ...measuring, ...selecting, ...designs, ...peers, ...planning, ...proving, ...records, landscape, opening };

const USAGE = `scripts/bench [--beside COMMIT] [SUITE...] [--csv] [--baseline COMMAND] [--swap-baseline COMMAND] [--release PATH]

Suites: ${Object.keys(SUITES).join(", ")}. All by default, which takes about an hour.

--beside         builds that commit as the --release, and by default runs only the suite short
--csv            prints the tables as CSV
--baseline       measures a set exactly, as in './dem {file} {d} {n}'
--swap-baseline  makes one restart of the paper's search, as in './search {file} {d} {n} {k} {out}'
--release        another release of stardisc, for the suites short, star, tuned, bounds and reading to compare with

{file} holds a point a line, with spaces between coordinates. {out} is a scratch file.

Some suites need Python: python3, or the one that PYTHON names. Those of peers need scipy and openturns,
plans and parts need scikit-learn and compare with mergen-doe and twinning, and pythonPackage needs stardisc.`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    baseline: { type: "string" },
    "swap-baseline": { type: "string" },
    release: { type: "string" },
    csv: { type: "boolean" },
    help: { type: "boolean" },
  },
});
const unknown = positionals.find((name) => !Object.hasOwn(SUITES, name));
if (values.help || unknown) {
  console.error(unknown ? `no suite is called ${unknown}\n\n${USAGE}` : USAGE);
  process.exit(unknown ? 2 : 0);
}

if (values.csv) useCsv();
const rig = new Rig({ measure: values.baseline, swap: values["swap-baseline"], release: values.release });
try {
  for (const name of positionals.length ? positionals : Object.keys(SUITES)) {
    if (!values.csv) console.log(`\n## ${name}`);
    await SUITES[name](rig);
  }
} finally {
  await rig.close();
}
