import { readFileSync } from "node:fs";
import { readTable } from "../../src/table/read.ts";

export const fixture = (name) => new Uint8Array(readFileSync(new URL(`../fixtures/table/${name}`, import.meta.url)));

export const utc = (text) => new Date(text).getTime();

export const kinds = (table) => table.notes.map((note) => note.kind);

export const types = (table) => table.columns.map((column) => column.type);

/** A table as an object of plain arrays. */
export function cellsOf({ columns, rowCount }) {
  const plain = (cell) => (cell instanceof Float64Array ? [...cell] : cell);
  return Object.fromEntries(
    columns.map((column) => [column.name, Array.from({ length: rowCount }, (_, row) => plain(column.get(row)))]),
  );
}

export const readCells = async (source, options) => cellsOf(await readTable(source, options));

/** Reads texts as one column of a file, beside a column of row names. */
export async function readColumn(texts, { name = "v", delimiter = ",", ...options } = {}) {
  const lines = texts.map((text, row) => `r${row}${delimiter}"${text}"`);
  const table = await readTable([`row${delimiter}${name}`, ...lines].join("\n"), options);
  return { type: table.columns[1].type, cells: cellsOf(table)[name], notes: table.notes };
}
