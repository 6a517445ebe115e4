import { lowerBound } from "../base/numbers.ts";
import type { Viewport } from "../scene/frame-types.ts";
import type { Band, BoxBatch, PointBatch } from "../scene/primitives.ts";
import type { Target } from "../scene/types.ts";
import { fitBox, meshBox, pixelX, pixelY, scaleX, scaleY } from "../scene/viewport.ts";
import { type Near, nearestInX, nearestOnLine } from "./nearest-line.ts";

/** Filled marks count as this many pixels away, so that a line or a point on top of one can still be pointed at. */
const FILL_DISTANCE = 5;

/** A pointer above a short bar means that bar, and not the tall one beside it. */
const SIDEWAYS_WEIGHT = 30;

/** The datum of a target that is nearest to a pixel, if it is no further than `limit`. */
export function nearestOf(
  target: Target,
  horizontal: boolean,
  viewport: Viewport,
  x: number,
  y: number,
  limit: number,
): Near | undefined {
  switch (target.kind) {
    case "line":
      return nearestOnLine(viewport, target, x, y, limit);
    case "band":
      return nearestOnBand(viewport, target.batch, x, y);
    case "points":
      return nearestPoint(viewport, target.batch, x, y);
    case "boxes":
      return nearestBox(viewport, target.batch, horizontal, x, y);
    case "polygons": {
      const space = target.fitted ? fitBox(viewport, meshBox(target.batch.mesh)) : viewport;
      const index = target.find(scaleX(space, x), scaleY(space, y));
      return index < 0 ? undefined : { index, distance: FILL_DISTANCE };
    }
  }
}

function nearestOnBand(viewport: Viewport, { x, lower, upper }: Band, px: number, py: number): Near | undefined {
  const at = scaleX(viewport, px);
  const index = nearestInX(x, upper, at);
  if (index < 0) return undefined;
  const after = lowerBound(x, at);
  const share = (at - x[after - 1]) / (x[after] - x[after - 1]);
  const between = (values: Float64Array): number => values[after - 1] + (values[after] - values[after - 1]) * share;
  const inside = !Number.isNaN(between(upper));
  const [a, b] = [lower, upper].map((values) =>
    pixelY(viewport, inside && Number.isFinite(between(values)) ? between(values) : values[index]),
  );
  const [top, bottom] = [Math.min(a, b), Math.max(a, b)];
  if (!(bottom >= viewport.y && top <= viewport.y + viewport.height)) return undefined;
  const sideways = inside ? 0 : pixelX(viewport, x[index]) - px;
  return { index, distance: FILL_DISTANCE + Math.hypot(sideways, Math.max(top - py, 0, py - bottom)) };
}

function nearestPoint(viewport: Viewport, { x, y }: PointBatch, px: number, py: number): Near | undefined {
  const { left, top, width, height } = viewport;
  const [perX, perY] = [width / (viewport.right - left), height / (viewport.bottom - top)];
  const [atX, atY] = [px - viewport.x, py - viewport.y];
  let [index, least] = [-1, Infinity];
  for (let i = 0; i < x.length; i++) {
    const across = (x[i] - left) * perX;
    const down = (y[i] - top) * perY;
    const squared = (across - atX) * (across - atX) + (down - atY) * (down - atY);
    if (squared <= least && across >= -1 && across <= width + 1 && down >= -1 && down <= height + 1) {
      index = i;
      least = squared;
    }
  }
  return index < 0 ? undefined : { index, distance: Math.sqrt(least) };
}

function nearestBox(
  viewport: Viewport,
  batch: BoxBatch,
  horizontal: boolean,
  px: number,
  py: number,
): Near | undefined {
  const { x0, x1, y0, y1 } = batch;
  let [index, least] = [-1, Infinity];
  for (let i = 0; i < x0.length; i++) {
    const dx = gap(pixelX(viewport, x0[i]), pixelX(viewport, x1[i]), viewport.x, viewport.width, px);
    const dy = gap(pixelY(viewport, y0[i]), pixelY(viewport, y1[i]), viewport.y, viewport.height, py);
    const isRule = x0[i] === x1[i] || y0[i] === y1[i];
    const weighted = horizontal ? dx + dy * SIDEWAYS_WEIGHT : dx * SIDEWAYS_WEIGHT + dy;
    // A point on an error bar wins over the bar.
    const distance = isRule ? 1 + Math.sqrt(dx * dx + dy * dy) : FILL_DISTANCE + weighted;
    if (distance <= least) {
      index = i;
      least = distance;
    }
  }
  return index < 0 ? undefined : { index, distance: least };
}

/** From a pixel to the span between `a` and `b`; NaN where the span is missing or out of sight. */
function gap(a: number, b: number, start: number, length: number, pixel: number): number {
  const from = Math.min(a, b);
  const to = Math.max(a, b);
  return to >= start && from <= start + length ? Math.max(from - pixel, 0, pixel - to) : NaN;
}
