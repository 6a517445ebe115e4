import type { GridEntry } from "../grid/types.ts";
import type { Spec } from "../spec/types.ts";
import type { GatheredLayer } from "./data/gather.ts";
import type { Field, Variable } from "./group.ts";
import { fullValue } from "./scales/intl.ts";
import { categoryLabel, scaleOptions, STYLE_CHANNELS, styleScaleName } from "./scales/options.ts";
import type { Axis, FigureLayer } from "./types.ts";

/** What the points of a layer say. `position` and `value` are the axes of its groups' x and y. */
export function readerOf(
  { source: { layer }, fields, horizontal }: GatheredLayer,
  [position, value]: readonly Axis[],
  entries: readonly GridEntry[],
  spec: Spec,
  locale: string,
): FigureLayer["read"] {
  const computed = layer.stat !== undefined || layer.duplicates === "mean";
  const shown = (axis: Axis, found: number, exact: boolean): string =>
    exact || axis.type === "category" ? axis.format(found) : fullValue(axis.field, found, locale, true);
  const labelOf = (field: Field, axis: Axis): string => axis.options.label || field.label || axis.name;
  const datum = (field: Field | undefined, found: number): number | string =>
    Number.isNaN(found) ? "" : (field?.categories?.[found] ?? found);

  return ({ series, style, values }, index, facet) => {
    const at = (variable: Variable): number => values[variable]?.[index] ?? NaN;
    const has = (variable: Variable): boolean => !Number.isNaN(at(variable));
    const range = (axis: Axis, from: Variable, to: Variable): string =>
      `${shown(axis, at(from), !computed)} to ${shown(axis, at(to), !computed)}`;
    const lines: [string, string][] = [];
    if (fields.x && has("x")) {
      lines.push([
        labelOf(fields.x, position),
        fields.x.binName?.(at(has("from") ? "from" : "x"), locale) ??
          (has("from")
            ? range(position, "from", "to")
            : shown(position, at("x"), !computed || Number.isInteger(at("x")))),
      ]);
    }
    const banded = has("lower") && has("upper");
    const binned = banded && layer.mark === "cell";
    if (fields.y && has("y") && !binned) lines.push([labelOf(fields.y, value), shown(value, at("y"), !computed)]);
    if (fields.y && banded)
      lines.push([
        has("y") && !binned ? (fields.y.band ?? "range") : labelOf(fields.y, value),
        range(value, "lower", "upper"),
      ]);
    else if (has("lower")) lines.push([fields.lower?.label || "from", shown(value, at("lower"), !computed)]);
    for (const variable of ["color", "size", "text", "extra"] as const) {
      const field = fields[variable];
      if (field && has(variable) && !lines.some(([label]) => label === field.label))
        lines.push([field.label, fullValue(field, at(variable), locale, computed)]);
    }

    const labels = STYLE_CHANNELS.flatMap((channel) => {
      const [category, column] = [style[channel], layer[channel]];
      return category
        ? [{ column, text: categoryLabel(scaleOptions(spec, styleScaleName(layer, channel)), category) }]
        : [];
    });
    const { code, name } = entries[facet];
    const title = series || (layer.series ? undefined : (labels[0]?.text ?? layer.label)) || name;
    for (const { column, text } of labels) {
      if (typeof column === "string" && text !== title && !lines.some(([label]) => label === column))
        lines.push([column, text]);
    }
    const [along, across] = [datum(fields.x, at("x")), datum(fields.y, has("y") ? at("y") : at("upper"))];
    return { region: code, series: title, x: horizontal ? across : along, y: horizontal ? along : across, lines };
  };
}
