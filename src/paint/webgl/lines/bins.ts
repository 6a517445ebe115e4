import { lowerBound } from "../../../base/numbers.ts";
import { extent, resetExtent, widen } from "./extent.ts";
import type { Lattice } from "./pen.ts";
import { type Pyramid, pyramidOf } from "./pyramid.ts";

/** The top of what is empty; its bottom is the negative. Beyond all heights, with room to add a stroke. */
export const EMPTY = 2 ** 29;

/** Heights are kept within this, which is a million pixels. */
const FAR = 2 ** 28;

/** From this many values to a bin, a pyramid is faster than a scan. */
const PYRAMID_FROM = 80;

/** Where the edges of a run of bins fall among a line's x values. Lines that share x share this. */
export class Edges {
  /** For each edge, the first value at or after it, and how far the edge is on the way to that from the one before. */
  index = new Int32Array(0);
  share = new Float64Array(0);
  /** The number of bins, which is one less than that of edges. */
  count = 0;
  #x: WeakRef<Float64Array> | undefined;
  #origin = NaN;
  #step = NaN;
  #first = NaN;

  /** `first` is the sample, with any fraction, at the first edge. */
  locate(x: Float64Array, { origin, step }: Lattice, first: number, count: number): void {
    const same = origin === this.#origin && step === this.#step && first === this.#first && count === this.count;
    if (same && x === this.#x?.deref()) return;
    this.#x = new WeakRef(x);
    this.#origin = origin;
    this.#step = step;
    this.#first = first;
    this.count = count;
    if (this.index.length <= count) {
      this.index = new Int32Array(2 * count + 2);
      this.share = new Float64Array(2 * count + 2);
    }
    const { index, share } = this;
    let at = Math.max(0, lowerBound(x, origin + first * step) - 1);
    let stride = 0;
    for (let edge = 0; edge <= count; edge++) {
      // Relative to the origin, because a sum with epoch milliseconds is too coarse for a deep zoom.
      const position = (first + edge) * step;
      const before = at;
      at = seek(x, origin, position, at, stride);
      stride = at - before;
      index[edge] = at;
      share[edge] = at > 0 && at < x.length ? (position - (x[at - 1] - origin)) / (x[at] - x[at - 1]) : NaN;
    }
  }
}

/** The first index from `from` whose x, less `origin`, is at least `position`. It is likely about `stride` on. */
function seek(x: Float64Array, origin: number, position: number, from: number, stride: number): number {
  let low = from;
  if (stride > 8) {
    let high = Math.min(x.length, from + stride + 2);
    for (let reach = 8; high < x.length && x[high] - origin < position; reach *= 4) {
      low = high;
      high = Math.min(x.length, high + reach);
    }
    for (let probe = high - 6; high - low > 6; probe = (low + high) >>> 1) {
      if (x[probe] - origin < position) low = probe + 1;
      else high = probe;
    }
  }
  while (low < x.length && x[low] - origin < position) low++;
  return low;
}

/** How high a curve is in each of a run of bins, in subpixels downwards. */
export class Bins {
  top = new Int32Array(0);
  bottom = new Int32Array(0);
  /** At each edge; `EMPTY` in a gap. */
  level = new Int32Array(0);
  /** Whether any edge is in a gap, or past an end. */
  broken = false;
  #pyramid: Pyramid | undefined;

