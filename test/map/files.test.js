import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { applyFix, readTable } from "../../src/index.ts";
import { shapesOfGrid } from "../../src/spec/geo/grids.ts";
import { collection, feature, FLAT, ROWS } from "./shapes.js";
import { draw, noteOf, pickAt } from "./support.js";

const bytesOf = (name) => readFileSync(new URL(`../../node_modules/vega-datasets/data/${name}`, import.meta.url));
const urlOf = (name) => URL.createObjectURL(new Blob([bytesOf(name)]));
const namesOf = ({ figure }) => figure.facets.map(({ name }) => name);
const map = { layout: "map" };

describe("a file of several layers", () => {
  const states = ["TX", "OH", "VT"].map((state, value) => ({ state, value }));
  const atlas = urlOf("us-10m.json");

  test("gives the layer that has the table's regions, and names those that have only numbers", async () => {
    const picture = await draw(states, { ...map, shapes: atlas });
    expect(picture.figure.spec.shapes).toEqual({ source: atlas, layer: "states", code: "id" });
    expect(namesOf(picture).toSorted()).toEqual(["Ohio", "Texas", "Vermont"]);
  });

  test("gives the layer that has the grid's regions", async () => {
    const { figure } = await draw(states, { ...map, shapes: atlas, grid: "us_states" });
    expect(figure.spec.shapes.layer).toBe("states");
  });

  test("keeps the layer that is named", async () => {
    await expect(draw(states, { shapes: { source: atlas, layer: "counties" } })).rejects.toThrow(/matches a region/);
  });

  test("with no table, passes over a layer that is one feature", async () => {
    expect(namesOf(await draw([], { ...map, shapes: urlOf("world-110m.json") }))).toContain("Chad");
  });
});

test("shapes that are merely numbered take no names from a built-in grid", async () => {
  const plots = Array.from({ length: 50 }, (_, i) => feature({ id: i + 1, crop: i }, "Point", [i, i % 7]));
  const shapes = collection(...plots);
  expect(namesOf(await draw([], { ...map, shapes })).filter((name) => /\D/.test(name))).toEqual([]);
  await expect(draw([{ state: "OH", value: 1 }], { ...map, shapes })).rejects.toThrow(/matches a region/);
});

describe("a file of points", () => {
  const sites = (count) =>
    collection(
      ...Array.from({ length: count }, (_, i) =>
        feature({ url: `/${i}`, title: `Site ${i}` }, "Point", [i % 3 ? -99 : -105.5, (i % 3 ? 31 : 38) + i / 400]),
      ),
    );

  test("of many is rows in the regions that hold them, and its resolved spec draws the same", async () => {
    const shapes = sites(330);
    const { figure } = await draw([], { shapes });
    const counts = ({ facets }) => facets.map(({ code, points }) => [code, points]);
    expect(counts(figure)).toEqual([
      ["CO", 110],
      ["TX", 220],
    ]);
    expect(figure.spec).toMatchObject({ shapes, grid: "us_states", layers: [{}, { mark: "point", series: "title" }] });
    expect(counts((await draw([], figure.spec)).figure)).toEqual(counts(figure));
    expect((await shapesOfGrid(figure.spec, figure.grid, {})).boundaries.builtin).toBe("us_states");
  });

  test("of a few is a facet for each", async () => {
    expect((await draw([], { ...map, shapes: sites(12) })).figure.facets).toHaveLength(12);
  });
});

test("a place is named on hover by its own column", async () => {
  const picture = await draw(await readTable(bytesOf("us-state-capitals.json")), { ...map, map: FLAT.map });
  expect(pickAt(picture, -123.03, 44.94)).toMatchObject({ region: "OR", series: "Salem" });
});

test("a table with no numbers colours a map by its categories, or else by its count of rows", async () => {
  const rows = [
    { code: "W", party: "Red" },
    { code: "M", party: "Blue" },
    { code: "M", party: "Blue" },
  ];
  const valuesIn = (picture) => [pickAt(picture, 5, 5).y, pickAt(picture, 15, 5).y];
  expect(valuesIn(await draw(rows, FLAT))).toEqual(["Red", "Blue"]);
  expect(valuesIn(await draw({ code: ["W", "M", "M"] }, FLAT))).toEqual([1, 2]);
});

test("thousands of guessed facets come with the offer of a map", async () => {
  const table = await readTable(bytesOf("unemployment.tsv"));
  const [fix] = noteOf(await draw(table, {}), "crowded").fixes;
  const mapped = await draw(table, applyFix({}, fix));
  expect([mapped.scene.map !== undefined, noteOf(mapped, "crowded")]).toEqual([true, undefined]);
});

describe("a line on the map", () => {
  test("can be pointed at between its vertices, and the region beside it still can", async () => {
    const line = feature({}, "LineString", [
      [1, 1],
      [9, 9],
    ]);
    const layers = [{}, { mark: "shape", shapes: collection({ ...line, id: "Circle" }) }];
    const picture = await draw(ROWS, { ...FLAT, layers });
    expect([pickAt(picture, 3, 3.1).series, pickAt(picture, 3, 5).series]).toEqual(["Circle", "West"]);
  });

  test("that is a track gives its nearest row", async () => {
    const rows = [8, 2, 5].map((lon, i) => ({ code: "W", lon, lat: 1 + 4 * i }));
    const layers = [{ mark: "shape" }, { mark: "line", x: "lon", y: "lat" }];
    expect(pickAt(await draw(rows, { ...FLAT, layers }), 3.5, 4)).toMatchObject({ region: "W", x: 2, y: 5 });
  });
});
