import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { expect, test } from "@playwright/test";
import { runnerImport } from "vite";
import { serve } from "./support/server.js";

const { resolve } = createRequire(import.meta.url);
const { SECTIONS } = (await runnerImport(resolve("../src/viewer/gallery/sections.ts"), { logLevel: "error" })).module;

let server;
let errors;
test.beforeAll(async () => (server = await serve()));
test.afterAll(() => server.close());
test.beforeEach(({ page }) => {
  errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
});
test.afterEach(() => expect(errors).toEqual([]));

const open = (page, id) => page.goto(`${server.url}/site/gallery/#${id}`);
const chartOf = (page, id) => page.locator(`#${id} geo-facet`);
const described = (chart) => chart.evaluate(async (element) => (await element.settled(), element.describe()));

/** How many of the picture's pixels within the facets have a hue. Paper, panels, gridlines and text have none. */
async function colouredPixels(chart) {
  await chart.settled();
  const { width, height } = chart.getBoundingClientRect();
  const context = new OffscreenCanvas(width, height).getContext("2d");
  const { renderer, facets } = chart.describe();
  const source =
    renderer === "webgl" ? chart.shadowRoot.querySelector("canvas") : await createImageBitmap(await chart.toPng());
  context.drawImage(source, 0, 0);
  let count = 0;
  for (const { rect } of facets.slice(0, 200)) {
    const { data } = context.getImageData(rect.x, rect.y, Math.ceil(rect.width) || 1, Math.ceil(rect.height) || 1);
    for (let i = 0; i < data.length; i += 4) {
      const [red, green, blue] = data.subarray(i, i + 3);
      if (Math.max(red, green, blue) - Math.min(red, green, blue) > 60) count++;
    }
  }
  return count;
}

for (const { name, entries } of SECTIONS) {
  test(`every entry of "${name}" is drawn, with no note but those it names`, async ({ page }) => {
    test.slow();
    await open(page, entries[0].id);
    for (const { id, notes = [], renderer = "webgl" } of entries) {
      await page.locator(`#${id}`).evaluate((card) => card.scrollIntoView());
      const chart = chartOf(page, id);
      const description = await described(chart);
      expect(new Set(description.notes.map(({ kind }) => kind)), id).toEqual(new Set(notes));
      expect(description.renderer, id).toBe(renderer);
      expect(await chart.evaluate(colouredPixels), id).toBeGreaterThan(300);
      await expect(page.locator(`#${id} pre`).last()).toContainText('"layers"');
    }
  });
}

test("a figure with no marks has no coloured pixels", async ({ page }) => {
  await open(page, "css");
  const chart = chartOf(page, "css");
  await chart.evaluate(
    (element) => (element.spec = { ...element.spec, layers: [{ ...element.spec.layers[0], opacity: 0 }] }),
  );
  expect(await chart.evaluate(colouredPixels)).toBe(0);
});

test("a card saves its figure, lets it go when far away, and opens it in the viewer", async ({ page }) => {
  await open(page, "step");
  const { facets } = await described(chartOf(page, "step"));
  const saved = async (format) => {
    const button = page.locator("#step").getByRole("button", { name: `Save as ${format}` });
    const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
    return readFile(await download.path());
  };
  expect(String(await saved("SVG"))).toContain(">Argentina<");
  // A PNG's width is at byte 16.
  expect((await saved("PNG")).readUInt32BE(16)).toBe(2 * (await chartOf(page, "step").boundingBox()).width);

  const link = await page.locator("#step").getByRole("link", { name: "Open in the viewer" }).getAttribute("href");
  await page
    .getByRole("navigation", { name: "Contents" })
    .getByRole("link", { name: "Histogram", exact: true })
    .click();
  await expect(chartOf(page, "step")).toHaveCount(0);

  await page.goto(link);
  const places = (list) => list.map(({ code, row, col }) => [code, row, col]);
  await expect.poll(async () => places((await described(page.locator("geo-facet"))).facets)).toEqual(places(facets));
});

test("a switch changes the layout", async ({ page }) => {
  await open(page, "morph");
  const chart = chartOf(page, "morph");
  expect((await described(chart)).spec.layout).toBe("map");
  await page.locator("#morph").getByRole("button", { name: "Grid", exact: true }).click();
  expect((await described(chart)).spec.layout).toBe("grid");
});

test("a file that cannot be loaded is named in its card", async ({ page }) => {
  await page.route("**/penguins.csv", (route) => route.fulfill({ status: 404 }));
  await open(page, "frequency");
  await expect(page.locator("#frequency").getByRole("alert")).toHaveText(/penguins\.csv: the host answered 404/);
});

test("the page fits a phone, and axe finds nothing, light or dark", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await open(page, "product");
  await described(chartOf(page, "product"));
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await page.addScriptTag({ path: resolve("axe-core/axe.min.js") });
  const violations = () =>
    page.evaluate(async () => {
      await Promise.all(Array.from(document.querySelectorAll("geo-facet"), (chart) => chart.settled()));
      return (await window.axe.run()).violations.map(({ id, nodes }) => [id, nodes[0].html]);
    });
  expect(await violations()).toEqual([]);
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  expect(await violations()).toEqual([]);
});
