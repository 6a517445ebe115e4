import type { Viewport } from "../frame-types.ts";
import type { FigureLayer } from "../types.ts";
import { scaleX, scaleY } from "../viewport.ts";
import type { Overlays } from "./overlays.ts";
import type { MapHit } from "./types.ts";

/** A point can be pointed at from this many pixels beyond its edge. */
const REACH = 3;

/** The nearest point of the layers over the map that is at a pixel, or else the topmost of their polygons. */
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
  return hit && { ...hit, facet: homeOf(hit.target.group, hit.index) };
}
