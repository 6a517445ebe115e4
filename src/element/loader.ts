import type { TaskOptions } from "../base/task.ts";
import { buildFigure } from "../scene/figure.ts";
import type { Figure, Surroundings } from "../scene/types.ts";
import type { Spec } from "../spec/types.ts";
import type { TableLike } from "../table/types.ts";
import { Source } from "./source.ts";

export interface LoaderHost {
  spec(): Spec;
  surroundings(): Surroundings;
  /** Whether to do work now, for a `first` figure or for one that would replace another. */
  wanted(first: boolean): boolean;
  onProgress(share: number, step: string): void;
  /** `grown` when it is the last figure with rows appended. No figure when there is no data. */
  onFigure(figure: Figure | undefined, grown: boolean): void;
  /** A run has begun or ended. */
  onState(): void;
}

/** Keeps a figure in step with the data and the spec. Changes in one task make one build, and a newer one wins. */
export class Loader {
  /** Why the last run failed. */
  error?: Error;
  readonly #host: LoaderHost;
  #source?: Source;
  #figure?: Figure;
  /** Whether the figure must be built afresh. */
  #stale = false;
  #run?: AbortController;

  constructor(host: LoaderHost) {
    this.#host = host;
  }

  get running(): boolean {
    return this.#run !== undefined;
  }

  get hasSource(): boolean {
    return this.#source !== undefined;
  }

  open(source: Source | undefined): void {
    this.#source?.release();
    this.#source = source;
    this.rebuild();
  }

  rebuild(): void {
    this.#stop();
    this.#stale = true;
    this.resume();
  }

  /** Unlike other changes this lets the run under way finish, so that a steady stream of rows cannot starve it. */
  append(rows: TableLike): void {
    if (!this.#source) return this.open(new Source({ data: rows }));
    this.#source.waiting.push(rows);
    this.resume();
  }

  /** Starts whatever work is owed. */
  resume(): void {
    if (this.#run || !(this.#stale || this.#source?.waiting.length)) return;
    const run = (this.#run = new AbortController());
    queueMicrotask(async () => {
      if (run.signal.aborted) return;
      try {
        await this.#work(run.signal);
      } catch (error) {
        if (!run.signal.aborted) this.error = error instanceof Error ? error : new Error(String(error));
      }
      if (run.signal.aborted) return;
      this.#run = undefined;
      if (this.error && this.#source?.waiting.length && this.#figure) this.resume();
      this.#host.onState();
    });
  }

  cancel(): void {
    if (!this.#run) return;
    this.#stop();
    this.#source?.release();
    [this.#stale, this.#figure] = [false, undefined];
    this.error = new DOMException("Loading was cancelled.", "AbortError");
    this.#host.onState();
  }

  /** Frees what `resume` can make again. */
  release(): void {
    this.#stop();
    this.#source?.release();
    [this.#stale, this.#figure] = [true, undefined];
  }

  #stop(): void {
    this.#run?.abort();
    this.#run = undefined;
  }

  async #work(signal: AbortSignal): Promise<void> {
    const host = this.#host;
    // Shapes may be all the data that there is.
    const source = this.#source ?? (host.spec().shapes ? new Source({ data: [] }) : undefined);
    if (!source) {
      [this.#stale, this.#figure, this.error] = [false, undefined, undefined];
      return host.onFigure(undefined, false);
    }
    const task: TaskOptions = {
      signal,
      onProgress: (share, step) => this.#source === source && this.#run && host.onProgress(share, step),
    };
    while ((this.#stale || source.waiting.length > 0) && host.wanted(!this.#figure)) {
      this.error = undefined;
      host.onState();
      const last = this.#stale ? undefined : this.#figure;
      this.#stale = false;
      // Only a figure that is in step with the data and the spec may be appended to.
      this.#figure = last;
      const spec = host.spec();
      let data = await source.load(spec.read, task);
      const options = { ...host.surroundings(), ...task };
      let grown: Figure | undefined;
      if (source.waiting.length > 0) {
        const { appendWaiting } = await import("./append.ts");
        ({ data, grown } = await appendWaiting(source, data, last, options));
      }
      signal.throwIfAborted();
      this.#figure = undefined;
      const figure = grown ?? (await buildFigure(data, spec, options));
      signal.throwIfAborted();
      this.#figure = figure;
      host.onFigure(figure, last !== undefined);
      signal.throwIfAborted();
    }
  }
}
