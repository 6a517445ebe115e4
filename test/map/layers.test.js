import { describe, expect, test } from "vitest";
import { renderSvg } from "../../src/index.ts";
import { datumOf, hitAt } from "../../src/interact/pick.ts";
import { visibleRows } from "../../src/interact/rows.ts";
import { pixelX, pixelY } from "../../src/scene/viewport.ts";
import { random } from "../support/random.js";
import { collection, feature, FLAT, GRID, ROWS, SHAPES, square } from "./shapes.js";
import { areasOf, draw, noteOf, pickAt } from "./support.js";

const IN_GRID = { shapes: SHAPES, grid: GRID };
const LOCATE = { longitude: "lon", latitude: "lat" };
const places = (...pairs) => pairs.map(([lon, lat]) => ({ lon, lat }));
const kinds = ({ frame }) => frame.primitives.map(({ kind }) => kind);
const sum = (values) => values.reduce((a, b) => a + b, 0);

describe("the shape mark in facets", () => {
  test("an outline is behind the chart, without far islands, and leaves the axes and the pointer to it", async () => {
    const line = { mark: "line", x: "year", y: "rate" };
    const [plain, outlined] = [
      await draw(ROWS, { ...IN_GRID, layers: [line] }),
      await draw(ROWS, { ...IN_GRID, layers: [{ mark: "shape" }, line] }),
    ];
    expect(kinds(outlined)).toEqual(["polygons", "lines"]);
    expect(outlined.frame.primitives[0].batches.map(({ mesh }) => mesh.rings.length - 1)).toEqual([1, 1, 2]);
    expect(outlined.frame.viewports).toEqual(plain.frame.viewports);
    expect(outlined.figure.facets).toEqual(plain.figure.facets);
    const { x, y, width, height } = outlined.frame.viewports[0][0];
    expect(datumOf(hitAt(outlined, x + width / 2, y + height / 2))).toMatchObject({ x: 2021, y: 11 });
  });

  // Both regions have a "Hill". The western one reaches 2 degrees out to sea.
  const towns = collection(
    feature({ id: "a", name: "Hill" }, "Polygon", [square(-2, 0, 6)]),
    feature({ id: "b", name: "Dale" }, "Polygon", [square(5, 5, 4)]),
    feature({ id: "c", name: "Hill" }, "Polygon", [square(11, 1, 8)]),
  );
  const rows = [
    ["W", "Hill", 1],
    ["W", "Dale", 2],
    ["M", "Hill", 3],
    ["M", "Moor", 4],
  ].map(([code, town, rate]) => ({ code, town, rate }));
  const layers = [{ mark: "shape", shapes: { source: towns, code: "id" }, subregion: "town", color: "rate" }];

  test("subregions are matched within their region, clipped to it, and can be pointed at", async () => {
    const picture = await draw(rows, { ...IN_GRID, region: "code", layers });
    const [ground, coloured] = picture.frame.primitives.map(({ batches }) => areasOf(batches[0].mesh));
    expect(coloured.map((area) => (100 * area) / ground[0])).toEqual([expect.closeTo(16, 0), expect.closeTo(24, 0)]);
    const { x, y, width, height } = picture.frame.viewports[0][1];
    expect(datumOf(hitAt(picture, x + width / 2, y + height / 2))).toEqual({
      region: "M",
      series: "Hill",
      x: "",
      y: 3,
    });
    expect(noteOf(picture, "unmatched-subregions")).toMatchObject({
      count: 1,
      message: expect.stringContaining('"Moor"'),
    });
    expect([...visibleRows(picture.scene, {})].map((row) => row.slice(2))).toEqual([
      ["series", "rate"],
      ["Dale", 2],
      ["Hill", 1],
      ["Hill", 3],
    ]);
  });

  test("the same spec draws the subregions on the map", async () => {
    const picture = await draw(rows, { ...FLAT, region: "code", layers });
    expect([pickAt(picture, 2, 2), pickAt(picture, 15, 5)].map(({ region, y }) => [region, y])).toEqual([
      ["W", 1],
      ["M", 3],
    ]);
    expect([...visibleRows(picture.scene, {})]).toHaveLength(5);
  });

  test("a river is cut at each region's border", async () => {
    const river = collection(
      feature({}, "LineString", [
        [-5, 1],
        [35, 1],
      ]),
    );
    const { frame } = await draw(places([1, 1], [11, 1]), {
      ...IN_GRID,
      locate: LOCATE,
      layers: [{ mark: "shape", shapes: river }, { mark: "point" }],
    });
    expect(frame.primitives.find(({ kind }) => kind === "lines").batches.map(({ x }) => [...x])).toEqual([
      [0, 10],
      [10, 20],
    ]);
  });
});

