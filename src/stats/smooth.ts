import { lowerBound } from "../base/numbers.ts";
import { condense, type Condensed, eachRun, type Masses } from "./condense.ts";
import { checkChoice, checkPositive, type Values } from "./input.ts";
import { type Curve, type CurveOptions, empty, inOrder, limitsOf, pairsOf, placesOf } from "./sample.ts";
import type { Sample } from "./sample.ts";
import { asPart, finish, inChunks, type Work } from "./work.ts";

/** Options of `smooth`. */
export interface SmoothOptions extends CurveOptions {
  /** The share of the points that each local fit uses. Default 0.75. */
  readonly span?: number;
  /** Of the local polynomials. Default 2. */
  readonly degree?: 0 | 1 | 2;
}

type Shape = Pick<SmoothOptions, "span" | "degree">;

const SPAN = 0.75;
const DEGREE = 2;

/** A LOESS curve, as R's `loess` with `surface = "direct"`. The arrays are empty where there is no curve. */
export function smooth(x: Values, y: Values, options: SmoothOptions = {}): Curve {
  checkPositive("span", options.span ?? SPAN);
  checkChoice("degree", options.degree ?? DEGREE, [0, 1, 2]);
  const sample = inOrder(pairsOf(x, y, options.weights));
  const at = placesOf(options, limitsOf(sample.x));
  if (smoothObstacle(sample, options)) return { x: empty(), y: empty() };
  return { x: at, y: finish(loess(sample, [sample.y], at, options))[0] };
}

/** The 1e-5 is R's: it keeps 0.29 × 100 from rounding down to 28. */
const neighbourCount = (count: number, span: number): number => Math.min(count, Math.floor(count * span + 1e-5));

/** Why a sample has no curve, if it has none. */
export function smoothObstacle(
  { x, weights }: Sample,
  { span = SPAN, degree = DEGREE }: Shape,
): "few" | "flat" | undefined {
  const weighty = weights ? x.filter((_, i) => weights[i] > 0) : x;
  if (weighty.length > 1 && weighty[0] === weighty.at(-1)) return "flat";
  // The farthest neighbour has no weight, unless the span reaches past it.
  const used = Math.min(weighty.length, neighbourCount(x.length, span) - (span > 1 ? 0 : 1));
  return used <= degree || weighty.length < 2 ? "few" : undefined;
}

/** The curves of several series that share their x and weights, and so share all the work but one pass. */
export function* loess(
  { x, weights = new Float64Array(x.length).fill(1) }: Sample,
  series: readonly Float64Array[],
  at: Float64Array,
  { span = SPAN, degree = DEGREE }: Shape,
): Work<Float64Array[]> {
  // Counted from its first value, a constant series comes out exactly constant.
  const weighted = series.map((y) => {
    const masses = new Float64Array(y.length);
    for (let i = 0; i < y.length; i++) masses[i] = weights[i] * (y[i] - y[0]);
    return masses;
  });
  const points = yield* asPart(condense(x, [weights, ...weighted]), 0, 0.7);
  const count = neighbourCount(x.length, span);
  const curves = series.map(() => new Float64Array(at.length));
  const scratch = new Float64Array(x.length);
  const fitAll = (start: number, end: number): void => {
    for (let i = start; i < end; i++) {
      const fitted = fitAt(points, neighbourhood(points, at[i], count, span), degree, scratch);
      for (let j = 0; j < curves.length; j++) curves[j][i] = series[j][0] + fitted[j];
    }
  };
  yield* asPart(inChunks(at.length, 8, fitAll), 0.7, 1);
  return curves;
}

interface Neighbourhood {
  readonly centre: number;
  readonly radius: number;
  /** The points inside the radius. */
  readonly start: number;
  readonly end: number;
}

