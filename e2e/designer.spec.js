import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { expect, test } from "@playwright/test";
import { unzipSync } from "fflate";
import { serve } from "./support/server.js";

const { resolve } = createRequire(import.meta.url);
const HEADER = "code,name,row,col,code_old,motto";
const CSV = `${HEADER}\nA,Ash,1,1,01,"Tall, grey"\nB,Birch,1,2,02,\nC,<b>Cedar</b>,2,1,03,Süd\n`;

/** Four squares, as A B over C D. */
const SQUARES = {
  type: "FeatureCollection",
  features: ["Ash", "Birch", "Cedar", "Dogwood"].map((label, i) => {
    const [x, y] = [i % 2, -(i >> 1)];
    const ring = [
      [x, y],
      [x + 1, y],
      [x + 1, y + 1],
      [x, y + 1],
      [x, y],
    ];
    return {
      type: "Feature",
      properties: { kind: "wood", name: label, key: label[0] },
      geometry: { type: "Polygon", coordinates: [ring] },
    };
  }),
};

let server;
let errors;
test.beforeAll(async () => (server = await serve()));
test.afterAll(() => server.close());
test.beforeEach(async ({ page }) => {
  errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(`${server.url}/site/designer/`);
  await expect(page.locator(".tile")).toHaveCount(51);
});
test.afterEach(() => expect(errors).toEqual([]));

const button = (page, name) => page.getByRole("button", { name, exact: true });
const tile = (page, code) => page.locator(`.tile[data-code="${code}"]`);
const score = (page, name) => page.locator(`[data-score=${name}]`);
const fileOf = ([name, content]) => ({ name, mimeType: "", buffer: Buffer.from(content) });
const open = (page, files) => page.locator("[type=file]").setInputFiles(Object.entries(files).map(fileOf));

async function openTrees(page, { withMap } = {}) {
  await open(page, { "trees.csv": CSV });
  await expect(page.locator(".tile")).toHaveCount(3);
  if (!withMap) return;
  await open(page, { "woods.geojson": JSON.stringify(SQUARES) });
  await page.getByRole("dialog").getByLabel("Code").first().selectOption("key");
  await button(page, "Use as my grid's map").click();
  await expect(score(page, "neighbours")).toHaveText("1.000");
}

async function saved(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Save as CSV").click()]);
  return (await readFile(await download.path(), "utf8")).replace("\ufeff", "").replaceAll("\r", "");
}

async function places(page) {
  const lines = (await saved(page)).trim().split("\n").slice(1);
  return lines
    .map((line) => line.split(","))
    .map(([code, , row, col]) => `${code}${row}${col}`)
    .join(" ");
}

/** The middle of a region's tile, or of the cell so many down and right of it. */
async function middle(page, code, down = 0, right = 0) {
  const { x, y, width } = await tile(page, code).boundingBox();
  return [x + width * (right + 0.5), y + width * (down + 0.5)];
}

async function dragOver(page, code, down, right) {
  const target = await middle(page, code, down, right);
  await page.mouse.move(...(await middle(page, code)));
  await page.mouse.down();
  await page.mouse.move(...target, { steps: 3 });
}

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

test("the mouse moves and swaps, with live scores, undo, and work that outlasts a reload", async ({ page }) => {
  await openTrees(page, { withMap: true });
  expect(await saved(page)).toBe(CSV);
  await dragOver(page, "B", 0, 1);
  // Of the borders A-B and A-C, one would be left.
  await expect(score(page, "neighbours")).toHaveText("0.500");
  await press(page, "Escape");
  await page.mouse.up();
  await expect(score(page, "neighbours")).toHaveText("1.000");
  await dragOver(page, "A", 1, 0);
  await page.mouse.up();
  expect(await places(page)).toBe("A21 B12 C11");
  await dragOver(page, "B", -1, 0);
  await page.mouse.up();
  expect(await places(page)).toBe("A31 B12 C21");
  await button(page, "Undo").click();
  await press(page, "Control+z");
  expect(await saved(page)).toBe(CSV);
  await button(page, "Redo").click();
  expect(await places(page)).toBe("A21 B12 C11");
  await page.reload();
  await expect(page.locator(".land path")).toHaveCount(4);
  expect(await places(page)).toBe("A21 B12 C11");
});

