import type { Position } from "geojson";
import { along, between, gap } from "../../geometry/planar.ts";
import { TRANSPARENT } from "../color.ts";
import type { Viewport } from "../frame-types.ts";
import type { Group } from "../group.ts";
import { isShapeGroup } from "../marks/shape.ts";
import type { FigureLayer } from "../types.ts";
import { scaleX, scaleY } from "../viewport.ts";
import type { Overlays } from "./overlays.ts";
import type { MapHit } from "./types.ts";

/** A point or a line can be pointed at from this many pixels beyond its edge. */
const REACH = 3;

/** A track says what its nearest row does. Any other line says the same all along, and is marked where it is nearest. */
function lineAt(layers: readonly FigureLayer[], at: Position, reach: number): Omit<MapHit, "facet"> | undefined {
  let found: { layer: FigureLayer; group: Group; spot: Position } | undefined;
  for (const layer of layers) {
    for (const group of layer.groups.filter(isShapeGroup)) {
      for (const line of group.parts.lines) {
        for (let i = 1; i < line.length; i++) {
          const [a, b] = [line[i - 1], line[i]];
          if (Math.min(a[0], b[0]) > at[0] + reach || Math.max(a[0], b[0]) < at[0] - reach) continue;
          const spot = between(a, b, along(at, a, b));
          if (gap(at, spot) <= reach) [found, reach] = [{ layer, group, spot }, gap(at, spot)];
        }
      }
    }
  }
  if (!found) return undefined;
  const { layer, group, spot } = found;
  const { values } = group;
  const [x, y] = values.x && values.y ? [values.x, values.y] : spot.map((value) => Float64Array.of(value));
  const gapTo = (i: number): number => gap(spot, [x[i], y[i]]);
  const index = x.reduce((best, _, i) => (gapTo(i) < gapTo(best) || Number.isNaN(gapTo(best)) ? i : best), 0);
  const batch = { facet: 0, x, y, shape: "circle", size: 4, color: TRANSPARENT } as const;
  return { layer, target: { kind: "points", group, batch }, index };
}

/** The nearest point of the layers over the map that is at a pixel, or else their nearest line or topmost polygon. */
export function overlayAt(
  layers: readonly FigureLayer[],
  { homeOf }: Overlays,
  viewport: Viewport,
  px: number,
  py: number,
): MapHit | undefined {
  const [x, y] = [scaleX(viewport, px), scaleY(viewport, py)];
  const pixels = viewport.width / (viewport.right - viewport.left);
  let hit: Omit<MapHit, "facet"> | undefined;
  let least = Infinity;
  for (const layer of layers) {
    for (const target of layer.targets) {
      if (target.kind === "polygons" && least === Infinity && target.find(x, y) >= 0) hit = { layer, target, index: 0 };
      if (target.kind !== "points") continue;
      const { x: xs, y: ys, size } = target.batch;
      for (let index = 0; index < xs.length; index++) {
        const squared = ((xs[index] - x) * pixels) ** 2 + ((ys[index] - y) * pixels) ** 2;
        if (squared <= least && squared <= (REACH + (typeof size === "number" ? size : size[index]) / 2) ** 2) {
          hit = { layer, target, index };
          least = squared;
        }
      }
    }
  }
  if (least === Infinity) hit = lineAt(layers, [x, y], REACH / pixels) ?? hit;
  return hit && { ...hit, facet: homeOf(hit.target.group, hit.index) };
}
