import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createPacer } from "../../src/base/task.ts";
import { Board, OUTSIDE } from "../../src/grid/auto/board.ts";
import { autoGrid, scoreGrid } from "../../src/grid/auto/index.ts";
import { planLayout } from "../../src/grid/auto/plan.ts";
import { readRegions } from "../../src/grid/auto/regions.ts";
import { firstCells } from "../../src/grid/auto/start.ts";
import { createGrid, gridDensity, gridDimensions } from "../../src/grid/grid.ts";
import { parseGrid } from "../../src/grid/parse.ts";
import { corpus, corpusPath } from "../support/corpus.js";
import { random, seeded } from "../support/random.js";
import { atlas, collection, RIVALS, usCounties, usStates } from "./auto-maps.js";

const QUICK = { code: "id", effort: 0.1 };

const region = (id, geometry, properties = {}) => ({ type: "Feature", id, properties, geometry });
const point = (id, x, y, properties) => region(id, { type: "Point", coordinates: [x, y] }, properties);
const ring = (x, y, width, height) => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
  [x, y],
];
const box = (id, x, y, width = 1, height = 1, properties = {}) =>
  region(id, { type: "Polygon", coordinates: [ring(x, y, width, height)] }, properties);
const lattice = (rows, cols, make) =>
  collection(
    Array.from({ length: rows * cols }, (_, i) => [Math.floor(i / cols) + 1, (i % cols) + 1]).map(([row, col]) =>
      make(`${row},${col}`, col, -row),
    ),
  );
const gridOf = (cells) => createGrid(Object.entries(cells).map(([code, [row, col]]) => ({ code, row, col })));
const byName = ({ entries }) => Object.fromEntries(entries.map((entry) => [entry.name, entry]));
const steps = (a, b) => Math.max(Math.abs(a.row - b.row), Math.abs(a.col - b.col));

/** Empty cells with no way out of the grid. */
function holesIn(grid) {
  const { rows, cols } = gridDimensions(grid);
  const seen = new Set(grid.entries.map(({ row, col }) => `${row},${col}`));
  const queue = [[0, 0]];
  for (const [row, col] of queue) {
    if (row < 0 || col < 0 || row > rows + 1 || col > cols + 1 || seen.has(`${row},${col}`)) continue;
    seen.add(`${row},${col}`);
    queue.push([row + 1, col], [row - 1, col], [row, col + 1], [row, col - 1]);
  }
  return (rows + 2) * (cols + 2) - seen.size;
}

describe("scoreGrid", () => {
  const corner = collection([box("a", 0, 1), box("b", 1, 1), box("c", 0, 0)]);

  it("gives scores that can be worked out on paper", async () => {
    const score = (cells) => scoreGrid(gridOf(cells), corner, { code: "id" });
    expect(await score({ a: [1, 1], b: [1, 2], c: [2, 1] })).toEqual({ neighbours: 1, inverted: 0, outline: 1 });
    // b and c meet only at a point. In a row, the cells fill the whole box, and the land three quarters of it.
    expect(await score({ a: [1, 1], b: [1, 2], c: [1, 3] })).toEqual({
      neighbours: 0.5,
      inverted: 1 / 6,
      outline: 0.75,
    });
    expect(await score({ a: [6, 6], b: [6, 5], c: [5, 6] })).toEqual({ neighbours: 1, inverted: 4 / 6, outline: 0.5 });
    expect(await score({ a: [1, 1], b: [1, 2], z: [9, 9] })).toEqual({ neighbours: 1, inverted: 0, outline: 1 });
    await expect(score({ z: [1, 1] })).rejects.toThrow(/No region of the grid is among the features/);
  });

  it("finds borders that share no vertex", async () => {
    const map = collection([box("wide", 0, 1, 3, 1), box("left", 0.5, 0, 1, 0.9999), box("right", 1.5, 0, 1, 1)]);
    const { neighbours } = await scoreGrid(gridOf({ wide: [1, 1], left: [2, 2], right: [2, 3] }), map, { code: "id" });
    expect(neighbours).toBe(2 / 3);
  });

  it.skipIf(!corpus).each(RIVALS)("gives the published scores of $grid", async ({ grid, map, scores }) => {
    const text = readFileSync(corpusPath("geofacet-grids", `${grid}.csv`), "utf8");
    const found = await scoreGrid(parseGrid(text), map(), { code: "name" });
    expect(found.neighbours).toBeCloseTo(scores.neighbours, 3);
    expect(found.inverted).toBeCloseTo(scores.inverted, 3);
    expect(Math.abs(found.outline - scores.outline)).toBeLessThan(0.01);
  });
});

