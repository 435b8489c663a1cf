// Saved state: tabs keep out of each other's way, and storage stays bounded and heals.
import { button, expect, test } from "./support/test.js";
import { chain, csv, pickFile, press, result } from "./support/workbench.js";

const A = "0.1,0.9\n0.3,0.2\n0.6,0.55\n0.85,0.35\n0.45,0.7\n";
const B = "0.15,0.1\n0.35,0.8\n0.65,0.45\n0.8,0.95\n0.5,0.3\n";
const TWO_POINTS = "#d=2&n=2&v=1&name=Two+points&points=AAAAAAAA0D8AAAAAAADoPwAAAAAAAOg_AAAAAAAA0D8";

async function importInto(page, name, text) {
  await page.goto("#d=2&n=10&k=3");
  await pickFile(page, name, text);
  await expect(chain(page).first()).toContainText(name);
  await result(page);
  return page;
}

/** How many keys the store has of each kind. */
const census = (page) =>
  page.evaluate(async () => {
    const answer = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await answer(indexedDB.open("stardisc"));
    const keys = await answer(database.transaction("saved").objectStore("saved").getAllKeys());
    database.close();
    return Object.fromEntries(Object.entries(Object.groupBy(keys, ([kind]) => kind)).map(([kind, all]) => [kind, all.length]));
  });

test("each tab comes back with its own file and its own rows", async ({ page, context }) => {
  await importInto(page, "A.csv", A);
  const other = await importInto(await context.newPage(), "B.csv", B);
  await press(page, "Run");
  const chosen = await csv(page);
  await press(other, "Energy");
  const moved = await csv(other);
  for (let round = 0; round < 2; round++) {
    for (const [tab, name, points] of [[page, "A.csv", chosen], [other, "B.csv", moved]]) {
      await tab.reload();
      await expect(chain(tab).first()).toContainText(name);
      expect(await csv(tab)).toBe(points);
    }
  }
  const third = await context.newPage();
  await third.goto(page.url());
  await expect(chain(third).first()).toContainText("A.csv");
});

test("a duplicated tab goes its own way", async ({ page, context }) => {
  await importInto(page, "A.csv", A);
  // A window that the page opens gets a copy of its session, as a duplicated tab does.
  const [copy] = await Promise.all([context.waitForEvent("page"), page.evaluate(() => void open(location.href))]);
  await expect(chain(copy)).toHaveText([/A.csv/, /Measured/]);
  await press(copy, "Energy");
  await page.reload();
  await expect(chain(page)).toHaveText([/A.csv/, /Measured/]);
});

test("a link with points leaves the imported set in the menu", async ({ page }) => {
  await importInto(page, "A.csv", A);
  await page.goto(TWO_POINTS);
  await expect(chain(page).first()).toContainText("Two points");
  await result(page);
  await page.reload();
  await page.getByText("Source: Two points").click();
  await page.getByLabel("Source").selectOption({ label: "A.csv" });
  await expect(chain(page).first()).toContainText("A.csv, 5 points");
  expect(await csv(page)).toBe(`x1,x2\n${A}`);
});

test("storage keeps the open tabs and eight closed ones", async ({ page, context }) => {
  await importInto(page, "A.csv", A);
  for (let number = 0; number < 11; number++) await (await importInto(await context.newPage(), `${number}.csv`, B)).close();
  const last = await importInto(await context.newPage(), "last.csv", B);
  for (let again = 0; again < 3; again++) await importInto(last, `again ${again}.csv`, A);
  // The last tab also keeps the three files that Undo leads to.
  await expect.poll(() => census(last)).toEqual({ attachment: 13, entry: 21, record: 21 });
  await page.reload();
  await expect(chain(page).first()).toContainText("A.csv");
});

test("saving goes on after the browser has closed the connection and cleared the store", async ({ page, context }) => {
  await importInto(page, "A.csv", A);
  const session = await context.newCDPSession(page);
  await session.send("Storage.clearDataForOrigin", { origin: new URL(page.url()).origin, storageTypes: "indexeddb" });
  await press(page, "Run");
  const chosen = await csv(page);
  await page.reload();
  await expect(chain(page)).toHaveText([/A.csv/, /Chose 3/]);
  expect(await csv(page)).toBe(chosen);
});

test("a browser that refuses to store says so, once", async ({ page }) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await page.goto("#d=2&n=10&k=8&run=select");
  await expect(page.locator("#notice")).toContainText("would not store");
  await button(page, "Dismiss").click();
  await press(page, "Measure");
  await csv(page);
  await expect(page.locator("#notice")).toHaveCount(0);
});

test("an embedded page has no navigation, and leaves saved state alone", async ({ page }) => {
  await page.goto("#d=2&n=10&k=8&run=select&embed=1");
  await result(page);
  await expect(page).toHaveURL(/embed=1/);
  await expect(page.locator("header, footer, #notice")).toHaveCount(0);
  expect(await census(page)).toEqual({});
});
