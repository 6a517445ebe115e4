/**
 * A computation that can be interrupted. It yields the share that is done, from 0 to 1, after at most a few passes
 * over its data. The plain functions run it straight through, and a layer pauses between its steps.
 */
export type Work<Result> = Generator<number, Result, void>;

export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Calls `body` on consecutive ranges of at most `size` items. Hot loops run faster there than in a generator. */
export function* inChunks(count: number, size: number, body: (start: number, end: number) => void): Work<void> {
  const step = Math.max(1, Math.floor(size));
  for (let start = 0; start < count; start += step) {
    const end = Math.min(count, start + step);
    body(start, end);
    yield end / count;
  }
}

/** Runs work that makes up the shares `from` to `to` of a larger piece. */
export function* asPart<Result>(work: Work<Result>, from: number, to: number): Work<Result> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    yield from + step.value * (to - from);
  }
}

/** How many items a chunk has where each takes a few dozen operations. */
export const CHUNK = 1 << 15;
