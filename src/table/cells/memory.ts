import type { Note } from "../../base/note.ts";
import { createPacer, type TaskOptions } from "../../base/task.ts";
import { isTable, requireColumn } from "../columns.ts";
import type { Table } from "../types.ts";
import type { ArrowData } from "./arrow.ts";
import { fromColumns, fromRows, isRecord, type Sources } from "./records.ts";
import { stage } from "./steps.ts";
import { tableFromSources } from "./values.ts";

/** Types data from memory. With `like`, the result has that table's columns and types, or there is an error. */
export async function readMemory(data: unknown, task?: TaskOptions, like?: Table): Promise<Table> {
  task?.signal?.throwIfAborted();
  const pacer = stage(createPacer(task), "Reading", () => 0);
  let found: Sources & { notes?: Note[] };
  if (Array.isArray(data)) found = await fromRows(data, pacer);
  else if (isTable(data)) found = fromTable(data);
  else if (isArrow(data)) found = (await import("./arrow.ts")).fromArrow(data);
  else if (
    isRecord(data) &&
    !(Symbol.iterator in data || "then" in data || "byteLength" in data || data instanceof Blob)
  ) {
    found = fromColumns(data);
  } else {
    throw new Error(
      "The data must be a table, an array of row objects, an object of columns or an Arrow table. For the text or bytes of a file, await readTable first.",
    );
  }
  let { sources } = found;
  if (like) {
    for (const { name } of sources) requireColumn(like, name, "the new rows");
    const byName = new Map(sources.map((source) => [source.name, source]));
    sources = like.columns.map((column) => ({
      name: column.name,
      cells: [],
      ...byName.get(column.name),
      like: column,
    }));
  }
  const table = await tableFromSources(sources, found.rowCount, {}, pacer);
  return { ...table, notes: [...(found.notes ?? []), ...table.notes] };
}

function isArrow(data: unknown): data is ArrowData {
  return isRecord(data) && typeof data.getChildAt === "function" && typeof data.numRows === "number";
}

function fromTable({ columns, rowCount, notes }: Table): Sources & { notes: Note[] } {
  const sources = columns.map((column) => ({
    name: column.name,
    cells: (row: number) => column.get(row),
    time: column.type === "time",
    declared: column.type === "text",
  }));
  return { sources, rowCount, notes: [...(notes ?? [])] };
}
