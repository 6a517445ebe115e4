import type { FeatureCollection, Geometry } from "geojson";
import * as v from "valibot";
import type { GridCell } from "../grid/types.ts";
import type { CellSettings, ReadSettings } from "../table/types.ts";
import type { Layer, MeshOptions } from "./layer-types.ts";
import type { AxisOptions, Scale } from "./scale-types.ts";
import {
  type Entries,
  between,
  choice,
  count,
  flag,
  names,
  number,
  object,
  options,
  positive,
} from "./schema-parts.ts";
import { pair, share, text, textOrNumber } from "./schema-parts.ts";
import { statSchema } from "./stat-schema.ts";
import type { FacetOptions, Filter, Fold, LegendOptions, MapOptions, ShapeSource, Spec, TextStyle } from "./types.ts";

const pixels = between(0, 10_000);
const texts = v.record(text, text);
const cells = v.array(v.nullable(textOrNumber));
const SUMMARIES = ["mean", "median", "sum", "min", "max", "first", "last"] as const;
const summary = choice(...SUMMARIES);
const channel = v.union([text, object({ value: textOrNumber })]);

const cellSettings = {
  decimal: choice(".", ","),
  dateOrder: choice("dmy", "mdy", "ymd"),
} satisfies Entries<CellSettings>;

const read = options({
  ...cellSettings,
  encoding: text,
  delimiter: text,
  header: v.pipe(number, v.integer(), v.minValue(0)),
  sheet: v.union([text, count]),
  columns: v.record(text, options({ ...cellSettings, type: choice("number", "time", "text") })),
} satisfies Entries<ReadSettings>);

const fold = object({ columns: v.pipe(names, v.minLength(1)), as: pair(text) } satisfies Entries<Fold>);

const filter = v.array(
  object({
    column: text,
    oneOf: v.optional(cells),
    noneOf: v.optional(cells),
    min: v.optional(textOrNumber),
    max: v.optional(textOrNumber),
  } satisfies Entries<Filter>),
);

const gridCell = object({
  code: text,
  row: count,
  col: count,
  name: v.optional(text),
  metadata: v.optional(texts),
} satisfies Entries<GridCell>);

/** Features can be many, and those who read them check each. */
export const featuresSchema = v.custom<FeatureCollection<Geometry | null>>(
  (input) => v.is(v.object({ type: v.literal("FeatureCollection"), features: v.instance(Array) }), input),
  "expected a URL or a GeoJSON FeatureCollection",
);

const shapes = v.union([
  text,
  featuresSchema,
  object({
    source: v.union([text, featuresSchema]),
    layer: v.optional(text),
    code: v.optional(text),
    crs: v.optional(text),
    yDown: v.optional(v.boolean()),
  } satisfies Entries<ShapeSource>),
]);

const layer = options({
  // prettier-ignore
  mark: choice("line", "area", "band", "linesfill", "point", "bar", "errorbar", "rule", "cell", "text", "shape", "triplot"),
  table: text,
  region: v.nullable(text),
  regions: names,
  fold,
  filter,
  x: v.nullable(channel),
  y: v.nullable(channel),
  lower: channel,
  upper: channel,
  error: channel,
  series: v.nullable(v.union([text, names])),
  color: v.nullable(channel),
  size: channel,
  shape: channel,
  dash: channel,
  text: channel,
  weights: text,
  scales: options({ color: text, size: text, shape: text, dash: text }),
  axis: text,
  label: text,
  stat: v.union([statSchema, v.array(statSchema)]),
  duplicates: choice("sum", "mean", "keep"),
  opacity: share,
  fillOpacity: share,
  width: pixels,
  step: choice("before", "middle", "after"),
  position: choice("stack", "dodge", "overlay"),
  orientation: choice("vertical", "horizontal"),
  others: flag,
  shapes,
  subregion: text,
  crs: text,
  stroke: text,
  mesh: options({
    fill: flag,
    points: flag,
    hull: flag,
    ghostEdges: flag,
    constraints: text,
    maxArea: positive,
  } satisfies Entries<MeshOptions>),
} satisfies Entries<Layer>);

const axis = {
  label: text,
  ticks: v.union([between(0, 1000), v.array(v.union([number, text, object({ value: textOrNumber, label: text })]))]),
  format: text,
  zero: flag,
  reverse: flag,
  gridlines: flag,
  labels: flag,
} satisfies Entries<AxisOptions>;

const scale = options({
  ...axis,
  type: choice("linear", "log", "symlog", "sqrt", "time", "category", "identity"),
  domain: cells,
  order: choice("sorted", "data"),
  rename: texts,
  outliers: choice("auto", "show"),
  panel: count,
  side: choice("left", "right"),
  height: positive,
  palette: v.union([text, v.pipe(names, v.minLength(1))]),
  center: number,
  bins: v.union([between(1, 1000), v.array(number)]),
  above: text,
  below: text,
  missing: text,
  range: v.array(textOrNumber),
  legend: flag,
} satisfies Entries<Scale>);

const style = options({ size: pixels, color: text, font: text, bold: flag, italic: flag } satisfies Entries<TextStyle>);

const styledText = v.union([
  text,
  object({
    ...style.entries,
    text: v.union([text, v.array(object({ ...style.entries, text }))]),
    align: v.optional(choice("left", "center", "right")),
  }),
]);

const legend = options({
  position: v.union([choice("top", "right", "bottom", "left"), object({ row: count, col: count })]),
  title: text,
  order: v.array(v.union([text, object({ scales: names, title: v.optional(text) })])),
} satisfies Entries<LegendOptions>);

/** The source of both validation and the published JSON Schema. */
export const specSchema: v.GenericSchema<Spec> = options({
  $schema: text,
  version: v.literal(1),
  read,
  fold: v.nullable(fold),
  filter,
  region: text,
  locate: object({ longitude: text, latitude: text, crs: v.optional(text) }),
  aliases: texts,
  grid: v.union([text, v.pipe(v.array(gridCell), v.minLength(1))]),
  gridBase: text,
  facet: options({
    row: text,
    col: text,
    rows: count,
    cols: count,
    byColumn: flag,
    perPage: count,
    order: v.union([choice("sorted", "data"), names]),
  } satisfies Entries<FacetOptions>),
  shapes,
  link: choice("none", "x", "y", "both"),
  missing: choice("skip", "empty", "error"),
  layout: choice("grid", "map"),
  map: options({
    projection: text,
    value: text,
    summary: choice(...SUMMARIES, "count"),
    stroke: text,
    labels: flag,
    locator: flag,
  } satisfies Entries<MapOptions>),
  layers: v.array(layer),
  axes: options(axis),
  scales: v.record(text, scale),
  innerLabels: flag,
  facetLabel: text,
  facetTitles: texts,
  facetErrors: texts,
  tint: object({ column: text, summary: v.optional(summary) }),
  aspect: v.union([positive, choice("data")]),
  legend: v.union([legend, v.literal(false)]),
  title: styledText,
  subtitle: styledText,
  footnotes: v.array(styledText),
  theme: choice("auto", "light", "dark", "minimal"),
  background: text,
  font: text,
  padding: v.union([pixels, v.strictTuple([pixels, pixels, pixels, pixels])]),
} satisfies Entries<Spec>);
