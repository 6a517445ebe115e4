import { lowerBound } from "../base/numbers.ts";
import { alongside, check, type Limits, numbers, type Values, weightsFor } from "./input.ts";
import { selectQuantile } from "./quantile.ts";
import { type BandedCurve, complete, empty, inOrder, type Sample } from "./sample.ts";
import { asPart, CHUNK, finish, inChunks, type Work } from "./work.ts";

/** One of the series that `sum`, `mean` and `median` take. Only `mean` uses the weights. */
export interface Series {
  readonly x: Values;
  readonly y: Values;
  readonly weights?: Values;
}

/** Options of `sum`, `mean` and `median`. */
export interface SummaryOptions {
  /** Two shares, such as `[0.25, 0.75]`: the band lies between these quantiles of the values at each x. */
  readonly band?: Limits;
}

type Summary = "sum" | "mean" | "median";

/** The sum at each x of the series that have a value there. */
export function sum(series: readonly Series[], options: SummaryOptions = {}): BandedCurve {
  return summarized(series, "sum", options);
}

/** The mean at each x of the series that have a value there. */
export function mean(series: readonly Series[], options: SummaryOptions = {}): BandedCurve {
  return summarized(series, "mean", options);
}

/** The median at each x of the series that have a value there. */
export function median(series: readonly Series[], options: SummaryOptions = {}): BandedCurve {
  return summarized(series, "median", options);
}

function summarized(series: readonly Series[], summary: Summary, { band }: SummaryOptions): BandedCurve {
  check("series", series, Array.isArray(series), "an array of {x, y}");
  if (band) check("band", band, band[0] >= 0 && band[0] <= band[1] && band[1] <= 1, "two rising shares from 0 to 1");
  const samples = series.map((each, i) => {
    const x = numbers(each?.x, `series[${i}].x`);
    const y = alongside(x, each.y, `series[${i}].y`);
    return inOrder(complete({ x, y, weights: weightsFor(x, each.weights) }));
  });
  return finish(summarize(samples, summary, band));
}

/** Each series is in order of x, and may lack values. An x at which none has a value gives NaN. */
export function* summarize(series: readonly Sample[], summary: Summary, band?: Limits): Work<BandedCurve> {
  const x = yield* asPart(union([...new Set(series.map((each) => each.x))]), 0, 0.2);

  // The values are laid out x by x, so that those of one x can be ranked in place.
  const slots = new Map<Float64Array, Uint32Array>();
  const ends = new Uint32Array(x.length + 1);
  for (const each of series) {
    const known = slots.get(each.x);
    const slot = known ?? new Uint32Array(each.x.length);
    slots.set(each.x, slot);
    const count = (start: number, end: number): void => {
      for (let i = start; i < end; i++) {
        if (!known) slot[i] = x[i] === each.x[i] ? i : lowerBound(x, each.x[i]);
        if (counts(each, i)) ends[slot[i] + 1]++;
      }
    };
    yield* asPart(inChunks(slot.length, CHUNK, count), 0.2, 0.2);
  }
  for (let i = 0; i < x.length; i++) ends[i + 1] += ends[i];
  const values = new Float64Array(ends[x.length]);
  const [y, totals] = [new Float64Array(x.length), new Float64Array(x.length)];
  for (const each of series) {
    const slot = slots.get(each.x) ?? [];
    const weights = summary === "mean" ? each.weights : undefined;
    const place = (start: number, end: number): void => {
      for (let i = start; i < end; i++) {
        if (!counts(each, i)) continue;
        const weight = weights ? weights[i] : 1;
        values[ends[slot[i]]++] = each.y[i];
        y[slot[i]] += weight * each.y[i];
        totals[slot[i]] += weight;
      }
    };
    yield* asPart(inChunks(slot.length, CHUNK, place), 0.4, 0.4);
  }

  const [lower, upper] = band ? [y.slice(), y.slice()] : [empty(), empty()];
  const rank = (start: number, end: number): void => {
    for (let i = start; i < end; i++) {
      if (summary === "mean" || totals[i] === 0) y[i] /= totals[i];
      if (summary !== "median" && !band) continue;
      const here = values.subarray(i > 0 ? ends[i - 1] : 0, ends[i]);
      if (summary === "median") y[i] = selectQuantile(here, 0.5);
      if (!band) continue;
      lower[i] = selectQuantile(here, band[0]);
      upper[i] = selectQuantile(here, band[1]);
    }
  };
  yield* asPart(inChunks(x.length, (CHUNK * x.length) / (values.length + x.length), rank), 0.5, 1);
  return { x, y, lower, upper };
}

function counts({ y, weights }: Sample, i: number): boolean {
  return Number.isFinite(y[i]) && (!weights || weights[i] >= 0);
}

/** The distinct values of sorted arrays, in order: the array itself where there is one, and it has no ties. */
function* union(arrays: readonly Float64Array[]): Work<Float64Array> {
  if (arrays.length < 2) return arrays[0] ? merged(arrays[0], empty()) : empty();
  const half = arrays.length >> 1;
  const first = yield* asPart(union(arrays.slice(0, half)), 0, 0.5);
  const second = yield* asPart(union(arrays.slice(half)), 0.5, 1);
  yield 1;
  return merged(first, second);
}

function merged(a: Float64Array, b: Float64Array): Float64Array {
  const result = new Float64Array(a.length + b.length);
  let count = 0;
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const value = j === b.length || (i < a.length && a[i] <= b[j]) ? a[i++] : b[j++];
    if (count === 0 || value !== result[count - 1]) result[count++] = value;
  }
  return count === a.length && b.length === 0 ? a : result.slice(0, count);
}