describe("autoGrid's layout", () => {
  it.each(RIVALS)("beats $grid on every score", async ({ map, scores, cells }) => {
    const features = map();
    const grid = await autoGrid(features, { code: "id" });
    const found = await scoreGrid(grid, features, { code: "id" });
    const { rows, cols } = gridDimensions(grid);
    expect(found.neighbours).toBeGreaterThan(scores.neighbours + 0.02);
    expect(found.inverted).toBeLessThan(scores.inverted / 2);
    expect(found.outline).toBeGreaterThan(scores.outline + 0.02);
    expect(rows * cols).toBeLessThanOrEqual(1.25 * cells);
    expect(holesIn(grid)).toBe(0);
  });

  it.each([
    [1, 1],
    [1, 2],
    [2, 1],
    [1, 3],
    [2, 2],
    [7, 1],
    [4, 5],
    [3, 9],
  ])("gives a %i by %i lattice back", async (rows, cols) => {
    const projected = (id, x, y) => box(id, 5e5 + x * 1000, 4e6 + y * 1000, 1000, 1000);
    const astride = (id, x, y) => point(id, x > 1 ? x - 181.5 : 179.5, y);
    for (const make of [box, point, projected, astride]) {
      const { entries } = await autoGrid(lattice(rows, cols, make), QUICK);
      expect(entries.map(({ row, col }) => `${row},${col}`)).toEqual(entries.map(({ code }) => code));
    }
  });

  it("brings Alaska, Hawaii and the territories to their own edges", async () => {
    const grid = await autoGrid(usStates(), QUICK);
    const at = byName(grid);
    expect(gridDensity(grid)).toBeGreaterThan(0.45);
    expect(at.Alaska.row).toBe(1);
    for (const name of ["Alaska", "Hawaii", "Guam"]) expect(at[name].col).toBeLessThanOrEqual(at.California.col);
    expect(at.Hawaii.row).toBeGreaterThan(at.California.row);
    expect(at["Puerto Rico"].col).toBeGreaterThan(at.Florida.col);
  });

  it("lays out the world, with Fiji and Russia in the east", async () => {
    const grid = await autoGrid(atlas("world-atlas/countries-110m.json", "countries"), { code: "id", effort: 0.3 });
    const at = byName(grid);
    const eastward = ["Mexico", "Brazil", "Nigeria", "India", "Australia", "Fiji"].map((name) => at[name].col);
    expect(eastward).toEqual([...new Set(eastward)].sort((a, b) => a - b));
    expect(at.Russia.col).toBeGreaterThan(at.Germany.col);
    expect(at.Antarctica.row).toBeGreaterThan(at.Angola.row);
    expect(steps(at.Canada, at["United States of America"])).toBe(1);
    expect(gridDensity(grid)).toBeGreaterThan(0.3);
  });

  it("does not depend on the order or winding of the features", async () => {
    const map = usCounties("25");
    const turned = structuredClone(map);
    for (const { geometry } of turned.features.reverse()) {
      for (const each of geometry.coordinates.flat(geometry.type === "Polygon" ? 0 : 1)) each.reverse();
    }
    expect(await autoGrid(turned, QUICK)).toEqual(await autoGrid(map, QUICK));
  });

  it("uses no function that engines round differently", () => {
    const folder = new URL("../../src/grid/auto/", import.meta.url);
    const source = readdirSync(folder).map((file) => readFileSync(new URL(file, folder), "utf8"));
    expect(
      source.join().match(/Math\.(?!abs|ceil|floor|imul|max|min|round|sqrt|PI)\w+| \*\* |localeCompare/g),
    ).toBeNull();
  });

  it("keeps to the rows and columns given", async () => {
    const map = usCounties("23");
    const size = async (given) => gridDimensions(await autoGrid(map, { ...QUICK, ...given }));
    expect(await size({ rows: 2, cols: 8 })).toEqual({ rows: 2, cols: 8 });
    expect((await size({ rows: 3 })).rows).toBe(3);
    expect(await size({ cols: 1 })).toEqual({ rows: 16, cols: 1 });
    expect((await autoGrid(map, { ...QUICK, rows: 1e6, cols: 1e6 })).notes).toMatchObject([{ kind: "smaller-grid" }]);
    await expect(size({ rows: 3, cols: 5 })).rejects.toThrow("16 regions do not fit in 3 rows and 5 columns");
  });

  it("gives any mix of points and boxes a cell each, within the limits", async () => {
    const place = fc.oneof(fc.integer({ min: -2, max: 2 }), fc.integer({ min: -80, max: 80 }), fc.integer());
    const shapes = fc.array(fc.tuple(place, place, fc.nat(5), fc.nat(5)), { minLength: 1, maxLength: 14 });
    const lines = fc.option(fc.integer({ min: 4, max: 9 }), { nil: undefined });
    const holds = async (list, rows, cols) => {
      const map = collection(
        list.map(([x, y, width, height], i) => (width ? box(i, x, y, width, height) : point(i, x, y))),
      );
      const grid = await autoGrid(map, { code: "id", rows, cols, effort: 0.01 });
      expect(grid.entries).toHaveLength(list.length);
      expect(gridDimensions(grid).rows).toBeLessThanOrEqual(rows ?? 2 * list.length);
      expect(gridDimensions(grid).cols).toBeLessThanOrEqual(cols ?? 2 * list.length);
      for (const score of Object.values(await scoreGrid(grid, map, QUICK))) expect(score >= 0 && score <= 1).toBe(true);
    };
    await fc.assert(fc.asyncProperty(shapes, lines, lines, holds), seeded(12));
  });

  it.each(["15", "24"])("prices each swap as the change in the whole cost (state %s)", async (state) => {
    const { shapes } = await readRegions(usCounties(state), QUICK, createPacer());
    const plan = await planLayout(shapes, true, createPacer());
    const size = { rows: 5, cols: 8 };
    const board = new Board(plan, size, firstCells(plan, size));
    const next = random();
    for (let i = 0; i < 1000; i++) {
      const [from, to] = [board.cellOf[Math.floor(next() * plan.count)], Math.floor(next() * board.regionAt.length)];
      if (from === to || board.regionAt[to] === OUTSIDE) continue;
      const expected = board.cost() + board.swapChange(from, to, Infinity);
      board.swap(from, to);
      expect(board.cost()).toBeCloseTo(expected, 8);
    }
  });

  it("reports progress, and stops when cancelled", async () => {
    const shares = [];
    await autoGrid(usCounties("23"), { code: "id", onProgress: (share) => shares.push(share) });
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect([shares[0], shares.at(-1)]).toEqual([0, 1]);
    const stop = new AbortController();
    const options = { code: "id", effort: 100, signal: stop.signal, onProgress: (share) => share > 0 && stop.abort() };
    await expect(autoGrid(usCounties("39"), options)).rejects.toMatchObject({ name: "AbortError" });
  });
});

