import type { Line } from "../../../scene/primitives.ts";
import { extentOf } from "../../../scene/scales/extent.ts";
import { extent, resetExtent, widen } from "./extent.ts";

/** The values on each side of a gap that are compared. */
const SIDE = 8;

/** Each piece costs a line's worth of samples, so a line is cut only at its widest jumps. */
const MOST_CUTS = 8;

/** A line with fewer values has gaps wider than its stroke in all but the tiniest facets. */
const FEWEST_VALUES = 64;

/**
 * An outline closes a gap that is narrower than the stroke. That is unseen unless the values jump there, and then it
 * would join them with a stroke that is not in the data: so a line is cut in pieces at such gaps.
 */
export function piecesOf(line: Line): Line[] {
  const { x, y } = line;
  // The scales have counted the values already.
  if (y.length < FEWEST_VALUES || extentOf(y).count === y.length) return [line];
  const jumps: { at: number; size: number }[] = [];
  for (let start = 0, gap = nextGap(y, 1); gap < y.length;) {
    let end = gap + 1;
    while (end < y.length && Number.isNaN(y[end])) end++;
    const next = nextGap(y, end);
    const [from, to] = [Math.max(0, gap - SIDE), Math.min(y.length, end + SIDE)];
    // A short run is compared by itself too, or a lone spike would hide among the values beyond it.
    const size = Math.max(jump(y, from, gap, end, Math.min(to, next)), jump(y, Math.max(from, start), gap, end, to));
    if (size > 0) jumps.push({ at: end, size });
    [start, gap] = [end, next];
  }
  if (jumps.length === 0) return [line];
  const cuts = jumps
    .sort((p, q) => q.size - p.size)
    .slice(0, MOST_CUTS)
    .map(({ at }) => at);
  return [0, ...cuts.sort((p, q) => p - q)].map((from, i) => ({
    ...line,
    x: x.subarray(from, cuts[i]),
    y: y.subarray(from, cuts[i]),
  }));
}

/** How far apart two runs of values are, if that is more than either varies; otherwise 0. */
function jump(y: Float64Array, from: number, gap: number, end: number, to: number): number {
  const [a, b] = rangeOf(y, from, gap);
  const [c, d] = rangeOf(y, end, to);
  const size = Math.max(c - b, a - d);
  return size > Math.max(b - a, d - c) && size < Infinity ? size : 0;
}

function nextGap(y: Float64Array, from: number): number {
  let at = from;
  while (at + 4 <= y.length && !Number.isNaN(y[at] + y[at + 1] + (y[at + 2] + y[at + 3]))) at += 4;
  while (at < y.length && !Number.isNaN(y[at])) at++;
  return at;
}

function rangeOf(y: Float64Array, from: number, to: number): number[] {
  resetExtent();
  widen(y, from, to);
  return [extent[0], extent[1]];
}
