import { max, mean, median, min, sum } from "d3-array";
import type { Summary } from "../../spec/types.ts";

const SUMMARIES: Record<Summary, (values: number[]) => number | undefined> = {
  mean,
  median,
  sum,
  min: (values) => min(values),
  max: (values) => max(values),
  first: (values) => values[0],
  last: (values) => values.at(-1),
};

/** One number for several, leaving out the missing ones; NaN if all are. */
export function summarise(values: readonly number[], summary: Summary): number {
  const present = values.filter((value) => !Number.isNaN(value));
  return present.length > 0 ? (SUMMARIES[summary](present) ?? NaN) : NaN;
}