  measure(y: Float64Array, edges: Edges, lattice: Lattice): void {
    const { index, share, count } = edges;
    const { top: zero, scale } = lattice;
    if (this.level.length <= count) {
      [this.top, this.bottom, this.level] = [0, 1, 2].map(() => new Int32Array(2 * count + 2));
    }
    const { top, bottom, level } = this;
    const down = scale > 0;
    // Within this of each other, values lose nothing that shows in a sum.
    const spread = FAR / Math.abs(scale);
    let start = valueAt(y, index[0], share[0]);
    this.broken = Number.isNaN(start);
    level[0] = this.broken ? EMPTY : heightOf(start, zero, scale);
    // The usual bin is `widen` and `heightOf` written out: calls that pass doubles made this loop three times as slow.
    for (let bin = 0; bin < count; bin++) {
      const from = index[bin];
      const to = index[bin + 1];
      const part = share[bin + 1];
      if (part >= 0 && to - from < PYRAMID_FROM) {
        const before = y[(to - 1) | 0];
        const end = before + part * (y[to] - before);
        let least = start + end - Math.abs(start - end);
        let greatest = start + end + Math.abs(start - end);
        for (let i = from, j = (to - 1) | 0; i <= j; i = (i + 1) | 0, j = (j - 1) | 0) {
          const sum = y[i] + y[j];
          const distance = Math.abs(y[i] - y[j]);
          least = (least + (sum - distance) - Math.abs(least - (sum - distance))) * 0.5;
          greatest = (greatest + (sum + distance) + Math.abs(greatest - (sum + distance))) * 0.5;
        }
        least = least * 0.5 - zero;
        greatest = greatest * 0.5 - zero;
        if (Math.abs(least) + Math.abs(greatest) < spread) {
          top[bin] = ((down ? least : greatest) * scale) | 0;
          bottom[bin] = ((down ? greatest : least) * scale) | 0;
          level[bin + 1] = ((end - zero) * scale) | 0;
          start = end;
          continue;
        }
      }
      this.#measureBin(y, edges, lattice, bin);
      start = valueAt(y, to, part);
    }
    this.#pyramid = undefined;
  }

  /** For a bin with a gap, an end, a value far out of view, or many values. */
  #measureBin(y: Float64Array, { index, share }: Edges, { top: zero, scale }: Lattice, bin: number): void {
    const from = index[bin];
    const to = index[bin + 1];
    const start = this.level[bin];
    const value = valueAt(y, to, share[bin + 1]);
    const end = (this.level[bin + 1] = Number.isNaN(value) ? EMPTY : heightOf(value, zero, scale));
    this.broken ||= end === EMPTY;
    let least = lesser(start, end);
    let greatest = greater(start === EMPTY ? -EMPTY : start, end === EMPTY ? -EMPTY : end);
    const pyramid = to - from < PYRAMID_FROM ? undefined : (this.#pyramid ??= pyramidOf(y));
    resetExtent();
    if (pyramid) pyramid.widen(y, from, to);
    else widen(y, from, to);
    if (extent[0] <= extent[1]) {
      least = lesser(least, heightOf(extent[scale < 0 ? 1 : 0], zero, scale));
      greatest = greater(greatest, heightOf(extent[scale < 0 ? 0 : 1], zero, scale));
    }
    this.top[bin] = least;
    this.bottom[bin] = greatest;
  }
}

/** The value `share` of the way from the one before `at` to that one. NaN in a gap, and past either end. */
function valueAt(y: Float64Array, at: number, share: number): number {
  if (Number.isNaN(share)) return NaN;
  const value = y[at - 1] + share * (y[at] - y[at - 1]);
  return Number.isNaN(value) ? finite(y[at - 1]) * (1 - share) + finite(y[at]) * share : value;
}

function heightOf(value: number, zero: number, scale: number): number {
  const height = (value - zero) * scale;
  return Math.abs(height) < FAR ? height | 0 : height < 0 ? -FAR : FAR;
}

/** An infinite value cannot be interpolated. */
function finite(value: number): number {
  return Math.max(-1e200, Math.min(1e200, value));
}

// Without a branch: on noisy data the processor would guess half of them wrong.
export function lesser(a: number, b: number): number {
  const difference = (a - b) | 0;
  return (b + (difference & (difference >> 31))) | 0;
}

export function greater(a: number, b: number): number {
  const difference = (a - b) | 0;
  return (a - (difference & (difference >> 31))) | 0;
}
