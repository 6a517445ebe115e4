import type { Stat } from "../../spec/stat-types.ts";
import type { Work } from "../../stats/work.ts";
import type { Grouped } from "../group.ts";
import type { StatContext } from "./context.ts";
import { densityStat } from "./density.ts";
import { linearStat, smoothStat } from "./fits.ts";
import { histogramStat } from "./histogram.ts";
import { createReporter } from "./notes.ts";
import { changeStat, indexStat, perCapitaStat, rollingStat, totalStat } from "./series.ts";
import type { Step } from "./step.ts";
import { summaryStat, tallyStat } from "./summaries.ts";

/** Runs a layer's statistics in order, each on what the one before gave. */
export async function applyStats(grouped: Grouped, stats: readonly Stat[], context: StatContext): Promise<Grouped> {
  const { layer, entries, x, y, pacer } = context;
  const reporter = createReporter(context);
  let current = grouped;
  for (const [index, stat] of stats.entries()) {
    const { type } = stat;
    const work = workOf(stat, {
      ...current,
      layer,
      entries,
      x,
      y,
      type,
      place: `${context.place}.stat${Array.isArray(layer.stat) ? `[${index}]` : ""}`,
      keepsPopulation: !layer.error && stats.slice(index + 1).some((later) => later.type === "perCapita"),
      report: (cause, group, count = 1) => reporter.report(type, cause, group, count),
    });
    let step = work.next();
    for (; !step.done; step = work.next()) {
      if (pacer.due()) await pacer.pause((index + step.value) / stats.length, "Computing statistics");
    }
    current = step.value;
  }
  context.notes.push(...reporter.notes());
  return current;
}

function workOf(stat: Stat, step: Step): Work<Grouped> {
  switch (stat.type) {
    case "linear":
      return linearStat(step, stat);
    case "smooth":
      return smoothStat(step, stat);
    case "density":
      return densityStat(step, stat);
    case "histogram":
      return histogramStat(step, stat);
    case "expectation":
    case "frequency":
      return tallyStat(step);
    case "total":
      return totalStat(step, stat);
    case "rolling":
      return rollingStat(step, stat);
    case "change":
      return changeStat(step, stat);
    case "index":
      return indexStat(step, stat);
    case "perCapita":
      return perCapitaStat(step, stat);
    default:
      return summaryStat(step, stat);
  }
}
