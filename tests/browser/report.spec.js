// The diagnosis and the card of figures, against the command line's --report.
import { cli } from "./support/programs.js";
import { button, expect, expectAccessible, test } from "./support/test.js";
import { begin, csv, pickFile, press, result } from "./support/workbench.js";

const ROWS = {
  "Centred L2": "centred_l2",
  "Wrap-around L2": "wrap_around_l2",
  "Mixture L2": "mixture_l2",
  "Worst axis alone": "max_axis_discrepancy",
  "Largest correlation": "max_correlation",
  "Least distance": "min_distance",
  Waves: "oscillatory_error",
  Bumps: "gaussian_error",
  Kinks: "kinked_error",
  "Few variables": "few_variables_error",
  "Geometric mean": "integration_error",
};

const card = (page) => page.locator("#in-use");
const expectState = (page, state) => expect(card(page)).toHaveAttribute("data-state", state);
const reportOn = (points) => cli(["measure", "-", "--report", "--time", "0.1"], points).report;

/** Each row's name and figures, in full and as printed. */
async function figures(page) {
  await expectState(page, "done");
  return card(page).locator("tbody tr").evaluateAll((rows) =>
    rows.map(({ cells: [name, ...cells] }) => ({
      name: name.firstChild.firstChild.textContent,
      values: cells.map((cell) => cell.querySelector("data") && Number(cell.querySelector("data").value)),
      printed: cells.map((cell) => Number(cell.textContent)),
    })),
  );
}

/** The table has a column for each of these reports, then Sobol' and random points. */
async function expectReports(page, reports) {
  const sets = [...reports, reports[0].sobol, reports[0].random];
  const expected = [
    ...Object.entries(ROWS).map(([name, field]) => [name, sets.map((set) => set[field])]),
    ...reports[0].axis_discrepancies.map((_, axis) => [`x${axis + 1}`, sets.map((set) => set.axis_discrepancies[axis])]),
  ];
  const rows = await figures(page);
  const near = (value) => (value === null ? null : expect.closeTo(value, 10));
  expect(rows.map(({ name, values }) => [name, values])).toEqual(expected.map(([name, values]) => [name, values.map(near)]));
  for (const { values, printed } of rows) {
    values.forEach((value, at) => value && expect(Math.abs(printed[at] - value)).toBeLessThan(0.006 * value + 1e-12));
  }
  const verdicts = reports.map(({ verdict }) => verdict.replaceAll("'", "’"));
  if (reports.length > 1) await expect(card(page).locator(".verdict")).toContainText(verdicts);
  else await expect(page.locator("#diagnosis")).toContainText(verdicts[0].split(". ").at(-1));
}

const expectReportOnDownload = async (page) => expectReports(page, [reportOn(await csv(page))]);

test("the workbench's report follows the set through steps, undoing and a reload", async ({ page }) => {
  await page.goto("#d=3&n=40&k=25&variant=dem-bf&restarts=2");
  await expect(card(page)).toBeHidden();
  await press(page, "Run");
  const chosen = reportOn(await csv(page));
  await expectReports(page, [chosen]);
  await card(page).getByText("More figures").click();
  await expect(card(page).locator("table").first()).toBeVisible();
  await expectAccessible(page);

  await press(page, "L2");
  await expectReportOnDownload(page);
  await page.reload();
  await result(page);
  await expectReportOnDownload(page);
  await press(page, "Undo");
  await expectReports(page, [chosen]);
  await page.locator("#n").fill("50");
  await expect(card(page)).toBeHidden();
});

test("a design has no report while it changes, and its own once it is stopped", async ({ page }) => {
  await page.goto("#view=best&d=3&n=30&time=600");
  await begin(page, "Run");
  await expectState(page, "waiting");
  await expect(card(page).locator("data")).toHaveCount(0);
  await press(page, "Stop");
  await expectReportOnDownload(page);
});

test("a comparison reports on each variant's subset, also after a reload", async ({ page }) => {
  await page.goto("#view=compare&d=2&n=30&k=12&time=0.3&variants=pool+random");
  await button(page, "Run").click();
  const shown = await figures(page);
  await expect(card(page).locator("thead").first().locator("th")).toHaveText(["Spread", "pool", "random", "Scrambled Sobol’", "Random points"]);
  await expectAccessible(page);
  await page.reload();
  expect(await figures(page)).toEqual(shown);
  const reports = [];
  for (const variant of ["pool", "random"]) {
    await button(page, `Open the subset of ${variant} in the workbench`).click();
    await result(page);
    reports.push(reportOn(await csv(page)));
    await page.getByRole("link", { name: "Compare", exact: true }).click();
  }
  await expectReports(page, reports);
});

test("a single point has no distance and no correlation", async ({ page }) => {
  await page.goto("#d=2&n=10&k=5");
  await pickFile(page, "one.csv", "a,b\n0.25,0.75\n");
  await result(page);
  await expectReports(page, [reportOn("0.25,0.75\n")]);
});

test("a slow report holds up nothing, and gives way to work on any screen", async ({ page }) => {
  // The only way to interrupt a worker is to end it.
  await page.addInitScript(() => {
    const { terminate, postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (...message) {
      window.lastAsked = this;
      postMessage.apply(this, message);
    };
    Worker.prototype.terminate = function () {
      this.isEnded = true;
      terminate.call(this);
    };
  });
  await page.goto("#view=compare&d=2&n=30&k=12&time=0.2&variants=random");
  await page.getByRole("heading", { name: "Compare the variants" }).waitFor();
  await page.goto("#d=10&n=32000&time=0.2&run=measure");
  await result(page);
  await expectState(page, "running");
  await expect(button(page, "Download CSV")).toBeEnabled();
  const worker = await page.evaluateHandle(() => window.lastAsked);
  await page.getByRole("link", { name: "Compare", exact: true }).click();
  expect(await worker.evaluate(({ isEnded }) => isEnded)).toBeUndefined();
  await button(page, "Run").click();
  await expect.poll(() => worker.evaluate(({ isEnded }) => isEnded)).toBe(true);

  await page.getByRole("link", { name: "Workbench", exact: true }).click();
  await expectState(page, "running");
  await page.goto("#d=2&n=20&run=measure");
  await expectState(page, "done");
  await expectReportOnDownload(page);
});

test("a report that would take minutes waits to be asked for, and can be stopped", async ({ page }) => {
  await page.goto("#d=6&n=100000&time=0.2&run=measure");
  await result(page);
  await expect(page.locator("#diagnosis")).toContainText("may take minutes");
  await button(page, "Make the report").click();
  await expectState(page, "running");
  await button(page, "Stop the report").click();
  await expectState(page, "offered");
});
