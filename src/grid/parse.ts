import Papa from "papaparse";
import { counted, listed, quoted } from "../base/words.ts";
import { createGrid } from "./grid.ts";
import type { Grid, GridCell } from "./types.ts";

const DELIMITERS = [",", ";", "\t", "|"];
const ROW = /^row$/i;
const COL = /^col(umn)?$/i;
/** How many lines of titles and notes may stand above the header. */
const MAX_PREAMBLE = 30;
const MAX_CHARACTERS = 50_000_000;
/** A lone cell that reads as a footnote, and not as a region that lacks its place. */
const REMARK = /^[*#]|: |( \S+){4}/;

/**
 * Reads a grid in geofacet's CSV form: the columns `row` and `col`, one whose header contains "code", and
 * optionally one whose header contains "name". The other columns become each entry's `metadata`.
 */
export function parseGrid(text: string): Grid {
  if (text.length > MAX_CHARACTERS) throw new Error("The grid file is larger than the limit of 50 MB.");
  const { lines, top } = splitLines(text.replace(/\r\n?/g, "\n"));
  const header = distinctHeaders(lines[top]);
  const find = (...patterns: RegExp[]): number | undefined =>
    patterns.map((pattern) => header.findIndex((title) => pattern.test(title))).find((index) => index >= 0);
  const [row, col] = [ROW, COL].map((pattern) => header.findIndex((title) => pattern.test(title)));
  const name = find(/^name$/i, /^name.en$/i, /^name/i, /name/i);
  const code = find(/^code$/i, /^code/i, /code/i) ?? name;
  if (code === undefined) {
    throw new Error(`The grid file needs a column with "code" in its header. It has ${listed(header.map(quoted), 8)}.`);
  }
  const others = [...header.keys()].filter(
    (i) => ![row, col, code, name].includes(i) && (lines[top][i] || lines.some((line) => line[i])),
  );
  const cells: GridCell[] = [];
  const remarks: string[] = [];
  for (const [index, line] of lines.entries()) {
    const filled = line.filter(Boolean);
    if (index === top || filled.length === 0 || /^(sep=|```)/i.test(line[0])) continue;
    if (index < top || (filled.length === 1 && REMARK.test(line[0]))) {
      remarks.push(`line ${index + 1} (${quoted(filled.join(" "))})`);
      continue;
    }
    const fault = (cause: string): Error => new Error(`Line ${index + 1} of the grid file ${cause}.`);
    const place = (i: number): number => {
      const number = Number(line[i]?.normalize("NFKC").replace(/,0?0?$/, ""));
      if (Number.isInteger(number) && number >= 1) return number;
      throw fault(`has ${quoted(line[i] ?? "")} for ${quoted(header[i])}. Use a whole number from 1`);
    };
    if (line.slice(header.length).some(Boolean)) {
      throw fault("has more cells than the header. Put quotes around a cell that contains the separator");
    }
    if (!line[code]) throw fault(`has nothing for ${quoted(header[code])}. Give every region a code`);
    cells.push({
      code: line[code],
      name: line[name ?? code],
      row: place(row),
      col: place(col),
      metadata: Object.fromEntries(others.map((i) => [header[i], line[i] ?? ""])),
    });
  }
  if (cells.length === 0) throw new Error("The grid file has a header but no regions. Add a line for each region.");
  const grid = createGrid(cells);
  if (remarks.length === 0) return grid;
  const message = `Skipped ${counted(remarks.length, "line")} of the grid file with no region: ${listed(remarks, 3)}.`;
  return { ...grid, notes: [...grid.notes, { kind: "skipped-lines", message, count: remarks.length }] };
}

/** The trimmed cells of each line, split by whichever delimiter gives a header with `row` and `col`. */
function splitLines(text: string): { lines: string[][]; top: number } {
  if (!text.trim()) throw new Error("The grid file is empty.");
  const trimmed = (lines: string[][]): string[][] => lines.map((line) => line.map(textOf));
  for (const delimiter of DELIMITERS) {
    const start = Papa.parse<string[]>(text, { delimiter, newline: "\n", preview: MAX_PREAMBLE }).data;
    const top = trimmed(start).findIndex((line) => [ROW, COL].every((title) => line.some((cell) => title.test(cell))));
    if (top < 0) continue;
    const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n" });
    if (errors.length > 0) {
      throw new Error(
        `Line ${(errors[0].row ?? 0) + 1} of the grid file has a quote that is not closed or not doubled.`,
      );
    }
    return { lines: trimmed(data), top };
  }
  const first = quoted(text.trim().split("\n", 1)[0]);
  throw new Error(`The grid file needs a header with "code", "row" and "col". It starts with ${first}.`);
}

/** A cell without its padding, or the apostrophe that keeps a spreadsheet from running it. */
function textOf(cell: string): string {
  return cell.trim().replace(/^'(?=[-=+@－＝＋＠])/, "");
}

/** Numbers the repeated and the empty headers, so that no column's cells are lost. */
function distinctHeaders(titles: readonly string[]): string[] {
  const taken = new Set(titles);
  const seen = new Set<string>();
  return titles.map((title, index) => {
    let distinct = title;
    if (!title || seen.has(title)) {
      for (distinct = `${title || "column"}_${index + 1}`; taken.has(distinct);) distinct += "_";
    }
    seen.add(title);
    taken.add(distinct);
    return distinct;
  });
}
