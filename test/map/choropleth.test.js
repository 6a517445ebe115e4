import fc from "fast-check";
import { geoContains } from "d3-geo";
import { createRequire } from "node:module";
import * as topojson from "topojson-client";
import { describe, expect, test } from "vitest";
import { namedProjection } from "../../src/geometry/projections.ts";
import { woundForD3 } from "../../src/geometry/spherical.ts";
import { partsOf } from "../../src/geometry/parts.ts";
import { loadShapes } from "../../src/grid/shapes.ts";
import { loadGrid, renderSvg } from "../../src/index.ts";
import { visibleRows } from "../../src/interact/rows.ts";
import { frameOf } from "../../src/scene/frame.ts";
import { chartOf } from "../../src/scene/map/chart.ts";
import { morphOf } from "../../src/scene/map/morph.ts";
import { scaleX, scaleY } from "../../src/scene/viewport.ts";
import { random, seeded } from "../support/random.js";
import { collection, feature, FLAT, GRID, ROWS, SHAPES, square } from "./shapes.js";
import { areasOf, draw, fillsOf, noteOf, pickAt, pictureOf, pixelOf } from "./support.js";

const GREYS = { palette: ["#000000", "#ffffff"] };
const rowsOn = async (grid) => (await loadGrid(grid)).entries.map(({ code }, value) => ({ code, value }));
const builtin = async (grid, map) => draw(await rowsOn(grid), { layout: "map", grid, region: "code", map });

