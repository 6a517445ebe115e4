import { withOpacity } from "./color.ts";
import type { DrawnLayer } from "./draw-layer.ts";
import type { Color } from "./primitives.ts";
import type { AxisInput } from "./scales/axes.ts";
import type { Drawn } from "./scales/domains.ts";
import type { Series } from "./scales/outliers.ts";
import type { Target, Theme } from "./types.ts";

/** The marks whose extreme values may be left outside the initial domain. */
const MAY_LEAVE = ["line", "point", "linesfill", "band"];

/** The colour of some layers' marks, if they all have the same. */
export function soleColor(layers: readonly DrawnLayer[]): Color | undefined {
  const opaque = ({ batch }: Target): Color | undefined =>
    "color" in batch && typeof batch.color === "number" ? withOpacity(batch.color, 1) : undefined;
  const colors = new Set(layers.flatMap(({ drawing }) => drawing.targets.map(opaque)));
  return colors.size === 1 ? [...colors][0] : undefined;
}

/** The colour of the marks for extreme values: the palette's second, unless that may stand for some of the data. */
export function exitColorOf(layers: readonly DrawnLayer[], { palette, text }: Theme): Color {
  return (soleColor(layers) === palette[0] && palette[1]) || text;
}

/** What the layers put along the x axis, or along the y axis of that index. */
export function axisInput(name: string, index: number | undefined, layers: readonly DrawnLayer[]): AxisInput {
  const along = layers.filter(({ axis }) => index === undefined || axis === index);
  const isValueAxis = ({ layer }: DrawnLayer): boolean => layer.horizontal === (index === undefined);
  const asDrawn = (found: DrawnLayer): Drawn => ({
    ...found.drawing,
    valued: isValueAxis(found),
    zero: isValueAxis(found) && Boolean(found.mark.fromZero) && !found.layer.source.layer.lower,
    tight: found.layer.source.layer.mark === "cell",
  });
  const mayLeave = (found: DrawnLayer): boolean =>
    index !== undefined && isValueAxis(found) && MAY_LEAVE.includes(found.layer.source.layer.mark ?? "line");
  const positioned = along.filter((found) => !isValueAxis(found));
  return {
    name,
    index,
    fields: along.flatMap((found) => found.layer.fields[isValueAxis(found) ? "y" : "x"] ?? []),
    positions: positioned.flatMap(({ layer }) => layer.groups),
    drawn: along.map(asDrawn),
    series: along.filter(mayLeave).flatMap(seriesOf),
    others: along.filter((found) => !mayLeave(found)).map(asDrawn),
  };
}

/** A layer's lines and points, and the edges of its bands. */
function seriesOf({ drawing: { targets, primitives } }: DrawnLayer): Series[] {
  const bands = primitives.flatMap((primitive) => (primitive.kind === "bands" ? primitive.batches : []));
  const own = targets.filter((target) => target.kind === "line" || target.kind === "points").map(({ batch }) => batch);
  const margin = own.length > 0;
  return [...own, ...bands.flatMap((band) => [band.lower, band.upper].map((y) => ({ ...band, y, margin })))];
}