function neighbourhood(
  { x, masses: [weights] }: Condensed,
  centre: number,
  count: number,
  span: number,
): Neighbourhood {
  let start = 0;
  for (let last = x.length - count; start < last;) {
    const middle = (start + last) >>> 1;
    if (centre - x[middle] > x[middle + count] - centre) start = middle + 1;
    else last = middle;
  }
  let end = start + count;
  // R stretches the squared distance by a span above 1.
  const radius = Math.max(centre - x[start], x[end - 1] - centre) * Math.sqrt(Math.max(1, span));
  const counts = (i: number): boolean => weights[i] > 0 && Math.abs(x[i] - centre) < radius;
  while (start < end && !counts(start)) start++;
  while (start < end && !counts(end - 1)) end--;
  if (start < end) return { centre, radius, start, end };

  // Ties or zero weights leave nothing inside the radius, and R has no answer. The nearest points stand in.
  let nearest = Infinity;
  for (let i = 0; i < x.length; i++) {
    const distance = weights[i] > 0 ? Math.abs(x[i] - centre) : Infinity;
    if (distance < nearest) [nearest, start] = [distance, i];
    if (distance === nearest) end = i + 1;
  }
  return { centre, radius: Infinity, start, end };
}

/** A term is dropped when this little of it is left by the terms before it, as with two distinct x for a parabola. */
const COLLINEAR = 1e-11;

/** The value of each series' local polynomial at the centre. */
function fitAt(points: Condensed, near: Neighbourhood, degree: number, kernel: Float64Array): Float64Array {
  const { centre, start, end } = near;
  const reach = 1 / near.radius;
  // The tricube is one polynomial on each side of the centre, so no block may lie across it.
  const middle = Math.min(end, Math.max(start, lowerBound(points.x, centre)));
  const runs: { run: Masses; from: number; to: number; shift: number }[] = [];
  let used = 0;
  const add = (run: Masses, from: number, to: number): void => {
    runs.push({ run, from, to, shift: used - from });
    used += to - from;
  };
  eachRun(points, start, middle, add);
  eachRun(points, middle, end, add);

  const first = points.x[start];
  let [total, mean] = [0, 0];
  for (const { run, from, to, shift } of runs) {
    const { x, origin } = run;
    const [weights] = run.masses;
    for (let i = from; i < to; i++) {
      const u = Math.abs(x[i] + (origin - centre)) * reach;
      const cube = 1 - u * u * u;
      const w = (kernel[i + shift] = cube * cube * cube) * weights[i];
      total += w;
      mean += w * (x[i] + (origin - first));
    }
  }
  mean /= total;

  // Moments about the weighted mean stay well conditioned for skewed x and across gaps, where those about the centre do not.
  const width = points.x[end - 1] - first;
  const scale = width > 0 ? 1 / width : 0;
  let [second, third, fourth] = [0, 0, 0];
  for (const { run, from, to, shift } of runs) {
    const { x, origin } = run;
    const [weights] = run.masses;
    for (let i = from; i < to; i++) {
      const d = (x[i] + (origin - first) - mean) * scale;
      const term = kernel[i + shift] * weights[i] * d * d;
      second += term;
      third += term * d;
      fourth += term * d * d;
    }
  }

  // The polynomials 1, d and d² - skew × d - variance are orthogonal under these weights.
  const target = (centre - first - mean) * scale;
  const sloped = degree > 0 && second > 0;
  const [skew, variance] = sloped ? [third / second, second / total] : [0, 0];
  const norm = fourth - skew * third - variance * second;
  const bend = sloped && degree > 1 && norm > COLLINEAR * fourth ? (target * (target - skew) - variance) / norm : 0;
  const slope = (sloped ? target / second : 0) - bend * skew;
  const level = 1 / total - bend * variance;

  const fitted = new Float64Array(points.masses.length - 1);
  for (const { run, from, to, shift } of runs) {
    const { x, origin, masses } = run;
    for (let i = from; i < to; i++) {
      const d = (x[i] + (origin - first) - mean) * scale;
      kernel[i + shift] *= level + d * (slope + d * bend);
    }
    for (let j = 0; j < fitted.length; j++) {
      const values = masses[j + 1];
      let sum = 0;
      for (let i = from; i < to; i++) sum += kernel[i + shift] * values[i];
      fitted[j] += sum;
    }
  }
  return fitted;
}
