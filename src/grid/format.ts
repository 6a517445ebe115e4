import { writeCsv } from "../table/write-csv.ts";
import type { Grid } from "./types.ts";

/** The grid in geofacet's CSV form. A cell that a spreadsheet would run gets an apostrophe, which `parseGrid` drops. */
export function formatGrid({ entries }: Grid): string {
  const others = [...new Set(entries.flatMap(({ metadata }) => Object.keys(metadata)))];
  const lines = entries.map(({ code, name, row, col, metadata }) => [
    code,
    name,
    row,
    col,
    ...others.map((column) => (Object.hasOwn(metadata, column) ? metadata[column] : "")),
  ]);
  return writeCsv([["code", "name", "row", "col", ...others], ...lines]);
}