describe("autoGrid's reading of features", () => {
  it("keeps properties, and tells what it merged or left out", async () => {
    const properties = { iso: "__proto__", NAME: "Main", people: 5, list: [1], ["__proto__"]: "own" };
    const map = collection([
      box(1, 0, 2, 0.5, 0.5, { iso: "__proto__", NAME: "Isle" }),
      box(2, 0, 0, 2, 2, properties),
      box(3, 2, 0, 2, 2, { iso: 0 }),
      box(4, 4, 0, 2, 2, { iso: " " }),
      region(5, null, { iso: "N" }),
    ]);
    const before = structuredClone(map);
    const { entries, notes } = await autoGrid(map, { code: "iso" });
    expect(entries.map(({ code, name, metadata }) => [code, name, JSON.stringify(metadata)])).toEqual([
      ["__proto__", "Main", '{"people":"5","__proto__":"own"}'],
      ["0", "0", "{}"],
    ]);
    expect(notes.map(({ message }) => message)).toEqual([
      '1 feature is left out for having no "iso": feature 4.',
      '1 feature is left out for having no geometry: "N".',
      '1 region is made of several features with one code, named after the largest: "__proto__".',
    ]);
    expect(JSON.stringify(map)).toBe(JSON.stringify(before));
  });

  it("joins a ring across the antimeridian, unless the collection is projected", async () => {
    const map = collection([
      box("across", 175, 0, -350, 10),
      box("west", 165, 0, 10, 10),
      box("east", -175, 0, 10, 10),
    ]);
    const codes = async (features) =>
      (await autoGrid(features, { code: "id", rows: 1 })).entries.map(({ code }) => code);
    expect(await codes(map)).toEqual(["west", "across", "east"]);
    const crs = { type: "name", properties: { name: "urn:ogc:def:crs:EPSG::3857" } };
    expect(await codes({ ...map, crs })).toEqual(["east", "across", "west"]);
  });

  const one = collection([point("a", 0, 0, { name: "A" })]);
  it.each([
    [{ type: "Topology" }, QUICK, /needs a GeoJSON FeatureCollection/],
    [collection([]), QUICK, /no features/],
    [one, undefined, /Give "code".*"id" and "name"/],
    [one, { code: "Name" }, /Did you mean "name"/],
    [one, { code: "constructor" }, /No feature has a value for "constructor"/],
    [one, { code: "id", rows: 1.5 }, /"rows" is "1.5"/],
    [one, { code: "id", effort: Infinity }, /"effort" is "Infinity"/],
    [collection([region("a", null)]), QUICK, /No feature with a code has a geometry/],
    [collection([point("a", 0, NaN)]), QUICK, /"a" has the position "0, NaN"/],
    [collection([region("a", { type: "Polygon", coordinates: [[0, 0]] })]), QUICK, /"a" is not valid GeoJSON/],
    [collection([region("a", { type: "Circle" })]), QUICK, /"a" has the type "Circle"/],
  ])("says what is wrong with bad input %#", async (features, options, message) => {
    await expect(autoGrid(features, options)).rejects.toThrow(message);
  });
});
