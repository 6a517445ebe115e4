import type { Layer } from "../../spec/layer-types.ts";
import type { Resolved, ResolvedLayer } from "../../spec/resolved.ts";
import { freeName } from "../../spec/rows.ts";
import type { Spec } from "../../spec/types.ts";
import { numberColumn } from "../../table/columns.ts";
import type { GatheredLayer } from "../data/gather.ts";
import type { Group } from "../group.ts";
import { isShapeGroup } from "../marks/shape.ts";
import { fullValue } from "../scales/intl.ts";
import { categoryLabel, scaleOptions, styleScaleName } from "../scales/options.ts";
import type { Figure, FigureLayer, Legend, LegendEntry, Swatch, Theme } from "../types.ts";
import { withMapDefaults } from "./scale.ts";

/** What a layer draws: a chart, the regions' outlines, shapes of its own, or rows at their positions. */
export type Kind = "chart" | "outline" | "shapes" | "positions";

export function kindsOf({ layers, geo }: Resolved): Kind[] {
  return layers.map(({ layer }, index) => {
    if (layer.mark === "shape") return geo?.shapes[index] ? "shapes" : "outline";
    return geo?.positions[index] === undefined ? "chart" : "positions";
  });
}

/** A layer that draws nothing, and keeps the others' places in the spec. */
export const blank = (source: ResolvedLayer): ResolvedLayer => ({ ...source, layer: { mark: "shape" } });

/** A layer whose points know their row, as `weights`, and their chain of constrained edges, as `text`. */
export function withRows(source: ResolvedLayer): ResolvedLayer {
  const { table, layer } = source;
  const weights = freeName(
    "row",
    table.columns.map(({ name }) => name),
  );
  const rows = numberColumn(
    weights,
    "number",
    Float64Array.from({ length: table.rowCount }, (_, row) => row),
  );
  const chained: Layer = layer.mesh?.constraints === undefined ? {} : { text: layer.mesh.constraints };
  return {
    ...source,
    table: { ...table, columns: [...table.columns, rows] },
    layer: { ...layer, ...chained, weights },
  };
}

/** The spec with a map's defaults for the scales that colour shapes by numbers. */
export function withShapeScales(spec: Spec, layers: readonly GatheredLayer[], theme: Theme): Spec {
  const scales = layers
    .filter(({ source, fields }) => source.layer.mark === "shape" && fields.color)
    .map(({ source }) => styleScaleName(source.layer, "color"))
    .map((name) => {
      const users = layers.filter(({ source }) => styleScaleName(source.layer, "color") === name);
      const arrays = users.flatMap(({ groups }) =>
        groups.flatMap(({ values }) => (values.color ? [values.color] : [])),
      );
      return [name, withMapDefaults(scaleOptions(spec, name), arrays, theme)];
    });
  return { ...spec, scales: { ...spec.scales, ...Object.fromEntries(scales) } };
}

/** The legends with lines and points shown as such, where a shape layer draws those and no polygons. */
export function legendsOfShapes({ legends, layers }: Figure): Legend[] {
  const kinds = new Map<string, Swatch["kind"]>();
  for (const { spec, groups } of layers) {
    for (const { parts, style } of groups.filter(isShapeGroup)) {
      const kind = parts.polygons.length > 0 ? "fill" : parts.lines.length > 0 ? "line" : "point";
      if (style.color !== undefined) kinds.set(JSON.stringify([styleScaleName(spec, "color"), style.color]), kind);
    }
  }
  const shown = (entry: LegendEntry): LegendEntry => {
    const kind = kinds.get(JSON.stringify([entry.isolate?.scale, entry.isolate?.value]));
    return kind ? { ...entry, swatches: entry.swatches.map((swatch) => ({ ...swatch, kind })) } : entry;
  };
  return legends.map((legend) => ({ ...legend, entries: legend.entries.map(shown) }));
}

/** What a shape says: its name, and the values that give it its look. */
export function shapeReader(
  { fields, spec: layer }: FigureLayer,
  { facets, spec, locale }: Figure,
): FigureLayer["read"] {
  return ({ series, style, values }: Group, _index, facet) => {
    const lines = (["color", "size"] as const).flatMap((channel): [string, string][] => {
      const [field, value, category, column] = [
        fields[channel],
        values[channel]?.[0] ?? NaN,
        style[channel],
        layer[channel],
      ];
      if (field) return [[field.label, Number.isNaN(value) ? "No data" : fullValue(field, value, locale, true)]];
      const scale = scaleOptions(spec, styleScaleName(layer, channel));
      return category && typeof column === "string" ? [[column, categoryLabel(scale, category)]] : [];
    });
    const value = values.color?.[0] ?? NaN;
    const { code = "", name = "" } = facets[facet] ?? {};
    return { region: code, series: series || name, x: "", y: Number.isNaN(value) ? (style.color ?? "") : value, lines };
  };
}
