import type { Column, Fold, Table } from "../../index.ts";

/** A column that the spec can name. */
export interface Named {
  readonly name: string;
  readonly type: Column["type"];
  /** The table's own column. Those that a fold makes have none. */
  readonly column?: Column;
}

/** What the headers of a fold stand for. The names are those that a guessed fold gives its key. */
function keyType({ as: [key], columns }: Fold): Column["type"] {
  if (columns.every((name) => /^\d{4}$/.test(name.trim())) || key.startsWith("year")) return "number";
  const areDates = columns.every((name) => /\d/.test(name) && !Number.isNaN(Date.parse(name)));
  return key.startsWith("date") || areDates ? "time" : "text";
}

/** The table's columns as layers see them, after a fold. */
export function columnsAfter(table: Table | undefined, fold: Fold | null | undefined): Named[] {
  const folded = new Set(fold?.columns);
  const kept = (table?.columns ?? []).filter(({ name }) => !folded.has(name));
  const own = kept.map((column) => ({ name: column.name, type: column.type, column }));
  return fold ? [...own, { name: fold.as[0], type: keyType(fold) }, { name: fold.as[1], type: "number" }] : own;
}

export interface Tally {
  readonly column: string;
  /** The rows of each value, `null` being a missing cell. It stops growing at `MOST_VALUES`. */
  readonly rows: ReadonlyMap<string | number | null, number>;
  /** Of a column of numbers or times. */
  readonly min: number;
  readonly max: number;
}

const MOST_VALUES = 50_000;
const tallies = new WeakMap<Column, Tally>();

export function tallyOf(column: Column, rowCount: number): Tally {
  const known = tallies.get(column);
  if (known) return known;
  const tally = { column: column.name, rows: new Map<string | number | null, number>(), min: Infinity, max: -Infinity };
  for (let row = 0; row < rowCount; row++) {
    const value = column.get(row);
    if (value instanceof Float64Array) continue;
    if (typeof value === "number") {
      tally.min = Math.min(tally.min, value);
      tally.max = Math.max(tally.max, value);
    }
    const rows = tally.rows.get(value) ?? 0;
    if (rows > 0 || tally.rows.size < MOST_VALUES) tally.rows.set(value, rows + 1);
  }
  tallies.set(column, tally);
  return tally;
}

/** A cell as it would be typed: times in ISO form, and without a time of day at midnight. */
export function cellText(value: ReturnType<Column["get"]>, type: Column["type"]): string {
  if (value instanceof Float64Array) return `${value.length} values`;
  if (value === null || type !== "time") return String(value ?? "");
  return (new Date(value).toJSON() ?? "").replace(/(T00:00:00)?\.000Z$|Z$/, "").replace("T", " ");
}
