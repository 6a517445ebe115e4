import { DAY } from "../../base/numbers.ts";
import { densityAt, silverman, surfaceAt, widened } from "../../stats/density.ts";
import { type Limits, perAxis } from "../../stats/input.ts";
import { limitsOf, POINTS, type Sample, steps, totalWeight } from "../../stats/sample.ts";
import { asPart, type Work } from "../../stats/work.ts";
import type { Grouped } from "../group.ts";
import { cellsOf, checkCells, distributionOf, givenLimits, measured } from "./distribution.ts";
import { placesCache } from "./places.ts";
import { eachOf, replaced, required, type StatOf, type Step, unscaled } from "./step.ts";

/** Cells along each side of a 2-D density: two or three pixels each in a usual facet. */
const CELLS = 50;

/** Cells below this share of their group's peak are left blank. */
const FAINTEST = 0.02;

/** In bandwidths. A curve with longer steps than this can miss its own peaks. */
const LONGEST_STEP = 3;

interface Extent {
  readonly limits: Limits;
  readonly width: number;
}

export function* densityStat(step: Step, stat: StatOf<"density">): Work<Grouped> {
  const { dimensions, members, poolOf } = yield* distributionOf(step);
  const points = stat.points ?? (dimensions.length > 1 ? CELLS : POINTS);
  checkCells(
    step,
    dimensions.map(() => points),
  );
  const placesOver = placesCache(points, required(step, "x"), step.x);
  // Per millisecond, every density would read as zero.
  const days = dimensions.filter((dimension) => step.fields[dimension]?.type === "time").length;
  const perDay = (values: Float64Array): Float64Array => values.map((value) => value * DAY ** days);

  const estimating = eachOf(members, function* ({ group, sample }) {
    const extents: Extent[] = [];
    for (const [i, dimension] of dimensions.entries()) {
      const given = perAxis(stat.bandwidth)[i];
      if (totalWeight(sample) === 0 || (!given && sample.x.length < 2)) return void step.report("few", group);
      const [min, max] = limitsOf(sample[dimension]);
      if (!given && min === max) return void step.report("flat", group);
      const width = given ?? (yield* silverman(sample[dimension]));
      const limits = givenLimits(step, stat.limits, dimension) ?? widened(poolOf(group, dimension).limits, width);
      if (!stat.limits && (min < limits[0] || max > limits[1])) step.report("tails", group);
      extents.push({ limits, width });
    }
    if (extents.some(({ limits: [min, max], width }) => (max - min) / points > LONGEST_STEP * width)) {
      step.report("coarse", group);
    }
    if (extents.length === 1) {
      const { at, x } = placesOver(extents[0].limits);
      return replaced(step, group, { x, y: perDay(yield* densityAt(sample, at, extents[0].width, stat.kernel)) });
    }
    const { edges, values } = yield* lattice(sample, extents, points, stat);
    const color = perDay(values);
    const least = FAINTEST * limitsOf(color)[1];
    const placed = dimensions.map((dimension, i) => unscaled(edges[i], step[dimension]));
    return replaced(
      step,
      group,
      cellsOf(placed, color, (value) => value > least),
    );
  });
  return measured(step, yield* asPart(estimating, 0.2, 1), days ? "density per day" : "density");
}

/** The density at the centres of cells that fill the limits. */
function* lattice(
  sample: Sample,
  extents: readonly Extent[],
  cells: number,
  { kernel }: StatOf<"density">,
): Work<{ edges: Float64Array[]; values: Float64Array }> {
  const edges = extents.map(({ limits }) => steps(limits, cells + 1));
  const [across, along] = edges.map((ends, i) => ({
    at: ends.subarray(1).map((end, cell) => (ends[cell] + end) / 2),
    width: extents[i].width,
  }));
  return { edges, values: yield* surfaceAt(sample, across, along, kernel) };
}
