import type { Note } from "../../base/note.ts";
import { lowerBound } from "../../base/numbers.ts";
import type { Scale } from "../../spec/scale-types.ts";
import type { Spec } from "../../spec/types.ts";
import { mixed, parseColor } from "../color.ts";
import type { GatheredLayer } from "../data/gather.ts";
import { legendsOf } from "../legends.ts";
import { landOf, shape } from "../marks/shape.ts";
import type { Color } from "../primitives.ts";
import { dateFormat, fullValue } from "../scales/intl.ts";
import { categoryLabel } from "../scales/options.ts";
import { fitStyleScales } from "../scales/styles.ts";
import type { Figure, Legend, Reading } from "../types.ts";
import type { View } from "../view.ts";
import { withMapDefaults } from "./scale.ts";
import type { Values } from "./values.ts";

/** The regions' colours at each date. A `step` is an index into the dates, and 0 where there are none. */
export interface Choropleth {
  readonly values?: Values;
  readonly legends: readonly Legend[];
  readonly notes: readonly Note[];
  /** The step that a view shows. */
  stepOf(view: View): number;
  dateText(step: number): string;
  /** A facet of -1 is a region with no rows. */
  color(facet: number, step: number, isolate: View["isolate"]): Color;
  read(facet: number, step: number): Reading;
}

const NO_DATA = "No data";

function valueAt({ series, dates, absent }: Values, facet: number, step: number): number {
  if (facet < 0) return absent;
  const { x, y } = series[facet];
  const date = dates[step] ?? 0;
  const index = x[step] === date ? step : lowerBound(x, date);
  return x[index] === date ? y[index] : absent;
}

/** The first category, or the last date at which most of the regions have a value. */
function initialStep(values: Values): number {
  if (values.dateField?.categories) return 0;
  const present = values.series.filter(({ y }) => y.length > 0).length;
  const last = values.dates.length - 1;
  for (let step = last; step >= 0 && last - step < 1000; step--) {
    if (2 * values.series.filter((_, facet) => !Number.isNaN(valueAt(values, facet, step))).length >= present)
      return step;
  }
  return Math.max(0, last);
}

/** Years and months are written as such, and not as their first day. */
function dateWriter({ dates, dateField, layer }: Values, figure: Figure): (date: number) => string {
  const chart = layer === undefined ? undefined : figure.layers[layer];
  const axis = chart?.horizontal ? figure.y[chart.axis] : figure.x;
  if (dateField?.categories) return (date) => categoryLabel(axis.options, dateField.categories?.[date] ?? "");
  const all = (pattern: RegExp): boolean => dates.every((date) => pattern.test(new Date(date).toJSON() ?? ""));
  if (dateField?.type === "number" && !axis.years) return (date) => `${dateField.label} ${axis.format(date)}`;
  if (dateField?.type !== "time" || axis.options.format || !all(/-01T00:00:00.000Z$/)) return axis.format;
  const format = dateFormat(figure.locale, { year: "numeric", month: all(/-01-01T/) ? undefined : "short" });
  return (date) => format.format(date);
}

/** `given` are the options of its scale, and `complete` says whether every region of the map is a facet. */
export async function choroplethOf(
  values: Values | undefined,
  given: Scale,
  complete: boolean,
  figure: Figure,
): Promise<Choropleth> {
  const { theme, locale, facets, spec } = figure;
  const named = (facet: number): Pick<Reading, "region" | "series"> => ({
    region: facets[facet].code,
    series: facets[facet].name,
  });
  if (!values) {
    return {
      legends: [],
      notes: [],
      stepOf: () => 0,
      dateText: () => "",
      color: () => landOf(theme),
      read: (facet) => ({ ...named(facet), x: "", y: "", lines: [] }),
    };
  }
  const { field, series, dates, dateField } = values;
  const { categories } = field;
  const arrays = [...series.map(({ y }) => y), Float64Array.of(complete ? NaN : values.absent)];
  const options = categories ? given : withMapDefaults({ zero: values.absent === 0, ...given }, arrays, theme);
  const used = new Set(categories && arrays.flatMap((y) => [...y]));
  const layer: GatheredLayer = {
    source: {
      table: { rowCount: 0, columns: [], notes: [] },
      layer: { mark: "shape", color: field.label, scales: { color: "map" } },
    },
    horizontal: false,
    groups: arrays.map((color, facet) => ({ facet, series: "", style: {}, values: { color } })),
    fields: categories ? {} : { color: field },
    levels: new Map(categories && [["color", categories.filter((_, index) => used.has(index))]]),
  };
  const own: Spec = { scales: { map: options }, legend: spec.legend && { title: spec.legend.title } };
  const notes: Note[] = [];
  const scales = await fitStyleScales([layer], [], own, theme, locale, notes);
  const scale = scales.get("map");
  const missing = options.missing
    ? parseColor(options.missing, "scales.color.missing")
    : mixed(theme.gridline, theme.neutral, options.center === undefined ? 0.15 : 0.8);
  const legends = legendsOf(scales, [{ layer, mark: shape, base: { color: missing } }], own, locale, theme.muted);
  const hasGaps = !complete || series.some(({ y }) => y.length < Math.max(1, dates.length) || y.includes(NaN));
  if (legends.length > 0 && hasGaps && Number.isNaN(values.absent))
    legends.push({ title: "", entries: [{ label: NO_DATA, swatches: [{ kind: "fill", color: missing }] }] });

  const write = dateWriter(values, figure);
  const initial = initialStep(values);
  const label = options.label || field.label;
  return {
    values,
    legends,
    notes,
    stepOf({ map: { at } = {} }) {
      if (at === undefined || dates.length === 0) return initial;
      const after = Math.min(dates.length - 1, lowerBound(dates, at));
      return after > 0 && at - dates[after - 1] < dates[after] - at ? after - 1 : after;
    },
    dateText: (step) => (dateField ? write(dates[step]) : ""),
    color(facet, step, isolate) {
      const value = valueAt(values, facet, step);
      if (Number.isNaN(value)) return missing;
      if (scale?.kind === "colors") return scale.color(value);
      const category = categories?.[value] ?? "";
      if (scale?.kind !== "categories" || (isolate?.scale === "map" && isolate.value !== category)) return missing;
      return scale.looks.get(category)?.color ?? missing;
    },
    read(facet, step) {
      const value = valueAt(values, facet, step);
      const text = Number.isNaN(value)
        ? NO_DATA
        : categoryLabel(options, fullValue(field, value, locale, values.summarised));
      const date = dateField ? write(dates[step]).replace(`${dateField.label} `, "") : "";
      return {
        ...named(facet),
        x: dateField ? (dateField.categories?.[dates[step]] ?? dates[step]) : "",
        y: Number.isNaN(value) ? "" : (categories?.[value] ?? value),
        lines: [...(dateField ? [[dateField.label, date] as const] : []), [label, text]],
      };
    },
  };
}
