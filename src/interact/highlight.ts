import type { SvgNode } from "../paint/svg/nodes.ts";
import type { Rect, Viewport } from "../scene/frame-types.ts";
import { rounded, symbolPath } from "../scene/symbols.ts";
import { pixelX, pixelY, scaleX, scaleY } from "../scene/viewport.ts";
import { anchorOf, outlineOf, rectPath, within } from "./outline.ts";
import type { Hit, Picture } from "./pick.ts";

/** The colours of these nodes come from the element's style sheet. */
const pathNode = (kind: string, d: string): SvgNode => ({ tag: "path", attributes: { class: kind, d } });

/** A lit outline on a halo, clipped to its viewport. */
export function litNode({ x, y, width, height }: Rect, d: string): SvgNode {
  const attributes = { x, y, width, height, viewBox: `${x} ${y} ${width} ${height}` };
  return { tag: "svg", attributes, children: [pathNode("halo", d), pathNode("lit", d)] };
}

export function viewportOf({ frame }: Picture, { layer, facet }: Pick<Hit, "layer" | "facet">): Viewport | undefined {
  return frame.viewports[layer.axis]?.[facet];
}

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
      path += horizontal ? `M${x} ${rounded(y + offset)}h${width}` : `M${rounded(x + offset)} ${y}v${height}`;
    }
  }
  return path;
}

/** What hovering draws over the kept frame: the series lit, its datum marked, and the same x in every facet. */
export function hoverNodes(picture: Picture, hit: Hit): SvgNode[] {
  const viewport = viewportOf(picture, hit);
  if (!viewport) return [];
  const { target, index } = hit;
  const { x, y } = within(viewport, anchorOf(viewport, hit));
  const isCurve = target.kind === "line" || target.kind === "band";
  return [
    pathNode("crosshair", crosshair(picture, hit, viewport)),
    litNode(viewport, outlineOf(viewport, target, index)),
    pathNode("dot", isCurve ? symbolPath("circle", x, y, 7) : ""),
  ];
}

export function boxNode(kind: "box" | "ring", rect: Rect): SvgNode {
  return pathNode(kind, rectPath(rect));
}
