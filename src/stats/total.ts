import { DAY, lowerBound } from "../base/numbers.ts";
import { check, checkChoice, type Values } from "./input.ts";
import { type Curve, inOrder, pairsOf } from "./sample.ts";
import { finish, type Work } from "./work.ts";

/** Options of `total`. */
export interface TotalOptions {
  /** In UTC. Weeks start on Monday. */
  readonly per: "day" | "week" | "month" | "year";
  /** Default `sum`. */
  readonly summary?: "sum" | "mean";
}

/** One value for each period. `x` is where it starts, and `to` where the next does. */
export interface Totals extends Curve {
  readonly to: Float64Array;
}

/** The sum or mean of y in each calendar period that has a value. */
export function total(x: Values, y: Values, options: TotalOptions): Totals {
  checkChoice("per", options?.per, ["day", "week", "month", "year"]);
  checkChoice("summary", options.summary ?? "sum", ["sum", "mean"]);
  const sample = inOrder(pairsOf(x, y));
  const far = sample.x.find((time) => Math.abs(time) > LATEST);
  check("x", far, far === undefined, "in epoch milliseconds");
  const periods = finish(periodsOf(sample.x, options.per));
  return { x: periods.x, y: totalsIn(periods, sample.y, options.summary), to: periods.to };
}

/** A little short of the last time that a `Date` can hold. */
const LATEST = 8.6e15;

/** 5 January 1970. */
const A_MONDAY = 4 * DAY;

function periodAround(time: number, per: TotalOptions["per"]): [number, number] {
  if (per === "day" || per === "week") {
    const length = per === "day" ? DAY : 7 * DAY;
    const start = Math.floor((time - A_MONDAY) / length) * length + A_MONDAY;
    return [start, start + length];
  }
  const date = new Date(Math.floor(time / DAY) * DAY);
  const month = per === "year" ? 0 : date.getUTCMonth();
  return [date.setUTCMonth(month, 1), date.setUTCMonth(month + (per === "year" ? 12 : 1), 1)];
}

export interface Periods {
  readonly x: Float64Array;
  readonly to: Float64Array;
  /** For each period, the index after its last point. */
  readonly ends: readonly number[];
}

/** The periods that sorted times fall in. */
export function* periodsOf(times: Float64Array, per: TotalOptions["per"]): Work<Periods> {
  const [starts, stops, ends]: number[][] = [[], [], []];
  for (let i = 0; i < times.length;) {
    const [start, stop] = periodAround(times[i], per);
    i = Math.max(i + 1, lowerBound(times, stop));
    starts.push(start);
    stops.push(stop);
    if (ends.push(i) % 4096 === 0) yield i / times.length;
  }
  return { x: new Float64Array(starts), to: new Float64Array(stops), ends };
}

/** NaN for a period in which every value is missing. */
export function totalsIn({ ends }: Periods, values: Float64Array, summary: TotalOptions["summary"]): Float64Array {
  const result = new Float64Array(ends.length);
  for (let period = 0, i = 0; period < ends.length; period++) {
    let sum = 0;
    let count = 0;
    for (; i < ends[period]; i++) {
      if (Number.isNaN(values[i])) continue;
      sum += values[i];
      count++;
    }
    result[period] = count === 0 ? NaN : summary === "mean" ? sum / count : sum;
  }
  return result;
}
