import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { expect, test } from "@playwright/test";
import { serve } from "./support/server.js";

let server;
test.beforeAll(async () => (server = await serve()));
test.afterAll(() => server.close());
test.beforeEach(({ page }) => page.goto(`${server.url}/site/bench/`));

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const cellsOf = (page, name) => page.getByRole("row", { name }).getByRole("cell");

test("the chosen workloads are drawn, moved and timed, and the results saved", async ({ page }) => {
  for (const name of ["dense", "county", "many", "long"]) await page.getByRole("checkbox", { name }).uncheck();
  await page.getByLabel("Strategy").selectOption("spans");
  await press(page, "Run");
  await expect(page.getByRole("status")).toHaveText("Done.", { timeout: 80_000 });
  for (const name of ["empty canvas", "small"]) {
    await expect(cellsOf(page, name)).toHaveText([/^[1-9][\d,]*$/, /^\d+\.\d$/, /^\d+\.\d$/]);
  }
  await expect(cellsOf(page, "dense")).toHaveText(["–", "–", "–"]);
  const shown = await page.locator("geo-facet").evaluate((element) => ({
    points: element.describe().facets.reduce((sum, { points }) => sum + points, 0),
    strategy: element.strategy,
    moved: "x" in element.view,
  }));
  expect(shown).toEqual({ points: 51 * 200, strategy: "spans", moved: true });

  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save results")]);
  const report = await readFile(await download.path(), "utf8");
  expect(report).toContain(`| small | ${(await cellsOf(page, "small").allTextContents()).join(" | ")} |`);
  expect(report).toMatch(/pixel ratio of 1, \d+ cores, \w.+ Strategy: spans/);
  expect(report).not.toContain("dense");

  await page.addScriptTag({ path: createRequire(import.meta.url).resolve("axe-core/axe.min.js") });
  expect(await page.evaluate(async () => (await window.axe.run()).violations.map(({ id }) => id))).toEqual([]);
});

test("a run can be stopped", async ({ page }) => {
  await press(page, "Run");
  await press(page, "Stop");
  await expect(page.getByRole("status")).toHaveText("Stopped.");
  await expect(cellsOf(page, "long")).toHaveText(["–", "–", "–"]);
});

test("without WebGL the page says so, and gives no figures", async ({ page }) => {
  await page.evaluate(() => void (HTMLCanvasElement.prototype.getContext = () => null));
  await press(page, "Run");
  await expect(page.getByRole("status")).toHaveText("This browser has no WebGL.");
  await expect(page.getByRole("button", { name: "Save results" })).toBeDisabled();
});
