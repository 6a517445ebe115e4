import type { Viewport } from "../../scene/frame-types.ts";
import { traceLine } from "../../scene/line-path.ts";
import { symbolPath } from "../../scene/symbols.ts";

/** SVG path data to stroke for one line, with a small ring for each lone point. */
export function linePath(viewport: Viewport, x: Float64Array, y: Float64Array, ordered = true): string {
  const { d, dots } = traceLine(viewport, x, y, ordered);
  return d + dots.map(([left, top]) => symbolPath("circle", left, top, 2)).join("");
}
