import { quoted } from "../../base/words.ts";
import { statsOf } from "../../spec/channels.ts";
import type { Channel } from "../../spec/layer-types.ts";
import type { ResolvedLayer } from "../../spec/resolved.ts";
import type { Spec } from "../../spec/types.ts";
import { asText, findColumn, requireColumn } from "../../table/columns.ts";
import { parseTime } from "../../table/time.ts";
import type { Column, Table, TextColumn } from "../../table/types.ts";
import type { Field, Variable } from "../group.ts";
import { orderCategories } from "../scales/categories.ts";
import { axisOptions, dataValue, scaleOptions, STYLE_CHANNELS, type StyleChannel } from "../scales/options.ts";
import { styleScaleName, yAxisName } from "../scales/options.ts";

/** Where a variable's numbers come from: a number for each row, a series for each row, or one number. */
export type Source = Float64Array | readonly Float64Array[] | number;

/** How a layer's columns become groups. */
export interface Channels {
  readonly horizontal: boolean;
  readonly sources: ReadonlyMap<Variable, Source>;
  readonly fields: Partial<Record<Variable, Field>>;
  readonly series: readonly TextColumn[];
  readonly styles: ReadonlyMap<StyleChannel, TextColumn>;
}

/** What the values along each axis are, before statistics, by the axis' name. */
export type AxisKinds = ReadonlyMap<string, Pick<Field, "type" | "categories">>;

function columnOf(table: Table, channel: Channel | null | undefined, purpose: string): Column | undefined {
  return typeof channel === "string" ? requireColumn(table, channel, purpose) : undefined;
}

function isCategory(column: Column | undefined, spec: Spec, scale: string): boolean {
  if (!column || "lists" in column) return false;
  return column.type === "text" || scaleOptions(spec, scale).type === "category";
}

const SWAPPABLE = ["bar", "errorbar", "point", "line", "text"];

function isHorizontal({ layer, table }: ResolvedLayer, spec: Spec): boolean {
  if (!SWAPPABLE.includes(layer.mark ?? "line")) return false;
  if (layer.orientation) return layer.orientation === "horizontal";
  const [x, y] = [columnOf(table, layer.x, "x"), columnOf(table, layer.y, "y")];
  return isCategory(y, spec, yAxisName(layer)) && !isCategory(x, spec, "x");
}

/** A layer's channels along the position axis and the value axis, each with that axis' name. */
function placed(resolved: ResolvedLayer, spec: Spec): [Variable, Channel | null | undefined, string][] {
  const { layer } = resolved;
  const horizontal = isHorizontal(resolved, spec);
  const [positionAxis, valueAxis] = horizontal ? [yAxisName(layer), "x"] : ["x", yAxisName(layer)];
  // A horizontal histogram may still call its one variable x.
  const swapped = horizontal && !(layer.y == null && layer.stat);
  return [
    ["x", swapped ? layer.y : layer.x, positionAxis],
    ["y", swapped ? layer.x : layer.y, valueAxis],
    ["lower", layer.lower, valueAxis],
    ["upper", layer.upper, valueAxis],
  ];
}

/** The labels of a column that rows in some facet have, in the order of the data; "" for a blank. */
function usedLabels({ codes, labels }: TextColumn, regions: Int32Array | undefined): string[] {
  const used = new Uint8Array(labels.length + 1);
  for (let row = 0; row < codes.length; row++) if (!regions || regions[row] >= 0) used[codes[row] + 1] = 1;
  return [...labels.filter((_, code) => used[code + 1]), ...(used[0] ? [""] : [])];
}

