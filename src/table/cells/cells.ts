import { checkLimit, MAX_CELL_LENGTH, MAX_LABELS } from "../../base/limits.ts";
import { isoTime } from "../columns.ts";

export const EMPTY = 0;
/** Text. The cell's value is an index into `labels`. */
export const LABEL = 1;
/** A time that came as one. */
export const TIME = 2;
/** A number that came as one. */
export const NUMBER = 3;
/** Text such as `-12.50`, kept as its number. The kind is `PLAIN` plus its decimals, so the text can be had again. */
export const PLAIN = 4;

/** A column before its type is known. Nothing is lost yet: it can still become numbers, times or the text it was. */
export interface Cells {
  kinds: Uint8Array;
  values: Float64Array;
  readonly labels: string[];
  /** The index of each label, for `putText`. */
  readonly index: Map<string, number>;
}

export function createCells(length: number): Cells {
  return { kinds: new Uint8Array(length), values: new Float64Array(length), labels: [], index: new Map() };
}

export function growCells(cells: Cells, length: number): void {
  const { kinds, values } = cells;
  (cells.kinds = new Uint8Array(length)).set(kinds);
  (cells.values = new Float64Array(length)).set(values);
}

/** Adds a label that the column does not have yet, and gives its index. */
export function addLabel({ labels }: Cells, text: string): number {
  checkLimit(labels.length + 1, MAX_LABELS, "distinct text", "A column");
  return labels.push(text) - 1;
}

export function putText(cells: Cells, row: number, text: string): void {
  let label = cells.index.get(text);
  if (label === undefined) {
    if (text.length > MAX_CELL_LENGTH)
      checkLimit(text.length, MAX_CELL_LENGTH, "character", `A cell in row ${row + 1}`);
    cells.index.set(text, (label = addLabel(cells, text)));
  }
  cells.kinds[row] = LABEL;
  cells.values[row] = label;
}

export function putNumber(cells: Cells, row: number, value: number, kind: typeof NUMBER | typeof TIME): void {
  cells.kinds[row] = Number.isNaN(value) ? EMPTY : kind;
  cells.values[row] = value;
}

export function cellText(cells: Cells | undefined, row: number): string {
  if (!cells?.kinds[row]) return "";
  const kind = cells.kinds[row];
  const value = cells.values[row];
  if (kind === LABEL) return cells.labels[value];
  if (kind === TIME) return isoTime(value);
  return kind === NUMBER ? String(value) : (Object.is(value, -0) ? "-" : "") + value.toFixed(kind - PLAIN);
}
