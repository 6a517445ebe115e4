import type { Pacer } from "../../base/task.ts";
import { extentOf } from "../scales/extent.ts";

const strict = new WeakSet<Float64Array>();

/** Whether every x is finite and greater than the one before, as in nearly all data. */
export function isStrict(x: Float64Array): boolean {
  if (strict.has(x)) return true;
  if (x.length > 0 && !Number.isFinite(x[0] + x[x.length - 1])) return false;
  for (let i = 1; i < x.length; i++) if (!(x[i] > x[i - 1])) return false;
  strict.add(x);
  return true;
}

/** Whether x never decreases and is never missing; among equal x, y must not decrease either. */
export function isOrdered(x: Float64Array, y?: Float64Array): boolean {
  if (x.length > 0 && !Number.isFinite(x[0] + x[x.length - 1])) return false;
  for (let i = 1; i < x.length; i++) {
    if (x[i] > x[i - 1]) continue;
    if (x[i] !== x[i - 1] || (y && y[i] < y[i - 1])) return false;
  }
  return true;
}

/**
 * The indices of the points that have an x, by x and then y, so that the order of rows cannot change the picture.
 * They are dealt into buckets first, which is several times as fast as one sort and can be paused.
 */
export async function sortedIndices(x: Float64Array, y: Float64Array | undefined, pacer: Pacer): Promise<Uint32Array> {
  const { min, max, count } = extentOf(x);
  const buckets = Math.max(1, Math.min(count, 1 << 20));
  const scale = max > min && Number.isFinite(max - min) ? (buckets - 1) / (max - min) : 0;
  const bucketOf = (i: number): number => (scale > 0 ? Math.min(buckets - 1, Math.floor((x[i] - min) * scale)) : 0);
  const starts = new Uint32Array(buckets + 1);
  for (let i = 0; i < x.length; i++) if (Number.isFinite(x[i])) starts[bucketOf(i) + 1]++;
  for (let bucket = 0; bucket < buckets; bucket++) starts[bucket + 1] += starts[bucket];
  if (pacer.due()) await pacer.pause();

  const order = new Uint32Array(count);
  const next = starts.slice();
  for (let i = 0; i < x.length; i++) if (Number.isFinite(x[i])) order[next[bucketOf(i)]++] = i;

  const compare = (a: number, b: number): number => x[a] - x[b] || (y && y[a] - y[b]) || 0;
  for (let bucket = 0; bucket < buckets; bucket++) {
    const [from, to] = [starts[bucket], starts[bucket + 1]];
    if (to - from > 12) order.subarray(from, to).sort(compare);
    else insertionSort(order, from, to, compare);
    if ((to - from > 1000 || bucket % 8192 === 8191) && pacer.due()) await pacer.pause();
  }
  return order;
}

function insertionSort(order: Uint32Array, from: number, to: number, compare: (a: number, b: number) => number): void {
  for (let i = from + 1; i < to; i++) {
    const moved = order[i];
    let at = i;
    for (; at > from && compare(order[at - 1], moved) > 0; at--) order[at] = order[at - 1];
    order[at] = moved;
  }
}
