import type { Note } from "../../base/note.ts";
import { createPacer, type Pacer } from "../../base/task.ts";
import { listed, quoted } from "../../base/words.ts";
import type { Job } from "../../base/worker.ts";
import type { Column, ReadSettings, Table } from "../types.ts";

export type ReaderName = "text" | "code-page" | "quotes" | "printed" | "json" | "xlsx" | "parquet" | "arrow";

export interface Request {
  readonly source: Uint8Array | Blob;
  readonly settings: ReadSettings;
  /** Whether the bytes are known to be UTF-8 text. */
  readonly decoded?: boolean;
}

/** A reader's answer when the file, as it now is, is another reader's job. */
interface Handover extends Request {
  readonly next: ReaderName;
  readonly source: Uint8Array;
  readonly notes?: readonly Note[];
}

type Reader = (bytes: Uint8Array, request: Request, pacer: Pacer) => Promise<Table | Handover>;

/**
 * A column as it crosses from a worker: in buffers, which are moved, since cloning a million strings or arrays would
 * stall the page. Labels are JSON arrays in UTF-8, each small enough to parse in one go.
 */
export type PackedColumn = { readonly name: string } & (
  | { readonly type: "text"; readonly codes: Int32Array; readonly labels: readonly Uint8Array[] }
  | { readonly type: "number" | "time"; readonly values: Float64Array; readonly ends?: Int32Array }
);

export type Answer = Handover | { rowCount: number; columns: readonly PackedColumn[]; notes: readonly Note[] };

const LABELS_A_PART = 10_000;

export function toJob(reader: Reader): Job<Request, Answer> {
  return async (request, task) => {
    const { source } = request;
    const bytes = source instanceof Blob ? new Uint8Array(await source.arrayBuffer()) : source;
    const result = await reader(bytes, request, createPacer(task));
    if ("next" in result) return result;
    const notes = [...result.notes, ...unusedSettings(result, request.settings)];
    return { rowCount: result.rowCount, columns: result.columns.map(pack), notes };
  };
}

function unusedSettings({ columns }: Table, settings: ReadSettings): Note[] {
  const names = new Set(columns.map(({ name }) => name));
  const unknown = Object.keys(settings.columns ?? {}).filter((name) => !names.has(name));
  const message = `The read settings name columns that the table does not have: ${listed(unknown.map(quoted))}.`;
  return unknown.length > 0 ? [{ kind: "unused-settings", message, count: unknown.length }] : [];
}

function pack(column: Column): PackedColumn {
  const { name } = column;
  if (column.type === "text") {
    const labels = [];
    for (let at = 0; at < column.labels.length; at += LABELS_A_PART) {
      labels.push(new TextEncoder().encode(JSON.stringify(column.labels.slice(at, at + LABELS_A_PART))));
    }
    return { name, type: "text", codes: column.codes, labels };
  }
  if ("values" in column) return { name, type: column.type, values: column.values };
  let end = 0;
  const ends = Int32Array.from(column.lists, (list) => (end += list.length));
  const values = new Float64Array(end);
  column.lists.forEach((list, row) => values.set(list, ends[row] - list.length));
  return { name, type: column.type, values, ends };
}

export function buffersOf(answer: Answer): Transferable[] {
  const arrays =
    "next" in answer
      ? [answer.source]
      : answer.columns.flatMap((column): (ArrayBufferView | undefined)[] =>
          column.type === "text" ? [column.codes, ...column.labels] : [column.values, column.ends],
        );
  return [...new Set(arrays.map((array) => array?.buffer))].filter((buffer) => buffer instanceof ArrayBuffer);
}
