import type { Note } from "../../base/note.ts";
import { counted, listed } from "../../base/words.ts";
import type { Group } from "../group.ts";
import type { StatContext } from "./context.ts";

const series = (count: number, one: string, many: string): string => counted(count, `series ${one}`, `series ${many}`);
const values = (count: number): string => counted(count, "value is", "values are");

/** What each cause says, given how often it occurred, and what to do about it. */
const CAUSES = {
  few: [(count) => `${series(count, "has", "have")} too few points, and no curve`],
  flat: [(count) => `${series(count, "has", "have")} the same position for every point, and no curve`],
  "no-band": [(count) => `${series(count, "has", "have")} only two points, which give a line but no band`],
  log: [(count) => `${values(count)} left out for being zero or negative on a log axis`],
  weights: [(count) => `${values(count)} left out for a missing or negative weight`],
  outside: [
    (count) => `${values(count)} outside the bins, and not counted`,
    "Set wider limits or edges to count them.",
  ],
  tails: [
    (count) => `${series(count, "has", "have")} extreme values beyond the range shown`,
    "Set limits to see them.",
  ],
  coarse: [
    (count) => `${series(count, "has", "have")} detail finer than the steps of the curve`,
    "Set limits around the bulk of the values, or more points.",
  ],
  averaged: [
    (count) => `${series(count, "is", "are")} drawn with the mean of a colour or size that varies from point to point`,
  ],
  short: [(count) => `${series(count, "is", "are")} too short to give a value`],
  "zero-base": [(count) => `${series(count, "starts", "start")} at zero, and cannot be indexed`],
  "from-zero": [(count) => `${values(count)} left out for following a zero, from which there is no percentage`],
  population: [(count) => `${values(count)} left out for a population that is missing or not above zero`],
  partial: [
    (count) => `${series(count, "covers", "cover")} only part of the first or last period, whose sum is too low`,
    'Filter the dates to whole periods, or set summary to "mean".',
  ],
} satisfies Record<string, [(count: number) => string, string?]>;

export type Cause = keyof typeof CAUSES;

/** Collects what the statistics of a layer left out, as one note for each cause. */
export function createReporter({ entries, place }: StatContext): {
  report(type: string, cause: Cause, group: Group, count: number): void;
  notes(): Note[];
} {
  const found = new Map<Cause, { type: string; count: number; facets: Set<number> }>();
  const layer = place === "layers[0]" ? "" : ` of ${place}`;
  return {
    report(type, cause, { facet }, count) {
      if (count === 0) return;
      const sofar = found.get(cause) ?? { type, count: 0, facets: new Set() };
      sofar.count += count;
      sofar.facets.add(facet);
      found.set(cause, sofar);
    },
    notes: () =>
      Array.from(found, ([cause, { type, count, facets }]) => {
        const [says, advice] = CAUSES[cause];
        const regions = [...facets].flatMap((facet) => entries[facet]?.name ?? []);
        const where = regions.length > 0 ? ` (in ${listed(regions, 3)})` : "";
        const message = [`In the ${type} statistic${layer}, ${says(count)}${where}.`, advice].filter(Boolean).join(" ");
        return { kind: `stat-${cause}`, message, count };
      }),
  };
}
