import { readFileSync } from "node:fs";
import { geoArea, geoContains } from "d3-geo";
import { iso31661, iso31662 } from "iso-3166";
import { expect, test } from "vitest";
import { listGrids, loadGrid, loadShapes, matchRegions, parseGrid, scoreGrid } from "../../src/grid/index.ts";
import { labelsOf } from "../../src/grid/keys.ts";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const names = listGrids();
const grids = new Map(await Promise.all(names.map(async (name) => [name, await loadGrid(name)])));
const shapes = new Map();
for (const name of names) shapes.set(name, await loadShapes(name));

const polygonsOf = ({ type, coordinates }) => (type === "Polygon" ? [coordinates] : coordinates);
const twiceArea = (ring) => ring.slice(1).reduce((sum, [x, y], i) => sum + (ring[i][0] - x) * (ring[i][1] + y), 0);
/** d3-geo winds rings the other way. */
const forD3 = ({ geometry }) => ({
  type: "MultiPolygon",
  coordinates: polygonsOf(geometry).map((rings) => rings.map((ring) => ring.toReversed())),
});

test("the catalogue has the regions that it should", () => {
  const sizes = {
    us_states: 51,
    us_states_contiguous: 49,
    us_states_territories: 56,
    us_counties: 3142,
    us_counties_2019: 3143,
    us_counties_2022: 3144,
    us_ct_counties_2022: 9,
    us_tx_counties: 254,
    eu: 27,
    in_states: 36,
    fr_regions: 13,
    jp_prefectures: 47,
  };
  for (const [name, size] of Object.entries(sizes)) expect(grids.get(name).entries, name).toHaveLength(size);
  const states = grids.get("us_states").entries.filter(({ code }) => code !== "DC");
  expect(names).toEqual(expect.arrayContaining(states.map(({ code }) => `us_${code.toLowerCase()}_counties`)));
});

test("geofacet's names give our layouts of the same regions", async () => {
  const sizes = {
    us_state_grid1: 51,
    us_state_grid2: 51,
    us_state_grid3: 51,
    us_state_contiguous_grid1: 49,
    eu_grid1: 28,
  };
  const layouts = new Set();
  for (const [name, size] of Object.entries(sizes)) {
    const { entries } = await loadGrid(name);
    expect([entries.length, (await loadShapes(name)).features.length], name).toEqual([size, size]);
    layouts.add(JSON.stringify(entries));
  }
  expect(layouts.size).toBe(5);
});

test("each file reads the same with parseGrid, has no notes, and is in the docs", () => {
  const page = read("docs/grid-catalogue.md");
  for (const [name, grid] of grids) {
    expect(grid, name).toEqual({ entries: parseGrid(read(`grids/${name}.csv`)).entries, notes: [] });
    expect(page).toContain(`(grids/${name}.svg)`);
    expect(read(`docs/grids/${name}.svg`).match(/M\d+ \d+h/g), name).toHaveLength(grid.entries.length);
  }
});

test("every code and name belongs to one region", () => {
  for (const [name, grid] of grids) {
    const labels = grid.entries.flatMap((entry, index) =>
      labelsOf(entry).map(([column, text]) => ({ column, text, index })),
    );
    // Many states have a Washington County.
    const own = labels.filter(({ column }) => !name.startsWith("us_counties") || !column.startsWith("name_"));
    expect(
      own.filter(({ text, index }) => matchRegions(grid, [text])[0] !== index),
      name,
    ).toEqual([]);
  }
});

test("codes are those of ISO 3166", () => {
  const official = new Set([
    ...iso31661.flatMap(({ alpha2, alpha3 }) => [alpha2, alpha3]),
    ...iso31662.map(({ code }) => code),
  ]);
  const codes = [...grids]
    .filter(([name]) => !/^us_.*counties/.test(name))
    .flatMap(([, { entries }]) => entries.map(({ code, metadata }) => metadata.code_iso ?? code));
  expect(new Set(codes.filter((code) => !official.has(code)))).toEqual(new Set(["XK", "XKX"]));
});

