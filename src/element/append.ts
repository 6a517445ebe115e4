import type { TaskOptions } from "../base/task.ts";
import { appendRows } from "../scene/append.ts";
import type { Figure, Surroundings } from "../scene/types.ts";
import type { Data } from "../spec/types.ts";
import { appendTable, conformRows } from "../table/append.ts";
import { toTable } from "../table/from-memory.ts";
import type { Table, TableLike } from "../table/types.ts";
import type { Source } from "./source.ts";

function isNamed(data: Data): data is Exclude<Data, TableLike> {
  return "tables" in data && Object.getPrototypeOf(data.tables) === Object.prototype;
}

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
  const [name, main] = isNamed(data) ? Object.entries(data.tables)[0] : ["", data];
  let table = await toTable(main);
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
    data = isNamed(data) ? { tables: { ...data.tables, [name]: table } } : table;
    source.grow(data);
  }
  return { data, grown: figure && added && (await appendRows(figure, added, options)) };
}
