import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as grids from "../../src/grid/index.ts";
import { seeded } from "../support/random.js";

const { createGrid, formatGrid, parseGrid, wrapGrid } = grids;
const cell = (code, row, col, name) => ({ code, row, col, name });
const places = ({ entries }) => entries.map(({ code, row, col }) => `${code}${row}${col}`).join(" ");

describe("createGrid", () => {
  test("names the regions that share a cell", () => {
    expect(() => createGrid([cell("A", 2, 3), cell("B", 1, 1), cell("C", 2, 3)])).toThrow(
      '"A" and "C" share row 2, column 3',
    );
  });

  test.each([0, -1, 1.5, NaN, 20_001, "2", undefined])("refuses the row %s", (row) => {
    expect(() => createGrid([cell("A", row, 1)])).toThrow(/"A".*row.*whole number/);
  });

  test("refuses a missing code, and too many regions", () => {
    expect(() => createGrid([cell("A", 1, 1), cell(" ", 1, 2)])).toThrow("Region 2");
    expect(() => wrapGrid(Array.from({ length: 20_001 }, (_, i) => `r${i}`))).toThrow("limit is 20,000 facets");
  });

  test("keeps a repeated code, with a note", () => {
    const grid = createGrid([cell("HB", 1, 1, "Hebei"), cell("HB", 1, 2, "Hubei")]);
    expect(grid.entries).toHaveLength(2);
    expect(grid.notes).toMatchObject([{ kind: "repeated-code", message: expect.stringContaining("Hebei and Hubei") }]);
  });

  test("notes a density under 0.3 and no other", () => {
    const notesOf = (last) => createGrid([cell("A", 1, 1), cell("B", 1, 2), cell("C", 1, last)]).notes;
    expect(notesOf(10)).toEqual([]);
    expect(notesOf(11)).toMatchObject([{ kind: "sparse-grid", message: expect.stringContaining("27%") }]);
  });
});

describe("operations", () => {
  const grid = createGrid([cell("A", 1, 1), cell("B", 1, 3), cell("C", 3, 1), cell("D", 2, 2)]);

  test("describe a grid", () => {
    expect(grids.gridDimensions(grid)).toEqual({ rows: 3, cols: 3 });
    expect(grids.gridDensity(grid)).toBe(4 / 9);
    expect(grids.gridRegions(grid)).toEqual(["A", "B", "C", "D"]);
    expect([grids.hasRegion(grid, "B"), grids.hasRegion(grid, "b")]).toEqual([true, false]);
    expect([grids.positionOf(grid, "C"), grids.positionOf(grid, "Z")]).toEqual([{ row: 3, col: 1 }, undefined]);
    expect([grids.regionAt(grid, 1, 3), grids.regionAt(grid, 3, 3)]).toEqual(["B", undefined]);
    expect([grid, wrapGrid([..."abcd"])].map(grids.isCompleteRectangle)).toEqual([false, true]);
    expect(grids.gridDimensions(createGrid([]))).toEqual({ rows: 0, cols: 0 });
    expect(grids.gridDensity(createGrid([]))).toBe(0);
  });

  test("a neighbour is anywhere on that side in the row or column", () => {
    const sides = (code) => ["above", "below", "left", "right"].filter((side) => grids.hasNeighbor(grid, code, side));
    expect([..."ABCDZ"].map(sides)).toEqual([["below", "right"], ["left"], ["above"], [], []]);
    expect(() => grids.hasNeighbor(grid, "A", "up")).toThrow('"up" is not a side');
  });

  test("wrapGrid fills rows or columns", () => {
    const codes = [..."abcde"];
    expect(places(wrapGrid(codes))).toBe("a11 b12 c13 d21 e22");
    expect(places(wrapGrid(codes, { cols: 2 }))).toBe("a11 b12 c21 d22 e31");
    expect(places(wrapGrid(codes, { rows: 1 }))).toBe("a11 b12 c13 d14 e15");
    expect(places(wrapGrid(codes, { rows: 2, byColumn: true }))).toBe("a11 b21 c12 d22 e13");
    expect(places(wrapGrid(codes, { cols: 2, byColumn: true }))).toBe("a11 b21 c31 d12 e22");
    expect(() => wrapGrid(codes, { rows: 2, cols: 2 })).toThrow("5 regions do not fit");
    expect(() => wrapGrid(codes, { cols: 0 })).toThrow('"cols" is 0');
  });
});

