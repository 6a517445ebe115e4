// The limits on tables.
import { counted } from "./words.ts";

/** The most bytes in a file, before and after decompression. */
export const MAX_BYTES = 2_000_000_000;
export const MAX_ROWS = 50_000_000;
export const MAX_COLUMNS = 50_000;
/** Rows times columns. A cell takes nine bytes while it is read. */
export const MAX_CELLS = 250_000_000;
/** The longest cell: in bytes in delimited text, in characters elsewhere. Room for a boundary as WKT. */
export const MAX_CELL_LENGTH = 10_000_000;
/** Distinct texts in one column. A `Map` holds no more than 2^24. */
export const MAX_LABELS = 16_000_000;
export const MAX_JSON_DEPTH = 64;
/** A JSON document is parsed as one string, and engines end those near 2^29 characters. JSON Lines may be larger. */
export const MAX_JSON_BYTES = 500_000_000;

export class LimitError extends Error {}

/** Refuses a count that is past its limit: `The file has more than the limit of 50,000 columns.` */
export function checkLimit(count: number, limit: number, noun: string, subject = "The table"): void {
  if (count <= limit) return;
  throw new LimitError(
    `${subject} has more than the limit of ${counted(limit, noun)}. Use a smaller part of the data.`,
  );
}

export function checkSize(rowCount: number, columnCount: number): void {
  checkLimit(rowCount, MAX_ROWS, "row");
  checkLimit(columnCount, MAX_COLUMNS, "column");
  checkLimit(rowCount * columnCount, MAX_CELLS, "cell");
}
