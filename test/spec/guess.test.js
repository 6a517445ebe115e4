import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { resolve } from "../../src/spec/resolve.ts";
import { readTable } from "../../src/table/index.ts";
import { corpus, corpusBytes } from "../support/corpus.js";
import { STATES as state, cells, codes, cross } from "./support.js";

const year = [2001, 2002, 2003];
const noise = (index) => ((index * 7919) % 101) + 2;

/** Resolves, and checks that the result resolves to itself. */
async function guess(data, spec = {}) {
  const first = await resolve(data, spec);
  const saved = JSON.parse(JSON.stringify(first.spec));
  const second = await resolve(data, saved);
  expect(second.spec).toEqual(saved);
  expect(second.layers.map(({ regions }) => regions?.length)).toEqual(
    first.layers.map(({ regions }) => regions?.length),
  );
  expect(second.notes).toEqual(
    first.notes.filter(({ kind }) => kind !== "crowded" && kind !== "grid-guess" && kind !== "wrapped"),
  );
  return { ...first, layer: first.spec.layers[0] };
}

describe("the layer", () => {
  test("row numbers, and numbers that only describe a region, are not the value", async () => {
    const rows = cross({ year, state }, (row, i) => ({
      "Column 1": i,
      cluster: state.indexOf(row.state) + 2,
      pop: 1e6 * noise(i),
    }));
    expect((await guess(rows)).layer.y).toBe("pop");
  });

  test("a column that colours the marks is their value if there is no other", async () => {
    const rows = cross({ year, state }, (_, i) => ({ rate: noise(i) }));
    expect((await guess(rows, { layers: [{ color: "rate" }] })).layer).toMatchObject({ x: "year", y: "rate" });
  });

  test("a long table is a line for each region", async () => {
    const { spec, notes } = await guess(cross({ year, state }, (_, i) => ({ rate: noise(i) })));
    expect(spec).toEqual({
      version: 1,
      region: "state",
      grid: "us_states",
      fold: null,
      link: "both",
      missing: "skip",
      layout: "grid",
      layers: [{ mark: "line", x: "year", y: "rate", series: null, color: null }],
    });
    expect(notes.map(({ kind }) => kind)).toEqual(["grid-guess"]);
  });

  test("a few series that recur are coloured, and a region's own are not", async () => {
    const sexes = await guess(cross({ state, year, sex: ["women", "men"] }, (_, i) => ({ n: noise(i) })));
    expect(sexes.layer).toMatchObject({ series: "sex", color: "sex" });
    const rows = cross({ state: ["CA", "TX", "NY"], year, k: ["a", "b"] });
    const towns = await guess(rows.map(({ k, ...row }, i) => ({ ...row, town: row.state + k, n: noise(i) })));
    expect(towns.layer).toMatchObject({ series: "town", color: null });
  });

  test("two columns together may be the series, and a remark is none", async () => {
    const rows = cross({ state, year, sex: ["f", "m"], band: ["young", "old"] }, (_, i) => ({ n: noise(i) }));
    expect((await guess(rows)).layer.series).toEqual(["sex", "band"]);
    const remarks = cross({ state, year }, (row, i) => ({ n: noise(i), remark: row.year > 2002 ? "early" : "final" }));
    expect((await guess(remarks)).layer.series).toBeNull();
  });

  test("finds a series that starts far down a large table", async () => {
    const place = Array.from({ length: 1500 }, (_, i) => `p${i}`);
    const rows = cross({ kind: ["a", "b"], place, t: [1, 2, 3, 4, 5] }, (_, i) => ({ n: noise(i) }));
    expect((await guess(rows, { region: "place", facet: {} })).layer).toMatchObject({ x: "t", series: "kind" });
  });

  test("null leaves a channel unused", async () => {
    const rows = cross({ state, year, sex: ["f", "m"] }, (_, i) => ({ n: noise(i) }));
    expect((await guess(rows, { layers: [{ color: null }] })).layer).toMatchObject({ series: "sex", color: null });
    expect((await guess(rows, { layers: [{ series: null }] })).layer).toMatchObject({ series: null, color: null });
  });

  test("one number for each region is one bar, and a code is no measure", async () => {
    const rows = state.map((code, i) => ({ fips_code: 900 + i, state: code, homes: 10 + i }));
    expect((await guess(rows)).layer).toMatchObject({ mark: "bar", x: null, y: "homes" });
  });

  test("like measures fold in column order, under names that are free", async () => {
    const rows = state.map((code, i) => ({ state: code, variable: "x", Red: 900 + i, Blue: 800, Green: 30 + i }));
    const { spec, layer, main } = await guess(rows);
    expect(spec.fold).toEqual({ columns: ["Red", "Blue", "Green"], as: ["variable 2", "value"] });
    expect(layer).toMatchObject({ mark: "bar", x: "variable 2", y: "value", color: "variable 2" });
    expect(spec.scales).toMatchObject({ x: { order: "data" }, color: { order: "data" } });
    expect(cells(main.table, "value").slice(0, 4)).toEqual([900, 800, 30, 901]);
  });

  test("like measures over time are series, also under a filter on time", async () => {
    const rows = cross({ state, year }, (_, i) => ({ births: noise(i), deaths: noise(i + 1) }));
    const { layer } = await guess(rows, { filter: [{ column: "year", min: 2002 }] });
    expect(layer).toMatchObject({ mark: "line", x: "year", y: "value", series: "variable", color: "variable" });
  });

  test("unlike measures are not folded, nor one that the spec names", async () => {
    const rows = state.map((code, i) => ({ state: code, population: 5e6 + i, jobless_rate: 3.5 + i }));
    expect((await guess(rows)).layer).toMatchObject({ x: null, y: "jobless_rate" });
    const votes = state.map((code, i) => ({ state: code, Red: 90 + i, Blue: 80 }));
    expect((await guess(votes, { layers: [{ y: "Blue" }] })).spec.fold).toBeNull();
    expect((await guess(votes, { filter: [{ column: "Red", min: 91 }] })).spec.fold).toBeNull();
  });

  test("long category names lie across, and ordered ones stand", async () => {
    const topics = cross({ state, topic: ["schooling", "housing", "transport"] }, (_, i) => ({ rank: noise(i) }));
    expect((await guess(topics)).layer).toMatchObject({ mark: "bar", x: "rank", y: "topic" });
    const ages = cross({ state, band: ["5 to 14 years", "15 to 24 years"] }, (_, i) => ({ n: noise(i) }));
    expect((await guess(ages)).layer).toMatchObject({ mark: "bar", x: "band", y: "n", color: null });
  });

  test("many places in each region are a scatter or a histogram, never a sum", async () => {
    const index = Array.from({ length: 30 }, (_, i) => i);
    const towns = cross({ state, index }).map((row, i) => ({
      state: row.state,
      town: `t${i}`,
      poverty_rate: noise(i),
    }));
    expect((await guess(towns)).layer).toMatchObject({ mark: "bar", x: "poverty_rate", stat: { type: "histogram" } });
    const more = towns.map((row, i) => ({ ...row, homes: i * 7, median_rent: 700 + noise(i * 3) }));
    expect((await guess(more)).layer).toMatchObject({
      mark: "point",
      x: "median_rent",
      y: "poverty_rate",
      series: "town",
    });
  });

  test("guessed series of rates stand side by side", async () => {
    const rows = cross({ state, year, sex: ["f", "m"] }, (_, i) => ({ rate: noise(i) }));
    expect((await guess(rows, { layers: [{ mark: "bar" }] })).layer.position).toBe("dodge");
  });

  test.each([
    [{ stat: { type: "linear" } }, { mark: "linesfill", x: "year", y: "n", series: null }],
    [{ stat: { type: "smooth" } }, { mark: "line", series: null }],
    [{ stat: { type: "histogram" } }, { mark: "bar", x: "n", y: null }],
    [{ stat: { type: "density" } }, { mark: "line", x: "n", y: null }],
    [{ stat: { type: "frequency" } }, { mark: "bar", x: "year", y: null }],
    [{ stat: { type: "median", band: [0.25, 0.75] } }, { mark: "linesfill", series: "sex", color: null }],
    [{ stat: { type: "rolling" } }, { mark: "line", series: "sex" }],
    [{ mark: "rule", x: { value: 2002 } }, { y: null }],
    [{ mark: "cell" }, { x: "year", y: "sex", color: "n" }],
  ])("%j", async (given, expected) => {
    const rows = cross({ state, year, sex: ["f", "m"] }, (_, i) => ({ n: noise(i) }));
    expect((await guess(rows, { layers: [given] })).layer).toMatchObject(expected);
  });

  test("words that all the measures start with become the label", async () => {
    const rows = state.map((code) => ({ state: code, "Share of homes rented": 30, "Share of homes owned": 60 }));
    const { color } = (await guess(rows)).spec.scales;
    expect(color).toMatchObject({ label: "Share of homes", rename: { "Share of homes owned": "owned" } });
  });

  test("any table gets a guess that holds still, or an error in words", async () => {
    const kinds = [
      fc.constantFrom(...state),
      fc.constantFrom("a", "b", null),
      fc.constantFrom(...year),
      fc.option(fc.nat(50)),
    ];
    const names = ["state", "year", "value", "rate", "id", "2001", "2002", "n", "m", "constructor", "series", "x"];
    const column = fc.tuple(
      fc.constantFrom(...names),
      fc.oneof(...kinds.map((kind) => fc.array(kind, { minLength: 12, maxLength: 12 }))),
    );
    const mark = fc.constantFrom(undefined, undefined, "line", "bar", "point", "cell", "rule", "area");
    let drawn = 0;
    const property = fc.asyncProperty(
      fc.array(column, { minLength: 2, maxLength: 6 }),
      mark,
      async (columns, given) => {
        const [table, spec] = [Object.fromEntries(columns), { layers: [given ? { mark: given } : {}] }];
        const error = await resolve(table, spec).then(
          () => undefined,
          (thrown) => thrown,
        );
        if (error) return void expect(error.message).toMatch(/^(No column|No value|Column ")/);
        await guess(table, spec);
        drawn++;
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 150 });
    expect(drawn).toBeGreaterThan(50);
  });

  test("a shape layer is left as it is", async () => {
    const { layer } = await guess(cross({ state, year }), { layers: [{ mark: "shape" }] });
    expect(layer).toEqual({ mark: "shape" });
  });
});

describe("wide tables", () => {
  const wide = cross({ state, town: ["Fairview", "Salem"] }, (_, i) => ({ "2021-02-01": i + 0.5, "2021-01-01": i }));

  test("date headers make each row a series, on one array of dates and one buffer", async () => {
    const { spec, layer, main } = await guess(wide);
    expect(spec.fold.as).toEqual(["date", "value"]);
    expect(layer).toMatchObject({ mark: "line", x: "date", y: "value", series: "town" });
    const [dates, values] = main.table.columns.slice(-2).map(({ lists }) => lists);
    expect([...dates[0]]).toEqual([Date.UTC(2021, 0), Date.UTC(2021, 1)]);
    expect([...values[3]]).toEqual([3, 3.5]);
    expect(new Set(dates).size).toBe(1);
    expect(new Set(values.map(({ buffer }) => buffer)).size).toBe(1);
  });

  test("one date is a bar", async () => {
    expect((await guess(wide, { filter: [{ column: "date", min: "2021-02" }] })).layer.mark).toBe("bar");
  });

  test("naming a header keeps the table wide", async () => {
    const { spec } = await guess(wide, { layers: [{ mark: "point", x: "2021-01-01", y: "2021-02-01" }] });
    expect(spec.fold).toBeNull();
  });

  test("a column for each region is folded into regions", async () => {
    const resolved = await guess(year.map((when) => ({ year: when, Ohio: 4, Texas: 5, Utah: 6 })));
    expect(codes(resolved, resolved.main).slice(0, 3)).toEqual(["OH", "TX", "UT"]);
    expect(resolved.layer).toMatchObject({ x: "year", y: "value" });
  });

  test("a column named id holds codes, and is Idaho only among other states", async () => {
    const counties = await guess([1001, 1003, 6037, 17031, 48201].map((id, i) => ({ id, rate: noise(i) })));
    expect(counties.spec).toMatchObject({ region: "id", grid: "us_counties", fold: null });
    const states = await guess(year.map((when) => ({ year: when, ID: 4, MT: 5, OR: 6, UT: 7, WA: 8 })));
    expect(codes(states, states.main).slice(0, 2)).toEqual(["ID", "MT"]);
  });
});

describe("the grid", () => {
  test("is guessed from the rows that the filter keeps", async () => {
    const county = ["Kent", "New Castle", "Sussex"];
    const rows = [...cross({ county, kind: ["county"], year }), ...cross({ county: state, kind: ["state"], year })];
    const data = rows.map((row, i) => ({ ...row, n: noise(i) }));
    const { spec, unmatched } = await guess(data, { filter: [{ column: "kind", oneOf: ["county"] }] });
    expect(spec.grid).toMatch(/count/);
    expect(unmatched).toEqual([]);
  });

  test("a given one finds its column", async () => {
    const grid = ["north", "south"].map((code, i) => ({ code, row: i + 1, col: 1 }));
    const rows = cross({ crop: ["rye", "oats"], field: ["North", "South"] }, (_, i) => ({ n: noise(i) }));
    expect((await guess(rows, { grid })).spec.region).toBe("field");
  });

  test("with no fit the facets wrap, until a grid is given", async () => {
    const rows = cross({ shop: ["Qwv", "Zzk", "Jjx"], year }, (_, i) => ({ n: noise(i) }));
    const { spec, notes, grid } = await guess(rows);
    expect(notes.map(({ kind }) => kind)).toEqual(["wrapped"]);
    expect(grid.entries.map(({ code }) => code)).toEqual(["Jjx", "Qwv", "Zzk"]);
    const given = await resolve(rows, { ...spec, grid: [{ code: "Qwv", row: 1, col: 1 }] });
    expect(given.unmatched).toEqual(["Zzk", "Jjx"]);
  });
});

describe.skipIf(!corpus)("real tables, with no settings", () => {
  const open = async (name) => guess(await readTable(corpusBytes("data", name)));

  test("mobility", async () => {
    const { spec, layer, main, notes, unmatched } = await open("us-county-mobility.csv");
    expect(spec).toMatchObject({ region: "admin1", grid: "us_states" });
    expect(layer).toMatchObject({ mark: "line", series: "admin2", color: null });
    const lists = main.table.columns.at(-1).lists.filter((_, row) => main.regions[row] >= 0);
    expect(lists).toHaveLength(2721);
    expect(lists.reduce((total, list) => total + list.filter(Number.isFinite).length, 0)).toBe(1_074_218);
    expect(notes.find(({ kind }) => kind === "blank-region").count).toBe(1);
    expect(unmatched).toEqual([]);
  });

  test.each([
    ["us-election-2016.csv", "us_states", { mark: "bar", x: "variable", color: "variable" }],
    ["us-state-ranks.csv", "us_states", { mark: "bar", x: "rank", y: "variable" }],
    ["us-state-unemployment.csv", "us_states", { mark: "line", x: "year", y: "rate" }],
    ["us-county-unemployment.tsv", "us_states", { mark: "point", y: "Unemployment_rate_2018", series: "Area_name" }],
    ["us-county-education.csv", "us_counties", { mark: "bar", x: "value", y: "variable" }],
    ["australia-age-groups.csv", "au_states", { mark: "bar", x: "age_group", y: "pop_dist_pct" }],
    ["eu-gdp-wide.csv", "europe", { mark: "line", x: "year", series: null }],
    ["world-median-age.csv", "world", { mark: "line", x: "Year", series: null }],
    ["london-affordable-homes.csv", undefined, { mark: "bar", x: "year", color: "variable", position: "dodge" }],
  ])("%s", async (name, grid, expected) => {
    const { spec, layer } = await open(name);
    expect(spec.grid).toBe(grid);
    expect(layer).toMatchObject(expected);
  });
});
