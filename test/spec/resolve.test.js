import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { resolve } from "../../src/spec/resolve.ts";
import { numberColumn } from "../../src/table/columns.ts";
import { STATES as state, cells, codes, cross, drawn } from "./support.js";

const year = [2001, 2002, 2003];
const rows = cross({ state, year }, (_, i) => ({ rate: i + 2 }));
const line = { mark: "line", x: "year", y: "rate" };
const base = { region: "state", grid: "us_states", layers: [line] };
const seeded = { seed: 7, numRuns: 60 };

describe("regions", () => {
  test("rows outside the grid and with no region are counted", async () => {
    const extra = ["Atlantis", "Atlantis", null, " "].map((name) => ({ state: name, year: 2001, rate: 1 }));
    const resolved = await resolve([...extra, ...rows], base);
    expect(codes(resolved, resolved.main)).toEqual([null, null, null, null, ...rows.map((row) => row.state)]);
    expect(resolved.unmatched).toEqual(["Atlantis"]);
    expect(resolved.notes).toMatchObject([
      { kind: "unmatched", count: 2 },
      { kind: "blank-region", count: 2 },
    ]);
  });

  test("notes count the rows of the file, not those of a fold", async () => {
    const wide = ["OH", null].map((code) => ({ state: code, a: 2, b: 3 }));
    const { notes } = await resolve(wide, { ...base, layers: [], fold: { columns: ["a", "b"], as: ["k", "v"] } });
    expect(notes).toMatchObject([{ kind: "blank-region", count: 1 }]);
  });

  test("aliases and numeric codes match, in a column too long for one slice", async () => {
    const fips = Float64Array.from({ length: 150_000 }, (_, row) => [6, 48, NaN, 99][row < 70_000 ? row % 2 : row % 4]);
    const resolved = await resolve(
      { fips, year: fips, rate: fips },
      { ...base, region: "fips", aliases: { 99: "OH" } },
    );
    expect(codes(resolved, resolved.main).slice(-4)).toEqual(["CA", "TX", null, "OH"]);
  });

  test("a table with no region column repeats, in all facets or in those named", async () => {
    const data = { tables: { rates: rows, target: [{ level: 5 }, { level: 6 }] } };
    const rule = { mark: "rule", table: "target", y: "level" };
    const layers = [
      rule,
      { ...rule, regions: ["Ohio", "TX", "Oz"] },
      { ...line, regions: ["NY"] },
      { ...line, region: null },
    ];
    const resolved = await resolve(data, { ...base, layers });
    expect(resolved.layers[0].regions).toBeUndefined();
    expect(drawn(resolved, 1, "y").join(" ")).toBe("OH,5 TX,5 OH,6 TX,6");
    expect(drawn(resolved, 2, "x").join(" ")).toBe("NY,2001 NY,2002 NY,2003");
    expect(resolved.layers[3].regions).toBeUndefined();
    expect(resolved.notes[0].message).toContain('"Oz"');
  });

  test("another table has its own region column, fold and filter", async () => {
    const other = [
      { name: "Texas", 2001: 7, 2002: 8 },
      { name: "Narnia", 2001: 1, 2002: 1 },
    ];
    const layer = { table: "other", region: "name", filter: [{ column: "year", min: 2002 }] };
    const resolved = await resolve({ tables: { rows, other } }, { ...base, layers: [line, layer] });
    expect(drawn(resolved, 1, "x", "y")[0]).toEqual(["TX", [2002], [8]]);
    expect(resolved.spec.layers[1].fold.as).toEqual(["year", "value"]);
    expect(resolved.unmatched).toEqual(["Narnia"]);
  });

  test("a column named tables is a column", async () => {
    const { spec } = await resolve({ state, tables: [3, 4, 5, 6, 7] }, {});
    expect(spec.layers[0].y).toBe("tables");
  });

  test("a stat and the tint may name a column of the grid", async () => {
    const grid = [{ code: "OH", row: 1, col: 1, metadata: { people: "12" } }];
    const layers = [{ ...line, stat: { type: "perCapita", population: "people" } }];
    await expect(resolve(rows, { ...base, grid, layers, tint: { column: "people" } })).resolves.toBeDefined();
    await expect(resolve(rows, { ...base, layers })).rejects.toThrow('no column "people" for the population');
  });
});

