import type { Band, Line } from "../../../scene/primitives.ts";
import { Bins, Edges, EMPTY, greater, lesser } from "./bins.ts";
import { piecesOf } from "./cuts.ts";
import type { Lattice } from "./pen.ts";

/*
 * Where x is in order, a stroke or a band crosses each vertical in one span. Its outline is the top and the bottom of
 * that span at every sample. Both strategies draw outlines, so each line covers a pixel once, their pictures agree,
 * and the cost follows pixels and not points.
 */

export type Curve = Line | Band;

const pieces = new WeakMap<Curve, readonly Curve[]>();

/** What is outlined for a line or a band. */
export function curvesOf(batch: Curve): readonly Curve[] {
  let curves = pieces.get(batch);
  if (!curves) pieces.set(batch, (curves = "y" in batch ? piecesOf(batch) : [batch]));
  return curves;
}

const edges = new Edges();
const bins = new Bins();
const lowerBins = new Bins();

/**
 * Writes the top and the bottom for the samples `from` up to `to`, starting at `out[at]` and `stride` apart. Where
 * nothing is drawn, the top is below the bottom.
 */
export function outline(
  curve: Curve,
  lattice: Lattice,
  from: number,
  to: number,
  out: Int32Array,
  at: number,
  stride: number,
): void {
  if ("y" in curve) outlineLine(curve, lattice, from, to - from, out, at, stride);
  else outlineBand(curve, lattice, from, to - from, out, at, stride);
}

function outlineLine(
  line: Line,
  lattice: Lattice,
  from: number,
  count: number,
  out: Int32Array,
  at: number,
  stride: number,
): void {
  const { nib, dot } = lattice.pen;
  const apron = Math.max(dot.length, nib.length - 1);
  edges.locate(line.x, lattice, from - apron, count + 2 * apron);
  bins.measure(line.y, edges, lattice);
  stroke(nib, apron, count, out, at, stride);
  if (!bins.broken) return;

  const { top, bottom, level } = bins;
  const room = (dot.length + nib.length) * lattice.step;
  for (let bin = 0; bin < edges.count; bin++) {
    if (top[bin] === EMPTY || (level[bin] !== EMPTY && level[bin + 1] !== EMPTY)) continue;
    if (!holdsLoneValue(line, edges.index[bin], edges.index[bin + 1], room)) continue;
    for (
      let sample = Math.max(0, bin - apron + 1 - dot.length);
      sample < Math.min(count, bin - apron + 1 + dot.length);
      sample++
    ) {
      const offset = sample + apron - bin;
      const half = dot[offset > 0 ? offset - 1 : -offset];
      const place = at + sample * stride;
      out[place] = lesser(out[place], top[bin] - half);
      out[place + 1] = greater(out[place + 1], bottom[bin] + half);
    }
  }
}

/** Widens the bins by the nib. The first sample is at the edge `first`. */
function stroke(nib: Int32Array, first: number, count: number, out: Int32Array, at: number, stride: number): void {
  const { top, bottom, level } = bins;
  const [radius, nearest, reach] = [nib[0], nib[1], nib.length];
  for (let edge = first | 0, place = at | 0; edge < first + count; edge++, place = (place + stride) | 0) {
    const centre = level[edge];
    let least = lesser((centre - radius) | 0, (lesser(top[edge - 1], top[edge]) - nearest) | 0);
    let greatest = (greater(bottom[edge - 1], bottom[edge]) + nearest) | 0;
    if (centre !== EMPTY) greatest = greater(greatest, (centre + radius) | 0);
    for (let away = 2; away < reach; away++) {
      least = lesser(least, (lesser(top[edge - away], top[edge + away - 1]) - nib[away]) | 0);
      greatest = greater(greatest, (greater(bottom[edge - away], bottom[edge + away - 1]) + nib[away]) | 0);
    }
    out[place] = least;
    out[place + 1] = greatest;
  }
}

/** Whether the one value among these has gaps on both sides, wide enough for its dot to touch nothing. */
function holdsLoneValue({ x, y }: Line, from: number, to: number, room: number): boolean {
  let lone = from;
  while (lone < to && Number.isNaN(y[lone])) lone++;
  if (lone === to) return false;
  for (const way of [-1, 1]) {
    for (let i = lone + way; i >= 0 && i < x.length; i += way) {
      if (i !== lone + way && Math.abs(x[i] - x[lone]) > room) break;
      if (!Number.isNaN(y[i])) return false;
    }
  }
  return true;
}

/** A sample of a band is the bin around it, so stacked bands overlap by a hair and leave no seam. */
function outlineBand(
  band: Band,
  lattice: Lattice,
  from: number,
  count: number,
  out: Int32Array,
  at: number,
  stride: number,
): void {
  edges.locate(band.x, lattice, from - 0.5, count);
  bins.measure(band.upper, edges, lattice);
  lowerBins.measure(band.lower, edges, lattice);
  for (let bin = 0, place = at; bin < count; bin++, place += stride) {
    const gap = bins.top[bin] === EMPTY || lowerBins.top[bin] === EMPTY;
    out[place] = gap ? EMPTY : lesser(bins.top[bin], lowerBins.top[bin]);
    out[place + 1] = gap ? -EMPTY : greater(bins.bottom[bin], lowerBins.bottom[bin]);
  }
}
