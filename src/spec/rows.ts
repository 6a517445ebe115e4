import type { Pacer } from "../base/task.ts";
import { asText, listColumn, numberColumn, textColumn } from "../table/columns.ts";
import type { Column, Table, TextColumn } from "../table/types.ts";

/** Even with a map look-up for each, this many rows take a few milliseconds. */
const SLICE = 65_536;

/** Works through `count` items in slices, with pauses. `cost` is the work of an item, in rows. */
export async function inSlices(
  count: number,
  pacer: Pacer,
  work: (from: number, to: number) => void,
  cost = 1,
): Promise<void> {
  const step = Math.ceil(SLICE / Math.max(1, cost));
  for (let from = 0; from < count; from += step) {
    work(from, Math.min(count, from + step));
    if (pacer.due()) await pacer.pause();
  }
}

/** The rows that pass a test, in order. */
export async function rowsWhere(count: number, pacer: Pacer, test: (row: number) => boolean): Promise<Int32Array> {
  const rows = new Int32Array(count);
  let kept = 0;
  await inSlices(count, pacer, (from, to) => {
    for (let row = from; row < to; row++) if (test(row)) rows[kept++] = row;
  });
  return rows.subarray(0, kept);
}

/** An integer for each of `count` items. */
export async function tabulate(count: number, pacer: Pacer, value: (index: number) => number): Promise<Int32Array> {
  const values = new Int32Array(count);
  await inSlices(count, pacer, (from, to) => {
    for (let index = from; index < to; index++) values[index] = value(index);
  });
  return values;
}

/** A table of these rows, which may repeat. */
export async function takeRows(table: Table, rows: Int32Array, pacer: Pacer): Promise<Table> {
  const columns: Column[] = [];
  for (const column of table.columns) columns.push(await takeCells(column, rows, pacer));
  return { rowCount: rows.length, columns, notes: table.notes };
}

async function takeCells(column: Column, rows: Int32Array, pacer: Pacer): Promise<Column> {
  if (column.type === "text") {
    const labels: string[] = [];
    const recoded = new Int32Array(column.labels.length).fill(-1);
    const codes = await tabulate(rows.length, pacer, (index) => {
      const code = column.codes[rows[index]];
      if (code < 0) return code;
      if (recoded[code] < 0) recoded[code] = labels.push(column.labels[code]) - 1;
      return recoded[code];
    });
    return textColumn(column.name, codes, labels);
  }
  if ("lists" in column) {
    const lists: Float64Array[] = [];
    await inSlices(rows.length, pacer, (from, to) => {
      for (let index = from; index < to; index++) lists.push(column.lists[rows[index]]);
    });
    return listColumn(column.name, column.type, lists);
  }
  const values = new Float64Array(rows.length);
  await inSlices(rows.length, pacer, (from, to) => {
    for (let index = from; index < to; index++) values[index] = column.values[rows[index]];
  });
  return numberColumn(column.name, column.type, values);
}

/** `asText` with pauses. Stops early, with codes left unset, once it has found more than `most` categories. */
export async function categoriesOf(column: Column, pacer: Pacer, most = Infinity): Promise<TextColumn> {
  if (!("values" in column) || column.values.length <= SLICE) return asText(column);
  const codes = new Int32Array(column.values.length);
  const seen = new Map<string, number>();

  await inSlices(
    codes.length,
    pacer,
    (from, to) => {
      if (seen.size > most) return;
      const part = asText(numberColumn(column.name, column.type, column.values.subarray(from, to)));
      const recoded = part.labels.map((label) => codeIn(seen, label));
      for (let row = from; row < to; row++)
        codes[row] = part.codes[row - from] < 0 ? -1 : recoded[part.codes[row - from]];
    },
    4,
  );
  return textColumn(column.name, codes, [...seen.keys()]);
}

/** The number of a key among those seen so far. A new key gets the next one. */
export function codeIn<Key>(seen: Map<Key, number>, key: Key): number {
  return seen.get(key) ?? seen.set(key, seen.size).size - 1;
}

/** `name`, or that with a number after it, so as to differ from every name taken. */
export function freeName(name: string, taken: Iterable<string>): string {
  const names = new Set(taken);
  let free = name;
  for (let number = 2; names.has(free); number++) free = `${name} ${number}`;
  return free;
}

let collator: Intl.Collator | undefined;

/** Alphabetical order, with numbers in text in their order. */
export function compareText(a: string, b: string): number {
  collator ??= new Intl.Collator("en", { numeric: true });
  return collator.compare(a, b);
}
