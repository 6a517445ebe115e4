import type { Note } from "../../base/note.ts";
import { quoted } from "../../base/words.ts";
import { OF_ROWS, OF_X } from "../../spec/guess-layer.ts";
import type { Stat } from "../../spec/stat-types.ts";
import { asPart, type Work } from "../../stats/work.ts";
import type { Field, Grouped } from "../group.ts";
import type { StatContext } from "./context.ts";
import { densityStat } from "./density.ts";
import { linearStat, smoothStat } from "./fits.ts";
import { histogramStat } from "./histogram.ts";
import { withNames } from "./names.ts";
import { createReporter } from "./notes.ts";
import { pooled } from "./pool.ts";
import { changeStat, indexStat, perCapitaStat, rollingStat, totalStat } from "./series.ts";
import type { Step } from "./step.ts";
import { summaryStat, tallyStat } from "./summaries.ts";

/** Runs a layer's statistics in order, each on what the one before gave. */
export async function applyStats(grouped: Grouped, stats: readonly Stat[], context: StatContext): Promise<Grouped> {
  const { layer, entries, x, y, pacer } = context;
  const last = stats[stats.length - 1].type;
  if (layer.mark === "cell" && !OF_X.has(last) && last !== "expectation") {
    throw new Error(
      `${context.place}.stat: "${last}" gives no cells. End with "histogram", "density", "frequency" or "expectation", or use another mark.`,
    );
  }
  const reporter = createReporter(context);
  let current = grouped;
  for (const [index, stat] of stats.entries()) {
    const { type } = stat;
    const work = run(stat, {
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
  context.notes.push(...unusedColumns(grouped.fields, stats, context), ...reporter.notes());
  return { ...current, fields: withNames(current.fields, stats) };
}

function* run(stat: Stat, step: Step): Work<Grouped> {
  if (!OF_ROWS.has(stat.type)) return yield* workOf(stat, step);
  const groups = yield* asPart(pooled(step.groups), 0, 0.1);
  return yield* asPart(workOf(stat, { ...step, groups }), 0.1, 1);
}

/** A note for each column of the layer that its statistics pass over. */
function unusedColumns(fields: Grouped["fields"], stats: readonly Stat[], { layer, place }: StatContext): Note[] {
  const unused = (field: Field, why: string): Note => ({
    kind: "stat-unused",
    message: `${place}: column ${quoted(field.label)} is not used, as ${why}.`,
  });
  const notes: Note[] = [];
  if (fields.weights && !stats.some(({ type }) => OF_ROWS.has(type) || type === "mean")) {
    notes.push(unused(fields.weights, `"${stats[0].type}" takes no weights`));
  }
  const ofX = stats.find(({ type }) => OF_X.has(type));
  if (fields.y && ofX && layer.mark !== "cell") {
    notes.push(unused(fields.y, `"${ofX.type}" is of x alone unless the mark is "cell"`));
  }
  return notes;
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
