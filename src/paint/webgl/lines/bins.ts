import { lowerBound } from "../../../scene/line-path.ts";
import type { Lattice } from "./pen.ts";
import { pyramidOf } from "./pyramid.ts";

/** The top of what is empty; its bottom is the negative. Beyond all heights, with room to add a stroke. */
export const EMPTY = 2 ** 29;

/** Heights are kept within this, which is a million pixels. */
export const FAR = 2 ** 28;

/** From this many values to a bin, a pyramid is faster than a scan. */
const PYRAMID_FROM = 96;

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

  measure(y: Float64Array, { index, share, count }: Edges, { top: zero, scale }: Lattice): void {
    if (this.level.length <= count) {
      [this.top, this.bottom, this.level] = [0, 1, 2].map(() => new Int32Array(2 * count + 2));
    }
    const { top, bottom, level } = this;
    const pyramid = index[count] - index[0] > 8 * count ? pyramidFor(y, index, count) : undefined;
    let broken = false;
    for (let edge = 0; edge <= count; edge++) {
      const at = index[edge];
      const part = share[edge];
      let height = part === part ? (y[at - 1] - zero + part * (y[at] - y[at - 1])) * scale : NaN;
      if (!(height > -FAR && height < FAR)) {
        if (part === part) height = (finite(y[at - 1]) * (1 - part) + finite(y[at]) * part - zero) * scale;
        broken ||= height !== height;
        height = height === height ? bounded(height) : EMPTY;
      }
      level[edge] = height | 0;
    }
    for (let bin = 0; bin < count; bin++) {
      const start = level[bin];
      const end = level[bin + 1];
      const from = index[bin];
      const to = index[bin + 1];
      let least = lesser(start, end);
      let greatest = greater(start === EMPTY ? -EMPTY : start, end === EMPTY ? -EMPTY : end);
      if (pyramid && to - from >= PYRAMID_FROM) {
        pyramid.extent(y, from, to);
        if (pyramid.least <= pyramid.greatest) {
          const a = bounded((pyramid.least - zero) * scale) | 0;
          const b = bounded((pyramid.greatest - zero) * scale) | 0;
          least = lesser(least, lesser(a, b));
          greatest = greater(greatest, greater(a, b));
        }
      } else {
        for (let i = from; i < to; i++) {
          let height = (y[i] - zero) * scale;
          if (!(Math.abs(height) < FAR)) {
            if (height !== height) continue;
            height = bounded(height);
          }
          least = lesser(least, height | 0);
          greatest = greater(greatest, height | 0);
        }
      }
      top[bin] = least;
      bottom[bin] = greatest;
    }
    this.broken = broken;
  }
}

function pyramidFor(y: Float64Array, index: Int32Array, count: number): ReturnType<typeof pyramidOf> | undefined {
  for (let bin = 0; bin < count; bin++) if (index[bin + 1] - index[bin] >= PYRAMID_FROM) return pyramidOf(y);
  return undefined;
}

/** An infinite value cannot be interpolated. */
function finite(value: number): number {
  return Math.max(-1e200, Math.min(1e200, value));
}

function bounded(height: number): number {
  return height < -FAR ? -FAR : height > FAR ? FAR : height;
}

// Without a branch: on noisy data the processor guesses half of them wrong, which triples the time of a scan.
export function lesser(a: number, b: number): number {
  const difference = (a - b) | 0;
  return (b + (difference & (difference >> 31))) | 0;
}

export function greater(a: number, b: number): number {
  const difference = (a - b) | 0;
  return (a - (difference & (difference >> 31))) | 0;
}