test("the keyboard alone moves, renames, adds and removes, and each step is announced", async ({ page }) => {
  await openTrees(page);
  const log = page.getByRole("log");
  await page.getByRole("application", { name: "Grid" }).focus();
  await press(page, "ArrowRight");
  await expect(log).toHaveText("Birch, row 1, column 2.");
  await press(page, "Space", "ArrowLeft", "Space");
  await expect(log).toHaveText("Moved Birch to row 1, column 1, and Ash to row 1, column 2.");
  await press(page, "ArrowRight", "Shift+ArrowDown", "Enter");
  await page.keyboard.type("Alder\n");
  await expect(log).toHaveText("Renamed Ash to Alder.");
  await press(page, "ArrowUp", "Enter");
  await page.keyboard.type("B\n");
  await expect(page.getByText('The code "B" belongs to Birch, row 1, column 1.')).toBeVisible();
  await press(page, "X", "Tab", "B", "o", "x", "Enter");
  await expect(log).toHaveText("Added Box at row 1, column 2.");
  await press(page, "Home", "ArrowDown", "Delete");
  await expect(log).toHaveText("Removed <b>Cedar</b>.");
  expect(await saved(page)).toBe(`${HEADER}\nA,Alder,2,2,01,"Tall, grey"\nB,Birch,1,1,02,\nBX,Box,1,2,,\n`);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true });

  test("a finger drags, or taps a region and then its new cell", async ({ page }) => {
    await openTrees(page);
    const session = await page.context().newCDPSession(page);
    const touch = (type, at) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints: at ? [{ x: at[0], y: at[1] }] : [] });
    await touch("touchStart", await middle(page, "B"));
    for (const down of [0.3, 0.6, 1]) await touch("touchMove", await middle(page, "B", down));
    await touch("touchEnd");
    await expect(page.getByRole("log")).toHaveText("Moved Birch to row 2, column 2.");
    await tile(page, "A").tap();
    await button(page, "Move").tap();
    await tile(page, "C").tap();
    expect(await places(page)).toBe("A21 B22 C11");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });
});

test("the grid and the map light each other, and a region with no cell can be added from the map", async ({ page }) => {
  await openTrees(page, { withMap: true });
  const shapes = page.locator(".land path");
  await tile(page, "B").hover();
  await expect(page.locator(".lights .hover")).toHaveAttribute("d", await shapes.nth(1).getAttribute("d"));
  await shapes.nth(2).click();
  for (const ring of [".ring.hover", ".ring.cursor"]) {
    expect(await page.locator(ring).boundingBox()).toEqual(await tile(page, "C").boundingBox());
  }
  await expect(page.locator(".lights .cursor")).toHaveAttribute("d", await shapes.nth(2).getAttribute("d"));
  await shapes.nth(3).click();
  await button(page, "Add").click();
  expect(await places(page)).toBe("A11 B12 C21 D22");
});

test("boundaries in every format give a grid", async ({ page }) => {
  const write = async ([collection, format]) => [
    ...(await (await import("/dist/formats.js")).writeFeatures(collection, format)).bytes,
  ];
  const bytesOf = async (format) => Uint8Array.from(await page.evaluate(write, [SQUARES, format]));
  const zip = await bytesOf("shapefile");
  const choices = [
    { "a.zip": zip },
    unzipSync(zip),
    { "b.gpkg": await bytesOf("geopackage") },
    { c: await bytesOf("geoparquet") },
  ];
  for (const files of choices) {
    await page.getByLabel("Built-in grid").selectOption("au_states");
    await expect(tile(page, "TAS")).toBeVisible();
    await open(page, files);
    await page.getByRole("dialog").getByLabel("Code").first().selectOption("key");
    await page.getByLabel("Rows").fill("2");
    await page.getByLabel("Columns").fill("2");
    await button(page, "Generate a grid").click();
    await expect(page.locator(".tile")).toHaveCount(4);
    expect(await saved(page)).toBe(
      "code,name,row,col,kind\nA,Ash,1,1,wood\nB,Birch,1,2,wood\nC,Cedar,2,1,wood\nD,Dogwood,2,2,wood\n",
    );
  }
});

