import type { Pacer } from "../../base/task.ts";
import { quoted } from "../../base/words.ts";
import { listColumn, numberColumn, textColumn } from "../../table/columns.ts";
import type { Column, Table, TextColumn } from "../../table/types.ts";
import { codeIn, inSlices } from "../rows.ts";

/** Columns of one kind can be stacked. */
export const kindOf = (column: Column): string => ("lists" in column ? `${column.type} arrays` : column.type);

/** A column with one value in every row. */
export function constantColumn(name: string, value: string | number, rowCount: number): Column {
  if (typeof value === "string") return textColumn(name, new Int32Array(rowCount), [value]);
  return numberColumn(name, "number", new Float64Array(rowCount).fill(value));
}

/** The table with these columns, in place of any of the same name. */
export function withColumns(table: Table, columns: readonly Column[]): Table {
  const kept = table.columns.filter(({ name }) => !columns.some((column) => column.name === name));
  return columns.length === 0 ? table : { ...table, columns: [...kept, ...columns] };
}

/** The rows of tables that have the same columns in the same order. */
export async function stackTables(tables: readonly Table[], pacer: Pacer): Promise<Table> {
  if (tables.length === 1) return tables[0];
  const rowCount = tables.reduce((total, table) => total + table.rowCount, 0);
  const columns: Column[] = [];
  for (const index of tables[0].columns.keys()) {
    columns.push(
      await stackColumns(
        tables.map((table) => table.columns[index]),
        rowCount,
        pacer,
      ),
    );
  }
  return { rowCount, columns, notes: [...new Set(tables.flatMap(({ notes }) => notes))] };
}

async function stackColumns(parts: readonly Column[], rowCount: number, pacer: Pacer): Promise<Column> {
  const [first] = parts;
  const odd = parts.find((part) => kindOf(part) !== kindOf(first));
  if (odd)
    throw new Error(
      `The columns for ${quoted(first.name)} hold both ${kindOf(first)} and ${kindOf(odd)}. Map columns of one type.`,
    );
  if (first.type === "text")
    return stackText(
      parts.filter((part) => part.type === "text"),
      rowCount,
      pacer,
    );
  if ("lists" in first)
    return listColumn(
      first.name,
      first.type,
      parts.flatMap((part) => ("lists" in part ? part.lists : [])),
    );
  const values = new Float64Array(rowCount);
  let offset = 0;
  for (const part of parts.filter((column) => "values" in column)) {
    values.set(part.values, offset);
    offset += part.values.length;
    if (pacer.due()) await pacer.pause();
  }
  return numberColumn(first.name, first.type, values);
}

async function stackText(parts: readonly TextColumn[], rowCount: number, pacer: Pacer): Promise<Column> {
  const codes = new Int32Array(rowCount);
  const seen = new Map<string, number>();
  let offset = 0;
  for (const part of parts) {
    const recoded = part.labels.map((label) => codeIn(seen, label));
    await inSlices(part.codes.length, pacer, (from, to) => {
      for (let row = from; row < to; row++) codes[offset + row] = part.codes[row] < 0 ? -1 : recoded[part.codes[row]];
    });
    offset += part.codes.length;
  }
  return textColumn(parts[0].name, codes, [...seen.keys()]);
}
