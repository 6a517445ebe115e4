import { checkSize, MAX_CELLS, MAX_ROWS } from "../../base/limits.ts";
import { type Cells, cellText, createCells, growCells } from "./cells.ts";

/** Every row of a file or worksheet, titles and blank rows too, so that row `n` is the user's row `n + 1`. */
export interface Sheet {
  rowCount: number;
  /** Nothing for a column in which no cell is filled. */
  readonly columns: (Cells | undefined)[];
  columnsInUse: number;
  /** For each row, how many cells are filled. Its length is the room that all arrays have. */
  filled: Uint16Array;
  /** For each row of delimited text, how many cells it has, empty ones too. 0 in a worksheet. */
  widths: Uint16Array;
}

const FIRST_ROOM = 64;

export function createSheet(): Sheet {
  const filled = new Uint16Array(FIRST_ROOM);
  return { rowCount: 0, columns: [], columnsInUse: 0, filled, widths: filled.slice() };
}

/** Makes room for the row of that index, and for about `expected` rows in all, as far as that is a safe bet. */
export function makeRoom(sheet: Sheet, row: number, expected = row * 2): void {
  checkSize(row + 1, sheet.columnsInUse);
  const wanted = Math.min(
    Math.max(expected, row * 1.25),
    row * (row < 1000 ? 256 : 1024),
    MAX_ROWS,
    MAX_CELLS / sheet.columnsInUse,
  );
  const room = Math.max(row + 1, Math.floor(wanted));
  const { filled, widths } = sheet;
  (sheet.filled = new Uint16Array(room)).set(filled);
  (sheet.widths = new Uint16Array(room)).set(widths);
  for (const cells of sheet.columns) if (cells) growCells(cells, room);
}

export function addColumn(sheet: Sheet, index: number): Cells {
  checkSize(0, index + 1);
  checkSize(sheet.filled.length, ++sheet.columnsInUse);
  while (sheet.columns.length < index) sheet.columns.push(undefined);
  return (sheet.columns[index] = createCells(sheet.filled.length));
}

export function rowTexts(sheet: Sheet, row: number, most = Infinity): string[] {
  return sheet.columns.slice(0, most).map((cells) => cellText(cells, row));
}

/** A row as a message shows it. */
export function rowText(sheet: Sheet, row: number): string {
  return rowTexts(sheet, row, 40).filter(Boolean).join(", ");
}
