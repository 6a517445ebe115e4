import { lowerBound } from "../base/numbers.ts";
import { check, checkChoice, checkCount, checkLimits, type Limits, perAxis, positions, type Values } from "./input.ts";
import { limitsOf, pairsOf, type Sample, sampleOf, steps, sumOf } from "./sample.ts";
import { CHUNK, finish, inChunks, type Work } from "./work.ts";

/** Options of `histogram`. */
export interface HistogramOptions {
  /** The edges of the bins, rising. They override `bins` and `limits`. */
  readonly edges?: Values;
  /** How many equal bins. Default: about as many as by Sturges' rule, with round edges. */
  readonly bins?: number;
  /** Where the bins start and end. Default: the least and greatest value. */
  readonly limits?: Limits;
  /** The edge that belongs to a bin. Default `left`. Both outermost edges always count. */
  readonly closed?: "left" | "right";
  /** Divides by the total (`probability`), by the size of the bin (`density`) or by both (`pdf`). Default `none`. */
  readonly normalization?: "none" | "pdf" | "density" | "probability";
  /** One for each value, 0 or more. */
  readonly weights?: Values;
}

/** Options of `histogram2d`. A pair is for x and for y. */
export interface Histogram2dOptions extends Pick<HistogramOptions, "closed" | "normalization" | "weights"> {
  readonly edges?: readonly [Values, Values];
  readonly bins?: number | readonly [number, number];
  readonly limits?: readonly [Limits, Limits];
}

/** A value for each bin. With two axes, that of bin i along x and j along y is at i × the bins along y + j. */
export interface Histogram<Edges = Float64Array> {
  readonly edges: Edges;
  readonly values: Float64Array;
  /** How many values are in no bin. */
  readonly outside: number;
}

type Counting = Pick<HistogramOptions, "closed" | "normalization">;

/** Counts values in bins. */
export function histogram(values: Values, options: HistogramOptions = {}): Histogram {
  checkCounting(options);
  const sample = sampleOf(values, undefined, options.weights);
  const edges = edgesOf(sample.x, options);
  return { edges, ...finish(countBins(sample, [edges], options)) };
}

/** Counts pairs in rectangular bins. */
export function histogram2d(
  x: Values,
  y: Values,
  options: Histogram2dOptions = {},
): Histogram<readonly [Float64Array, Float64Array]> {
  checkCounting(options);
  const sample = pairsOf(x, y, options.weights);
  const [across, along] = [sample.x, sample.y].map((values, i) =>
    edgesOf(values, { edges: options.edges?.[i], bins: perAxis(options.bins)[i], limits: options.limits?.[i] }),
  );
  return { edges: [across, along], ...finish(countBins(sample, [across, along], options)) };
}

function checkCounting({ closed = "left", normalization = "none" }: Counting): void {
  checkChoice("closed", closed, ["left", "right"]);
  checkChoice("normalization", normalization, ["none", "pdf", "density", "probability"]);
}

function edgesOf(values: Float64Array, { edges, bins, limits }: HistogramOptions): Float64Array {
  if (edges) {
    const given = positions(edges, "edges");
    check("edges", `[${given.join(", ")}]`, isRising(given), "two or more numbers, each above the one before");
    return given;
  }
  if (bins !== undefined) checkCount("bins", bins, 1);
  if (limits) checkLimits(limits);
  return evenEdges(limits ?? limitsOf(values), bins ?? sturges(values.length), !limits && !bins);
}

export function isRising(edges: Float64Array): boolean {
  return edges.length > 1 && edges.every((edge, i) => Number.isFinite(edge) && (i === 0 || edge > edges[i - 1]));
}

export const sturges = (count: number): number => Math.ceil(Math.log2(Math.max(1, count))) + 1;

/** Equal bins over the limits: exactly `bins` of them, or about as many with `round` edges. */
export function evenEdges([min, max]: Limits, bins: number, round: boolean): Float64Array {
  if (min > max) return steps([0, 1], round ? 2 : bins + 1);
  const size = Math.max(Math.abs(min), Math.abs(max));
  // Values that differ by rounding alone would give edges that do not rise.
  if ((max - min) / bins <= size * 1e-15) {
    const half = Math.max(0.5, size * bins * 1e-15);
    return steps([min - half, max + half], round ? 2 : bins + 1);
  }
  if (!round) return steps([min, max], bins + 1);
  const power = Math.floor(Math.log10((max - min) / bins));
  const digit = [1, 2, 5].find((each) => each * 1.5 * 10 ** power >= (max - min) / bins) ?? 10;
  // Read as a decimal, 3 × 0.1 is 0.3.
  const edge = (index: number): number => Number(`${index * digit}e${power}`);
  let [first, last] = [Math.round(min / edge(1)), Math.round(max / edge(1))];
  if (edge(first) > min) first--;
  if (edge(last) < max) last++;
  return Float64Array.from({ length: last - first + 1 }, (_, i) => edge(first + i));
}

/** Gives the bin of a value, or -1. */
function binFinder(edges: Float64Array, closed: Counting["closed"]): (value: number) => number {
  const last = edges.length - 1;
  // As in R, 0.3 is on an edge computed as 3 × 0.1. R's margin is wider, and would move a month's last millisecond.
  const narrowest = edges.reduce((least, edge, i) => (i ? Math.min(least, edge - edges[i - 1]) : least), Infinity);
  const margin = Math.min(1e-7 * narrowest, 1e-14 * Math.max(Math.abs(edges[0]), Math.abs(edges[last])));
  const inner = edges.slice(1, last).map((edge) => (closed === "right" ? edge + margin : edge - margin));
  const [min, max] = [edges[0] - margin, edges[last] + margin];
  return (value) => (value < min || value > max ? -1 : lowerBound(inner, value));
}

/** `edges` are along x, and along y if there are two. The points may be in any order. */
export function* countBins(
  { x, y, weights }: Sample,
  edges: readonly Float64Array[],
  { closed, normalization = "none" }: Counting,
): Work<Omit<Histogram, "edges">> {
  const [across, along] = edges.map((each) => binFinder(each, closed));
  const rows = edges.length > 1 ? edges[1].length - 1 : 1;
  const counts = new Float64Array((edges[0].length - 1) * rows);
  let outside = 0;
  yield* inChunks(x.length, CHUNK, (start, end) => {
    for (let i = start; i < end; i++) {
      const column = across(x[i]);
      const row = edges.length > 1 ? along(y[i]) : 0;
      if (column < 0 || row < 0) outside++;
      else counts[column * rows + row] += weights ? weights[i] : 1;
    }
  });
  const total = normalization === "pdf" || normalization === "probability" ? sumOf(counts) || 1 : 1;
  const side = (axis: number, bin: number): number => (edges[axis] ? edges[axis][bin + 1] - edges[axis][bin] : 1);
  const bySize = normalization === "pdf" || normalization === "density";
  const size = (bin: number): number => (bySize ? side(0, Math.floor(bin / rows)) * side(1, bin % rows) : 1);
  return { values: counts.map((count, bin) => count / total / size(bin)), outside };
}
