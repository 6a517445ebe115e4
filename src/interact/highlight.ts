import { faded } from "../scene/color.ts";
import type { Guide, Viewport } from "../scene/frame-types.ts";
import { anchorOf, boxOf, isCurve, litGuides, within } from "../scene/outline.ts";
import { type Picture, viewportOf } from "../scene/series.ts";
import { symbolPath } from "../scene/symbols.ts";
import { paperOf } from "../scene/paper.ts";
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
  const { x, y } = scene.figure;
  const { linked } = horizontal ? y[axis] : x;
  const isFirstOfPanel = (i: number): boolean => y.findIndex(({ panel }) => panel === y[i].panel) === i;
  const isStrip = breadth >= STRIP;
  /** The mark in a viewport, as path data from its corner. */
  const markIn = (viewport: Viewport): string => {
    const { width, height } = viewport;
    const length = horizontal ? height : width;
    const [a, b] = ends.map((end) =>
      horizontal ? pixelY(viewport, end) - viewport.y : pixelX(viewport, end) - viewport.x,
    );
    if (!(b >= -0.5 && a <= length + 0.5)) return "";
    const low = Math.max(0, isStrip ? Math.round(a) : Math.min(length - 1, Math.floor((a + b) / 2)));
    const size = isStrip ? Math.min(length, Math.round(b)) - low : 1;
    return horizontal ? `m0 ${low}h${width}v${size}h${-width}` : `m${low} 0h${size}v${height}h${-size}`;
  };
  let d = "";
  // A shape, or a rule across the facet, has no position.
  const placed = target.kind !== "polygons" && breadth < whole;
  const axes = frame.viewports.filter((_, i) => placed && (horizontal ? i === axis : isFirstOfPanel(i)));
  for (const viewports of axes) {
    // Linked facets, of which there may be thousands, share one mark.
    let mark: string | undefined;
    for (const viewport of viewports) {
      if (!viewport) continue;
      if (mark === undefined || !linked) mark = markIn(viewport);
      if (mark) d += `M${viewport.x} ${viewport.y}${mark}`;
    }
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
  const dot = isCurve(target) ? symbolPath("circle", x, y, 7) : "";
  return [
    positionGuide(picture, hit, viewport),
    ...litGuides(theme, viewport, target, index),
    { kind: "path", d: dot, fill: theme.highlight, stroke: paperOf(theme), width: 1.5 },
  ];
}
