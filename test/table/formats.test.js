import { randomBytes } from "node:crypto";
import { gzipSync } from "node:zlib";
import { tableFromIPC as flechetteTable } from "@uwdata/flechette";
import { tableFromIPC as apacheTable } from "apache-arrow";
import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import { describe, expect, test } from "vitest";
import { toTable } from "../../src/table/from-memory.ts";
import { readTable } from "../../src/table/read.ts";
import { seeded } from "../support/random.js";
import { cellsOf, fixture, kinds, readCells, types, utc } from "./support.js";

describe("JSON", () => {
  const CELLS = { a: ["06", "x"], b: [1.5, null] };
  const rows = '[{"a":"06","b":1.5},{"a":"x"}]';

  test.each([
    ["records", rows],
    ["gzipped", gzipSync(rows)],
    ["lines", '{"a":"06","b":"1.5"}\r\n\r\n{"a":"x","b":null}\n'],
    ["columns", '{"a":["06","x"],"b":[1.5,null]}'],
    ["arrays under a header", '[["a","b"],["06","1.5"],["x",null]]'],
    ["wrapped", `{"count":2,"result":{"records":${rows}}}`],
    ["after a page", `[{"page":1},${rows}]`],
    ["pandas, split", '{"columns":["a","b"],"index":[0,1],"data":[["06",1.5],["x",null]]}'],
    ["pandas, columns", '{"a":{"0":"06","1":"x"},"b":{"0":1.5,"1":null}}'],
    ["loose", '// rows\n[{"a":"06","b":1.5,}, /* ] */ {"a":"x","b":NaN},]'],
  ])("%s", async (_, source) => expect(await readCells(source)).toEqual(CELLS));

  test("nested objects, keyed rows, arrays and long integers", async () => {
    expect(await readCells('[{"a":{"b":1},"y":[1,2],"id":12345678901234567891}]')).toEqual({
      "a.b": [1],
      y: [[1, 2]],
      id: ["12345678901234567891"],
    });
    expect(await readCells('{"CA":{"v":1},"TX":{"v":2}}')).toEqual({ key: ["CA", "TX"], v: [1, 2] });
    expect(await readCells("[id],v\nx,1")).toEqual({ "[id]": ["x"], v: [1] });
  });

  test.each([
    ['{"type":"FeatureCollection","features":[]}', /GeoJSON/],
    ['{"type":"Topology","objects":{},"arcs":[]}', /TopoJSON/],
    ['{"a":1}\n{"a":}\n', /line 2/],
    ['[{"a":1},', /cut short/],
    ["[]", /empty/],
    ["[1,2]", /Row 1 is not an object/],
    ["[".repeat(1e5), /limit of 64 levels/],
  ])("refuses %#", (text, message) => expect(readTable(text)).rejects.toThrow(message));
});

describe("Parquet and Arrow, as pyarrow writes them", () => {
  const [day, moment] = [utc("2021-03-01"), utc("2021-03-01T12:30:15.250Z")];
  const CELLS = {
    region: ["Zürich", "NA", null],
    code: ["12", "13", "14"],
    day: [day, null, utc("1960-01-02")],
    moment: [moment, null, moment],
    written: [day, utc("2021-03-02"), null],
    count: [1, null, 2 ** 40],
    id: ["1152921504606846977", "2", "3"],
    rate: [1.5, -2.25, 0.1],
    price: [12.34, -0.05, null],
    open: ["true", "false", null],
    series: [[1, NaN, 3], null, [4]],
    days: [[day], null, [utc("2021-03-02")]],
  };
  const check = (table) => {
    expect(cellsOf(table)).toEqual(CELLS);
    expect(types(table).join()).toBe("text,text,time,time,time,number,text,number,number,text,number,time");
    expect(kinds(table)).toEqual(["skipped-columns", "long-numbers"]);
  };
  const parquets = ["snappy", "gzip", "zstd", "brotli", "lz4", "int96"].map((name) => `${name}.parquet`);
  const arrows = ["uncompressed", "lz4", "zstd", "stream"].map((name) => `${name}.arrow`);

  test.each([...parquets, ...arrows])("%s", async (name) => check(await readTable(fixture(name))));

  test.each([
    ["Apache Arrow", apacheTable],
    ["Flechette", (bytes) => flechetteTable(bytes, { useBigInt: true })],
    [
      "Flechette with dates and integer decimals",
      (bytes) => flechetteTable(bytes, { useBigInt: true, useDate: true, useDecimalInt: true }),
    ],
  ])("a table of %s in memory", async (_, open) => check(await toTable(open(fixture("stream.arrow")))));

  test("LZ4 blocks that refer to each other", async () => {
    expect((await readCells(fixture("long-lz4.arrow"))).n).toEqual(Array.from({ length: 40_000 }, (_, i) => i % 7));
  });

  test("a setting overrides a declared type", async () => {
    expect((await readCells(fixture("snappy.parquet"), { columns: { code: { type: "number" } } })).code).toEqual([
      12, 13, 14,
    ]);
  });

  test.each([
    ["snappy.parquet", /Parquet file is damaged/],
    ["uncompressed.arrow", /Arrow file is damaged/],
    ["book.xlsx", /damaged or cut short/],
  ])("%s cut short", (name, message) => expect(readTable(fixture(name).subarray(0, 900))).rejects.toThrow(message));

  test("rows keep their order across row groups", () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.option(fc.integer()), { minLength: 1, maxLength: 60 }),
        fc.integer({ min: 1, max: 9 }),
        async (data, rowGroupSize) => {
          const file = parquetWriteBuffer({ columnData: [{ name: "v", data, type: "INT32" }], rowGroupSize });
          expect(await readCells(file)).toEqual({ v: data });
        },
      ),
      seeded(30),
    ));
});

