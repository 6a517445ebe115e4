import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { appendTable, conformRows } from "../../src/table/append.ts";
import { toTable } from "../../src/table/from-memory.ts";
import { seeded } from "../support/random.js";
import { cellsOf, kinds, types, utc } from "./support.js";

const day = utc("2021-03-01");

describe("toTable", () => {
  test("types row objects as files are typed", async () => {
    const table = await toTable([
      { code: "06", at: new Date(day), on: "2021-03-01", v: "1.5", n: 1n, ok: true },
      { code: 12, at: null, on: "", v: 2, n: NaN, constructor: "x" },
    ]);
    expect(Object.values(cellsOf(table))).toEqual([
      ["06", "12"],
      [day, null],
      [day, null],
      [1.5, 2],
      [1, null],
      ["true", null],
      [null, "x"],
    ]);
    expect(types(table)).toEqual(["text", "time", "time", "number", "number", "text", "text"]);
    expect(table.notes).toEqual([]);
    expect(await toTable(table)).toBe(table);
  });

  test("keeps a Float64Array, and converts other columns", async () => {
    const [v, date] = [Float64Array.of(1, NaN), Float64Array.of(day, day)];
    const table = await toTable({ v, date, i: Int16Array.of(3, 4), columns: ["a", "b"] });
    expect(table.columns[0].values).toBe(v);
    expect(table.columns[1].values).toBe(date);
    expect(types(table)).toEqual(["number", "time", "number", "text"]);
    expect(cellsOf(table)).toEqual({ v: [1, null], date: [day, day], i: [3, 4], columns: ["a", "b"] });
  });

  test("takes arrays as whole series, and converts a shared one once", async () => {
    const [x, texts, y] = [[new Date(day), null], ["2021-03-01", ""], Float64Array.of(1, 2)];
    const table = await toTable([{ x, texts, y }, { x, texts, y: [3, null] }, { y: "5" }]);
    expect(types(table)).toEqual(["time", "time", "number"]);
    const times = [[day, NaN], [day, NaN], null];
    expect(cellsOf(table)).toEqual({ x: times, texts: times, y: [[1, 2], [3, NaN], [5]] });
    for (const { lists } of table.columns.slice(0, 2)) expect(lists[0]).toBe(lists[1]);
    expect(table.columns[2].lists[0]).toBe(y);
  });

  test("says what it could not keep", async () => {
    const table = await toTable([{ tags: ["a", "b"], shape: {}, v: 1 }]);
    expect(cellsOf(table)).toEqual({ tags: ["a, b"], v: [1] });
    expect(kinds(table)).toEqual(["joined-arrays", "skipped-columns"]);
  });

  test.each([
    ["a,b", /await readTable/],
    [null, /must be a table/],
    [Promise.resolve([]), /must be a table/],
    [[{ a: 1 }, null], /Row 2 is not an object/],
    [{ a: [1], b: 2 }, /"b" is not an array/],
    [{ a: [1, 2], b: [1] }, /"b" has 1 cell, but "a" has 2/],
  ])("refuses %#", (data, message) => expect(toTable(data)).rejects.toThrow(message));

  test("can be cancelled", () =>
    expect(toTable([{ a: 1 }], { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: "AbortError" }));
});

describe("append", () => {
  const append = async (table, rows) => appendTable(table, await conformRows(table, rows));
  const start = () => toTable([{ code: "06", at: new Date(day), v: 1, y: [1] }]);

  test("new rows take the table's types", async () => {
    const table = await append(await start(), [{ v: "2", code: 12, at: 5, y: [2, 3] }, { at: "2021-03-01" }]);
    expect(cellsOf(table)).toEqual({
      code: ["06", "12", null],
      at: [day, 5, day],
      v: [1, 2, null],
      y: [[1], [2, 3], null],
    });
    expect(cellsOf(await append(await start(), await start())).at).toEqual([day, day]);
    expect(cellsOf(await append(await toTable([]), [{ a: "x" }]))).toEqual({ a: ["x"] });
    expect(cellsOf(await append(await toTable([{ c: "ZA" }]), [{ c: "NA" }]))).toEqual({ c: ["ZA", "NA"] });
  });

  test.each([
    [[{ v: 1 }, { v: "many" }], 'Column "v", row 2: "many" is not a number.'],
    [[{ at: "soon" }], '"soon" is not a date'],
    [[{ v: new Date(day) }], '"2021-03-01" is not a number'],
    [[{ v: [1] }], "array or object"],
    [[{ y: [1] }, { y: [1, "x"] }], 'row 2: "x" is not a number'],
    [[{ y: [{}] }], "array or object"],
    [[{ cod: "x" }], 'Did you mean "code"?'],
  ])("refuses %j", async (rows, message) => expect(conformRows(await start(), rows)).rejects.toThrow(message));

  test("appending to any earlier table leaves every table as it was", () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(
          fc.tuple(
            fc.nat(),
            fc.array(fc.record({ k: fc.constantFrom(..."abcdef"), v: fc.integer() }), { maxLength: 3 }),
          ),
          { maxLength: 20 },
        ),
        async (steps) => {
          const rows = [{ k: "a", v: 0 }];
          const versions = [{ rows, table: await toTable(rows) }];
          for (const [pick, more] of steps) {
            const base = versions.at(-1 - ((pick % 3) % versions.length));
            versions.push({ rows: [...base.rows, ...more], table: await append(base.table, more) });
          }
          for (const version of versions) {
            const k = version.rows.map((row) => row.k);
            expect(cellsOf(version.table)).toEqual({ k, v: version.rows.map((row) => row.v) });
            expect(version.table.columns[0].labels).toEqual([...new Set(k)]);
          }
        },
      ),
      seeded(),
    ));

  test("a thousand appends copy the column only a few times", async () => {
    let table = await toTable([{ v: 0 }]);
    const more = await conformRows(table, [{ v: 1 }]);
    const buffers = new Set();
    for (let i = 0; i < 1000; i++) buffers.add((table = appendTable(table, more)).columns[0].values.buffer);
    expect(buffers.size).toBeLessThan(20);
  });
});

test("a table made of get functions is copied", async () => {
  const columns = [
    { name: "state", type: "text", get: (row) => ["06", null][row] },
    { name: "at", type: "time", get: (row) => row * 1000 },
  ];
  const table = await toTable({ rowCount: 2, notes: [], columns });
  expect(table.columns).toMatchObject([{ labels: ["06"] }, { type: "time", values: Float64Array.of(0, 1000) }]);
});
