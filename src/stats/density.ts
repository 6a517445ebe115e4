import { lowerBound } from "../base/numbers.ts";
import { condense, eachRun } from "./condense.ts";
import { checkChoice, checkLimits, checkPositive, type Limits, perAxis, type Values } from "./input.ts";
import { type KernelName, KERNELS } from "./kernels.ts";
import { selectQuantile } from "./quantile.ts";
import { type Curve, type CurveOptions, empty, inOrder, limitsOf, pairsOf, placesOf } from "./sample.ts";
import { type Sample, sampleOf, totalWeight } from "./sample.ts";
import { asPart, finish, inChunks, type Work } from "./work.ts";

/** Options of `density`. */
export interface DensityOptions extends CurveOptions {
  /** Default `gaussian`. */
  readonly kernel?: KernelName;
  /** The standard deviation of the kernel. Default: Silverman's rule. */
  readonly bandwidth?: number;
  /** Where the curve starts and ends. Values outside still count. Default: the least and greatest value. */
  readonly limits?: Limits;
}

/** Options of `density2d`. A pair is for x and for y. */
export interface Density2dOptions extends Pick<DensityOptions, "kernel" | "weights"> {
  readonly bandwidth?: number | readonly [number, number];
  readonly limits?: readonly [Limits, Limits];
  readonly points?: number | readonly [number, number];
}

/** Values on a lattice: that at `x[i]` and `y[j]` is `values[i * y.length + j]`. */
export interface Surface {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly values: Float64Array;
}

/** Silverman's rule of thumb, as R's `bw.nrd0`. NaN for fewer than two values. */
export function bandwidth(values: Values): number {
  return finish(silverman(sampleOf(values, undefined, undefined).x));
}

/** A kernel density estimate. The arrays are empty where there is none. */
export function density(values: Values, options: DensityOptions = {}): Curve {
  const sample = inOrder(sampleOf(values, undefined, options.weights));
  const { at, width } = axisOf(sample.x, options);
  if (!(width > 0 && totalWeight(sample) > 0)) return { x: empty(), y: empty() };
  return { x: at, y: finish(densityAt(sample, at, width, options.kernel)) };
}

/** A kernel density estimate of pairs, with the product of a kernel along x and one along y. */
export function density2d(x: Values, y: Values, options: Density2dOptions = {}): Surface {
  const sample = pairsOf(x, y, options.weights);
  const { kernel } = options;
  const [across, along] = [sample.x, sample.y].map((values, i) =>
    axisOf(values, {
      kernel,
      bandwidth: perAxis(options.bandwidth)[i],
      points: perAxis(options.points)[i],
      limits: options.limits?.[i],
    }),
  );
  if (!(across.width > 0 && along.width > 0 && totalWeight(sample) > 0)) {
    return { x: empty(), y: empty(), values: empty() };
  }
  return { x: across.at, y: along.at, values: finish(surfaceAt(sample, across, along, kernel)) };
}

interface DensityAxis {
  readonly at: Float64Array;
  /** The bandwidth. */
  readonly width: number;
}

function axisOf(values: Float64Array, options: DensityOptions): DensityAxis {
  checkChoice("kernel", options.kernel ?? "gaussian", Object.keys(KERNELS));
  if (options.bandwidth !== undefined) checkPositive("bandwidth", options.bandwidth);
  if (options.limits !== undefined) checkLimits(options.limits);
  const width = options.bandwidth ?? finish(silverman(values));
  return { at: placesOf(options, options.limits ?? widened(limitsOf(values), width)), width };
}

/** Gives a single value room for its kernel. */
export function widened([min, max]: Limits, width: number): Limits {
  return min === max ? [min - 3 * width, max + 3 * width] : [min, max];
}

