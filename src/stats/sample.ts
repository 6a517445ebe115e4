import { lowerBound, picked } from "../base/numbers.ts";
import { alongside, check, checkCount, type Limits, numbers, positions, type Values, weightsFor } from "./input.ts";

/** Points as arrays of one length. Statistics take them with nothing missing and, unless they say otherwise, in order of x. */
export interface Sample {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly weights?: Float64Array;
}

/** Points to draw a line through. */
export interface Curve {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** A line with a band around it. `lower` and `upper` are empty where there is no band. */
export interface BandedCurve extends Curve {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** Where a curve is computed. */
export interface CurveOptions {
  /** The x of each point. Default: `points` even steps over the data. */
  readonly at?: Values;
  /** Default 200. */
  readonly points?: number;
  /** One for each value, 0 or more. */
  readonly weights?: Values;
}

export const POINTS = 200;

export const empty = (): Float64Array => new Float64Array();

function subset({ x, y, weights }: Sample, indices: Uint32Array): Sample {
  const kept = picked(x, indices);
  return { x: kept, y: y === x ? kept : picked(y, indices), weights: weights && picked(weights, indices) };
}

/** Without the points that lack a number or have a negative weight; the same arrays if there are none. */
export function complete(sample: Sample): Sample {
  const { x, y, weights } = sample;
  const has = (i: number): boolean =>
    Number.isFinite(x[i]) && Number.isFinite(y[i]) && (!weights || (weights[i] >= 0 && weights[i] < Infinity));
  let count = 0;
  while (count < x.length && has(count)) count++;
  if (count === x.length) return sample;
  const kept = new Uint32Array(x.length);
  count = 0;
  for (let i = 0; i < x.length; i++) if (has(i)) kept[count++] = i;
  return subset(sample, kept.subarray(0, count));
}

export function inOrder(sample: Sample): Sample {
  const { x, y, weights } = sample;
  let ordered = 1;
  while (ordered < x.length && x[ordered - 1] <= x[ordered]) ordered++;
  if (ordered >= x.length) return sample;
  const sorted = x.toSorted();
  if (y === x && !weights) return { x: sorted, y: sorted };
  // A search for each point's place among the sorted values is several times faster than a sort by a comparator.
  const taken = new Uint32Array(x.length);
  const order = new Uint32Array(x.length);
  for (let i = 0; i < x.length; i++) {
    const first = lowerBound(sorted, x[i]);
    order[first + taken[first]++] = i;
  }
  return subset(sample, order);
}

/** Checks a caller's arrays, and leaves out what is missing. With no `y`, it is x again. */
export function sampleOf(x: Values, y: Values | undefined, weights: Values | undefined): Sample {
  const first = numbers(x, y ? "x" : "values");
  return complete({ x: first, y: y ? alongside(first, y, "y") : first, weights: weightsFor(first, weights) });
}

/** The same for a statistic that cannot do without y. */
export function pairsOf(x: Values, y: Values, weights?: Values): Sample {
  check("y", y, Boolean(y), "an array of numbers");
  return sampleOf(x, y, weights);
}

/** With no values, the first is above the second. */
export function limitsOf(values: Float64Array): Limits {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  return [min, max];
}

export function sumOf(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

export function totalWeight({ x, weights }: Sample): number {
  return weights ? sumOf(weights) : x.length;
}

/** Even steps that end exactly on both limits. */
export function steps([min, max]: Limits, count: number): Float64Array {
  const result = new Float64Array(count);
  for (let i = 0; i < count; i++) result[i] = i === count - 1 ? max : min + ((max - min) * i) / (count - 1);
  return result;
}

export function placesOf({ at, points = POINTS }: CurveOptions, limits: Limits): Float64Array {
  checkCount("points", points, 2);
  return at ? positions(at, "at") : steps(limits, limits[0] < limits[1] ? points : Number(limits[0] === limits[1]));
}
