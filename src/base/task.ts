/** How a caller follows and stops long work. */
export interface TaskOptions {
  readonly signal?: AbortSignal;
  /** Called now and then with the share that is done, from 0 to 1, and what is being done. */
  readonly onProgress?: (share: number, step: string) => void;
}

/** Long work on the page's thread asks this between small pieces, and so leaves the page responsive. */
export interface Pacer {
  /** Whether the work has run long enough to owe the page a turn: `if (pacer.due()) await pacer.pause()`. */
  due(): boolean;
  /** Reports progress if any is given, lets the page have a turn, and throws if the work was cancelled. */
  pause(share?: number, step?: string): Promise<void>;
}

/** Well under the 100 ms that a task may last, with room for the piece that is under way. */
const SLICE_MS = 30;

export function createPacer({ signal, onProgress }: TaskOptions = {}): Pacer {
  let since = performance.now();
  return {
    due: () => performance.now() - since > SLICE_MS,
    async pause(share, step = "") {
      if (share !== undefined) onProgress?.(share, step);
      await nextTask();
      signal?.throwIfAborted();
      since = performance.now();
    },
  };
}

/** A message, unlike a timer, is not delayed in a background tab or when nested. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
