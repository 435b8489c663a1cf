// The links and the stored records in tests/data/page-format-1.json are as the first release's page
// wrote them, each with what that page showed. They must open in every later one: never change them.
import { readFileSync } from "node:fs";
import { expect, test } from "./support/test.js";
import { csv, result } from "./support/workbench.js";

const { settings, links, visits } = JSON.parse(readFileSync(new URL("../data/page-format-1.json", import.meta.url)));

async function expectShown(page, shown) {
  expect((await result(page)).value).toBeCloseTo(shown.value, 12);
  expect(await csv(page)).toBe(shown.csv);
  await expect(page.locator("#notice")).toHaveCount(0);
}

test("links to settings fill the controls", async ({ page }) => {
  for (const { link, controls } of settings) {
    await page.goto("about:blank");
    await page.goto(link);
    await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
    await expect(page.locator("#notice"), link).toHaveCount(0);
    for (const [id, value] of Object.entries(controls)) await expect(page.locator(`#${id}`), link).toHaveValue(value);
  }
});

for (const shown of links) {
  test(`a link to ${shown.kind}`, async ({ page }) => {
    await page.goto(shown.link);
    await expectShown(page, shown);
  });
}

/** Runs in a page of the same host. */
async function store(records) {
  const revive = (_, value) =>
    value?.base64 === undefined ? value : Uint8Array.from(atob(value.base64), (letter) => letter.charCodeAt(0));
  const opening = indexedDB.open("stardisc", 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore("saved");
  await new Promise((resolve) => (opening.onsuccess = resolve));
  const transaction = opening.result.transaction("saved", "readwrite");
  for (const [key, record] of Object.entries(JSON.parse(records, revive))) transaction.objectStore("saved").put(record, key);
  await new Promise((resolve) => (transaction.oncomplete = resolve));
}

for (const shown of visits) {
  test(`saved state with ${shown.kind}`, async ({ page }) => {
    await page.route("**/empty.html", (route) => route.fulfill({ contentType: "text/html", body: '<link rel="icon" href="data:,">' }));
    await page.goto("empty.html");
    await page.evaluate(store, JSON.stringify(shown.records));
    await page.goto(`./${shown.opens}`);
    await expectShown(page, shown);
    await expect(page.locator("#chain li > span:first-child")).toHaveText(shown.steps);
    await page.reload();
    await expectShown(page, shown);
  });
}
