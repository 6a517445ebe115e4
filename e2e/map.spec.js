import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { collection, feature, FLAT, GRID, ROWS, SHAPES, square } from "../test/map/shapes.js";
import { expect, test } from "./support/element.js";

const SCALES = { color: { palette: ["#0000ff", "#ff0000"], domain: [10, 32] } };
const SPEC = { ...FLAT, scales: SCALES, map: { ...FLAT.map, labels: false } };
const mount = (chart, options) => chart.mount({ data: ROWS, spec: SPEC, ...options });

/** The pixel at shares of a region's bounds. */
async function within(chart, code, across = 0.5, down = 0.5) {
  const { x, y, width, height } = (await chart.facet(code)).rect;
  return [x + across * width, y + down * height];
}

/** Red, green and blue on the screen, whichever painter drew them. */
async function colorAt({ page }, [x, y]) {
  const png = await page.screenshot({ clip: { x: Math.floor(x), y: Math.floor(y), width: 1, height: 1 } });
  return page.evaluate(
    async (bytes) => {
      const context = new OffscreenCanvas(1, 1).getContext("2d");
      context.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0);
      return [...context.getImageData(0, 0, 1, 1).data.subarray(0, 3)];
    },
    [...png],
  );
}

for (const attributes of [{ strategy: "auto" }, { strategy: "spans" }, { strategy: "mesh" }, { renderer: "svg" }]) {
  test(`regions have the colours of the date, around their holes: ${Object.values(attributes)}`, async ({ chart }) => {
    await mount(chart, { attributes });
    const [west, east, lake] = [await within(chart, "W"), await within(chart, "E", 0.1), await within(chart, "E")];
    expect([await colorAt(chart, east), await colorAt(chart, lake)]).toEqual([
      [255, 0, 0],
      [255, 255, 255],
    ]);
    await chart.setView({ map: { at: 2020 } });
    expect(await colorAt(chart, west)).toEqual([0, 0, 255]);
    expect([await chart.pick(west), await chart.pick(lake)]).toEqual([
      { region: "W", series: "West", x: 2020, y: 10 },
      null,
    ]);
  });
}

test("hovering shows the region's own chart, and a click enlarges it", async ({ chart }) => {
  await mount(chart);
  await chart.page.mouse.move(...(await within(chart, "M")));
  const tip = chart.element.locator(".tip");
  await expect(tip).toContainText(/Middle.*2022.*22/);
  await expect(tip.locator(".chart [data-facet]")).toHaveAttribute("data-facet", "1");
  expect(await chart.events("facet-hover")).toEqual([{ region: "M", series: "Middle", x: 2022, y: 22 }]);
  await chart.page.mouse.click(...(await within(chart, "M")));
  expect((await chart.describe()).facets.map(({ code }) => code)).toEqual(["M"]);
  expect(await chart.events("facet-select")).toEqual([{ region: "M" }]);
  await chart.page.keyboard.press("Escape");
  expect((await chart.describe()).facets).toHaveLength(3);
});

test("a drag pans, the wheel zooms at the pointer, and a double click resets all but the date", async ({ chart }) => {
  await mount(chart);
  await chart.setView({ map: { at: 2021 } });
  const { mouse, keyboard } = chart.page;
  const [x, y] = await within(chart, "M");
  const { width } = (await chart.facet("M")).rect;
  await mouse.move(x, y);
  await mouse.down();
  await mouse.move(x + 60, y - 30, { steps: 3 });
  await mouse.up();
  expect(await within(chart, "M")).toEqual([expect.closeTo(x + 60, -0.3), expect.closeTo(y - 30, -0.3)]);
  await keyboard.down("Control");
  await mouse.wheel(0, -200);
  await keyboard.up("Control");
  await expect.poll(async () => (await chart.facet("M")).rect.width / width).toBeGreaterThan(1.5);
  expect(await within(chart, "M")).toEqual([expect.closeTo(x + 60, -0.7), expect.closeTo(y - 30, -0.7)]);
  await mouse.dblclick(x + 60, y - 30);
  expect(await chart.view()).toEqual({ map: { at: 2021 } });
});

