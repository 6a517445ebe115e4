import { counted, listed, quoted } from "../base/words.ts";

/** An array or typed array. `null`, `undefined`, NaN and infinities are missing. A date is its epoch milliseconds. */
export type Values = ArrayLike<number | Date | null | undefined>;

/** The least and the greatest value. */
export type Limits = readonly [number, number];

const shown = (value: unknown): string => (typeof value === "string" ? quoted(value) : String(value));

/** A copy with NaN for whatever is missing. */
export function numbers(values: ArrayLike<unknown>, name: string): Float64Array {
  if (typeof values !== "object" || typeof values?.length !== "number") {
    throw new TypeError(`${name} must be an array of numbers, but is ${shown(values)}.`);
  }
  const copy = new Float64Array(values.length);
  for (let i = 0; i < copy.length; i++) {
    const cell = values[i];
    const value = cell instanceof Date ? cell.getTime() : (cell ?? NaN);
    if (typeof value !== "number") {
      throw new TypeError(`${name}[${i}]: ${shown(value)} is not a number. Convert it, or use null if it is missing.`);
    }
    copy[i] = Number.isFinite(value) ? value : NaN;
  }
  return copy;
}

/** Numbers that go one by one with those of `first`. */
export function alongside(first: Float64Array, values: ArrayLike<unknown>, name: string): Float64Array {
  const copy = numbers(values, name);
  if (copy.length === first.length) return copy;
  throw new RangeError(`${name} has ${counted(copy.length, "value")}, but needs ${first.length}: one for each point.`);
}

export function weightsFor(first: Float64Array, weights: Values | undefined): Float64Array | undefined {
  if (!weights) return undefined;
  const copy = alongside(first, weights, "weights");
  const negative = copy.findIndex((weight) => weight < 0);
  if (negative >= 0) throw new RangeError(`weights[${negative}] is ${copy[negative]}. Weights must be 0 or more.`);
  return copy;
}

/** Numbers of which none may be missing. */
export function positions(values: Values, name: string): Float64Array {
  const copy = numbers(values, name);
  const missing = copy.findIndex(Number.isNaN);
  if (missing >= 0) throw new RangeError(`${name}[${missing}] is ${shown(values[missing])}, but must be a number.`);
  return copy;
}

export function check(name: string, value: unknown, valid: boolean, expected: string): void {
  if (!valid) throw new RangeError(`${name} must be ${expected}, but is ${shown(value)}.`);
}

export function checkChoice(name: string, value: string | number, choices: readonly (string | number)[]): void {
  check(name, value, choices.includes(value), `one of ${listed(choices.map(shown), choices.length)}`);
}

export function checkPositive(name: string, value: number): void {
  check(name, value, Number.isFinite(value) && value > 0, "a number above 0");
}

export function checkCount(name: string, value: number, least: number): void {
  check(name, value, Number.isInteger(value) && value >= least, `a whole number of at least ${least}`);
}

export function checkLimits(limits: Limits): void {
  const valid = limits.length === 2 && limits.every(Number.isFinite) && limits[0] < limits[1];
  check("limits", limits, valid, "two numbers, the lesser first");
}

/** An option of a 2-D statistic, given once for both axes or as a pair. */
export function perAxis(option: number | readonly [number, number] | undefined): readonly (number | undefined)[] {
  return typeof option === "object" ? option : [option, option];
}
