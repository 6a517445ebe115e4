import { domainOf } from "../scene/frame.ts";
import type { Field, Variable } from "../scene/group.ts";
import { nameOf, seriesIn } from "../scene/series.ts";
import type { Scene } from "../scene/types.ts";
import type { View } from "../scene/view.ts";
import { isoTime } from "../table/columns.ts";

type Value = string | number | null;

/** The variables that a reader would call data; a column is written for each that some layer has. */
const VARIABLES: readonly Variable[] = ["x", "y", "lower", "upper", "color", "size", "text"];

function valueOf(field: Field | undefined, value: number | undefined): Value {
  if (value === undefined || !Number.isFinite(value)) return null;
  if (field?.type === "category") return field.categories?.[Math.round(value)] ?? null;
  return field?.type === "time" ? isoTime(value) : value;
}

/** A header, and then a row for each value within the range of positions that its facet shows. */
export function* visibleRows(scene: Scene, view: View): Generator<Value[]> {
  const { figure, layers } = scene;
  const variables = VARIABLES.filter((name) => layers.some(({ groups }) => groups.some(({ values }) => values[name])));
  const styles = (["color", "shape", "dash", "size"] as const).filter((name) =>
    layers.some(({ groups }) => groups.some(({ style, series }) => (style[name] ?? series) !== series && series)),
  );
  const several = layers.length > 1;
  const heading = (name: Variable): string => {
    const labels = new Set(layers.flatMap(({ fields }) => fields[name]?.label || []));
    return labels.size === 1 && name !== "lower" && name !== "upper" ? [...labels][0] : name;
  };
  yield ["code", "region", ...(several ? ["layer"] : []), "series", ...styles, ...variables.map(heading)];
  for (const [facet, { code, name }] of figure.facets.entries()) {
    if (!scene.map && !scene.places[facet]) continue;
    for (const series of seriesIn(scene, facet)) {
      const { layer, target } = series;
      const { fields, spec } = layer;
      const { values, style } = target.group;
      const [min, max] = domainOf(figure, layer.horizontal ? figure.y[layer.axis] : figure.x, facet, view);
      const label = several ? [spec.label ?? `${fields.y?.label ?? ""} ${spec.mark}`.trim()] : [];
      const head = [code, name, ...label, nameOf(series), ...styles.map((key) => style[key] ?? null)];
      const measured = values.y ?? values.upper ?? values.color ?? values.x ?? [];
      for (let i = 0; i < measured.length; i++) {
        const x = values.x?.[i] ?? min;
        if (Number.isNaN(measured[i]) || !(x >= min && x <= max)) continue;
        const fieldOf = (key: Variable): Field | undefined => fields[key === "lower" || key === "upper" ? "y" : key];
        yield [...head, ...variables.map((key) => valueOf(fieldOf(key), values[key]?.[i]))];
      }
    }
  }
}
