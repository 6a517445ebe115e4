import type { Note } from "../../base/note.ts";
import type { Pacer } from "../../base/task.ts";
import { counted, quoted } from "../../base/words.ts";
import type { Spec } from "../../spec/types.ts";
import type { Field, Group } from "../group.ts";
import type { Color, Primitive } from "../primitives.ts";
import type { Axis } from "../types.ts";
import type { Domain } from "../view.ts";
import { domainFor, type Drawn, noReach, type Reach, reachOf, widen } from "./domains.ts";
import { extentOf, joined, NO_EXTENT } from "./extent.ts";
import { fullNumber, fullValue } from "./intl.ts";
import { axisOptions, categoryLabel, fixedEnds, isLinked } from "./options.ts";
import { bulkReaches, exitsOf, fills, FLATTENING, MOST_OUTSIDE, type Series } from "./outliers.ts";
import { createRuler, formatOf, type Ruler } from "./ticks.ts";
import { transformOf } from "./transform.ts";

export interface AxisInput {
  readonly name: string;
  /** The index among the y axes; none for x. */
  readonly index?: number;
  readonly fields: readonly Field[];
  /** The groups whose x lies along it. */
  readonly positions: readonly Group[];
  readonly drawn: readonly Drawn[];
  /** Lines and points whose extreme values may be left outside the initial domain. */
  readonly series: readonly Series[];
  /** What else must be in it. */
  readonly others: readonly Drawn[];
}

export interface AxisContext {
  readonly spec: Spec;
  readonly facetCount: number;
  readonly locale: string;
  readonly exitColor: Color;
  readonly pacer: Pacer;
  readonly notes: Note[];
}

/** The longest axis that leaves room for margins and zooming out before its length overflows. */
const LONGEST = 1e305;

/** An axis fitted to what is drawn along it, all but its place, and the marks for values that it starts without. */
export async function fitAxis(
  input: AxisInput,
  context: AxisContext,
): Promise<{ axis: Omit<Axis, "panel" | "side">; exits?: Primitive }> {
  const { name, index, drawn } = input;
  const { spec, facetCount, locale, pacer } = context;
  const along = index === undefined ? "x" : "y";
  const options = axisOptions(spec, name);
  const field = mergedField(input.fields, options.label);
  const linked = isLinked(spec, name);
  const reaches = await reachOf(drawn, along, facetCount, pacer);
  const whole = reaches.reduce(widen, noReach());
  const { inverse } = transformOf(options.type);
  const ruler = createRuler(name, options, field, { min: inverse(whole.min), max: inverse(whole.max), count: 1 });
  if (whole.max - whole.min > LONGEST)
    throw new Error(
      `The values of ${quoted(field.label)} are too far apart to draw. Use a symlog axis, or filter them.`,
    );
  if (index !== undefined && input.fields[0]?.label && whole.min > whole.max)
    context.notes.push({ kind: "no-values", message: `There are no values of ${quoted(field.label)} to draw.` });
  const zero = drawn.some((one) => one.zero);
  const domainsFor = (some: readonly Reach[]): Domain[] => {
    const shared = domainFor(ruler, some.reduce(widen, noReach()), zero, true);
    return some.map((reach) => (linked || reach.min > reach.max ? shared : domainFor(ruler, reach, zero, false)));
  };

  const fixed = fixedEnds(name, options, field);
  const free = fixed.every((end) => end === undefined) && options.outliers !== "show" && field.type === "number";
  const clipped =
    index !== undefined && free && input.series.length > 0
      ? await withoutOutliers(input, index, context, ruler, reaches, linked, domainsFor)
      : undefined;
  const custom = formatOf(ruler, locale);
  const backwards = (fixed[0] ?? -Infinity) > (fixed[1] ?? Infinity);
  // Categories are read from the top down.
  const downwards = along === "y" && field.categories !== undefined;
  const axis = {
    ...ruler,
    linked,
    reversed: (options.reverse ?? backwards) !== downwards,
    domains: clipped?.domains ?? domainsFor(reaches),
    period: field.type === "time" || ruler.years ? periodOf(input.positions) : undefined,
    format: (value: number): string =>
      field.categories
        ? categoryLabel(options, fullValue(field, value, locale))
        : ruler.years
          ? String(value)
          : field.type === "time" && custom
            ? custom(value)
            : fullValue(field, value, locale),
  };
  return { axis, exits: clipped?.exits };
}