describe("XLSX", () => {
  test.each(["book.xlsx", "book-1904.xlsx"])("%s, as openpyxl writes it", async (name) => {
    const table = await readTable(fixture(name));
    expect(cellsOf(table)).toEqual({
      region: ["Zürich <&>", "Zürich <&>", "Ohio"],
      code: ["00006", "01001", "00039"],
      day: [utc("2021-03-01"), utc("2021-03-02T12:30Z"), utc("1960-01-02")],
      rate: [1.5, null, null],
      open: ["true", "false", null],
      at: ["09:30:00", null, null],
    });
    expect(kinds(table)).toEqual(["sheets", "uncomputed-formulas", "merged-cells", "skipped-rows", "skipped-rows"]);
  });

  test("each other sheet is offered", async () => {
    const book = fixture("book.xlsx");
    const [{ fixes }] = (await readTable(book)).notes;
    expect(fixes.map(({ spec }) => spec.read.sheet)).toEqual(["Notes", "Wide"]);
    const wide = { region: ["Ohio", "Utah"], "2020-01-01": [1, 3], "2020-02-01": [2, 4] };
    expect(await readCells(book, fixes[1].spec.read)).toEqual(wide);
    expect(await readCells(book, { sheet: 3 })).toEqual(wide);
    await expect(readTable(book, { sheet: "Nope" })).rejects.toThrow('has "Notes", "R&D" and "Wide"');
  });

  const workbook = (rows) =>
    zipSync({
      "xl/workbook.xml": strToU8('<x:workbook><x:sheets><x:sheet name="A>B" r:id="1"/></x:sheets></x:workbook>'),
      "xl/_rels/workbook.xml.rels": strToU8('<Relationship Id="1" Type="a/worksheet" Target="s.xml"/>'),
      "xl/s.xml": strToU8(`<x:worksheet><x:sheetData>${rows}</x:sheetData></x:worksheet>`),
    });

  test("prefixes, inline strings and cells without a place, over many pieces", async () => {
    const head =
      '<x:row><x:c t="inlineStr"><x:is><x:t>a_x0020_&#233;</x:t><x:rPh><x:t>no</x:t></x:rPh></x:is></x:c></x:row>';
    const values = Array.from({ length: 40_000 }, (_, i) => i);
    const body = values.map((value) => `<x:row><x:c><x:v>${value}</x:v></x:c><x:c/></x:row>`).join("");
    expect(await readCells(workbook(head + body))).toEqual({ "a é": values });
  });

  test("refusals", async () => {
    await expect(readTable(workbook(""))).rejects.toThrow("workbook is empty");
    await expect(readTable(workbook('<row r="999999999"><c><v>1</v></c></row>'))).rejects.toThrow(
      "limit of 50,000,000 rows",
    );
    await expect(readTable(zipSync({ "a.csv": strToU8("a") }))).rejects.toThrow(/zip archive with "a.csv"/);
    await expect(readTable(zipSync({ "a.shp": strToU8("a") }))).rejects.toThrow(/Shapefile/);
    // A declared size is believed only if the packed bytes could hold it.
    const swollen = Buffer.from(workbook(randomBytes(2.2e6).toString("base64")));
    swollen.writeUInt32LE(2.1e9, swollen.lastIndexOf("PK\x01\x02") + 24);
    await expect(readTable(swollen)).rejects.toThrow(/decompressed workbook .* limit/);
  });
});

test("Parquet's plain and dictionary pages, with nulls, over many pages and row groups", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.option(fc.constantFrom("Ohio", "Utah", "Zürich")), fc.option(fc.integer())), {
        maxLength: 200,
        size: "max",
      }),
      fc.constantFrom("PLAIN", "RLE_DICTIONARY"),
      async (rows, encoding) => {
        const cells = { name: ["Iowa", ...rows.map(([name]) => name)], v: [1, ...rows.map(([, v]) => v)] };
        const columnData = [
          { name: "name", data: cells.name, type: "STRING", encoding },
          { name: "v", data: cells.v, type: "INT32", encoding },
        ];
        expect(await readCells(parquetWriteBuffer({ columnData, rowGroupSize: 70, pageSize: 64 }))).toEqual(cells);
      },
    ),
    { seed: 3, numRuns: 30 },
  ));
