import type { TaskOptions } from "../base/task.ts";
import { isTable } from "./columns.ts";
import type { Table, TableLike } from "./types.ts";

/**
 * A table from row objects, an object of columns or an Arrow table. Text is typed as in files. A `Float64Array` is
 * kept without a copy, so it must not be changed afterwards.
 */
export async function toTable(data: TableLike, task?: TaskOptions): Promise<Table> {
  // Anyone can make a table of `get` functions. Only our own have arrays behind them.
  const isOwn =
    isTable(data) && data.columns.every((column) => "values" in column || "codes" in column || "lists" in column);
  return isOwn ? data : (await import("./cells/memory.ts")).readMemory(data, task);
}