/** A bin ends just before its far edge. */
function periodOf(groups: readonly Group[]): Domain {
  const times = new Set(groups.flatMap(({ values: { x, from, to } }) => (from && to ? [from, to] : x ? [x] : [])));
  const { min, max } = Array.from(times, extentOf).reduce(joined, NO_EXTENT);
  return [min, groups[0]?.values.to ? max - 0.5 : max];
}

function mergedField(fields: readonly Field[], label: string | undefined): Field {
  const first = fields.find(({ type }) => type !== "number") ??
    fields[0] ?? { label: "", type: "category", categories: [""] };
  const labels = [...new Set(fields.map((field) => field.label).filter(Boolean))];
  // "rate" says enough for "median rate" too.
  const plainest = labels.filter((one) => !labels.some((other) => one.endsWith(` ${other}`)));
  return { ...first, label: label ?? plainest.join(", ") };
}

async function withoutOutliers(
  { name, series, others }: AxisInput,
  index: number,
  { facetCount, locale, exitColor, pacer, notes }: AxisContext,
  ruler: Ruler,
  reaches: readonly Reach[],
  linked: boolean,
  domainsFor: (reaches: readonly Reach[]) => Domain[],
): Promise<{ domains: Domain[]; exits: Primitive } | undefined> {
  const whole = reaches.reduce(widen, noReach());
  if (linked && fills(series, whole)) return undefined;
  const kept = await reachOf(others, "y", facetCount, pacer);
  const bulk = bulkReaches(
    series.filter(({ margin }) => !margin),
    facetCount,
  ).map((reach, facet) => ({
    ...widen(reach, kept[facet]),
    margin: reaches[facet].margin,
  }));
  const flattens = (full: Reach, part: Reach): boolean =>
    part.max > part.min && full.max - full.min > FLATTENING * (part.max - part.min);
  const together = flattens(whole, bulk.reduce(widen, noReach()));
  const cut = reaches.map((full, facet) => (linked ? together : flattens(full, bulk[facet])));
  if (!cut.includes(true)) return undefined;

  const domains = domainsFor(reaches.map((full, facet) => (cut[facet] ? bulk[facet] : full)));
  const ranges = domains.map(([low, high]) => [ruler.forward(low), ruler.forward(high)] as const);
  const { marks, count } = await exitsOf(series, ranges, index, exitColor, pacer);
  if (count > Math.max(1, MOST_OUTSIDE * series.reduce((total, { y }) => total + y.length, 0))) return undefined;
  const [low, high] = [Math.min(...ranges.map((range) => range[0])), Math.max(...ranges.map((range) => range[1]))];
  const farthest = fullNumber(ruler.inverse(low - whole.min > whole.max - high ? whole.min : whole.max), locale, 7);
  const of = ruler.field.label ? ` of ${quoted(ruler.field.label)}` : "";
  notes.push({
    kind: "outliers",
    message: `${counted(count, "extreme value")}${of}, as far as ${farthest}, ${count === 1 ? "lies" : "lie"} outside the range shown. Triangles mark where.`,
    count,
    fixes: [{ label: "Show the full range", spec: { scales: { [name]: { outliers: "show" } } } }],
  });
  return { domains, exits: marks };
}

/** The panel and side of each y axis. The right axis shares the main panel, and any other gets one of its own. */
export function placeAxes(names: readonly string[], spec: Spec): Pick<Axis, "panel" | "side">[] {
  let last = 1;
  const wanted = names.map((name) => {
    const { panel, side } = axisOptions(spec, name);
    const placed = {
      panel: panel ?? (name === "y" || name === "right" ? 1 : last + 1),
      side: side ?? (name === "right" ? "right" : "left"),
    };
    last = Math.max(last, placed.panel);
    return placed;
  });
  const panels = [...new Set(wanted.map(({ panel }) => panel))].toSorted((a, b) => a - b);
  return wanted.map(({ panel, side }, i) => {
    const other = wanted.findIndex((found) => found.panel === panel && found.side === side);
    if (other < i)
      throw new Error(
        `The ${names[other]} and ${names[i]} axes are both on the ${side} of panel ${panel}. Set scales.${names[i]}.side or .panel.`,
      );
    return { panel: panels.indexOf(panel), side };
  });
}
