import { checkSize } from "../base/limits.ts";
import { quoted } from "../base/words.ts";
import { listColumn, numberColumn, textColumn } from "./columns.ts";
import type { Column, Table, TableLike, TextColumn } from "./types.ts";

/**
 * New rows as a table with the columns and types of `table`. A column that they leave out is missing in them. A table
 * with no rows has no types yet, and takes any.
 */
export async function conformRows(table: Table, rows: TableLike): Promise<Table> {
  return (await import("./cells/memory.ts")).readMemory(rows, undefined, table.rowCount > 0 ? table : undefined);
}

/**
 * The rows of `table` and then those of `more`, which comes from `conformRows`. The result writes into room past the
 * end of the arrays of `table`, which shows what it did before.
 */
export function appendTable(table: Table, more: Table): Table {
  if (table.rowCount === 0) return more;
  const rowCount = table.rowCount + more.rowCount;
  checkSize(rowCount, table.columns.length);
  const columns = table.columns.map((column, index) => appendColumn(column, more.columns[index]));
  const fresh = more.notes.filter(({ kind }) => !table.notes.some((note) => note.kind === kind));
  return { rowCount, columns, notes: [...table.notes, ...fresh] };
}

function appendColumn(column: Column, more: Column | undefined): Column {
  const { name } = column;
  if (more?.name === name && more.type === column.type) {
    if ("codes" in column && "codes" in more) return appendText(column, more);
    if ("lists" in column && "lists" in more) return listColumn(name, column.type, column.lists.concat(more.lists));
    if ("values" in column && "values" in more) {
      return numberColumn(name, column.type, extend(column.values, more.values, Float64Array));
    }
  }
  throw new Error(`The new rows have no column like ${quoted(name)}.`);
}

/** How many items are in use in each buffer that was made here. Only the array that ends there may grow into it. */
const used = new WeakMap<ArrayBufferLike, number>();

function extend<Items extends Float64Array | Int32Array>(
  items: Items,
  more: Items,
  View: { new (buffer: ArrayBufferLike, offset: number, length: number): Items },
): Items {
  const length = items.length + more.length;
  const bytes = length * items.BYTES_PER_ELEMENT;
  const fits = items.byteOffset === 0 && used.get(items.buffer) === items.length && bytes <= items.buffer.byteLength;
  const joined = new View(fits ? items.buffer : new ArrayBuffer(Math.ceil(bytes * 1.5)), 0, length);
  if (!fits) joined.set(items);
  joined.set(more, items.length);
  used.set(joined.buffer, length);
  return joined;
}

/** The code of each label, handed on from a list of labels to the one that continues it. */
const indexes = new WeakMap<readonly string[], Map<string, number>>();

function appendText({ name, codes, labels }: TextColumn, more: TextColumn): TextColumn {
  const index = indexes.get(labels) ?? new Map(labels.map((label, code) => [label, code]));
  const fresh = more.labels.filter((label) => !index.has(label));
  for (const label of fresh) index.set(label, index.size);
  const joined = fresh.length > 0 ? labels.concat(fresh) : labels;
  indexes.delete(labels);
  indexes.set(joined, index);
  const added = more.codes.map((code) => index.get(more.labels[code]) ?? -1);
  return textColumn(name, extend(codes, added, Int32Array), joined);
}
