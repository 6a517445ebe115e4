import { groupBy } from "../../base/collections.ts";
import type { Pacer } from "../../base/task.ts";
import { statsOf } from "../../spec/channels.ts";
import type { Layer } from "../../spec/layer-types.ts";
import type { MapOptions } from "../../spec/types.ts";
import { findColumn } from "../../table/columns.ts";
import { axisKinds } from "../data/channels.ts";
import { type Gathered, type GatheredLayer, gatherLayer } from "../data/gather.ts";
import { isStrict } from "../data/sort.ts";
import { summarise } from "../data/summary.ts";
import type { Field, Group } from "../group.ts";
import { EVERY_FACET } from "../primitives.ts";
import { extentOf } from "../scales/extent.ts";
import { axisOptions, yAxisName } from "../scales/options.ts";

type MapSummary = NonNullable<MapOptions["summary"]>;

/** What colours the regions. */
export interface Values {
  /** Its label says how values were summarised, if any were. */
  readonly field: Field;
  /** Whether some value stands for several. */
  readonly summarised: boolean;
  /** What the slider runs through, in order; empty where there is none. */
  readonly dates: Float64Array;
  readonly dateField?: Field;
  /** The layer that the dates are the positions of. */
  readonly layer?: number;
  /** For each facet its values, at the dates in `x` if there are any. */
  readonly series: readonly { readonly x: Float64Array; readonly y: Float64Array }[];
  /** The value of a region that has none. */
  readonly absent: number;
}

const NOTHING = new Float64Array();
const UNDATED = Float64Array.of(0);

/** One number for several. For categories it is the commonest, unless the first or the last is asked for. */
export function summaryOf(values: readonly number[], summary: MapSummary, field: Field | undefined): number {
  if (summary === "count") return values.filter((value) => !Number.isNaN(value)).length;
  if (!field?.categories || summary === "first" || summary === "last") return summarise(values, summary);
  const tallies = groupBy(
    values.filter((value) => !Number.isNaN(value)),
    (value) => value,
  );
  return [...tallies.values()].reduce((most, same) => (same.length > most.length ? same : most), [])[0] ?? NaN;
}

/** The name of a summary of a field. */
export function summaryField(field: Field, summary: MapSummary): Field {
  if (summary === "count") return { label: "count", type: "number" };
  const isMode = field.categories && summary !== "first" && summary !== "last";
  const word = isMode ? "commonest" : summary;
  return { ...field, label: /^\p{Lu}/u.test(field.label) ? `${field.label} (${word})` : `${word} ${field.label}` };
}

/** The distinct x of the groups, if they are steps that regions share and not measures or the times of events. */
function datesOf({ groups, fields, source }: GatheredLayer): Float64Array {
  const found = new Set<number>();
  let points = 0;
  for (const { values } of groups) points += values.x?.length ?? 0;
  for (const x of new Set(groups.map(({ values }) => values.x ?? NOTHING))) for (const date of x) found.add(date);
  const dates = Float64Array.from(found).sort();
  const isScatter = source.layer.mark === "point" || source.layer.mark === "text";
  const areSteps = fields.x?.type !== "number" || !isScatter || dates.every((year) => /^[12]\d{3}$/.test(`${year}`));
  const areShared = groups.length === 1 || dates.length * 1.5 <= points;
  return dates.length > 1 && areSteps && areShared ? dates : NOTHING;
}

/** The gathered layer whose `variable` colours the regions. `charts` are the indices of the layers that may. */
async function sourceOf(
  gathered: Gathered,
  charts: readonly number[],
  outline: number | undefined,
  locale: string,
  pacer: Pacer,
): Promise<{ layer: GatheredLayer; variable: "y" | "color" | "text"; index?: number } | undefined> {
  const { resolved, layers } = gathered;
  const index = charts.find((at) => {
    const { fields, groups } = layers[at];
    return (fields.y?.label || fields.color) && groups.some(({ facet }) => facet !== EVERY_FACET);
  });
  const first = index === undefined ? undefined : layers[index];
  const given = first?.source.layer ?? {};
  const [position, measure] = first?.horizontal ? [given.y, given.x] : [given.x, given.y];
  const isSpread = statsOf(given).some(({ type }) => type === "histogram" || type === "density");
  const painted = outline === undefined ? undefined : resolved.layers[outline];
  const column = resolved.spec.map?.value ?? painted?.layer.color ?? (isSpread ? (position ?? measure) : undefined);
  if (typeof column !== "string" || (column === measure && !isSpread && !first?.fields.y?.categories))
    return first && { layer: first, variable: given.mark === "cell" ? "color" : "y", index };

  const placed = resolved.spec.map?.value === undefined ? (painted ?? first?.source) : resolved.main;
  if (!placed) return undefined;
  const isDated = !isSpread && typeof position === "string" && findColumn(placed.table, position);
  const layer: Layer = { mark: given.mark === "point" ? "point" : "rule", x: isDated ? position : null, text: column };
  const own = { ...resolved, layers: [{ ...placed, layer }] };
  const kinds = first?.horizontal ? axisKinds(own.layers, {}) : gathered.kinds;
  const found = await gatherLayer({ ...gathered, resolved: own, kinds }, 0, locale, pacer, []);
  return { layer: found, variable: "text", index };
}