export function axisKinds(layers: readonly ResolvedLayer[], spec: Spec): AxisKinds {
  const uses = new Map<string, { column: Column; regions?: Int32Array }[]>();
  for (const resolved of layers) {
    for (const [variable, channel, axis] of placed(resolved, spec)) {
      const column = columnOf(resolved.table, channel, variable);
      if (column) uses.set(axis, [...(uses.get(axis) ?? []), { column, regions: resolved.regions }]);
    }
  }
  const kinds = new Map<string, Pick<Field, "type" | "categories">>();
  for (const [axis, used] of uses) {
    const scale = axisOptions(spec, axis);
    const typeOf = (column: Column): Field["type"] =>
      isCategory(column, spec, axis) ? "category" : scale.type === "time" || column.type === "time" ? "time" : "number";
    const [{ column: first }] = used;
    const other = used.find(({ column }) => typeOf(column) !== typeOf(first))?.column;
    if (other) {
      const holds = (column: Column): string =>
        `${quoted(column.name)} holds ${column.type === "text" ? "text" : `${column.type}s`}`;
      throw new Error(`Columns of different types share the ${axis} axis: ${holds(first)} and ${holds(other)}.`);
    }
    const type = typeOf(first);
    if (type === "category" && scale.type && scale.type !== "category") {
      throw new Error(`scales.${axis}.type is "${scale.type}", but column ${quoted(first.name)} holds text.`);
    }
    const found = type === "category" && used.flatMap(({ column, regions }) => usedLabels(asText(column), regions));
    kinds.set(axis, { type, categories: found ? orderCategories(found.filter(Boolean), scale) : undefined });
  }
  return kinds;
}

function indices(column: TextColumn, categories: readonly string[]): Float64Array {
  const places = new Map(categories.map((category, index) => [category, index]));
  const byCode = column.labels.map((label) => places.get(label) ?? NaN);
  const values = new Float64Array(column.codes.length);
  for (let row = 0; row < values.length; row++) values[row] = column.codes[row] < 0 ? NaN : byCode[column.codes[row]];
  return values;
}

export function channelsOf(resolved: ResolvedLayer, spec: Spec, kinds: AxisKinds, place: string): Channels {
  const { layer, table } = resolved;
  const sources = new Map<Variable, Source>();
  const fields: Channels["fields"] = {};
  const add = (variable: Variable, column: Column, kind: Pick<Field, "type" | "categories">): void => {
    const numbers = column.type === "text" ? undefined : "lists" in column ? column.lists : column.values;
    const source = kind.categories ? indices(asText(column), kind.categories) : numbers;
    if (!source) throw new Error(`${place}: column ${quoted(column.name)} holds text, where numbers are needed.`);
    sources.set(variable, source);
    fields[variable] = { label: column.name, ...kind };
  };
  const natural = (column: Column): Pick<Field, "type" | "categories"> =>
    column.type === "text" ? { type: "category", categories: column.labels } : { type: column.type };

  for (const [variable, channel, axis] of placed(resolved, spec)) {
    const column = columnOf(table, channel, variable);
    if (column) add(variable, column, kinds.get(axis) ?? natural(column));
    else if (channel && typeof channel === "object") {
      const dated = typeof channel.value === "string" && parseTime(channel.value) !== undefined;
      const kind = kinds.get(axis) ?? { type: dated ? "time" : "number" };
      sources.set(variable, dataValue(channel.value, kind, `${place}.${variable}`));
      fields[variable] = { label: "", ...kind };
    }
  }
  const ends = fields.lower ?? fields.upper;
  if (ends) fields.y ??= { ...ends, label: [fields.lower?.label, fields.upper?.label].filter(Boolean).join(" to ") };

  const styles = new Map<StyleChannel, TextColumn>();
  for (const channel of STYLE_CHANNELS) {
    const column = columnOf(table, layer[channel], channel);
    if (!column) continue;
    const continuous =
      (channel === "color" || channel === "size") && !isCategory(column, spec, styleScaleName(layer, channel));
    if (continuous) add(channel, column, natural(column));
    else styles.set(channel, asText(column));
  }

  const text = columnOf(table, layer.text, "text");
  if (text) add("text", text, natural(text));
  if (layer.weights) add("weights", requireColumn(table, layer.weights, "weights"), { type: "number" });
  const population = statsOf(layer).find((stat) => stat.type === "perCapita")?.population;
  const extra = columnOf(table, layer.error, "error") ?? (population ? findColumn(table, population) : undefined);
  if (extra) add("extra", extra, { type: "number" });
  else if (typeof layer.error === "object")
    sources.set("extra", dataValue(layer.error.value, { type: "number" }, `${place}.error`));

  const series = [layer.series ?? []].flat().map((name) => asText(requireColumn(table, name, "series")));
  return { horizontal: isHorizontal(resolved, spec), sources, fields, series, styles };
}
