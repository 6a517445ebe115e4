import { faded } from "../scene/color.ts";
import type { Guide, Viewport } from "../scene/frame-types.ts";
import { anchorOf, litGuides, paperOf, within } from "../scene/outline.ts";
import { type Picture, viewportOf } from "../scene/series.ts";
import { symbolPath } from "../scene/symbols.ts";
import { pixelX, pixelY, scaleX, scaleY } from "../scene/viewport.ts";
import type { Hit } from "./pick.ts";

/** A rule through the datum's position in every facet that shows that position. */
function crosshair({ frame }: Picture, hit: Hit, own: Viewport): string {
  if (hit.target.kind === "polygons") return "";
  const { horizontal, axis } = hit.layer;
  const anchor = anchorOf(own, hit);
  const at = horizontal ? scaleY(own, anchor.y) : scaleX(own, anchor.x);
  let path = "";
  for (const viewports of horizontal ? [frame.viewports[axis]] : frame.viewports) {
    for (const viewport of viewports) {
      if (!viewport) continue;
      const { x, y, width, height } = viewport;
      const offset = horizontal ? pixelY(viewport, at) - y : pixelX(viewport, at) - x;
      if (!(offset >= -0.5 && offset <= (horizontal ? height : width) + 0.5)) continue;
      const crisp = Math.floor(offset) + 0.5;
      path += horizontal ? `M${x} ${y + crisp}h${width}` : `M${x + crisp} ${y}v${height}`;
    }
  }
  return path;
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
    { kind: "path", d: crosshair(picture, hit, viewport), stroke: faded(theme.text, 0.5), width: 1 },
    ...litGuides(theme, viewport, target, index),
    { kind: "path", d: dot, fill: theme.highlight, stroke: paperOf(theme), width: 1.5 },
  ];
}
