import type { Pacer } from "../../base/task.ts";

/** Small enough that the slowest work per item, reading a date, stays far below a long task. */
const STEP = 4096;

/** Does work on the items from 0 to `count` a range at a time, and gives the page a turn when one is due. */
export async function inSteps(count: number, pacer: Pacer, work: (from: number, to: number) => void): Promise<void> {
  for (let from = 0; from < count; from += STEP) {
    work(from, Math.min(count, from + STEP));
    if (pacer.due()) await pacer.pause();
  }
}

/** A pacer for one stage of a longer task, whose pauses report `share()` as the progress. */
export function stage(pacer: Pacer, step: string, share: () => number): Pacer {
  return { due: pacer.due, pause: () => pacer.pause(share(), step) };
}
