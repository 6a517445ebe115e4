import { alongside, check, checkChoice, checkCount, checkPositive, numbers, type Values } from "./input.ts";

/** Options of `rolling`. */
export interface RollingOptions {
  /** How many values. Default 7. */
  readonly window?: number;
  /** Whether the window ends at each value (default) or is centred on it. An even one has the extra value after. */
  readonly align?: "end" | "center";
}

export const WINDOW = 7;
export const BASE = 100;

/** The mean of the values present in a moving window. NaN where the value is missing or the window passes an end. */
export function rolling(values: Values, options: RollingOptions = {}): Float64Array {
  checkCount("window", options.window ?? WINDOW, 1);
  checkChoice("align", options.align ?? "end", ["end", "center"]);
  return rollingMeans(numbers(values, "values"), options);
}

export function rollingMeans(values: Float64Array, { window = WINDOW, align }: RollingOptions): Float64Array {
  const result = new Float64Array(values.length).fill(NaN);
  if (window > values.length) return result;
  const ahead = align === "center" ? window >> 1 : 0;
  // A window is the tail of one block and the head of the next. Nothing is subtracted, so a huge value leaves no trace.
  const tails = new Float64Array(window + 1);
  let head = 0;
  let count = 0;
  for (let i = 0, offset = 0; i < values.length; i++, offset++) {
    if (offset === window) {
      for (let j = window - 1; j >= 0; j--) tails[j] = tails[j + 1] + (values[i - window + j] || 0);
      head = offset = 0;
    }
    head += values[i] || 0;
    if (!Number.isNaN(values[i])) count++;
    if (i >= window && !Number.isNaN(values[i - window])) count--;
    if (i >= window - 1 && !Number.isNaN(values[i - ahead])) result[i - ahead] = (head + tails[offset + 1]) / count;
  }
  return result;
}

/** The difference from the previous value that is present, or that as a percentage of its size. NaN where there is none. */
export function change(values: Values, options: { readonly percent?: boolean } = {}): Float64Array {
  return changes(numbers(values, "values"), options.percent);
}

export function changes(values: Float64Array, percent = false): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0, previous = NaN; i < values.length; i++) {
    const difference = values[i] - previous;
    result[i] = percent ? (100 * difference) / (Math.abs(previous) || NaN) : difference;
    if (!Number.isNaN(values[i])) previous = values[i];
  }
  return result;
}

/** Each value relative to the first that is present, which becomes `base` (default 100). All NaN if that is 0. */
export function index(values: Values, { base = BASE }: { readonly base?: number } = {}): Float64Array {
  check("base", base, Number.isFinite(base), "a number");
  const copy = numbers(values, "values");
  return ratios(copy, firstPresent(copy) || NaN, base);
}

export function firstPresent(values: Float64Array): number {
  return values.find((value) => !Number.isNaN(value)) ?? NaN;
}

/** Values for every `per` (default 1) of a population, which is one number or one for each. NaN unless it is above 0. */
export function perCapita(
  values: Values,
  population: number | Values,
  { per = 1 }: { readonly per?: number } = {},
): Float64Array {
  checkPositive("per", per);
  const copy = numbers(values, "values");
  return perHead(copy, typeof population === "number" ? population : alongside(copy, population, "population"), per);
}

export function perHead(values: Float64Array, population: number | Float64Array, per: number): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const heads = typeof population === "number" ? population : population[i];
    result[i] = heads > 0 && heads < Infinity ? (values[i] * per) / heads : NaN;
  }
  return result;
}

export function ratios(values: Float64Array, divisor: number, factor: number): Float64Array {
  const result = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) result[i] = (values[i] / divisor) * factor;
  return result;
}