describe("parseGrid", () => {
  const expected = [
    { code: "01", name: "North, Upper", row: 1, col: 2, metadata: { code_old: "N", people: "007" } },
    { code: "NA", name: "NA", row: 2, col: 1, metadata: { code_old: "", people: "12" } },
  ];
  const plain = 'code_old,row,col,code,name,people\nN,1,2,01,"North, Upper",007\n,2,1,NA,,12\n';

  test.each([
    ["as it is", plain],
    ["with a byte-order mark and CRLF", `\uFEFF${plain.replaceAll("\n", "\r\n")}`],
    ["with CR", plain.replaceAll("\n", "\r")],
    ["with semicolons", `sep=;\n${plain.replace(/,(?! )/g, ";")}`],
    ["with tabs", plain.replace(/,(?! )/g, "\t")],
    ["with empty lines and columns", plain.replaceAll("\n", ",\n\n")],
    ["with capitals and spaces in the header", plain.replace("row,col,code,name", " Row , COL,Code,Name")],
  ])("reads a file %s", (_, text) => {
    expect(parseGrid(text)).toEqual({ entries: expected, notes: [] });
  });

  test("notes the titles and footnotes that it skips", () => {
    const grid = parseGrid(`My grid\n${plain}Source: our survey\n`);
    expect(grid.entries).toEqual(expected);
    expect(grid.notes).toMatchObject([{ kind: "skipped-lines", count: 2 }]);
  });

  test("takes the first code column and the English name where there is no plain one", () => {
    const [entry] = parseGrid("name_de,name_en,code_iso,code_abb,row,col\nWien,Vienna,AT-9,W,1,1").entries;
    expect(entry).toMatchObject({ code: "AT-9", name: "Vienna", metadata: { name_de: "Wien", code_abb: "W" } });
  });

  test("keeps repeated headers and awkward ones", () => {
    const [{ metadata }] = parseGrid("code,row,col,v,v,__proto__\nA,1,1,x,y,z").entries;
    expect(Object.entries(metadata).flat()).toEqual(["v", "x", "v_5", "y", "__proto__", "z"]);
  });

  test.each([
    ["", "is empty"],
    ["<!doctype html>", 'needs a header with "code", "row" and "col"'],
    ["row,col,size\n1,1,3", 'needs a column with "code"'],
    ["code,row,col\n", "no regions"],
    ["code,row,col\nA,1,1\nB,x,2", 'Line 3 of the grid file has "x" for "row"'],
    ["code,row,col\nA,1,0", 'has "0" for "col"'],
    ["code,row,col\nA,1,1\nNew York,,", 'Line 3 of the grid file has "" for "row"'],
    ["code,row,col\n,1,1", 'Line 2 of the grid file has nothing for "code"'],
    ["code,row,col,name\nA,1,1,North, Upper", "more cells than the header"],
    ['code,row,col\n"A,1,1', "quote"],
  ])("refuses %j", (text, cause) => {
    expect(() => parseGrid(text)).toThrow(cause);
  });

  test("reads back what formatGrid writes", () => {
    const text = fc
      .string({ unit: fc.constantFrom(...'aZ0é東 ,;|"\n=-+@'), minLength: 1 })
      .filter((value) => value === value.trim());
    const regions = fc.array(fc.record({ code: text, name: text, extra: text }), { minLength: 1 });
    const property = fc.property(regions, (list) => {
      const grid = createGrid(
        list.map(({ code, name, extra }, i) => ({ ...cell(code, i + 1, 1, name), metadata: { extra } })),
      );
      expect(parseGrid(formatGrid(grid))).toEqual(grid);
    });
    fc.assert(property, seeded(200));
  });

  test("formatGrid keeps a spreadsheet from running a name", () => {
    expect(formatGrid(createGrid([cell("A", 1, 1, "=1+1")]))).toBe("code,name,row,col\r\nA,'=1+1,1,1\r\n");
  });
});
