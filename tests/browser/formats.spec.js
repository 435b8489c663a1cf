// The links and the stored records in tests/data/page-format-*.json are as earlier releases of the page
// wrote them, each with what that page showed. They must open in every later one: never change them.
import { readFileSync } from "node:fs";
import { expect, test } from "./support/test.js";
import { csv, result } from "./support/workbench.js";

const [first, second] = [1, 2].map((format) => JSON.parse(readFileSync(new URL(`../data/page-format-${format}.json`, import.meta.url))));

async function expectShown(page, shown) {
  if (shown.value) expect((await result(page)).value).toBeCloseTo(shown.value, 12);
  // These two tables have since gained columns, and that of records the mark that its sources' names need.
  const gained = { records: /^\ufeff|(,(weak_baseline|undecided|true|false))+$/g, "rows chosen from a table": /;(already run|yes|no)$/ };
  const asItWas = (line) => line.replace(gained[shown.kind] ?? "", "");
  const lines = (text) => text.split("\n").map(asItWas);
  expect(lines(await csv(page))).toEqual(lines(shown.csv));
  await expect(page.locator("#notice")).toHaveCount(0);
}

test("links to settings fill the controls", async ({ page }) => {
  for (const { link, controls } of first.settings) {
    await page.goto("about:blank");
    await page.goto(link);
    await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
    await expect(page.locator("#notice"), link).toHaveCount(0);
    for (const [id, value] of Object.entries(controls)) await expect(page.locator(`#${id}`), link).toHaveValue(value);
  }
});

for (const shown of [...first.links, ...second.links]) {
  test(`a link to ${shown.kind}`, async ({ page }) => {
    await page.goto(shown.link);
    await expectShown(page, shown);
  });
}

/** Runs in a page of the same host. */
async function store(records) {
  const revive = (_, value) => {
    if (value?.bigint !== undefined) return BigInt(value.bigint);
    return value?.base64 === undefined ? value : Uint8Array.from(atob(value.base64), (letter) => letter.charCodeAt(0));
  };
  const opening = indexedDB.open("stardisc", 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore("saved");
  await new Promise((resolve) => (opening.onsuccess = resolve));
  const transaction = opening.result.transaction("saved", "readwrite");
  for (const [key, record] of JSON.parse(records, revive)) transaction.objectStore("saved").put(record, key);
  await new Promise((resolve) => (transaction.oncomplete = resolve));
}

for (const shown of [...first.visits, ...second.visits]) {
  test(`saved state with ${shown.kind}`, async ({ page }) => {
    await page.route("**/empty.html", (route) => route.fulfill({ contentType: "text/html", body: '<link rel="icon" href="data:,">' }));
    await page.goto("empty.html");
    // Format 1 had names for keys, and format 2 has lists.
    await page.evaluate(store, JSON.stringify(Array.isArray(shown.records) ? shown.records : Object.entries(shown.records)));
    await page.goto(`./${shown.opens}`);
    await expectShown(page, shown);
    if (shown.steps) await expect(page.locator("#chain li > span:first-child")).toHaveText(shown.steps);
    await page.reload();
    await expectShown(page, shown);
  });
}
