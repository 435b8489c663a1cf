// Reading the paper's tables, and printing ours.
import { readFileSync } from "node:fs";

/**
 * The rows of one of the paper's tables. An empty cell is NaN.
 * @param {string} name
 * @returns {Record<string, number>[]}
 */
export function paperTable(name) {
  const lines = readFileSync(`www/src/paper/${name}.csv`, "utf8").trim().split("\n");
  const [header, ...rows] = lines.map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(header.map((key, at) => [key, parseFloat(row[at])])));
}

let isCsv = false;

/** Tables are Markdown until this is called. */
export const useCsv = () => void (isCsv = true);

/** @param {(string | number)[]} cells */
export function row(...cells) {
  const plain = cells.map((cell) => String(cell).replaceAll("`", "").replace(/.*,.*/, '"$&"'));
  console.log(isCsv ? plain.join(",") : `| ${cells.join(" | ")} |`);
}

/** @param {string[]} titles */
export function heading(...titles) {
  if (!isCsv) console.log();
  row(...titles);
  if (!isCsv) console.log(`|${"---|".repeat(titles.length)}`);
}

/**
 * To three digits, with its unit. Nothing for NaN.
 * @param {number} number
 */
export const rough = (number, unit = "") =>
  Number.isNaN(number) ? "" : Number(number.toPrecision(3)).toLocaleString("en", { maximumFractionDigits: 4 }) + unit;

/** @param {number} seconds */
export const time = (seconds) => (seconds < 1 ? rough(seconds * 1000, " ms") : rough(seconds, " s"));

/**
 * The value if it is exact, and otherwise the interval, rounded outwards.
 * @param {import("./rig.js").Result} result
 */
export const discrepancy = ({ value, upper, exact }) =>
  exact ? value.toFixed(6) : `${(Math.floor(value * 1e6) / 1e6).toFixed(6)} to ${(Math.ceil(upper * 1e6) / 1e6).toFixed(6)}`;

/** @param {number[]} ratios */
export const geometricMean = (ratios) => Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
