import { faded } from "../scene/color.ts";
import type { Guide, Viewport } from "../scene/frame-types.ts";
import { anchorOf, boxOf, litGuides, paperOf, rectPath, within } from "../scene/outline.ts";
import { type Picture, viewportOf } from "../scene/series.ts";
import { symbolPath } from "../scene/symbols.ts";
import { pixelX, pixelY, scaleX, scaleY } from "../scene/viewport.ts";
import type { Hit } from "./pick.ts";

/** The least width in pixels of a bar that is marked by a strip. */
const STRIP = 3;

/** The datum's position marked in every facet that shows it: by a rule, or for a bar by a strip as wide as it. */
function positionGuide({ frame, scene }: Picture, { target, index, layer }: Hit, own: Viewport): Guide {
  const { horizontal, axis } = layer;
  const box =
    target.kind === "boxes" ? boxOf(own, target, index) : { ...anchorOf(own, { target, index }), width: 0, height: 0 };
  const [start, breadth, whole] = horizontal ? [box.y, box.height, own.height] : [box.x, box.width, own.width];
  const ends = [start, start + breadth].map((pixel) => (horizontal ? scaleY : scaleX)(own, pixel));
  const isStrip = breadth >= STRIP;
  let d = "";
  // A shape, or a rule across the facet, has no position.
  const placed = target.kind !== "polygons" && breadth < whole;
  for (const viewport of placed ? (horizontal ? frame.viewports[axis] : frame.viewports.flat()) : []) {
    if (!viewport) continue;
    const { x, y, width, height } = viewport;
    const [from, length] = horizontal ? [y, height] : [x, width];
    const [a, b] = ends.map((end) => (horizontal ? pixelY : pixelX)(viewport, end));
    if (!(b >= from - 0.5 && a <= from + length + 0.5)) continue;
    const low = Math.max(from, isStrip ? a : Math.min(from + length - 1, Math.floor((a + b) / 2)));
    const size = isStrip ? Math.min(from + length, b) - low : 1;
    d += rectPath(horizontal ? { x, y: low, width, height: size } : { x: low, y, width: size, height });
  }
  return { kind: "path", d, fill: faded(scene.figure.theme.text, isStrip ? 0.12 : 0.5) };
}

/** What hovering draws over the kept frame: the series lit, its datum marked, and the same x in every facet. */
export function hoverGuides(picture: Picture, hit: Hit): Guide[] {
  const viewport = viewportOf(picture, hit);
  if (!viewport) return [];
  const { theme } = picture.scene.figure;
  const { target, index } = hit;
  const { x, y } = within(viewport, anchorOf(viewport, hit));
  const dot = target.kind === "line" || target.kind === "band" ? symbolPath("circle", x, y, 7) : "";
  return [
    positionGuide(picture, hit, viewport),
    ...litGuides(theme, viewport, target, index),
    { kind: "path", d: dot, fill: theme.highlight, stroke: paperOf(theme), width: 1.5 },
  ];
}
