import { fetchBytes } from "../base/fetch.ts";
import type { TaskOptions } from "../base/task.ts";
import type { Data } from "../spec/types.ts";
import { readTable } from "../table/read.ts";
import type { ReadSettings, TableLike } from "../table/types.ts";

/** A larger file is downloaded again if it must be read again, as it would take as much memory as its table. */
const MOST_KEPT_BYTES = 2 ** 24;

/** Where the data comes from, with what has been downloaded, read and appended so far. */
export class Source {
  /** Rows that wait to be appended. */
  readonly waiting: TableLike[] = [];
  readonly #url?: string;
  #bytes?: Promise<Uint8Array>;
  #download = new AbortController();
  /** The settings that `#data` was read with, as JSON. */
  #settings?: string;
  #data?: Data;
  #appended = false;

  constructor(from: { url: string } | { data: Data }) {
    if ("url" in from) this.#url = from.url;
    else this.#data = from.data;
  }

  /** A download outlives the build that began it, so that a change of the spec does not start it again. */
  async load(read: ReadSettings | undefined, { signal, onProgress }: TaskOptions): Promise<Data> {
    const url = this.#url ?? "";
    const settings = JSON.stringify(read ?? {});
    if (this.#data !== undefined && (this.#url === undefined || this.#settings === settings)) return this.#data;
    const bytes = await (this.#bytes ??= fetchBytes(url, { signal: this.#download.signal, onProgress }));
    signal?.throwIfAborted();
    const name = /^(data|blob):/.test(url) ? undefined : url.split(/[?#]/)[0].split("/").pop() || undefined;
    const table = await readTable(bytes, { ...read, name, signal, onProgress });
    signal?.throwIfAborted();
    [this.#data, this.#settings, this.#appended] = [table, settings, false];
    if (bytes.length > MOST_KEPT_BYTES) this.#bytes = undefined;
    return table;
  }

  /** Keeps the data with rows appended. */
  grow(data: Data): void {
    [this.#data, this.#appended] = [data, true];
  }

  /** Stops the download, and lets go of whatever can be loaded again. */
  release(): void {
    this.#download.abort();
    this.#download = new AbortController();
    this.#bytes = undefined;
    if (this.#url !== undefined && !this.#appended) this.#data = undefined;
  }
}
