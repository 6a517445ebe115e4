import { sum } from "../../base/numbers.ts";
import type { Summary } from "../../spec/types.ts";

const SUMMARIES: Record<Summary, (values: readonly number[]) => number> = {
  sum,
  mean: (values) => sum(values) / values.length,
  median(values) {
    const sorted = Float64Array.from(values).sort();
    return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  },
  min: (values) => values.reduce((a, b) => Math.min(a, b)),
  max: (values) => values.reduce((a, b) => Math.max(a, b)),
  first: (values) => values[0],
  last: (values) => values[values.length - 1],
};

/** One number for several, leaving out the missing ones; NaN if all are. */
export function summarise(values: readonly number[], summary: Summary): number {
  const present = values.filter((value) => !Number.isNaN(value));
  return present.length > 0 ? SUMMARIES[summary](present) : NaN;
}
