import Papa from "papaparse";
import type { Grid } from "./types.ts";

const OWN_COLUMNS = ["code", "name", "row", "col"];

/** The start of a cell that a spreadsheet would run as a formula, behind any apostrophes. A signed number is none. */
export const FORMULA = /^'*(?:[=@\t\r]|[+-](?![\d.]*$))/;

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
  return `${Papa.unparse([[...OWN_COLUMNS, ...others], ...lines], { newline: "\n", escapeFormulae: FORMULA })}\n`;
}
