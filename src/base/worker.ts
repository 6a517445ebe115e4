import type { TaskOptions } from "./task.ts";
import { messageOf } from "./words.ts";

/** Work that can run in a worker or in place. Its input and output must survive structured cloning. */
export type Job<Input, Output> = (input: Input, task: TaskOptions) => Output | Promise<Output>;

type Reply<Output> =
  | { kind: "ready" }
  | { kind: "progress"; share: number; step: string }
  | { kind: "done"; output: Output }
  | { kind: "failed"; message: string };

/**
 * Runs a job in a worker of its own, which ends with it. `url` is that of a self-contained worker script, from
 * `import url from "./name.worker.ts?worker&url"`. In Node, and on a page that refuses workers, the job that `load`
 * gives runs in place. Buffers in `transfer` are moved only once the worker is known to run.
 */
export async function runJob<Input, Output>(
  url: string,
  load: () => Promise<Job<Input, Output>>,
  input: Input,
  task: TaskOptions = {},
  transfer: Transferable[] = [],
): Promise<Output> {
  const { signal, onProgress } = task;
  signal?.throwIfAborted();
  const inPlace = async (): Promise<Output> => (await load())(input, task);
  const started = startWorker(url);
  if (!started) return inPlace();
  const { worker, stop } = started;
  const finished = new AbortController();
  try {
    return await new Promise<Output>((resolve, reject) => {
      let running = false;
      signal?.addEventListener("abort", () => reject(signal.reason), { signal: finished.signal });
      worker.onerror = (event) => {
        event.preventDefault();
        if (running) reject(new Error(`The work stopped: ${event.message || "the browser ran out of memory"}.`));
        else resolve(inPlace());
      };
      worker.onmessage = ({ data: reply }: MessageEvent<Reply<Output>>) => {
        running = true;
        if (reply.kind === "ready") worker.postMessage(input, transfer);
        else if (reply.kind === "progress") onProgress?.(reply.share, reply.step);
        else if (reply.kind === "done") resolve(reply.output);
        else reject(new Error(reply.message));
      };
    });
  } finally {
    finished.abort();
    stop();
  }
}

function startWorker(url: string): { worker: Worker; stop(): void } | undefined {
  if (typeof Worker === "undefined" || typeof document === "undefined") return undefined;
  let shim = "";
  try {
    const script = new URL(url, document.baseURI);
    // A worker's script must have the page's origin, but that script may import one from a CDN.
    if (script.protocol.startsWith("http") && script.origin !== location.origin) {
      shim = URL.createObjectURL(new Blob([`import ${JSON.stringify(script.href)}`], { type: "text/javascript" }));
    }
    const worker = new Worker(shim || script, { type: "module" });
    return {
      worker,
      stop() {
        worker.terminate();
        URL.revokeObjectURL(shim);
      },
    };
  } catch {
    URL.revokeObjectURL(shim);
    return undefined;
  }
}

/** The body of a worker script. `buffersOf` names the buffers of the output that are moved and not copied. */
export function serveJob<Input, Output>(job: Job<Input, Output>, buffersOf?: (output: Output) => Transferable[]): void {
  const reply = (message: Reply<Output>, transfer?: Transferable[]): void => postMessage(message, { transfer });
  addEventListener("message", async ({ data }: MessageEvent<Input>) => {
    try {
      const output = await job(data, { onProgress: (share, step) => reply({ kind: "progress", share, step }) });
      reply({ kind: "done", output }, buffersOf?.(output));
    } catch (error) {
      reply({ kind: "failed", message: messageOf(error) });
    }
  });
  reply({ kind: "ready" });
}