describe("positions", () => {
  test("give regions; a point on a border has one, and those outside are counted", async () => {
    const rows = places([5, 5], [10, 5], [20, 10], [25, 5], [50, 5], [21, 1], [null, 1]);
    const picture = await draw(rows, IN_GRID);
    expect(picture.figure.facets.map(({ points }) => points)).toEqual([2, 1, 1]);
    expect([noteOf(picture, "outside").count, noteOf(picture, "no-position").count]).toEqual([2, 1]);
  });

  test("choose a built-in grid, and are drawn with equal units", async () => {
    const { figure, frame } = await draw(places([-104.99, 39.74], [-97.74, 30.27], [-149.9, 61.22]), {});
    expect([figure.spec.grid, ...figure.facets.map(({ code }) => code).sort()]).toEqual([
      "us_states",
      "AK",
      "CO",
      "TX",
    ]);
    for (const { left, right, bottom, top, width, height } of frame.viewports[0]) {
      const squeeze = Math.cos(((bottom + top) / 360) * Math.PI);
      expect(((right - left) * squeeze) / width / ((top - bottom) / height)).toBeCloseTo(1, 1);
    }
  });

  test("beside a region column and no measure are drawn on the outlines", async () => {
    const rows = [
      ["CO", -105, 39.7],
      ["TX", -97.7, 30.3],
      ["NY", -74, 42],
    ].map(([state, lon, lat]) => ({ state, lon, lat }));
    expect((await draw(rows, {})).figure.spec.layers).toMatchObject([
      { mark: "shape" },
      { mark: "point", x: "lon", y: "lat" },
    ]);
  });

  test("are counted on a map", async () => {
    const picture = await draw(places([5, 5], [6, 6], [15, 5]), { ...FLAT, map: { ...FLAT.map, summary: "count" } });
    expect([5, 15].map((x) => pickAt(picture, x, 5).y)).toEqual([2, 1]);
  });

  test("are a layer on the map, even outside all regions, and a line follows its rows", async () => {
    const rows = places([15, 5], [25, 5], [5, 8]);
    const picture = await draw(rows, { ...FLAT, layers: [{ mark: "line", x: "lon", y: "lat" }, { mark: "point" }] });
    expect([...picture.frame.primitives[1].batches[0].x]).toEqual([15, 25, 5]);
    expect([pickAt(picture, 15, 5), pickAt(picture, 25, 5)]).toMatchObject([
      { region: "M", x: 15, y: 5 },
      { region: "", x: 25 },
    ]);
  });

  test("over a choropleth are left out of the grid, with a note", async () => {
    const data = { tables: { rates: ROWS, towns: places([5, 5]) } };
    const layers = [
      { x: "year", y: "rate" },
      { mark: "point", table: "towns", x: "lon", y: "lat" },
    ];
    expect(kinds(await draw(data, { ...FLAT, layers }))).toEqual(["polygons", "points"]);
    const grid = await draw(data, { ...IN_GRID, layers });
    expect([kinds(grid), noteOf(grid, "map-only").count]).toEqual([["lines"], 1]);
  });
});

test("points, lines and polygons of one file are layers on the map, and in SVG", async () => {
  const things = collection(
    feature({ name: "Well", use: "water" }, "Point", [2, 2]),
    feature({ name: "Road", use: "travel" }, "LineString", [
      [1, 8],
      [28, 8],
    ]),
    feature({ name: "Park", use: "rest" }, "Polygon", [square(12, 2, 3)]),
  );
  const scales = { color: { domain: ["water", "travel", "rest"], palette: ["#0000aa", "#aa0000", "#00aa00"] } };
  const spec = {
    ...FLAT,
    scales,
    layers: [
      { x: "year", y: "rate" },
      { mark: "shape", shapes: things, color: "use" },
    ],
  };
  const picture = await draw(ROWS, spec);
  expect(
    [
      [2, 2],
      [13, 3],
      [18, 3],
    ].map(([x, y]) => pickAt(picture, x, y).series),
  ).toEqual(["Well", "Park", "Middle"]);
  expect(picture.figure.map.overlays.figure.legends[0].entries.map(({ swatches }) => swatches[0].kind)).toEqual([
    "point",
    "line",
    "fill",
  ]);
  const marks = (await renderSvg(ROWS, { ...spec, legend: false })).match(
    /(circle|path) [^>]*?(fill|stroke)="#(00aa00|aa0000|0000aa)"/g,
  );
  expect(marks.map((mark) => mark.replace(/ .* /, " "))).toEqual([
    'path fill="#00aa00"',
    'path stroke="#aa0000"',
    'circle fill="#0000aa"',
  ]);
});

