import type { Position } from "geojson";
import { groupBy } from "../../base/collections.ts";
import { sum } from "../../base/numbers.ts";
import { listed, messageOf } from "../../base/words.ts";
import { delaunay, type DelaunayMesh } from "../../geometry/delaunay.ts";
import type { Path } from "../../geometry/parts.ts";
import { faded, parseColor, TRANSPARENT } from "../color.ts";
import type { Group } from "../group.ts";
import { boxAround } from "../map/rings.ts";
import type { Color, Dash, Line, Mesh, PointBatch, PolygonBatch, Primitive } from "../primitives.ts";
import type { Target } from "../types.ts";
import { type Mark, type MarkContext, valuesOf } from "./mark.ts";
import { lineThrough } from "./shape.ts";

/** How far ghost edges reach beyond the points' bounds, as a share of those. */
const GHOST_REACH = 0.1;

/** Joins the points that share a value of `text`, in the order of `weights`, which holds their rows. */
function constraintsOf(group: Group, kept: readonly number[]): [number, number][] {
  const [chains, rows] = [valuesOf(group, "text"), valuesOf(group, "weights")];
  const chained = [...kept.keys()].filter((point) => Number.isFinite(chains[kept[point]]));
  chained.sort((a, b) => rows[kept[a]] - rows[kept[b]]);
  return [...groupBy(chained, (point) => chains[kept[point]]).values()].flatMap((chain) =>
    chain.slice(1).map((point, i): [number, number] => [chain[i], point]),
  );
}

/** Each triangle as a shape of its own. */
function trianglesOf({ vertices, triangles }: DelaunayMesh): Mesh {
  const count = triangles.length / 3;
  return {
    vertices: Float64Array.from({ length: 6 * count }, (_, i) => vertices[2 * triangles[i >> 1] + (i & 1)]),
    rings: Uint32Array.from({ length: count + 1 }, (_, i) => 3 * i),
    shapes: Uint32Array.from({ length: count + 1 }, (_, i) => i),
    triangles: triangles.map((_, i) => i),
  };
}

/** A triangle has the colour of the mean of its corners. A vertex that refinement added takes a neighbour's value. */
function fillsOf(
  context: MarkContext,
  group: Group,
  kept: readonly number[],
  { vertices, triangles }: DelaunayMesh,
): Uint32Array {
  const { layer } = context;
  const fills = new Uint32Array(triangles.length / 3);
  const given = group.values.color;
  if (layer.mesh?.fill === false) return fills.fill(TRANSPARENT);
  if (!given) return fills.fill(faded(context.look(group).color, layer.opacity ?? 0.18));
  const values = Float64Array.from({ length: vertices.length / 2 }, (_, i) => given[kept[i]] ?? NaN);
  const meanOf = (first: number): number => {
    const known = Array.from(triangles.subarray(first, first + 3), (vertex) => values[vertex]).filter(Number.isFinite);
    return sum(known) / known.length;
  };
  for (let spreading = values.length > kept.length; spreading;) {
    const reached = new Map<number, number>();
    triangles.forEach((vertex, corner) => {
      const mean = vertex >= kept.length && Number.isNaN(values[vertex]) ? meanOf(corner - (corner % 3)) : NaN;
      if (!Number.isNaN(mean)) reached.set(vertex, mean);
    });
    for (const [vertex, value] of reached) values[vertex] = value;
    spreading = reached.size > 0;
  }
  const means = Float64Array.from(fills, (_, triangle) => meanOf(3 * triangle));
  const colors = context.colors({ ...group, values: { color: means } }, layer.opacity ?? 0.9);
  return typeof colors === "number" ? fills.fill(colors) : colors;
}

/** From each vertex of the rim, straight away from the middle of the rim, to a little beyond the bounds. */
function ghostsOf(rim: readonly Position[]): Path[] {
  const [west, south, east, north] = boxAround([[...rim]]);
  const [x, y] = [0, 1].map((i) => sum(rim.map((position) => position[i])) / rim.length);
  const reach = (from: number, step: number, low: number, high: number): number =>
    step === 0 ? Infinity : ((step > 0 ? high : low) + Math.sign(step) * GHOST_REACH * (high - low) - from) / step;
  return rim.flatMap((start) => {
    const [dx, dy] = [start[0] - x, start[1] - y];
    const steps = Math.min(reach(x, dx, west, east), reach(y, dy, south, north));
    return steps < Infinity ? [[start, [x + steps * dx, y + steps * dy]]] : [];
  });
}

