import type { TaskOptions } from "../../base/task.ts";
import type { AnyFeature } from "../../geometry/validate.ts";
import { textColumn } from "../../table/columns.ts";
import { toTable } from "../../table/from-memory.ts";
import type { Cell, Column, Table } from "../../table/types.ts";
import { codeIn } from "../rows.ts";
import { keysOf, propertyOf } from "./areas.ts";

function cellOf(value: unknown): Cell {
  const isCell =
    typeof value === "string" || typeof value === "number" || typeof value === "boolean" || typeof value === "bigint";
  return isCell || value instanceof Date ? value : null;
}

/** A column of text as it is written, in which an empty text is a missing cell. */
export function columnOfText(name: string, cells: readonly string[]): Column {
  const seen = new Map<string, number>();
  const codes = Int32Array.from(cells, (cell) => (cell ? codeIn(seen, cell) : -1));
  return textColumn(name, codes, [...seen.keys()]);
}

/** A row for each feature: `first`, and then its other properties. */
export async function tableOf(features: readonly AnyFeature[], first: Column, task: TaskOptions): Promise<Table> {
  const keys = keysOf(features).filter((key) => key !== first.name);
  const cells = keys.map((key) => [key, features.map((feature) => cellOf(propertyOf(feature, key)))] as const);
  const table = keys.length > 0 ? await toTable(Object.fromEntries(cells), task) : undefined;
  return { rowCount: features.length, columns: [first, ...(table?.columns ?? [])], notes: table?.notes ?? [] };
}
