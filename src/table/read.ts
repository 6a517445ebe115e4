import { checkLimit, MAX_BYTES } from "../base/limits.ts";
import type { Note } from "../base/note.ts";
import { createPacer, type Pacer, type TaskOptions } from "../base/task.ts";
import { messageOf } from "../base/words.ts";
import { type Job, runJob } from "../base/worker.ts";
import { listColumn, numberColumn, textColumn } from "./columns.ts";
import type { Answer, PackedColumn, ReaderName, Request } from "./readers/reader.ts";
import arrowWorker from "./readers/arrow.worker.ts?worker&url";
import codePageWorker from "./readers/code-page.worker.ts?worker&url";
import jsonWorker from "./readers/json.worker.ts?worker&url";
import parquetWorker from "./readers/parquet.worker.ts?worker&url";
import printedWorker from "./readers/printed.worker.ts?worker&url";
import quotesWorker from "./readers/quotes.worker.ts?worker&url";
import textWorker from "./readers/text.worker.ts?worker&url";
import xlsxWorker from "./readers/xlsx.worker.ts?worker&url";
import type { Column, ReadSettings, Table } from "./types.ts";

/** For each reader, its worker and the same code as a module. Only those that a file needs are fetched. */
const READERS: Record<ReaderName, [string, () => Promise<{ job: Job<Request, Answer> }>]> = {
  arrow: [arrowWorker, () => import("./readers/arrow.ts")],
  "code-page": [codePageWorker, () => import("./readers/code-page.ts")],
  json: [jsonWorker, () => import("./readers/json.ts")],
  parquet: [parquetWorker, () => import("./readers/parquet.ts")],
  printed: [printedWorker, () => import("./readers/printed.ts")],
  quotes: [quotesWorker, () => import("./readers/quotes.ts")],
  text: [textWorker, () => import("./readers/text.ts")],
  xlsx: [xlsxWorker, () => import("./readers/xlsx.ts")],
};

/** Bytes or characters that are copied between two looks at the clock. */
const STEP = 1 << 20;

/**
 * Reads CSV and other delimited text, JSON, JSON Lines, XLSX, Parquet or Arrow IPC, gzipped or not, and told apart by
 * content. A string is the text of a file. `name` is for error messages. In a browser the work is done in a worker.
 */
export async function readTable(
  source: Uint8Array | ArrayBuffer | Blob | string,
  options: ReadSettings & TaskOptions & { name?: string } = {},
): Promise<Table> {
  const { name, signal, onProgress, ...settings } = options;
  const task = { signal, onProgress };
  const pacer = createPacer(task);
  const notes: Note[] = [];
  try {
    let request: Request = { source: await sendable(source, pacer), settings, decoded: typeof source === "string" };
    for (let reader: ReaderName = "text"; ;) {
      const [url, load]: (typeof READERS)[ReaderName] = READERS[reader];
      const buffer = "buffer" in request.source ? request.source.buffer : undefined;
      const moved = buffer instanceof ArrayBuffer ? [buffer] : [];
      const answer: Answer = await runJob(url, async () => (await load()).job, request, task, moved);
      notes.push(...(answer.notes ?? []));
      if ("next" in answer) [reader, request] = [answer.next, answer];
      else {
        const columns = [];
        for (const column of answer.columns) columns.push(await unpack(column, pacer));
        signal?.throwIfAborted();
        onProgress?.(1, "Reading");
        return { rowCount: answer.rowCount, columns, notes };
      }
    }
  } catch (error) {
    signal?.throwIfAborted();
    throw name ? new Error(`Could not read ${name}. ${messageOf(error)}`, { cause: error }) : error;
  }
}

/** The source in a form that can be moved to a worker. The caller's own buffer never is. */
async function sendable(source: Uint8Array | ArrayBuffer | Blob | string, pacer: Pacer): Promise<Uint8Array | Blob> {
  if (typeof source === "string") {
    const parts = [];
    for (let at = 0, end = 0; at < source.length; at = end) {
      end = at + STEP + Number((source.codePointAt(at + STEP - 1) ?? 0) > 0xffff);
      parts.push(new Blob([source.slice(at, end)]));
      if (pacer.due()) await pacer.pause();
    }
    return sendable(new Blob(parts), pacer);
  }
  const size = source instanceof Blob ? source.size : source?.byteLength;
  if (size === undefined)
    throw new Error("readTable takes the bytes or text of a file. For rows or columns, use toTable.");
  checkLimit(size, MAX_BYTES, "byte", "The file");
  if (source instanceof Blob) return source;
  const bytes = ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, size)
    : new Uint8Array(source);
  if (typeof document === "undefined") return bytes;
  const copy = new Uint8Array(size);
  for (let at = 0; at < size; at += STEP) {
    copy.set(bytes.subarray(at, at + STEP), at);
    if (pacer.due()) await pacer.pause();
  }
  return copy;
}

async function unpack(column: PackedColumn, pacer: Pacer): Promise<Column> {
  if (column.type === "text") {
    const labels: string[] = [];
    for (const part of column.labels) {
      labels.push(...JSON.parse(new TextDecoder().decode(part)));
      if (pacer.due()) await pacer.pause();
    }
    return textColumn(column.name, column.codes, labels);
  }
  const { name, type, values, ends } = column;
  if (!ends) return numberColumn(name, type, values);
  const lists = [];
  for (let row = 0; row < ends.length; row++) {
    lists.push(values.subarray(ends[row - 1] ?? 0, ends[row]));
    if (row % 1024 === 0 && pacer.due()) await pacer.pause();
  }
  return listColumn(name, type, lists);
}