function rowCounts({ resolved, facets, entries }: Gathered): Values {
  const counts = entries.map(() => new Float64Array(1));
  for (const entry of resolved.main.regions ?? []) if (facets[entry] >= 0) counts[facets[entry]][0]++;
  const series = counts.map((y) => ({ x: UNDATED, y }));
  return { field: { label: "count", type: "number" }, summarised: true, dates: NOTHING, series, absent: 0 };
}

/** Each region's value at each date. `outline` is a shape layer that colours the regions itself. */
export async function valuesOf(
  gathered: Gathered,
  charts: readonly number[],
  outline: number | undefined,
  locale: string,
  pacer: Pacer,
): Promise<Values | undefined> {
  const { summary = "mean", value } = gathered.resolved.spec.map ?? {};
  const source = await sourceOf(gathered, charts, outline, locale, pacer);
  const dates = source ? datesOf(source.layer) : NOTHING;
  if (summary === "count" && value === undefined && dates.length === 0) return rowCounts(gathered);
  const found = source?.layer.fields[source.variable];
  if (!source || !found) return undefined;
  const {
    horizontal,
    source: { layer },
  } = source.layer;
  const [along, across] = horizontal ? [yAxisName(layer), "x"] : ["x", yAxisName(layer)];
  const labelled = (own: Field, axis: string): Field => ({
    ...own,
    label: axisOptions(gathered.resolved.spec, axis).label || own.label,
  });
  const field = source.variable === "y" ? labelled(found, across) : found;
  const measured = ({ values }: Group): Float64Array =>
    values[source.variable] ?? (source.variable === "y" ? values.upper : undefined) ?? NOTHING;
  const placesOf = ({ values }: Group): Float64Array | undefined => (dates.length > 0 ? values.x : undefined);

  let summarised = summary === "count";
  const byFacet = groupBy(source.layer.groups, ({ facet }) => facet);
  const series: Values["series"][number][] = [];
  for (let facet = 0; facet < gathered.entries.length; facet++) {
    const groups = (byFacet.get(facet) ?? []).filter((group) => extentOf(measured(group)).count > 0);
    const only = groups.length === 1 && summary !== "count" ? placesOf(groups[0]) : undefined;
    if (only && isStrict(only)) series.push({ x: only, y: measured(groups[0]) });
    else {
      const lists = new Map<number, number[]>();
      for (const group of groups) {
        const [x, y] = [placesOf(group), measured(group)];
        for (let i = 0; i < y.length; i++) {
          if (Number.isNaN(y[i])) continue;
          const list = lists.get(x ? x[i] : 0);
          if (list) list.push(y[i]);
          else lists.set(x ? x[i] : 0, [y[i]]);
          summarised ||= list !== undefined && (!field.categories || list[0] !== y[i]);
        }
      }
      const x = Float64Array.from(lists.keys()).sort();
      series.push({ x, y: x.map((date) => summaryOf(lists.get(date) ?? [], summary, field)) });
    }
    if (pacer.due()) await pacer.pause();
  }
  // A column that only describes the regions, such as their continent, needs no slider.
  const isFixed =
    source.variable === "text" && summary !== "count" && series.every(({ y }) => y.every((one) => one === y[0]));
  const isDated = dates.length > 0 && !isFixed;
  return {
    field: summarised ? summaryField(field, summary) : field,
    summarised,
    dates: isDated ? dates : NOTHING,
    dateField: isDated ? source.layer.fields.x && labelled(source.layer.fields.x, along) : undefined,
    layer: source.index,
    series: isDated ? series : series.map(({ y }) => ({ x: UNDATED.subarray(0, y.length), y: y.subarray(0, 1) })),
    absent: summary === "count" ? 0 : NaN,
  };
}
