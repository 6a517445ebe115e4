import { alongside, numbers, type Values, weightsFor } from "./input.ts";
import { complete, inOrder, type Sample } from "./sample.ts";
import { CHUNK, finish, inChunks, type Work } from "./work.ts";

/** Numbers, or the names of categories. */
export type Keys = Values | ArrayLike<string | null | undefined>;

/** The distinct keys in order: names for names, and otherwise numbers. */
export type Distinct = Float64Array | string[];

/** Options of `frequency` and `expectation`. */
export interface TallyOptions {
  /** One for each value, 0 or more. */
  readonly weights?: Values;
}

/** How often each value occurs. */
export function frequency(x: Keys, options: TallyOptions = {}): { x: Distinct; y: Float64Array } {
  const { x: keys, values } = tallied(x, undefined, undefined, options);
  return { x: keys, y: values };
}

/** The mean of y at each x. */
export function expectation(x: Keys, y: Values, options: TallyOptions = {}): { x: Distinct; y: Float64Array } {
  const { x: keys, values } = tallied(x, undefined, numbers(y, "y"), options);
  return { x: keys, y: values };
}

/** One entry for each pair of x and y that occurs. */
export interface PairTally {
  readonly x: Distinct;
  readonly y: Distinct;
  readonly values: Float64Array;
}

/** How often each pair occurs. */
export function frequency2d(x: Keys, y: Keys, options: TallyOptions = {}): PairTally {
  return tallied(x, y, undefined, options);
}

/** The mean of the values at each pair of x and y. */
export function expectation2d(x: Keys, y: Keys, values: Values, options: TallyOptions = {}): PairTally {
  return tallied(x, y, numbers(values, "values"), options);
}

function tallied(x: Keys, y: Keys | undefined, values: Values | undefined, options: TallyOptions): PairTally {
  const across = coded(x, "x");
  const along = y ? coded(y, "y") : across;
  const second = alongside(across.codes, along.codes, "y");
  const measure = values && alongside(across.codes, values, y ? "values" : "y");
  const weights = weightsFor(across.codes, options.weights);
  const { y: rows } = inOrder(complete({ x: across.codes, y: across.codes.map((_, row) => row) }));
  const sorted = (column: Float64Array): Float64Array => rows.map((row) => column[row]);
  const sample = { x: sorted(across.codes), y: y && sorted(second), weights: weights && sorted(weights) };
  const found = finish(tally(sample, measure && sorted(measure)));
  return { x: across.decode(found.x), y: along.decode(y ? found.y : found.x), values: found.values };
}

function coded(keys: Keys, name: string): { codes: Float64Array; decode: (codes: Float64Array) => Distinct } {
  const cells: unknown[] = Array.isArray(keys) ? keys : [];
  const names = [...new Set(cells.filter((cell) => typeof cell === "string"))].toSorted();
  if (names.length === 0) return { codes: numbers(keys, name), decode: (codes) => codes };
  const places = new Map<unknown, number>(names.map((each, code) => [each, code]));
  const stray = cells.findIndex((cell) => !places.has(cell ?? names[0]) && !Number.isNaN(cell));
  if (stray >= 0) throw new TypeError(`${name}[${stray}] is not text, but others are. Give only numbers or only text.`);
  return {
    codes: Float64Array.from(cells, (cell) => places.get(cell) ?? NaN),
    decode: (codes) => Array.from(codes, (code) => names[code]),
  };
}

/**
 * At each x, or each x and y: the weighted mean of `measure`, or with none the sum of the weights. The points are in
 * order of x, and may lack the other numbers.
 */
export function* tally(
  { x, y, weights }: Omit<Sample, "y"> & Partial<Sample>,
  measure: Float64Array | undefined,
): Work<{ x: Float64Array; y: Float64Array; values: Float64Array }> {
  const [xs, ys, totals, sums] = Array.from({ length: 4 }, () => new Float64Array(x.length));
  const slots = new Map<number, number>();
  let count = 0;
  yield* inChunks(x.length, CHUNK, (start, end) => {
    for (let i = start; i < end; i++) {
      const weight = weights ? weights[i] : 1;
      const value = measure ? measure[i] : 0;
      const second = y ? y[i] : 0;
      if (!Number.isFinite(weight + value + second + x[i]) || weight < 0 || (measure && weight === 0)) continue;
      const fresh = count === 0 || xs[count - 1] !== x[i];
      if (fresh && y) slots.clear();
      const slot = fresh ? count : y ? (slots.get(second) ?? count) : count - 1;
      if (slot === count) {
        xs[count] = x[i];
        ys[count++] = second;
        if (y) slots.set(second, slot);
      }
      totals[slot] += weight;
      sums[slot] += weight * value;
    }
  });
  if (measure) for (let i = 0; i < count; i++) totals[i] = sums[i] / totals[i];
  return { x: xs.slice(0, count), y: ys.slice(0, count), values: totals.slice(0, count) };
}
