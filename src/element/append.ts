import type { TaskOptions } from "../base/task.ts";
import { appendRows } from "../scene/append.ts";
import type { Figure, Surroundings } from "../scene/types.ts";
import { tablesOf } from "../spec/tables.ts";
import type { Data } from "../spec/types.ts";
import { appendTable, conformRows } from "../table/append.ts";
import type { Table } from "../table/types.ts";
import type { Source } from "./source.ts";

/**
 * Moves a source's waiting rows into its main table. `grown` is the figure with them, unless it has to be built
 * again. Rows that do not fit the table are dropped with an error; those after them go on waiting.
 */
export async function appendWaiting(
  source: Source,
  data: Data,
  figure: Figure | undefined,
  options: Surroundings & TaskOptions,
): Promise<{ data: Data; grown?: Figure }> {
  const tables = await tablesOf(data, options);
  const [[name, main]] = tables;
  let table = main;
  let added: Table | undefined;
  while (source.waiting.length > 0) {
    let rows: Table;
    try {
      rows = await conformRows(table, source.waiting[0]);
    } catch (error) {
      // The rows before these are drawn first.
      if (added) break;
      options.signal?.throwIfAborted();
      source.waiting.shift();
      throw error;
    }
    options.signal?.throwIfAborted();
    source.waiting.shift();
    table = appendTable(table, rows);
    added = added ? appendTable(added, rows) : rows;
    data = name || tables.size > 1 ? { tables: Object.fromEntries(tables.set(name, table)) } : table;
    source.grow(data);
  }
  // Whatever stops the figure from growing, a full build reports.
  return { data, grown: figure && added && (await appendRows(figure, added, options).catch(() => undefined)) };
}