describe("shapes", () => {
  test("triangles cover each region, less its holes", async () => {
    const { frame } = await draw(ROWS, FLAT);
    expect(frame.primitives).toHaveLength(1);
    expect(areasOf(frame.primitives[0].batches[0].mesh)).toEqual([100, 101, 84]);
  });

  test("a file with names and FIPS codes takes a table of postal codes, and one in pixels is turned upright", async () => {
    const atlas = createRequire(import.meta.url)("us-atlas/states-albers-10m.json");
    const source = topojson.feature(atlas, atlas.objects.states);
    const rows = ["ND", "TX", "CA"].map((state, value) => ({ state, value }));
    const rowOf = ({ figure }, name) => figure.grid.entries.find((entry) => entry.name === name).row;
    const guessed = await draw(rows, { layout: "map", shapes: source });
    expect(guessed.figure.unmatched).toEqual([]);
    expect(guessed.figure.spec.shapes.yDown).toBe(true);
    expect(rowOf(guessed, "North Dakota")).toBeLessThan(rowOf(guessed, "Texas"));
    const given = await draw(rows, { layout: "map", shapes: { source, yDown: false } });
    expect(rowOf(given, "North Dakota")).toBeGreaterThan(rowOf(given, "Texas"));
  });

  test("a ring that crosses itself is repaired", async () => {
    const bow = feature({ code: "W" }, "Polygon", [
      [
        [0, 0],
        [10, 10],
        [10, 0],
        [0, 10],
        [0, 0],
      ],
    ]);
    const { frame } = await draw(ROWS, { ...FLAT, shapes: collection(bow, ...SHAPES.features.slice(1)) });
    expect(areasOf(frame.primitives[0].batches[0].mesh)[0]).toBeCloseTo(50);
  });

  test("with no table their properties are the data, and with no grid one is made", async () => {
    const map = await draw([], { layout: "map", shapes: SHAPES, map: FLAT.map });
    expect(pickAt(map, 21, 1)).toEqual({ region: "E", series: "East", x: "", y: 40 });
    const { figure } = await draw([], { shapes: SHAPES });
    const cells = figure.facets.toSorted((a, b) => a.col - b.col);
    expect(cells.map(({ code }) => code)).toEqual(["W", "M", "E"]);
  });

  test("a file is read from its URL, by the layer that is named", async () => {
    const ring = (code) => ({
      type: "GeometryCollection",
      geometries: [{ type: "Polygon", arcs: [[0]], properties: { code, v: 1 } }],
    });
    const topology = {
      type: "Topology",
      arcs: [square(0, 0, 1)],
      objects: { first: ring("one"), second: ring("two") },
    };
    const source = `data:application/json,${encodeURIComponent(JSON.stringify(topology))}`;
    const { figure } = await draw([], { layout: "map", shapes: { source, layer: "second" } });
    expect(figure.facets.map(({ code }) => code)).toEqual(["two"]);
  });

  test("the resolved spec gives the same map again", async () => {
    const first = await draw(ROWS, { layout: "map", shapes: SHAPES });
    const again = await draw(ROWS, JSON.parse(JSON.stringify(first.figure.spec)));
    expect(again.frame.primitives).toEqual(first.frame.primitives);
  });

  test.each([
    [{ layout: "map", region: "code", facet: {} }, /A map needs the regions' boundaries/],
    [{ ...FLAT, map: { projection: "mercatro" } }, /map\.projection: .*mercatro/],
    [{ ...FLAT, shapes: { source: SHAPES, code: "cod" } }, /shapes\.code.*Did you mean "code"/],
    [{ ...FLAT, map: { value: "rat" } }, /no column "rat"/],
    [{ ...FLAT, map: { stroke: "blurple" } }, /map\.stroke: "blurple" is not a colour/],
  ])("a wrong spec names its fault: %#", async (spec, message) => {
    await expect(draw(ROWS, spec)).rejects.toThrow(message);
  });
});

describe("projections", () => {
  test.each([
    ["us_states", /^albers-usa$/],
    ["us_counties", /^albers-usa$/],
    ["world", /^equal-earth$/],
    ["jp_prefectures", /equal-area \+lon_0=13\d/],
    ["ca_provinces", /equal-area \+lon_0=-9\d/],
    ["oceania", /equal-area \+lon_0=1[5-7]\d/],
  ])("one is chosen for %s", { timeout: 60_000 }, async (grid, name) => {
    expect((await builtin(grid)).figure.map.atlas.projection).toMatch(name);
  });

  test("the territories get insets that touch no state", async () => {
    const picture = await builtin("us_states_territories");
    expect(noteOf(picture, "hidden-shapes")).toBeUndefined();
    const { facets } = picture.figure;
    const rects = facets.map((_, facet) => picture.scene.map.rectOf(picture.frame, facet));
    for (const code of ["PR", "VI", "GU", "AS"]) {
      const own = rects[facets.findIndex((facet) => facet.code === code)];
      const meets = ({ x, y, width, height }) =>
        x < own.x + own.width && own.x < x + width && y < own.y + own.height && own.y < y + height;
      expect(rects.filter(meets), code).toEqual([own]);
    }
  });

  test("regions with data that a projection hides are counted", async () => {
    const rows = ["USA", "FRA", "JPN"].map((code) => ({ code, value: 1 }));
    const picture = await draw(rows, { layout: "map", grid: "world", map: { projection: "albers-usa" } });
    expect(noteOf(picture, "hidden-shapes")).toMatchObject({ count: 2, message: expect.stringMatching(/France/) });
  });

  test("each layer is brought from its own system", async () => {
    // 5° E, 5° N in Web Mercator.
    const town = collection(feature({ name: "Town" }, "Point", [556597.45, 557305.26]));
    const layers = [{ y: "rate" }, { mark: "shape", shapes: { source: town, crs: "EPSG:3857" } }];
    const picture = await draw(ROWS, { ...FLAT, layers });
    expect(pickAt(picture, 5, 5)).toMatchObject({ region: "W", series: "Town" });
    expect(pickAt(picture, 6, 5)).toMatchObject({ series: "West" });
  });
});

describe("colours", () => {
  test("follow the domain, with colours of their own above, below and for no value", async () => {
    const color = { ...GREYS, domain: [15, 25], below: "#0000ff", above: "#ff0000", missing: "#00ff00" };
    const spec = { ...FLAT, scales: { color } };
    const [west, middle, east] = fillsOf(await draw(ROWS, spec, { map: { at: 2020 } }));
    expect([west, east]).toEqual([0x0000ffff, 0xff0000ff]);
    expect(Math.abs((middle >>> 24) - 128)).toBeLessThan(3);
    const gap = await draw(ROWS.slice(1), spec, { map: { at: 2020 } });
    expect(fillsOf(gap)[0]).toBe(0x00ff00ff);
    expect(gap.figure.map.choropleth.legends[0].colorbar).toMatchObject({ above: 0xff0000ff, below: 0x0000ffff });
  });

  test("a date changes the colours and nothing else", async () => {
    const { scene, frame, figure } = await draw(ROWS, FLAT);
    const early = { scene, figure, frame: frameOf(scene, { map: { at: 2020.4 } }) };
    expect(pickAt({ scene, frame }, 5, 5)).toEqual({ region: "W", series: "West", x: 2022, y: 12 });
    expect(pickAt(early, 5, 5)).toMatchObject({ x: 2020, y: 10 });
    expect(fillsOf(early)).not.toEqual(fillsOf({ frame }));
    expect(early.frame.primitives[0].batches[0].mesh).toBe(frame.primitives[0].batches[0].mesh);
    expect(early.frame.viewports).toEqual(frame.viewports);
  });

  test.each([
    [undefined, 4],
    ["median", 2],
    ["sum", 12],
    ["max", 9],
    ["count", 3],
  ])("several values come to their %s, and the legend says so", async (summary, y) => {
    const rows = [1, 2, 9].flatMap((rate, town) =>
      [2020, 2021].map((year) => ({ code: "W", town: `t${town}`, year, rate })),
    );
    const layers = [{ x: "year", y: "rate", series: "town" }];
    const picture = await draw(rows, { ...FLAT, region: "code", layers, map: { ...FLAT.map, summary } });
    expect(pickAt(picture, 5, 5).y).toBe(y);
    expect(picture.figure.map.choropleth.legends[0].title).toMatch(summary ?? "mean");
  });

  test("text gives categories, which can change with the date and be isolated", async () => {
    const rows = ROWS.map((row) => ({ ...row, party: row.rate > 20 ? "Red" : "Blue" }));
    const { figure } = await draw(rows, {
      ...FLAT,
      layers: [{ x: "year", y: "rate" }],
      map: { ...FLAT.map, value: "party" },
    });
    expect([2020, 2021].map((at) => pickAt(pictureOf(figure, { map: { at } }), 15, 5).y)).toEqual(["Blue", "Red"]);
    const [blue, red] = fillsOf(pictureOf(figure));
    const isolated = fillsOf(pictureOf(figure, { isolate: { scale: "map", value: "Red" } }));
    expect(isolated.map((fill) => [blue, red].indexOf(fill))).toEqual([-1, 1, 1]);
  });

  test("one huge value does not make the rest look alike", async () => {
    const rows = (await rowsOn("world")).map((row, i) => (i === 0 ? { ...row, value: 1e6 } : row));
    const colors = async (color) =>
      new Set(fillsOf(await draw(rows, { layout: "map", grid: "world", scales: { color } }))).size;
    expect(await colors({})).toBeGreaterThan(50);
    expect(await colors({ outliers: "show" })).toBe(2);
  });
});

describe("pointing", () => {
  test("finds nothing in a lake or at sea", async () => {
    const picture = await draw(ROWS, FLAT);
    expect(
      [
        [22.9, 5],
        [23.1, 5],
        [5, 10.1],
      ].map(([x, y]) => pickAt(picture, x, y)?.region),
    ).toEqual(["E", undefined, undefined]);
  });

  test("agrees with d3's test on the sphere", async () => {
    const picture = await builtin("europe");
    const projection = namedProjection(picture.figure.map.atlas.projection);
    const shapes = (await loadShapes("europe")).features.map((one) => ({
      code: one.id,
      shape: { type: "MultiPolygon", coordinates: partsOf(one).polygons.map((rings) => woundForD3(rings, 1)) },
    }));
    const next = random(8);
    const places = Array.from({ length: 150 }, () => [-5 + 30 * next(), 42 + 14 * next()]);
    const expected = places.map((place) => shapes.find(({ shape }) => geoContains(shape, place))?.code);
    expect(new Set(expected).size).toBeGreaterThan(12);
    expect(places.map(projection).map(([x, y]) => pickAt(picture, x, -y)?.region)).toEqual(expected);
  });

  test("a zoom keeps the place under the pointer, and never stretches the map", async () => {
    const { scene, frame } = await draw(ROWS, FLAT);
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    fc.assert(
      fc.property(between(1, 29), between(1, 9), between(1, 50), (x, y, scale) => {
        const [left, top] = pixelOf({ frame }, x, y);
        const view = scene.map.moved({}, { x: left, y: top, dx: 0, dy: 0, scaleX: scale, scaleY: 1 });
        const [[viewport]] = frameOf(scene, view).viewports;
        const unit = (viewport.right - viewport.left) / viewport.width;
        expect((viewport.top - viewport.bottom) / viewport.height / unit).toBeCloseTo(1, 9);
        expect(Math.hypot(scaleX(viewport, left) - x, scaleY(viewport, top) - y) / unit).toBeLessThan(1);
      }),
      seeded(50),
    );
  });

  test("a region's own chart shows that region alone", async () => {
    const { figure } = await draw(ROWS, FLAT);
    const { frame } = chartOf(figure, 1, { width: 220, height: 120 });
    expect(frame.viewports[0].map(Boolean)).toEqual([false, true, false]);
    expect([...frame.primitives[0].batches.find(({ facet }) => facet === 1).y]).toEqual([20, 21, 22]);
  });
});

test("the morph takes each shape from its place on the map to the middle of its cell", async () => {
  const [map, grid] = [await draw(ROWS, FLAT), await draw(ROWS, { ...FLAT, layout: "grid" })];
  const between = morphOf(map, grid);
  const middlesAt = (share) => {
    const { placements, colors } = between(share).primitives[0].batches[0];
    const [a, b, c, d] = placements.subarray(-4);
    return { middle: [25 * a + c, 5 * b + d], size: 10 * a, island: colors[2] & 255 };
  };
  const near = (values) => values.map((value) => expect.closeTo(value, 6));
  const { x, y, width, height } = grid.scene.places[2].panels[0];
  expect(middlesAt(0)).toMatchObject({ middle: near(pixelOf(map, 25, 5)), island: 255 });
  expect(middlesAt(1)).toEqual({
    middle: near([x + width / 2, y + height / 2]),
    size: expect.closeTo(Math.min(width, height) - 4),
    island: 0,
  });
});

test("SVG has a path for each region, with its hole, and the date", async () => {
  const color = { palette: ["#000000", "#ffffff"], domain: [11, 31] };
  const svg = await renderSvg(ROWS, { ...FLAT, scales: { color } }, { view: { map: { at: 2021 } } });
  const regions = [...svg.match(/<g fill-rule="evenodd".*?<\/g>/)[0].matchAll(/<path d="([^"]+)" fill="(#\w+)"/g)];
  expect(regions.map(([, d]) => d.split("z").length - 1)).toEqual([1, 2, 2]);
  expect([regions[0][2], regions[2][2]]).toEqual(["#000000", "#ffffff"]);
  for (const text of ["2021", ...GRID.map(({ name }) => name)]) expect(svg).toContain(`>${text}</text>`);
});

test("a map's rows are those of all its regions", async () => {
  const { scene } = await draw(ROWS, FLAT);
  expect([...visibleRows(scene, {})].slice(1).map((row) => row.at(-1))).toEqual(ROWS.map(({ rate }) => rate));
});
