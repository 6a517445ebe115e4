import type { Pacer } from "../base/task.ts";
import { quoted } from "../base/words.ts";
import { listColumn, numberColumn, requireColumn, textColumn } from "../table/columns.ts";
import { readHeaders } from "../table/headers.ts";
import type { Column, ReadSettings, Table } from "../table/types.ts";
import { inSlices, tabulate, takeRows } from "./rows.ts";
import type { Fold } from "./types.ts";

export interface FoldOptions {
  readonly read?: ReadSettings;
  /** The columns that are wanted as categories. Such a key needs a row for each cell, whatever the headers are. */
  readonly categories: ReadonlySet<string>;
}

/** Date and year headers make each row a series of two lists. Other headers make a row of each cell. */
export async function foldTable(table: Table, fold: Fold, options: FoldOptions, pacer: Pacer): Promise<Table> {
  const names = new Set(fold.columns);
  const byName = new Map(table.columns.map((column) => [column.name, column]));
  const folded = [...names].map((name) => byName.get(name) ?? requireColumn(table, name, "the fold"));
  const kept = table.columns.filter(({ name }) => !names.has(name));
  const [key, value] = fold.as;
  const clash = key === value ? key : fold.as.find((name) => kept.some((column) => column.name === name));
  if (clash !== undefined) {
    throw new Error(`The fold would make two columns named ${quoted(clash)}. Give other names in fold.as.`);
  }
  const { rowCount } = table;
  const width = folded.length;
  const type = folded.every((column) => column.type === "time") ? "time" : "number";
  const headers = options.categories.has(key) ? undefined : readHeaders([...names], options.read);

  if (headers && !headers.values.some(Number.isNaN)) {
    const order = [...folded.keys()].sort((a, b) => headers.values[a] - headers.values[b]);
    const keys = Float64Array.from(order, (index) => headers.values[index]);
    const values = await transpose(
      order.map((index) => folded[index]),
      rowCount,
      pacer,
    );
    const keyLists: Float64Array[] = [];
    const valueLists: Float64Array[] = [];
    await inSlices(
      rowCount,
      pacer,
      (from, to) => {
        for (let row = from; row < to; row++) {
          keyLists.push(keys);
          valueLists.push(values.subarray(row * width, (row + 1) * width));
        }
      },
      4,
    );
    const columns = [...kept, listColumn(key, headers.type, keyLists), listColumn(value, type, valueLists)];
    return { rowCount, columns, notes: [...table.notes, ...headers.notes] };
  }

  const values = await transpose(folded, rowCount, pacer);
  const rows = await tabulate(values.length, pacer, (cell) => Math.floor(cell / width));
  const codes = await tabulate(values.length, pacer, (cell) => cell % width);
  const long = await takeRows({ ...table, columns: kept }, rows, pacer);
  return { ...long, columns: [...long.columns, textColumn(key, codes, [...names]), numberColumn(value, type, values)] };
}

/** Whether a column has numbers or nothing at all, as a day with no reports has. */
export function canFold(column: Column): boolean {
  return column.type === "text" ? column.labels.length === 0 : "values" in column;
}

/** The cells of the columns, row after row. */
async function transpose(columns: readonly Column[], rowCount: number, pacer: Pacer): Promise<Float64Array> {
  const sources = columns.map((column) => {
    if (canFold(column)) return "values" in column ? column.values : undefined;
    const found = column.type === "text" ? `text such as ${quoted(column.labels[0])}` : "arrays";
    throw new Error(
      `Column ${quoted(column.name)} holds ${found}, so it cannot be folded. Leave it out of fold.columns.`,
    );
  });
  const width = sources.length;
  const cells = new Float64Array(rowCount * width);
  await inSlices(
    rowCount,
    pacer,
    (from, to) => {
      for (let index = 0; index < width; index++) {
        const source = sources[index];
        for (let row = from; row < to; row++) cells[row * width + index] = source ? source[row] : NaN;
      }
    },
    width,
  );
  return cells;
}