describe("triplot", () => {
  const meshOf = (points, mesh, more) =>
    draw(
      points.map(([x, y, chain = null, z = x]) => ({ code: "W", x, y, chain, z })),
      { region: "code", grid: GRID, layers: [{ mark: "triplot", x: "x", y: "y", mesh, ...more }] },
    );
  const batchOf = ({ frame }, kind, index = 0) => frame.primitives.filter((one) => one.kind === kind)[index].batches[0];
  const DIAMOND = [
    [0, 0, "wall"],
    [5, 1],
    [5, -1],
    [10, 0, "wall"],
  ];

  test("no point is inside the circle around a triangle, and the triangles fill the hull", async () => {
    const next = random(3);
    const points = [...square(0, 0, 1).slice(1), ...Array.from({ length: 40 }, () => [next(), next()])];
    const { mesh } = batchOf(await meshOf(points), "polygons");
    expect(sum(areasOf(mesh))).toBeCloseTo(1, 9);
    for (let at = 0; at < mesh.vertices.length; at += 6) {
      for (const [x, y] of points) {
        const [a, b, c] = [0, 2, 4].map((i) => [mesh.vertices[at + i] - x, mesh.vertices[at + i + 1] - y]);
        const term = (p, q, r) => (p[0] ** 2 + p[1] ** 2) * (q[0] * r[1] - r[0] * q[1]);
        expect(term(a, b, c) + term(b, c, a) + term(c, a, b)).toBeLessThan(1e-12);
      }
    }
  });

  test("a constrained edge is in the mesh, and is drawn", async () => {
    const spans = (picture) =>
      batchOf(picture, "polygons")
        .mesh.vertices.subarray(0, 6)
        .filter((x, i) => i % 2 === 0 && x !== 5).length;
    const forced = await meshOf(DIAMOND, { constraints: "chain" });
    expect([spans(await meshOf(DIAMOND)), spans(forced)]).toEqual([1, 2]);
    expect([...batchOf(forced, "lines").x].sort()).toEqual([0, 10]);
  });

  test("the hull is closed, and ghost edges run outwards from it", async () => {
    const picture = await meshOf([...DIAMOND, [5, 0]], { hull: true, ghostEdges: true, points: false, fill: false });
    expect(kinds(picture)).toEqual(["lines", "polygons", "lines"]);
    const [ghosts, hull] = [0, 1].map((i) => batchOf(picture, "lines", i));
    expect([hull.x.length, hull.x[0]]).toEqual([5, hull.x[4]]);
    expect([Math.min(...ghosts.x), Math.max(...ghosts.x)]).toEqual([-1, 11]);
    expect(new Set(batchOf(picture, "polygons").colors)).toEqual(new Set([0]));
    const [[viewport]] = picture.frame.viewports;
    expect(datumOf(hitAt(picture, pixelX(viewport, 5), pixelY(viewport, 1)))).toMatchObject({ x: 5, y: 1 });
  });

  test("refined triangles are small enough, and all have a colour", async () => {
    const picture = await meshOf(DIAMOND, { maxArea: 0.2 }, { color: "z" });
    const { mesh, colors } = batchOf(picture, "polygons");
    expect(Math.max(...areasOf(mesh))).toBeLessThanOrEqual(0.2);
    expect([...colors].filter((color) => color >>> 8 === picture.figure.theme.gridline >>> 8)).toEqual([]);
  });

  test("points in a line are drawn, with a note", async () => {
    const picture = await meshOf(
      [
        [0, 0],
        [1, 1],
        [2, 2],
      ],
      { points: false },
    );
    expect([kinds(picture), noteOf(picture, "no-triangles").message]).toEqual([
      ["points"],
      expect.stringContaining("West"),
    ]);
  });
});
