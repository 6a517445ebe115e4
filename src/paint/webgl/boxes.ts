import type { BoxBatch, Color, Rects, Rules } from "../../scene/primitives.ts";
import { type Pane, paneX, paneY } from "./panes.ts";

/** Stands in for an infinite coordinate, in pixels. */
const FAR = 1e7;

/** How many boxes are compared to learn whether a layer's boxes touch. */
const SAMPLE = 2000;

/** A box in pixels, and what is added on both sides along x and y whatever the zoom. */
export type BoxVisitor = (
  left: number,
  top: number,
  right: number,
  bottom: number,
  padX: number,
  padY: number,
  color: Color,
) => void;

/** Visits the boxes that make up items `from` up to `to` of a batch. Only a rule's stem has no pad along its length. */
export function eachBox(
  primitive: Rects | Rules,
  batch: BoxBatch,
  pane: Pane,
  from: number,
  to: number,
  visit: BoxVisitor,
): void {
  const rules = primitive.kind === "rules" ? primitive : undefined;
  const half = ((rules?.width ?? 0) * pane.ratio) / 2;
  const cap = ((rules?.cap ?? 0) * pane.ratio) / 2;
  const trim = cap > 0 ? -half : 0;
  for (let i = from; i < Math.min(to, batch.x0.length); i++) {
    const a = paneX(pane, batch.x0[i]);
    const b = paneX(pane, batch.x1[i]);
    const c = paneY(pane, batch.y0[i]);
    const d = paneY(pane, batch.y1[i]);
    const left = Math.max(-FAR, Math.min(a, b, FAR));
    const right = Math.min(FAR, Math.max(a, b, -FAR));
    const top = Math.max(-FAR, Math.min(c, d, FAR));
    const bottom = Math.min(FAR, Math.max(c, d, -FAR));
    if (Number.isNaN(left + top)) continue;
    const color = typeof batch.color === "number" ? batch.color : batch.color[i];
    if (!rules) visit(left, top, right, bottom, 0, 0, color);
    else if (rules.direction === "horizontal") {
      visit(left, top, right, top, trim, half, color);
      if (cap > 0) for (const x of [left, right]) visit(x, top, x, top, half, cap, color);
    } else {
      visit(left, top, left, bottom, half, trim, color);
      if (cap > 0) for (const y of [top, bottom]) visit(left, y, left, y, cap, half, color);
    }
  }
}

/**
 * Whether any rectangles touch along x, and along y. Smoothed edges would show there as seams, so along such an axis
 * all edges go to whole pixels.
 */
export function touching(primitive: Rects | Rules): [boolean, boolean] {
  const along = (start: "x0" | "y0", end: "x1" | "y1"): boolean => {
    const [starts, ends] = [new Set<string>(), new Set<string>()];
    let seen = 0;
    for (const batch of primitive.batches) {
      for (let i = 0; i < Math.min(batch.x0.length, SAMPLE / 4) && seen < SAMPLE; i++, seen++) {
        const [a, b] = [batch[start][i], batch[end][i]];
        if (!(Math.abs(a - b) > 0)) continue;
        const [low, high] = [Math.min(a, b), Math.max(a, b)].map((edge) => `${batch.facet} ${edge.toPrecision(13)}`);
        if (ends.has(low) || starts.has(high)) return true;
        starts.add(low);
        ends.add(high);
      }
    }
    return false;
  };
  if (primitive.kind === "rules") return [false, false];
  const tiled = primitive.batches.some(({ x0, color }) => typeof color !== "number" && x0.length > SAMPLE / 4);
  return [tiled || along("x0", "x1"), tiled || along("y0", "y1")];
}

/** A touching box narrower than a pixel still gets one, with this many times its width as opacity, up to 1. */
export const THIN_BOOST = 3;

/** How far before the pane's edge the dashes of a longer rule start, as they do in SVG. */
export function dashLead(primitive: Rects | Rules, ratio: number): number {
  return primitive.kind === "rules" ? (primitive.width + primitive.cap + 1) * ratio : 0;
}