export const triplot: Mark = {
  needs: ["x", "y"],
  styles: ["color", "size"],
  swatch: ["fill"],
  async draw(context) {
    const { layer, place, groups, axis, position, value, theme, pacer, notes, gathered } = context;
    const { points: dotted = true, hull, ghostEdges, constraints, maxArea } = layer.mesh ?? {};
    const meshes: PolygonBatch[] = [];
    const dots: PointBatch[] = [];
    const [ghosts, hulls, forced]: Line[][] = [[], [], []];
    const targets: Target[] = [];
    const flat: string[] = [];
    for (const group of groups) {
      const { facet, style } = group;
      const [x, y] = [position.forwardAll(valuesOf(group, "x")), value.forwardAll(valuesOf(group, "y"))];
      const kept = [...x.keys()].filter((i) => Number.isFinite(x[i] + y[i]));
      let mesh: DelaunayMesh;
      try {
        const edges = constraints === undefined ? undefined : constraintsOf(group, kept);
        mesh = delaunay(
          kept.map((i) => [x[i], y[i]]),
          { edges, maxArea },
        );
      } catch (cause) {
        throw new Error(`${place}.mesh: ${messageOf(cause)}`, { cause });
      }
      const at = (vertex: number): Position => [mesh.vertices[2 * vertex], mesh.vertices[2 * vertex + 1]];
      const add = (lines: Line[], paths: Path[], color: Color): void => {
        if (paths.length > 0) lines.push({ facet, style, color, ...lineThrough(paths) });
      };
      const isFlat = mesh.triangles.length === 0;
      if (isFlat && kept.length > 0)
        flat.push([gathered.entries[facet]?.name, group.series || style.color].filter(Boolean).join(", ") || place);
      if (!isFlat) meshes.push({ facet, style, mesh: trianglesOf(mesh), colors: fillsOf(context, group, kept, mesh) });
      const starts = (pairs: Uint32Array): number[] => [...pairs].filter((_, i) => i % 2 === 0);
      if (ghostEdges && !isFlat) add(ghosts, ghostsOf(starts(mesh.outline).map(at)), theme.neutral);
      if (hull && !isFlat) add(hulls, [[...mesh.hull, mesh.hull[0]].map(at)], theme.palette[1] ?? theme.text);
      add(
        forced,
        starts(mesh.constrained).map((from, i) => [at(from), at(mesh.constrained[2 * i + 1])]),
        theme.text,
      );
      const color = group.values.color ? faded(theme.text, 0.7) : context.look(group).color;
      const batch: PointBatch = {
        facet,
        style,
        x,
        y,
        color,
        shape: "circle",
        size: context.sizes(group, kept.length > 30 ? 2 : 3),
      };
      if (dotted || isFlat) dots.push(batch);
      targets.push({ kind: "points", group, batch });
      if (pacer.due()) await pacer.pause();
    }
    const message = `No mesh for ${listed(flat, 4)}: a triangle takes three points that are not in a line.`;
    if (flat.length > 0) notes.push({ kind: "no-triangles", message, count: flat.length });
    const isPlain = groups.length > 0 && typeof layer.color !== "string";
    const usual = isPlain ? faded(context.look(groups[0]).color, 0.8) : faded(theme.text, 0.35);
    const stroke = {
      color: layer.stroke ? parseColor(layer.stroke, `${place}.stroke`) : usual,
      width: layer.width ?? 0.5,
    };
    const lines = (batches: Line[], width: number, dash: Dash): Primitive => ({
      kind: "lines",
      axis,
      batches,
      width,
      dash,
      ordered: false,
    });
    const primitives: Primitive[] = [
      lines(ghosts, 0.75, [2, 2]),
      { kind: "polygons", axis, batches: meshes, stroke },
      lines(hulls, 1.25, []),
      lines(forced, 1.5, []),
      { kind: "points", axis, batches: dots },
    ];
    return { primitives: primitives.filter(({ batches }) => batches.length > 0), targets };
  },
};