test("the slider and the play button change the date, and build nothing", async ({ chart }) => {
  await mount(chart);
  const slider = chart.element.getByRole("slider", { name: "year" });
  await slider.press("ArrowLeft");
  await expect(slider).toHaveAttribute("aria-valuetext", "2021");
  await expect(chart.element.locator(".picture text", { hasText: "2021" })).toBeVisible();
  await slider.press("End");
  await chart.page.evaluate(() => window.chart.settled().then(() => (window.events.length = 0)));
  await chart.element.getByRole("button", { name: "Play" }).click();
  await expect.poll(async () => (await chart.events("view-change")).at(-1)).toEqual({ map: { at: 2022 } });
  expect((await chart.events("view-change"))[0]).toEqual({ map: { at: 2020 } });
  await expect(chart.element.getByRole("button", { name: "Play" })).toBeVisible();
  expect(await chart.events("facet-render")).toEqual([]);
});

test("the keyboard reaches regions, dates and a table, and axe finds no fault", async ({ chart }) => {
  await mount(chart);
  const { page, element } = chart;
  await element.locator(".surface").focus();
  const voice = element.locator(".unseen");
  await page.keyboard.press("ArrowRight");
  await expect(voice).toHaveText("East. year 2022. rate 32.");
  await page.keyboard.press("PageUp");
  await expect(voice).toHaveText("East. year 2021. rate 31.");
  await page.keyboard.press("t");
  await expect(element.locator("tbody tr")).toHaveText(["East202131", "Middle202121", "West202111"]);
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  expect(await page.evaluate(async () => (await window.axe.run(window.chart)).violations.map(({ id }) => id))).toEqual(
    [],
  );
});

/** Changes the layout, and gives the middle of the first moving shape in each frame until the element has settled. */
const morphTo = ({ page }, layout) =>
  page.evaluate(async (next) => {
    const middles = [];
    const observer = new MutationObserver(() => {
      const moving = window.chart.shadowRoot.querySelector('.morph[style*="opacity"] [fill-rule] path');
      const { x, width } = moving?.getBoundingClientRect() ?? {};
      if (width) middles.push(x + width / 2);
    });
    observer.observe(window.chart.shadowRoot, { subtree: true, attributeFilter: ["d"] });
    window.chart.layout = next;
    await window.chart.settled();
    observer.disconnect();
    return middles;
  }, layout);

test("a change of layout moves each shape to its cell and back, unless motion is to be reduced", async ({ chart }) => {
  const grid = GRID.map((cell) => ({ ...cell, col: 4 - cell.col }));
  await mount(chart, { spec: { ...SPEC, grid }, attributes: { renderer: "svg" } });
  const [onMap] = await within(chart, "W");
  const out = await morphTo(chart, "grid");
  const [inCell] = await within(chart, "W");
  const back = await morphTo(chart, "map");
  expect(inCell).toBeGreaterThan(onMap + 400);
  expect([out, back]).toEqual([out.toSorted((a, b) => a - b), back.toSorted((a, b) => b - a)]);
  for (const middles of [out, back]) expect(middles.some((x) => x > onMap + 1 && x < inCell - 1)).toBe(true);
  await expect(chart.element.locator(".morph")).toHaveCount(0);

  await chart.page.emulateMedia({ reducedMotion: "reduce" });
  const reduced = await morphTo(chart, "grid");
  await chart.page.emulateMedia({ reducedMotion: null });
  expect(reduced).toEqual([]);
});