describe("errors name the cause", () => {
  test.each([
    [[], {}, /empty|no rows/],
    [rows, { region: "stat" }, /no column "stat" for the region. Did you mean "state"/],
    [rows, { layers: [line, { y: "rte" }] }, /no column "rte" for y of layer 2/],
    [rows, { region: "year", grid: "us_states" }, /column "year" \("2001", .*"us_states"/],
    [rows, { layers: [{ table: "other" }] }, /layers\[0\].table: there is no table "other"/],
    [rows, { filter: [{ column: "state", oneOf: ["Oz"] }] }, /filter on column "state".*keeps no rows.*"CA"/],
    [rows, { filter: [{ column: "year", min: "soon" }] }, /"soon", which is not a number/],
    [rows, { fold: { columns: ["rate"], as: ["year", "v"] } }, /two columns named "year"/],
    [rows, { fold: { columns: ["state"], as: ["k", "v"] } }, /"state" holds text such as "CA"/],
    [[{ a: 1, b: 2 }], {}, /No column seems to name regions/],
    [[{ state: "Ohio", note: "none" }], {}, /No column of numbers/],
  ])("%#", async (data, spec, message) => {
    await expect(resolve(data, spec)).rejects.toThrow(message);
  });

  test("long work can be cancelled", async () => {
    const controller = new AbortController();
    const id = numberColumn(
      "id",
      "number",
      new Float64Array(5e6).map((_, row) => row % 15_000),
    );
    const table = { rowCount: 5e6, columns: [id], notes: [] };
    const work = resolve(table, { region: "id", facet: {} }, { signal: controller.signal });
    controller.abort(new Error("Stopped."));
    await expect(work).rejects.toThrow("Stopped.");
  });
});

describe("filter", () => {
  const kept = async (data, ...filter) =>
    (await resolve(data, { ...base, layers: [{ mark: "shape" }], filter })).main.table;
  const value = fc.integer({ min: 0, max: 6 });
  const tests = fc.record(
    { oneOf: fc.array(fc.option(value)), noneOf: fc.array(fc.option(value), { maxLength: 2 }), min: value, max: value },
    { requiredKeys: [] },
  );
  const passes = (v, { oneOf, noneOf, min, max }) =>
    (oneOf?.includes(v) ?? true) &&
    !noneOf?.includes(v) &&
    (min === undefined || (v !== null && v >= min)) &&
    (max === undefined || (v !== null && v <= max));

  test("keeps what a plain filter keeps, of rows and of points in lists", async () => {
    const property = fc.asyncProperty(fc.array(fc.option(value), { minLength: 1 }), tests, async (values, given) => {
      const v = Float64Array.from(values, (one) => one ?? NaN);
      const at = Float64Array.from(values.keys());
      const expected = [...values.keys()].filter((index) => passes(values[index], given));
      const filter = { column: "v", ...given };
      const long = () => kept({ state: values.map(() => "OH"), v, at }, filter);
      const lists = () => kept([{ state: "OH", v, at }], filter);
      if (expected.length === 0) {
        for (const run of [long, lists]) await expect(run()).rejects.toThrow("keeps no rows");
      } else {
        expect(cells(await long(), "at")).toEqual(expected);
        expect(cells(await lists(), "at")).toEqual([expected]);
      }
    });
    await fc.assert(property, seeded);
  });

  test("text: by value, by range and by blank, and the labels that go are gone", async () => {
    const data = ["06", "Total", null, "wave 10", "wave 9"].map((k) => ({ state: "OH", k }));
    expect(cells(await kept(data, { column: "k", oneOf: [6, null] }), "k")).toEqual(["06", null]);
    expect(cells(await kept(data, { column: "k", min: "wave 10" }), "k")).toEqual(["wave 10"]);
    const table = await kept(data, { column: "k", noneOf: ["Total", "06"] });
    expect(table.columns[1].labels).toEqual(["wave 10", "wave 9"]);
  });

  test("a year, month or day as the limit of a time takes in all of it", async () => {
    const data = ["2019-12-31T23:00Z", "2020-02-29T12:00Z", "2020-12-31T23:00Z", "2021-01-01T00:00Z"].map((t) => ({
      state: "OH",
      t: new Date(t),
    }));
    const count = async (range) => (await kept(data, { column: "t", ...range })).rowCount;
    expect(await count({ min: "2020", max: "2020" })).toBe(2);
    expect(await count({ max: "2020-02" })).toBe(2);
    expect(await count({ max: "2020-02-29" })).toBe(2);
    expect(await count({ min: Date.UTC(2021, 0) })).toBe(1);
  });

  test("the years of a folded table stay one shared array", async () => {
    const wide = state.map((code, i) => ({ state: code, 2009: i, 2010: i + 1, 2011: i + 2, 2012: i + 3 }));
    const table = await kept(wide, { column: "year", min: 2010, noneOf: [2011] });
    expect(cells(table, "value")[2]).toEqual([3, 5]);
    expect(new Set(table.columns.at(-2).lists).size).toBe(1);
  });
});

describe("facets without a map", () => {
  const places = ({ grid, pages }) =>
    grid.entries.map(({ code, row, col }, i) => `${code}@${pages?.[i] ?? 1}:${row},${col}`).join(" ");
  const laid = async (facet) => places(await resolve(rows, { region: "state", facet, layers: [line] }));

  test("wrap, in order, by column and over pages", async () => {
    expect(await laid({})).toBe("CA@1:1,1 NY@1:1,2 OH@1:1,3 TX@1:2,1 WA@1:2,2");
    expect(await laid({ rows: 2, byColumn: true, order: "data" })).toBe("CA@1:1,1 TX@1:2,1 NY@1:1,2 OH@1:2,2 WA@1:1,3");
    expect(await laid({ perPage: 4, order: ["WA", "Oz"] })).toBe("WA@1:1,1 CA@1:1,2 NY@1:2,1 OH@1:2,2 TX@2:1,1");
    expect(await laid({ rows: 1, cols: 2 })).toBe("CA@1:1,1 NY@1:1,2 OH@2:1,1 TX@2:1,2 WA@3:1,1");
  });

  test("rows by columns put each row in the facet of its two values, and no two facets in one place", async () => {
    const limit = fc.integer({ min: 1, max: 6 });
    const property = fc.asyncProperty(limit, limit, async (down, across) => {
      const resolved = await resolve(rows, { facet: { row: "state", col: "year", rows: down, cols: across } });
      expect(codes(resolved, resolved.main)).toEqual(rows.map((row) => `${row.state} / ${row.year}`));
      expect(new Set(places(resolved).match(/@\S+/g)).size).toBe(15);
      expect(Math.max(...(resolved.pages ?? [1]))).toBe(Math.ceil(5 / down) * Math.ceil(3 / across));
      expect(resolved.grid.entries.every(({ row, col }) => row <= down && col <= across)).toBe(true);
    });
    await fc.assert(property, { ...seeded, numRuns: 20 });
  });

  test("a table with one of the two columns repeats along the other", async () => {
    const data = { tables: { rows, goals: [{ state: "OH", goal: 4 }] } };
    const spec = { facet: { row: "state", col: "year" }, layers: [{ mark: "rule", table: "goals", y: "goal" }] };
    expect(drawn(await resolve(data, spec), 0, "y").join(";")).toBe("OH / 2001,4;OH / 2002,4;OH / 2003,4");
  });

  test("year headers can be the columns of facets", async () => {
    const resolved = await resolve([{ state: "OH", 2001: 4, 2002: 5 }], {
      fold: { columns: ["2001", "2002"], as: ["year", "n"] },
      facet: { col: "year" },
    });
    expect(drawn(resolved, 0, "y")).toEqual([
      ["2001", 4],
      ["2002", 5],
    ]);
  });

  test("too many facets are refused", async () => {
    const id = Float64Array.from({ length: 20_001 }, (_, i) => i);
    await expect(resolve({ id }, { region: "id", facet: {} })).rejects.toThrow("The limit is 20,000 facets");
  });
});
