import { utcTickInterval } from "d3-time";
import { DAY } from "../../base/numbers.ts";
import { perAxis } from "../../stats/input.ts";
import { countBins, evenEdges, isRising, sturges } from "../../stats/histogram.ts";
import { asPart, type Work } from "../../stats/work.ts";
import type { Grouped } from "../group.ts";
import {
  cellsOf,
  checkCells,
  countLabel,
  type Dimension,
  distributionOf,
  givenLimits,
  listFor,
} from "./distribution.ts";
import { measured, type Pool } from "./distribution.ts";
import { eachOf, replaced, type StatOf, type Step, unscaled } from "./step.ts";

interface Bins {
  /** In scale space. */
  readonly scaled: Float64Array;
  readonly edges: Float64Array;
  readonly points: { x: Float64Array; from: Float64Array; to: Float64Array };
}

export function* histogramStat(step: Step, stat: StatOf<"histogram">): Work<Grouped> {
  const { dimensions, members, poolOf } = yield* distributionOf(step);
  const { normalization = "none" } = stat;
  const bySize = normalization === "pdf" || normalization === "density";
  // Per millisecond, every density would read as zero.
  const days = bySize ? dimensions.filter((dimension) => step.fields[dimension]?.type === "time").length : 0;
  const known = new Map<Pool, Bins>();
  const counting = eachOf(members, function* ({ group, sample }) {
    if (sample.x.length === 0) return undefined;
    const bins = dimensions.map((dimension) => {
      const pool = poolOf(group, dimension);
      const found = known.get(pool) ?? binsOf(step, stat, dimension, pool);
      known.set(pool, found);
      return found;
    });
    const scaled = bins.map((each) => each.scaled);
    checkCells(
      step,
      bins.map((each) => each.points.x.length),
    );
    const { values, outside } = yield* countBins(sample, scaled, stat);
    step.report("outside", group, outside);
    const y = days > 0 ? values.map((value) => value * DAY ** days) : values;
    const edges = bins.map((each) => each.edges);
    return replaced(step, group, bins[1] ? cellsOf(edges, y, (value) => value > 0) : { ...bins[0].points, y });
  });
  const groups = yield* asPart(counting, 0.2, 1);
  const count = countLabel(step);
  const labels = { none: count, probability: "share", pdf: "density", density: days ? count : `${count} per unit` };
  return measured(step, groups, `${labels[normalization]}${days ? " per day" : ""}`);
}

function binsOf(step: Step, stat: StatOf<"histogram">, dimension: Dimension, pool: Pool): Bins {
  const axis = step[dimension];
  const given = listFor(stat.edges, dimension);
  const scaled = given ? axis.forwardAll(new Float64Array(given)) : chosenEdges(step, stat, dimension, pool);
  if (given && !isRising(scaled)) {
    throw new Error(`${step.place}.edges: [${given.join(", ")}] must rise, and be above 0 on a log axis.`);
  }
  const edges = given ? new Float64Array(given) : unscaled(scaled, axis);
  const x = scaled.subarray(1).map((end, i) => axis.inverse((scaled[i] + end) / 2));
  return { scaled, edges, points: { x, from: edges.slice(0, -1), to: edges.slice(1) } };
}

function chosenEdges(step: Step, stat: StatOf<"histogram">, dimension: Dimension, pool: Pool): Float64Array {
  const limits = givenLimits(step, stat.limits, dimension);
  const bins = perAxis(stat.bins)[dimension === "x" ? 0 : 1];
  // Linked facets differ in where their values lie, so each fills only some of the shared bins.
  const spread = pool.parts.length > 1 && step.layer.mark !== "cell" ? 2 : 1;
  const count = bins ?? spread * sturges(pool.points / pool.parts.length);
  const round = !limits && !bins;
  const [min, max] = pool.limits;
  if (round && step.fields[dimension]?.type === "time" && !step[dimension].copies && min < max) {
    const [first, last] = [new Date(min), new Date(max)];
    const interval = utcTickInterval(first, last, count);
    // A day that starts the last period is not counted with the period before it.
    const starts = interval?.range(interval.floor(first), new Date(+interval.ceil(new Date(max + 1)) + 1));
    if (starts) return Float64Array.from(starts, Number);
  }
  return evenEdges(limits ?? pool.limits, count, round);
}