test("a morph that is turned back, or whose element is hidden, ends on the right picture", async ({ chart }) => {
  await mount(chart);
  const east = await within(chart, "E", 0.1);
  await chart.page.evaluate(async () => {
    const rendered = () =>
      new Promise((resolve) => window.chart.addEventListener("facet-render", resolve, { once: true }));
    window.chart.layout = "grid";
    await rendered();
    await window.nextFrames(5);
    window.chart.layout = "map";
    await window.chart.settled();
  });
  expect(await colorAt(chart, east)).toEqual([255, 0, 0]);
  await chart.page.evaluate(() => Object.assign(window.chart, { hidden: true, layout: "grid" }).settled());
  await expect(chart.element.locator(".morph")).toHaveCount(0);
});

test("a facet's tooltip has a locator map", async ({ chart }) => {
  const data = ["CA", "CO", "ME"].flatMap((state) => [1, 2].map((step) => ({ state, step, value: step })));
  await chart.mount({ data, spec: { region: "state", grid: "us_states" } });
  const across = async (code) => {
    await chart.page.mouse.move(...(await within(chart, code)));
    const locator = chart.element.locator(".locator");
    const lit = await locator.locator("path").first().boundingBox();
    const { x, width } = await locator.boundingBox();
    return (lit.x + lit.width / 2 - x) / width;
  };
  expect(await across("CA")).toBeLessThan(0.25);
  expect(await across("ME")).toBeGreaterThan(0.85);
});

test("the shapes attribute alone is a map of a file's properties", async ({ chart, server }) => {
  server.files.set("/shapes.geojson", JSON.stringify(SHAPES));
  await chart.mount({ data: null, spec: {}, attributes: { shapes: "shapes.geojson", layout: "map" } });
  expect(await chart.pick(await within(chart, "W"))).toMatchObject({ region: "W", y: 10 });
  await chart.page.evaluate(() => (window.chart.shapes = "missing.geojson"));
  await expect(chart.element.locator(".error")).toContainText(/shapes: .*missing\.geojson/);
  expect(await chart.page.evaluate(() => window.chart.describe().facets.length)).toBe(3);
});

test("pixels that are kept through a pan and a change of date are those of a fresh drawing", async ({ chart }) => {
  const cells = Array.from({ length: 600 }, (_, i) => ({ code: `c${i}`, x: i % 30, y: Math.floor(i / 30) }));
  const sheared = ({ x, y }) => square(x, y, 1).map(([a, b]) => [a + 0.3 * b, b + 0.1 * a]);
  const shapes = collection(...cells.map((cell) => feature({ code: cell.code }, "Polygon", [sheared(cell)])));
  const data = cells.flatMap(({ code }, i) =>
    [2020, 2021, 2022].map((year) => ({ code, year, rate: 10 + ((i * year) % 23) })),
  );
  await mount(chart, { data, spec: { ...SPEC, grid: undefined, shapes } });
  const differences = await chart.page.evaluate(async () => {
    const pixelsAt = async (...maps) => {
      for (const map of maps) await Object.assign(window.chart, { view: { map } }).settled();
      const context = new OffscreenCanvas(800, 500).getContext("2d");
      context.drawImage(window.chart.shadowRoot.querySelector("canvas"), 0, 0);
      return context.getImageData(0, 0, 800, 500).data;
    };
    const most = (a, b) => a.reduce((found, value, i) => Math.max(found, Math.abs(value - b[i])), 0);
    const [target, afresh] = [{ zoom: 1.5, at: 2020 }, { zoom: 3 }];
    const fresh = await pixelsAt(afresh, target);
    const recoloured = await pixelsAt(afresh, { zoom: 1.5 }, { zoom: 1.5, at: 2021 }, target);
    const panned = await pixelsAt(afresh, { ...target, center: [0.42, 0.55] }, target);
    return [recoloured, panned, await pixelsAt({ zoom: 1.5 })].map((pixels) => most(fresh, pixels));
  });
  expect(Math.max(differences[0], differences[1])).toBeLessThanOrEqual(4);
  expect(differences[2]).toBeGreaterThan(100);
});
