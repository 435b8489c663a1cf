// Where the browsers and the CLI are.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** @param {string[]} names */
function find(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error(`none of ${names.join(", ")} is on the PATH`);
  return found;
}

export const findChromium = () => find("chromium", "chromium-browser", "google-chrome");
export const findFirefox = () => find("firefox-esr", "firefox");

/**
 * Runs the CLI and returns its JSON.
 * @param {string[]} words
 * @param {string} [input]
 */
export function cli(words, input) {
  const program = process.env.STARDISC_CLI ?? "target/release/stardisc";
  return JSON.parse(execFileSync(program, [...words, "--json"], { input, encoding: "utf8" }));
}
