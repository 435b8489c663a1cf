// Running the CLI.
import { execFileSync } from "node:child_process";

/**
 * Runs the CLI and returns its JSON.
 * @param {string[]} words
 * @param {string} [input]
 */
export function cli(words, input) {
  const program = process.env.STARDISC_CLI ?? "target/debug/stardisc";
  return JSON.parse(execFileSync(program, [...words, "--json"], { input, encoding: "utf8" }));
}