test("every region has a shape, wound as RFC 7946 says and cut at the antimeridian", async () => {
  for (const [name, { entries }] of grids) {
    const { features } = shapes.get(name);
    expect(
      features.map(({ id, properties }) => [id, properties]),
      name,
    ).toEqual(entries.map(({ code, name }) => [code, { code, name }]));
    const isSound = (ring, i) =>
      String(ring[0]) === String(ring.at(-1)) &&
      twiceArea(ring) * (i === 0 ? 1 : -1) > 0 &&
      ring.every(([x], k) => Math.abs(x) < 180.01 && Math.abs(x - ring.at(k - 1)[0]) < 90);
    const faulty = features.filter(({ geometry }) => !polygonsOf(geometry).every((rings) => rings.every(isSound)));
    expect(
      faulty.map(({ id }) => id),
      name,
    ).toEqual([]);
  }
  expect(await loadShapes("https://example.com/grid.csv")).toBeUndefined();
});

test.each([
  ["us_states", "CO", -104.99, 39.74],
  ["us_counties", "17031", -87.75, 41.85],
  ["us_ak_counties_2019", "02066", -145.55, 62.11],
  ["us_counties_2019", "02063", -146.2, 61.2],
  ["us_counties_2022", "09110", -72.68, 41.76],
  ["us_ct_counties_2022", "09140", -73.04, 41.56],
  ["in_states", "TS", 78.48, 17.38],
  ["in_states", "AP", 79.42, 13.63],
  ["in_states", "LA", 77.58, 34.16],
  ["in_states", "JK", 74.8, 34.08],
  ["fr_regions", "GES", 7.0, 48.5],
  ["world", "GUF", -53, 4],
  ["world", "UKR", 34.1, 44.95],
  ["world", "RUS", -175, 66.5],
  ["za_provinces", "GP", 28.05, -26.2],
])("%s has only %s at %d, %d", (name, code, x, y) => {
  const holders = shapes.get(name).features.filter((feature) => geoContains(forD3(feature), [x, y]));
  expect(holders.map(({ id }) => id)).toEqual([code]);
});

test.each([
  ["in_states", "TS", 112_077],
  ["us_states", "WY", 253_335],
  ["de_states", "BY", 70_550],
  ["world", "BRA", 8_515_767],
])("%s gives %s about its %d km²", (name, code, expected) => {
  const area = geoArea(forD3(shapes.get(name).features.find(({ id }) => id === code))) * 6371 ** 2;
  expect(Math.abs(area / expected - 1)).toBeLessThan(0.03);
});

test("every layout keeps most neighbours together and few pairs inverted", async () => {
  for (const [name, grid] of grids) {
    const { neighbours, inverted } = await scoreGrid(grid, shapes.get(name), { code: "code" });
    expect(neighbours, name).toBeGreaterThan(0.7);
    expect(inverted, name).toBeLessThan(0.1);
  }
});

test.each(["us_counties", "us_counties_2019", "us_counties_2022"])("%s has no holes or cracks", (name) => {
  const filled = new Set(grids.get(name).entries.map(({ row, col }) => `${row} ${col}`));
  const at = (row, col) => filled.has(`${row} ${col}`);
  const faults = grids.get(name).entries.filter(({ row, col }) => {
    const isSlit = (r) => at(r, col) && !at(r, col + 1) && at(r, col + 2);
    return isSlit(row) && ((at(row - 1, col + 1) && at(row + 1, col + 1)) || (isSlit(row + 1) && isSlit(row + 2)));
  });
  expect(faults).toEqual([]);
});

test.each([
  ["us_states", { "N. Dak.": "ND", "S. Carolina": "SC", "Ohio[a]": "OH" }],
  ["de_states", { DE2: "BY", DEA: "NW" }],
  ["cn_provinces", { 440000: "GD" }],
  ["us_counties_2022", { "Capitol Planning Region, Connecticut": "09110" }],
])("%s knows %j", (name, codes) => {
  const grid = grids.get(name);
  const found = Array.from(matchRegions(grid, Object.keys(codes)), (index) => grid.entries[index]?.code);
  expect(found).toEqual(Object.values(codes));
});
