import { checkLimit, MAX_CELL_LENGTH, MAX_COLUMNS } from "../../base/limits.ts";
import type { Pacer } from "../../base/task.ts";
import { type Cells, LABEL, PLAIN } from "../cells/cells.ts";
import { addColumn, createSheet, makeRoom, type Sheet } from "../cells/sheet.ts";
import { createDictionary, type Dictionary, findLabel, type Text } from "./dictionary.ts";

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;

/** With no more digits than this, the digits and the power of ten are exact, and so their quotient is well rounded. */
const EXACT_DIGITS = 15;
const POWERS = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const STEP_BYTES = 1 << 17;

interface Scan extends Text {
  readonly delimiter: number;
  readonly sheet: Sheet;
  readonly dictionaries: Dictionary[];
}

/**
 * Splits UTF-8 text into cells, without making a string of any but the first of each distinct text. Gives nothing if
 * the quotes are not those of RFC 4180, give or take spaces around them.
 */
export async function scanText(text: Uint8Array, delimiter: string, pacer: Pacer): Promise<Sheet | undefined> {
  const bytes = endLine(text);
  const sheet = createSheet();
  const scan: Scan = {
    bytes,
    window: "",
    windowStart: -(2 ** 30),
    delimiter: delimiter.charCodeAt(0),
    sheet,
    dictionaries: [],
  };
  for (let at = 0; at < bytes.length;) {
    at = scanRows(scan, at, Math.min(bytes.length, at + STEP_BYTES));
    if (at < 0) return undefined;
    if (pacer.due()) await pacer.pause((0.8 * at) / bytes.length, "Reading");
  }
  return sheet;
}

/** With a line end as the last byte, the loops need not look for the end of the bytes. Also makes a Buffer plain. */
function endLine(bytes: Uint8Array): Uint8Array {
  if (bytes.at(-1) === LF || bytes.at(-1) === CR) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  const ended = new Uint8Array(bytes.length + 1).fill(LF, -1);
  ended.set(bytes);
  return ended;
}

/** Reads the rows that start before `until`. Gives the start of the next, or -1 at a quote that is out of place. */
function scanRows(scan: Scan, from: number, until: number): number {
  const { bytes, delimiter, sheet } = scan;
  const { columns } = sheet;
  const { length } = bytes;
  let at = from;
  while (at < until) {
    const row = sheet.rowCount++;
    if (row === sheet.filled.length) makeRoom(sheet, row, (1.05 * row * length) / at);
    let column = 0;
    let filled = 0;
    let byte = 0;
    do {
      byte = bytes[at];
      while ((byte === SPACE || byte === TAB) && byte !== delimiter) byte = bytes[++at];
      let start = at;
      let end = at;
      let escaped = false;
      if (byte === QUOTE) {
        for (start = ++at; ; at += 2) {
          while (at < length && bytes[at] !== QUOTE) at++;
          if (at === length) return -1;
          if (bytes[at + 1] !== QUOTE) break;
          escaped = true;
        }
        end = at;
        do byte = bytes[++at];
        while ((byte === SPACE || byte === TAB) && byte !== delimiter);
        if (byte !== delimiter && byte !== LF && byte !== CR) return -1;
      } else {
        while (byte !== delimiter && byte !== LF && byte !== CR) byte = bytes[++at];
        end = at;
      }
      while (end > start && bytes[end - 1] <= SPACE) end--;
      if (end > start) {
        const cells = (column < columns.length ? columns[column] : undefined) ?? addColumn(sheet, column);
        if (!putPlain(cells, row, bytes, start, end)) {
          if (end - start > MAX_CELL_LENGTH)
            checkLimit(end - start, MAX_CELL_LENGTH, "byte", `A cell in row ${row + 1}`);
          cells.kinds[row] = LABEL;
          cells.values[row] = findLabel(
            (scan.dictionaries[column] ??= createDictionary()),
            cells,
            scan,
            start,
            end,
            escaped,
          );
        }
        filled++;
      }
      if (++column > MAX_COLUMNS) checkLimit(column, MAX_COLUMNS, "column", `Row ${row + 1}`);
      at++;
    } while (byte === delimiter);
    if (byte === CR && at < length && bytes[at] === LF) at++;
    sheet.filled[row] = filled;
    sheet.widths[row] = column;
  }
  return at;
}

/** Stores a cell such as `-12.50`, whose text follows from its value and decimals, and tells whether it is one. */
function putPlain(cells: Cells, row: number, bytes: Uint8Array, start: number, end: number): boolean {
  const first = bytes[start] === MINUS ? start + 1 : start;
  if (first === end || end - first > EXACT_DIGITS + 1) return false;
  let digits = 0;
  let point = end;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (digit === POINT - ZERO && point === end && at > first && at < end - 1) point = at;
    else return false;
  }
  if (point - first > (bytes[first] === ZERO ? 1 : EXACT_DIGITS)) return false;
  const decimals = point === end ? 0 : end - point - 1;
  const value = decimals === 0 ? digits : digits / POWERS[decimals];
  cells.kinds[row] = PLAIN + decimals;
  cells.values[row] = first === start ? value : -value;
  return true;
}
