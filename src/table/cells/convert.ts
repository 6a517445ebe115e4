import type { Pacer } from "../../base/task.ts";
import { textColumn } from "../columns.ts";

import type { TextColumn } from "../types.ts";
import { type Cells, cellText, EMPTY, LABEL, NUMBER, PLAIN, TIME } from "./cells.ts";
import type { Decimal } from "./number.ts";
import { inSteps } from "./steps.ts";
import { mayBeGrouped } from "./survey.ts";

/** Cells that did not fit their column's type. */
export interface Strays {
  count: number;
  /** The first of them. */
  row: number;
  text: string;
}

/** Reads a cell that is neither empty nor a label, giving NaN if it does not fit. */
export type ReadValue = (kind: number, value: number) => number;

export const asNumber: Record<Decimal, ReadValue> = {
  ".": (kind, value) => (kind === TIME ? NaN : value),
  ",": (kind, value) =>
    kind === PLAIN || kind === NUMBER ? value : mayBeGrouped(kind, value) ? Math.round(value * 1000) : NaN,
};

/** Turns the cells into numbers in place. `byLabel` has the number of each label, and `uses` is 0 for missing ones. */
export async function toValues(
  cells: Cells,
  rowCount: number,
  { byLabel, uses, read }: { byLabel: Float64Array; uses: Int32Array; read: ReadValue },
  pacer: Pacer,
): Promise<{ values: Float64Array; strays: Strays }> {
  const { kinds, values } = cells;
  const strays = { count: 0, row: 0, text: "" };
  await inSteps(rowCount, pacer, (from, to) => {
    for (let row = from; row < to; row++) {
      const kind = kinds[row];
      const held = values[row];
      const value = kind === EMPTY ? NaN : kind === LABEL ? byLabel[held] : read(kind, held);
      if (Number.isNaN(value) && kind !== EMPTY && (kind !== LABEL || uses[held] > 0) && strays.count++ === 0) {
        strays.row = row;
        strays.text = cellText(cells, row);
      }
      values[row] = value;
    }
  });
  return { values: values.subarray(0, rowCount), strays };
}

const UNSEEN = -2;

/** The cells as the text that they were. */
export async function toText(
  name: string,
  cells: Cells,
  rowCount: number,
  isMissing: (text: string) => boolean,
  pacer: Pacer,
): Promise<TextColumn> {
  const { kinds, values } = cells;
  const codes = new Int32Array(rowCount);
  const labels: string[] = [];
  const byText = new Map<string, number>();
  const byLabel = new Int32Array(cells.labels.length).fill(UNSEEN);
  const byValue: Map<number, number>[] = [];
  const codeOf = (row: number): number => {
    const text = cellText(cells, row);
    if (isMissing(text)) return -1;
    let code = byText.get(text);
    if (code === undefined) byText.set(text, (code = labels.push(text) - 1));
    return code;
  };
  await inSteps(rowCount, pacer, (from, to) => {
    for (let row = from; row < to; row++) {
      const kind = kinds[row];
      const value = values[row];
      if (kind === EMPTY) codes[row] = -1;
      else if (kind === LABEL) codes[row] = byLabel[value] === UNSEEN ? (byLabel[value] = codeOf(row)) : byLabel[value];
      else {
        const known = (byValue[kind] ??= new Map());
        // A map takes -0 for 0, and their texts differ.
        let code = value === 0 ? undefined : known.get(value);
        if (code === undefined) known.set(value, (code = codeOf(row)));
        codes[row] = code;
      }
    }
  });
  return textColumn(name, codes, labels);
}