test("autoGrid runs in a worker, shows progress, and stops when cancelled", async ({ page }) => {
  await page.locator("[type=file]").setInputFiles(resolve("us-atlas/counties-10m.json"));
  await expect(page.getByRole("dialog")).toContainText("3,231 features");
  const [worker] = await Promise.all([page.waitForEvent("worker"), button(page, "Generate a grid").click()]);
  await expect.poll(() => page.getByRole("progressbar").evaluate((bar) => bar.value)).toBeGreaterThan(0);
  await Promise.all([worker.waitForEvent("close"), button(page, "Cancel").click()]);
  await expect(page.getByText("Cancelled. Your grid is as it was.")).toBeVisible();
  await expect(page.locator(".tile")).toHaveCount(51);

  await page.getByLabel("Layer").selectOption("states");
  await page.getByLabel("Rows").fill("2");
  await page.getByLabel("Columns").fill("2");
  await button(page, "Generate a grid").click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("56 regions");
});

test("a new layout keeps every column", async ({ page }) => {
  await openTrees(page, { withMap: true });
  await dragOver(page, "A", 1, 0);
  await page.mouse.up();
  await button(page, "Generate…").click();
  await button(page, "Generate a grid").click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  expect(await saved(page)).toBe(CSV);
});

test("a grid of the geofacet collection opens from a copy of it", async ({ page }) => {
  server.files.set("/grids/trees_grid1.csv", CSV);
  await button(page, "By name or URL…").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Collection").fill(`${server.url}/grids/`);
  await dialog.getByLabel("Grid").fill("geofacet:absent");
  await button(page, "Open").click();
  await expect(dialog.getByRole("alert")).toContainText("404");
  await dialog.getByLabel("Grid").fill("geofacet:trees_grid1");
  await button(page, "Open").click();
  await expect(dialog).toHaveCount(0);
  expect(await saved(page)).toBe(CSV);
});

test("bad files say what is wrong and lose nothing", async ({ page }) => {
  await openTrees(page);
  const cases = [
    [{ "clash.csv": "code,row,col\nA,1,1\nB,1,1" }, /"clash.csv".*"A" and "B" share row 1, column 1/],
    [{ "table.csv": "state,rate\nCA,4" }, /needs a header with "code", "row" and "col"/],
    [{ "empty.csv": "" }, /is empty/],
    [{ "cut.geojson": JSON.stringify(SQUARES).slice(0, 300) }, /"cut.geojson".*cut short/],
    [{ "none.json": '{"type":"FeatureCollection","features":[]}' }, /has no shapes or points/],
    [{ "a.csv": CSV, "b.csv": CSV }, /one file at a time/],
  ];
  for (const [files, message] of cases) {
    await open(page, files);
    await expect(page.locator(".messages [role=alert]")).toHaveText(message);
  }
  expect(await saved(page)).toBe(CSV);
  await button(page, "Undo").click();
  await expect(page.locator(".tile")).toHaveCount(51);
});

test("a county among all is found and moved, and only its tiles are drawn again", async ({ page }) => {
  await page.getByLabel("Built-in grid").selectOption("us_counties");
  await expect(page.locator(".tile")).toHaveCount(3142);
  await expect(score(page, "neighbours")).toHaveText(/^0\.\d{4}$/);
  await button(page, "Enlarge the grid").click({ clickCount: 4 });
  await page.getByLabel("Find").fill("Story County, IA");
  await press(page, "Enter");
  await expect(tile(page, "19169")).toBeInViewport();
  await page.locator(".tile").evaluateAll((tiles) => tiles.forEach((each) => (each.dataset.old = "")));
  await press(page, "Shift+ArrowRight");
  await expect(page.getByRole("log")).toHaveText(/^Moved Story, IA to .*Neighbours 0\.\d{4}/);
  await expect(page.locator(".tile:not([data-old])")).toHaveCount(2);
});

test("axe finds nothing, light or dark", async ({ page }) => {
  await page.addScriptTag({ path: resolve("axe-core/axe.min.js") });
  const violations = () =>
    page.evaluate(async () => (await window.axe.run()).violations.map(({ id, nodes }) => [id, nodes[0].html]));
  expect(await violations()).toEqual([]);
  await button(page, "Dark theme").click();
  await open(page, { "empty.csv": "" });
  await expect(button(page, "Dismiss")).toBeVisible();
  expect(await violations()).toEqual([]);
  await open(page, { "woods.geojson": JSON.stringify(SQUARES) });
  await expect(page.getByRole("dialog")).toBeVisible();
  expect(await violations()).toEqual([]);
});
