import { groupBy } from "../../base/collections.ts";
import type { Parts, Path } from "../../geometry/parts.ts";
import { faded, mixed, parseColor, TRANSPARENT } from "../color.ts";
import type { Group } from "../group.ts";
import { finderOf, meshOf, prepareMesh } from "../map/mesh.ts";
import { paperOf } from "../paper.ts";
import type { Color, Line, PointBatch, PolygonBatch, Polygons, Primitive } from "../primitives.ts";
import { scaleOptions, styleScaleName } from "../scales/options.ts";
import type { Target, Theme } from "../types.ts";
import type { Box } from "../viewport.ts";
import type { Mark, MarkContext } from "./mark.ts";

/** A group with the geometry that it stands for. */
export interface ShapeGroup extends Group {
  /** In scale space, unless there is a `frame`. */
  readonly parts: Parts;
  /** What is fitted to the facet. */
  readonly frame?: Box;
  /** A `ground` is under the others and has no value, and a `rim` is the region's border over them. */
  readonly role: "region" | "subregion" | "feature" | "ground" | "rim";
}

export const isShapeGroup = (group: Group): group is ShapeGroup => "parts" in group;

/** The colour of a region that no value colours. */
export const landOf = (theme: Theme): Color => mixed(theme.gridline, paperOf(theme), 0.1);

/** Paths as one line, with gaps between them. */
export function lineThrough(paths: readonly Path[]): Pick<Line, "x" | "y"> {
  const positions = paths.flatMap((path, i) => (i > 0 ? [[path[0][0], NaN], ...path] : path));
  return { x: Float64Array.from(positions, ([x]) => x), y: Float64Array.from(positions, ([, y]) => y) };
}

/** A batch for each facet and category, so that a legend entry can isolate it, and a target for each shape. */
function polygonsOf(
  groups: readonly ShapeGroup[],
  fill: (group: ShapeGroup) => Color,
  stroke: Polygons["stroke"],
  axis: number,
): { primitive: Polygons; targets: Target[] } {
  const targets: Target[] = [];
  const fitted = groups.some(({ frame }) => frame);
  const filled = groups.filter(({ parts }) => parts.polygons.length > 0);
  const batches = Array.from(groupBy(filled, ({ facet, style }) => `${facet} ${style.color}`).values(), (some) => {
    const [{ facet, style, frame }] = some;
    const polygons = some.map(({ parts }) => parts.polygons);
    const [mesh, find] = [meshOf(polygons, frame), finderOf(polygons)];
    const batch: PolygonBatch = { facet, style, mesh, colors: Uint32Array.from(some, fill) };
    some.forEach((group, i) => {
      const alone = {
        ...batch,
        colors: batch.colors.subarray(i, i + 1),
        mesh: { ...mesh, shapes: mesh.shapes.subarray(i, i + 2) },
      };
      targets.push({ kind: "polygons", group, batch: alone, fitted, find: (x, y) => (find(x, y) === i ? 0 : -1) });
    });
    return batch;
  });
  return { primitive: { kind: "polygons", axis, batches, stroke, fitted }, targets };
}

function pointsAndLines(
  context: MarkContext,
  groups: readonly ShapeGroup[],
): { primitives: Primitive[]; targets: Target[] } {
  const { layer, axis } = context;
  const points: PointBatch[] = [];
  const lines: Line[] = [];
  const targets: Target[] = [];
  for (const group of groups) {
    const { facet, style, parts } = group;
    const { color, shape = "circle" } = context.look(group);
    if (parts.lines.length > 0)
      lines.push({ facet, style, color: faded(color, layer.opacity ?? 0.9), ...lineThrough(parts.lines) });
    if (parts.points.length === 0) continue;
    const sizes = context.sizes(group, 5);
    const [x, y] = [0, 1].map((i) => Float64Array.from(parts.points, (point) => point[i]));
    const size = typeof sizes === "number" ? sizes : sizes[0];
    const batch = { facet, style, x, y, shape, size, color: faded(color, layer.opacity ?? 0.8) };
    points.push(batch);
    targets.push({ kind: "points", group, batch });
  }
  const dash = (groups[0] && context.look(groups[0]).dash) ?? [];
  const primitives: Primitive[] = [
    { kind: "lines", axis, batches: lines, width: layer.width ?? 1, dash, ordered: false },
    { kind: "points", axis, batches: points },
  ];
  return { primitives, targets };
}

export const shape: Mark = {
  needs: [],
  styles: ["color", "size", "shape", "dash"],
  swatch: ["fill"],
  async draw(context) {
    const { layer, place, axis, theme, pacer, gathered } = context;
    const groups = context.groups.filter(isShapeGroup);
    for (const { parts } of groups) {
      prepareMesh(parts.polygons);
      if (pacer.due()) await pacer.pause();
    }
    const having = (...roles: ShapeGroup["role"][]): ShapeGroup[] => groups.filter(({ role }) => roles.includes(role));
    const isColored = Boolean(layer.color ?? layer.label);
    const isTiled = isColored && having("subregion", "feature").length > 0;
    const stroke = {
      color: layer.stroke
        ? parseColor(layer.stroke, `${place}.stroke`)
        : isTiled
          ? faded(paperOf(theme), 0.8)
          : theme.neutral,
      width: layer.width ?? (isTiled ? 0.3 : 0.5),
    };
    const { missing } = scaleOptions(gathered.resolved.spec, styleScaleName(layer, "color"));
    const land = isColored && missing ? parseColor(missing, "scales.color.missing") : landOf(theme);
    const fill = (group: ShapeGroup): Color => {
      if (isColored) return faded(context.look(group).color, layer.opacity ?? 1);
      return group.role === "feature" ? TRANSPARENT : faded(land, layer.opacity ?? 1);
    };
    const drawn = having("region", "subregion", "feature");
    const ground = polygonsOf(having("ground"), () => land, stroke, axis);
    const areas = polygonsOf(drawn, fill, stroke, axis);
    const rim = polygonsOf(having("rim"), () => TRANSPARENT, { color: theme.neutral, width: 0.5 }, axis);
    const rest = pointsAndLines(context, drawn);
    // An outline that shows no value must not take the pointer from what is drawn with it.
    const isRead = typeof layer.color === "string" || having("subregion").length > 0;
    return {
      primitives: [ground.primitive, areas.primitive, rim.primitive, ...rest.primitives].filter(
        ({ batches }) => batches.length > 0,
      ),
      targets: [...(isRead ? areas.targets : []), ...rest.targets],
    };
  },
};