export function* silverman(values: Float64Array): Work<number> {
  if (values.length < 2) return NaN;
  const deviation = deviationOf(values);
  const copy = values.slice();
  yield 0;
  const upper = selectQuantile(copy, 0.75);
  yield 0;
  const spread = Math.min(deviation, (upper - selectQuantile(copy, 0.25)) / 1.34);
  yield 0;
  return 0.9 * (spread || deviation || Math.abs(values[0]) || 1) * values.length ** -0.2;
}

function deviationOf(values: Float64Array): number {
  let [mean, squares] = [0, 0];
  for (let i = 0; i < values.length; i++) mean += values[i] - values[0];
  mean /= values.length;
  for (let i = 0; i < values.length; i++) squares += (values[i] - values[0] - mean) ** 2;
  return Math.sqrt(squares / (values.length - 1));
}

/** In bandwidths. Over a block this wide the Gaussian and the cosine are polynomials to within rounding. */
const BLOCK_WIDTH = 0.5;

export function* densityAt(
  sample: Sample,
  at: Float64Array,
  width: number,
  kernel: KernelName = "gaussian",
): Work<Float64Array> {
  const { x, weights = new Float64Array(x.length).fill(1) } = sample;
  const { reach, height } = KERNELS[kernel];
  const points = yield* asPart(condense(x, [weights], BLOCK_WIDTH * width), 0, 0.7);
  const total = totalWeight(sample) * width;
  const result = new Float64Array(at.length);
  const sumAt = (centre: number): number => {
    let sum = 0;
    const add: Parameters<typeof eachRun>[3] = ({ x: places, origin, masses: [masses] }, from, to) => {
      let part = 0;
      for (let i = from; i < to; i++) part += masses[i] * height((places[i] + (origin - centre)) / width);
      sum += part;
    };
    const [start, end] = within(x, centre, reach * width);
    // The triangle has a corner at the centre, which no block may lie across.
    const middle = lowerBound(x, centre);
    eachRun(points, start, middle, add);
    eachRun(points, middle, end, add);
    return Math.max(0, sum / total);
  };
  const sumAll = (start: number, end: number): void => {
    for (let i = start; i < end; i++) result[i] = sumAt(at[i]);
  };
  yield* asPart(inChunks(at.length, 4e5 / x.length, sumAll), 0.7, 1);
  return result;
}

/** The range of sorted values that are nearer to a centre than `radius`. */
function within(sorted: Float64Array, centre: number, radius: number): [number, number] {
  let start = lowerBound(sorted, centre - radius);
  let end = lowerBound(sorted, centre + radius);
  while (start < end && centre - sorted[start] >= radius) start++;
  while (end < sorted.length && sorted[end] - centre < radius) end++;
  return [start, end];
}

/** In bandwidths. Farther out the Gaussian is below 2e-14 of its peak. */
const REACH_2D = 8;

/** The points may be in any order. */
export function* surfaceAt(
  sample: Sample,
  across: DensityAxis,
  along: DensityAxis,
  kernel: KernelName = "gaussian",
): Work<Float64Array> {
  const { x, y, weights } = sample;
  const { height } = KERNELS[kernel];
  const reach = Math.min(REACH_2D, KERNELS[kernel].reach);
  const rows = along.at.length;
  const values = new Float64Array(across.at.length * rows);
  const column = new Float64Array(rows);
  const total = totalWeight(sample) * across.width * along.width;
  yield* inChunks(x.length, Math.min(4096, 4e6 / values.length), (start, end) => {
    for (let point = start; point < end; point++) {
      const [left, right] = within(across.at, x[point], reach * across.width);
      const [low, high] = within(along.at, y[point], reach * along.width);
      const share = (weights ? weights[point] : 1) / total;
      for (let j = low; j < high; j++) column[j] = share * height((along.at[j] - y[point]) / along.width);
      for (let i = left; i < right; i++) {
        const factor = height((across.at[i] - x[point]) / across.width);
        for (let j = low; j < high; j++) values[i * rows + j] += factor * column[j];
      }
    }
  });
  return values;
}
