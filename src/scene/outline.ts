import { faded } from "./color.ts";
import type { Guide, Rect, Viewport } from "./frame-types.ts";
import { traceLine } from "./line-path.ts";
import { lengthOf } from "./marks/mark.ts";
import { steppedX, steppedY } from "./marks/step.ts";
import { type Picture, type Series, viewportOf } from "./series.ts";
import { rounded, symbolPath } from "./symbols.ts";
import { paperOf } from "./paper.ts";
import type { Target, Theme } from "./types.ts";
import { contains, fitBox, meshBox, pixelX, pixelY } from "./viewport.ts";

/** In the figure's pixels. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Of a series with more marks than this, every so many are outlined. */
const MOST_MARKS = 500;

/** How many traced curves are kept for a viewport. */
const MOST_CURVES = 8;

export const isCurve = ({ kind }: Target): boolean => kind === "line" || kind === "band";

const clamp = (value: number, start: number, length: number): number =>
  Math.max(start, Math.min(start + length, value));

export function rectPath({ x, y, width, height }: Rect): string {
  return `M${rounded(x)} ${rounded(y)}h${rounded(width)}v${rounded(height)}h${rounded(-width)}z`;
}

/** Where a datum is on screen: for a bar or a cell, its middle. It may be outside the viewport. */
export function anchorOf(viewport: Viewport, { target, index }: { target: Target; index: number }): Point {
  if (target.kind === "polygons") return { x: viewport.x + viewport.width / 2, y: viewport.y + viewport.height / 2 };
  if (target.kind === "boxes") {
    const { x, y, width, height } = boxOf(viewport, target, index);
    return { x: x + width / 2, y: y + height / 2 };
  }
  // The middle of a band that has no line of its own would be a point that the data does not have.
  const y = target.kind === "band" ? target.batch.upper : target.batch.y;
  return { x: pixelX(viewport, target.batch.x[index]), y: pixelY(viewport, y[index]) };
}

/** The first point of a series from `index` on, going forwards or back, that has a value; -1 for none. */
export function valueFrom(picture: Picture, series: Series, index: number, way: 1 | -1): number {
  const viewport = viewportOf(picture, series);
  const length = lengthOf(series.target.group);
  for (; viewport && index >= 0 && index < length; index += way) {
    const { x, y } = anchorOf(viewport, { target: series.target, index });
    if (!Number.isNaN(x + y)) return index;
  }
  return -1;
}

/** The nearest point of a rectangle. */
export function within({ x, y, width, height }: Rect, point: Point): Point {
  return { x: clamp(point.x, x, width), y: clamp(point.y, y, height) };
}

/** Cut off a little outside the viewport, as a box may be infinite. */
export function boxOf(viewport: Viewport, { batch }: Target & { kind: "boxes" }, i: number): Rect {
  const [a, b] = [batch.x0[i], batch.x1[i]].map((x) => clamp(pixelX(viewport, x), viewport.x - 4, viewport.width + 8));
  const [c, d] = [batch.y0[i], batch.y1[i]].map((y) => clamp(pixelY(viewport, y), viewport.y - 4, viewport.height + 8));
  return { x: Math.min(a, b), y: Math.min(c, d), width: Math.abs(b - a), height: Math.abs(d - c) };
}

/** With a small ring for each lone point. */
function linePath(viewport: Viewport, x: Float64Array, y: Float64Array): string {
  const { d, dots } = traceLine(viewport, x, y, true);
  return d + dots.map(([left, top]) => symbolPath("circle", left, top, 2)).join("");
}

/** SVG path data around one point, bar, cell or shape. Empty for a missing value. */
function markPath(viewport: Viewport, target: Target, index: number): string {
  if (target.kind === "boxes") {
    const box = boxOf(viewport, target, index);
    return Number.isNaN(box.width + box.height) ? "" : rectPath(box);
  }
  if (target.kind === "points") {
    const { size, shape } = target.batch;
    const { x, y } = anchorOf(viewport, { target, index });
    const across = (typeof size === "number" ? size : size[index]) + 2;
    return contains(viewport, x, y) && across > 0 ? symbolPath(shape, x, y, across) : "";
  }
  if (target.kind !== "polygons") return "";
  const { mesh } = target.batch;
  const space = target.fitted ? fitBox(viewport, meshBox(mesh)) : viewport;
  let path = "";
  for (let ring = mesh.shapes[index]; ring < mesh.shapes[index + 1]; ring++) {
    const corners = mesh.vertices.subarray(2 * mesh.rings[ring], 2 * mesh.rings[ring + 1]);
    path += `M${Array.from(corners, (value, i) => rounded((i % 2 ? pixelY : pixelX)(space, value))).join(" ")}z`;
  }
  return path;
}

const traced = new WeakMap<Viewport, Map<Target, string>>();

/** A curve is traced once for a frame, however long the pointer moves along it. */
function curveOf(viewport: Viewport, target: Target): string {
  const known = traced.get(viewport) ?? new Map<Target, string>();
  const path = known.get(target) ?? outlineOf(viewport, target);
  if (known.size >= MOST_CURVES) known.clear();
  traced.set(viewport, known.set(target, path));
  return path;
}

function outlineOf(viewport: Viewport, target: Target, index?: number): string {
  if (target.kind === "line") {
    const { x, y } = target.batch;
    return target.step ? linePath(viewport, steppedX(x, target.step), steppedY(y)) : linePath(viewport, x, y);
  }
  if (target.kind === "band") {
    const { x, lower, upper } = target.batch;
    return linePath(viewport, x, upper) + (lower.includes(-Infinity) ? "" : linePath(viewport, x, lower));
  }
  if (index !== undefined) return markPath(viewport, target, index);
  const length = lengthOf(target.group);
  let path = "";
  for (let i = 0; i < length; i += Math.ceil(length / MOST_MARKS)) path += markPath(viewport, target, i);
  return path;
}

/** A series lit, on a halo. With `index`, of separate marks only that one is. */
export function litGuides(theme: Theme, clip: Viewport, target: Target, index?: number): Guide[] {
  const d = isCurve(target) ? curveOf(clip, target) : outlineOf(clip, target, index);
  // A thick stroke would turn a line with several points to a pixel into a block.
  const width = target.kind === "boxes" || lengthOf(target.group) > clip.width ? 1.25 : 2;
  return [
    { kind: "path", d, clip, stroke: faded(paperOf(theme), 0.7), width: width + 2 },
    { kind: "path", d, clip, stroke: theme.highlight, width },
  ];
}
