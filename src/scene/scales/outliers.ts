import { groupBy } from "../../base/collections.ts";
import type { Pacer } from "../../base/task.ts";
import { faded } from "../color.ts";
import type { Batch, Color, PointBatch, Points } from "../primitives.ts";
import { noReach, type Reach, widen } from "./domains.ts";
import { extentOf } from "./extent.ts";

/** A line or a set of points, in scale space. */
export interface Series extends Batch {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The edge of a band around a line. The line says where the bulk is. */
  readonly margin?: boolean;
}

/** The bulk is shown only if the full range is this many times as long, and at most this share lies outside it. */
export const FLATTENING = 3;
export const MOST_OUTSIDE = 0.02;

/** How far beyond the middle eight tenths of its population, in lengths of that range, a value is extreme. */
const FENCE = 1.5;

/** Series that are far from their neighbours throughout, such as totals, are kept in view if they are this common. */
const COMMON = 0.01;

/** Values sampled over all facets: enough for deciles, and cheap enough for every first draw. */
const SAMPLE = 16_000;

/** Whether the middle nine tenths of some values fill enough of a range that no closer look is needed. */
export function fills(series: readonly Series[], { min, max }: Reach): boolean {
  const values = sampled(series, 400);
  const trimmed = Math.ceil(0.05 * values.length);
  return max - min <= FLATTENING * (values[values.length - 1 - trimmed] - values[trimmed]);
}

/**
 * The range of each facet without its extreme values. A value is judged among those of its own facet, so a region
 * that is simply larger is not extreme.
 */
export function bulkReaches(series: readonly Series[], facetCount: number): Reach[] {
  const reaches = Array.from({ length: facetCount }, noReach);
  const size = Math.max(24, Math.min(1000, Math.floor(SAMPLE / facetCount)));
  const apart: Series[] = [];
  for (const [facet, members] of groupBy(series, (one) => one.facet)) {
    if (facet < 0) continue;
    const { bulk, fences } = population(members, size);
    widen(reaches[facet], bulk);
    for (const one of members.length > 1 ? members : []) {
      const { min, max } = extentOf(one.y);
      if (min >= fences[0] && max <= fences[1]) continue;
      const own = sampled([one], 15);
      const middle = own[own.length >> 1];
      if (own.length >= 5 && (middle < fences[0] || middle > fences[1])) apart.push(one);
    }
  }
  if (apart.length >= COMMON * series.length)
    for (const one of apart) widen(reaches[one.facet], population([one], size).bulk);
  return reaches;
}

function population(members: readonly Series[], size: number): { bulk: Reach; fences: [number, number] } {
  const values = sampled(members, size);
  const all = members
    .map(({ y }) => extentOf(y))
    .reduce<Reach>((reach, { min, max }) => widen(reach, { min, max, margin: 0 }), noReach());
  const at = (sorted: Float64Array, share: number): number => sorted[Math.round(share * (sorted.length - 1))];
  const [low, high] = [at(values, 0.1), at(values, 0.9)];
  if (values.length < 8) return { bulk: all, fences: [-Infinity, Infinity] };
  const fences: [number, number] = [low - FENCE * (high - low), high + FENCE * (high - low)];
  const inside = values.filter((value) => value >= fences[0] && value <= fences[1]);
  const bulk = {
    min: all.min >= fences[0] ? all.min : at(inside, 0.02),
    max: all.max <= fences[1] ? all.max : at(inside, 0.98),
    margin: 0,
  };
  return { bulk, fences };
}

/** About `size` values, sorted. The stride is uneven, so that it does not keep step with a weekly pattern. */
function sampled(members: readonly Series[], size: number): Float64Array {
  const stride = Math.max(1, members.reduce((total, { y }) => total + y.length, 0) / size);
  const values: number[] = [];
  let [taken, passed] = [0, 0];
  for (const { y } of members) {
    for (;;) {
      const at = Math.floor((taken + (stride > 1 ? (taken * 0.618034) % 1 : 0)) * stride) - passed;
      if (at >= y.length) break;
      if (Number.isFinite(y[at])) values.push(y[at]);
      taken++;
    }
    passed += y.length;
  }
  return Float64Array.from(values).sort();
}

/** Marks for the values outside each facet's range, and how many there are. Of those at one x, the farthest stands for all. */
export async function exitsOf(
  series: readonly Series[],
  ranges: readonly (readonly [number, number])[],
  axis: number,
  color: Color,
  pacer: Pacer,
): Promise<{ marks: Points; count: number }> {
  const batches: PointBatch[] = [];
  let count = 0;
  for (const [facet, members] of groupBy(series, (one) => one.facet)) {
    if (facet < 0) continue;
    const [low, high] = ranges[facet];
    const [above, below] = [new Map<number, number>(), new Map<number, number>()];
    for (const { x, y } of members) {
      if (extentOf(y).min >= low && extentOf(y).max <= high) continue;
      for (let i = 0; i < y.length; i++) {
        if (y[i] > high) above.set(x[i], Math.max(y[i], above.get(x[i]) ?? high));
        else if (y[i] < low) below.set(x[i], Math.min(y[i], below.get(x[i]) ?? low));
        else continue;
        count++;
      }
      if (pacer.due()) await pacer.pause();
    }
    const [x, y] = [
      Float64Array.from([...above.keys(), ...below.keys()]),
      Float64Array.from([...above.values(), ...below.values()]),
    ];
    if (x.length > 0)
      batches.push({
        facet,
        x,
        y,
        color: faded(color, Math.max(0.1, Math.min(0.9, 3 / x.length ** 0.65))),
        size: 3,
        shape: "triangle",
      });
  }
  return { marks: { kind: "points", axis, exits: true, batches }, count };
}
