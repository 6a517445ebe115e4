import { domainOf } from "../scene/frame.ts";
import type { Field, Variable } from "../scene/group.ts";
import { nameOf, seriesIn } from "../scene/series.ts";
import type { Scene } from "../scene/types.ts";
import type { View } from "../scene/view.ts";
import { readingsOf } from "../scene/words.ts";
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
  const variables = VARIABLES.filter((name) =>
    layers.some(
      ({ groups, fields, spec }) =>
        (spec.mark !== "shape" || fields[name]) && groups.some(({ values }) => values[name]),
    ),
  );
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
    // The shapes of a map are not drawn in facets, and so have no targets there.
    const shown = scene.map
      ? readingsOf(scene, facet).filter(({ layer }) => layer.spec.mark !== "shape" || layer.spec.color)
      : seriesIn(scene, facet).map((one) => ({ series: nameOf(one), layer: one.layer, group: one.target.group }));
    for (const { series, layer, group } of shown) {
      const { fields, spec } = layer;
      const { values, style } = group;
      const [min, max] = domainOf(figure, layer.horizontal ? figure.y[layer.axis] : figure.x, facet, view);
      const label = several ? [spec.label ?? `${fields.y?.label ?? ""} ${spec.mark}`.trim()] : [];
      const head = [code, name, ...label, series, ...styles.map((key) => style[key] ?? null)];
      const measured = values.y ?? values.upper ?? values.color ?? values.x ?? [];
      for (let i = 0; i < measured.length; i++) {
        const x = values.x?.[i] ?? min;
        if (spec.mark !== "shape" && (Number.isNaN(measured[i]) || !(x >= min && x <= max))) continue;
        const fieldOf = (key: Variable): Field | undefined => fields[key === "lower" || key === "upper" ? "y" : key];
        yield [...head, ...variables.map((key) => valueOf(fieldOf(key), values[key]?.[i]))];
      }
    }
  }
}
