import { listed, nearest, quoted } from "../base/words.ts";
import type { Column, ListColumn, NumberColumn, Table, TextColumn } from "./types.ts";

export function numberColumn(name: string, type: "number" | "time", values: Float64Array): NumberColumn {
  return { name, type, values, get: (row) => (Number.isNaN(values[row]) ? null : (values[row] ?? null)) };
}

export function textColumn(name: string, codes: Int32Array, labels: readonly string[]): TextColumn {
  return { name, type: "text", codes, labels, get: (row) => labels[codes[row]] ?? null };
}

export function listColumn(name: string, type: "number" | "time", lists: readonly Float64Array[]): ListColumn {
  return { name, type, lists, get: (row) => (lists[row]?.length ? lists[row] : null) };
}

export function findColumn(table: Table, name: string): Column | undefined {
  return table.columns.find((column) => column.name === name);
}

/** The column of that name, or an error that says what it was wanted for and what the table has. */
export function requireColumn(table: Table, name: string, purpose: string): Column {
  const column = findColumn(table, name);
  if (column) return column;
  const names = table.columns.map((other) => other.name);
  const meant = nearest(name, names);
  const advice =
    meant === undefined ? `The table has ${listed(names.map(quoted), 12)}.` : `Did you mean ${quoted(meant)}?`;
  throw new Error(`There is no column ${quoted(name)} for ${purpose}. ${advice}`);
}

const categories = new WeakMap<NumberColumn, TextColumn>();

/** A column as categories. Numbers become their shortest text, and times ISO dates. */
export function asText(column: Column): TextColumn {
  if (column.type === "text") return column;
  if ("lists" in column) throw new Error(`Column ${quoted(column.name)} holds arrays, so it cannot name a category.`);
  const known = categories.get(column);
  if (known) return known;
  const { values } = column;
  const codes = new Int32Array(values.length);
  const seen = new Map<number, number>([[NaN, -1]]);
  const labels: string[] = [];
  for (let row = 0, code = -1; row < values.length; row++) {
    const value = values[row];
    if (row === 0 || value !== values[row - 1]) {
      code = seen.get(value) ?? labels.push(column.type === "time" ? isoTime(value) : String(value)) - 1;
      if (code === seen.size - 1) seen.set(value, code);
    }
    codes[row] = code;
  }
  const text = textColumn(column.name, codes, labels);
  categories.set(column, text);
  return text;
}

/** A time in ISO form, without the time of day at midnight UTC. */
export function isoTime(time: number): string {
  return new Date(time).toISOString().replace("T00:00:00.000Z", "").replace(".000Z", "Z");
}

export function isTable(data: unknown): data is Table {
  const { rowCount, columns }: { rowCount?: unknown; columns?: unknown } = Object(data);
  return typeof rowCount === "number" && Array.isArray(columns);
}
