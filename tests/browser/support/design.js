// Driving the design screen as a user does.
import { button, download } from "./test.js";

export const REACTOR = [
  { name: "temperature", from: "20", to: "80" },
  { name: "pressure", kind: "Log scale", from: "1", to: "1,000" },
  { name: "stages", kind: "Whole numbers", from: "2", to: "8" },
  { name: "catalyst", kind: "Categories", categories: "A, B, C" },
];

/** The row of the factor with this number, from 1. */
export const factor = (page, number) => page.getByRole("group", { name: `Factor ${number}`, exact: true });

export const cell = (page, number, label) => factor(page, number).getByLabel(label, { exact: true });

/** Types over the factors that are there, and adds rows as it needs them. */
export async function typeFactors(page, factors) {
  await factor(page, 1).waitFor();
  for (const [at, { name, kind = "Range", ...rest }] of factors.entries()) {
    if (!(await factor(page, at + 1).isVisible())) await button(page, "+ Add a factor").click();
    await cell(page, at + 1, "Name").fill(name);
    await cell(page, at + 1, "Kind").selectOption(kind);
    for (const [label, text] of Object.entries(rest)) {
      await cell(page, at + 1, label[0].toUpperCase() + label.slice(1)).fill(text);
    }
  }
}

export async function dropFile(page, name, content) {
  const dataTransfer = await page.evaluateHandle(([name, bytes]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, [name, [...Buffer.from(content)]]);
  await page.locator("main").dispatchEvent("drop", { dataTransfer });
}

export const workbook = (page) => download(page, button(page, "Download for Excel"));

/** A table of candidates with IDs, whose texts a careless program would change. */
export function candidates(count, isCandidate = () => true) {
  let state = 12345;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const rows = [];
  while (rows.length < count) {
    const [heat, speed] = [100 + 100 * random(), 10 * random()];
    const note = ['"ok, fine"', "=1+1", "", "-"][rows.length % 4];
    const id = String(rows.length + 1).padStart(4, "0");
    if (isCandidate(heat, speed)) rows.push(`${id},${heat.toFixed(1)}0,${speed.toFixed(2)},${note}`);
  }
  return ["id,heat,speed,note", ...rows];
}

/** A link to a new design. Factors and conditions are lists of lines. */
export const planLink = (factors, where = [], rest = "") =>
  `#view=design&factors=${encodeURIComponent(factors.join("\n"))}&where=${encodeURIComponent(where.join("\n"))}&${rest}`;

/** The cells of a CSV file without quotes, its heading first. */
export const cellsOf = (text) => text.trim().split("\n").map((line) => line.split(","));

/** The link that "Copy link" gives. */
export async function copiedLink(page) {
  await button(page, "Copy link").click();
  await page.getByText("Copied. The link").waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

/** The picture as it is saved. */
export const savedPicture = async (page) => String((await download(page, button(page, "Save this picture as SVG").first())).bytes);

export const confirmRoles = (page) => button(page, "These roles are right").click();
