import type { TaskOptions } from "../base/task.ts";
import { toTable } from "../table/from-memory.ts";
import type { Table, TableLike } from "../table/types.ts";
import type { Data } from "./types.ts";

type Named = Exclude<Data, TableLike>;

/** An object of columns may have one named `tables`, but a column has a length that is a number. */
function isNamed(data: Data): data is Named {
  if (typeof data !== "object" || data === null || !("tables" in data)) return false;
  const { tables } = data;
  return typeof tables === "object" && tables !== null && !("length" in tables && typeof tables.length === "number");
}

/** The tables by name, the main one first. A lone table has the empty name. */
export async function tablesOf(data: Data, task: TaskOptions): Promise<Map<string, Table>> {
  const sources: [string, TableLike][] = isNamed(data) ? Object.entries(data.tables) : [["", data]];
  if (sources.length === 0) throw new Error("The data has no tables. Put at least one in `tables`.");
  const tables = new Map<string, Table>();
  for (const [name, source] of sources) tables.set(name, await toTable(source, task));
  return tables;
}
