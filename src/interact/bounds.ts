import type { Rect, Viewport } from "../scene/frame-types.ts";
import { anchorOf, within } from "../scene/outline.ts";
import { fitBox, meshBox, pixelX, pixelY } from "../scene/viewport.ts";
import type { Hit } from "./pick.ts";

/** What a tooltip must not hide: the part of a shape that shows, or else a datum's point. */
export function boundsOf(viewport: Viewport, hit: Hit): Rect {
  const { target, index } = hit;
  if (target.kind !== "polygons") return { ...within(viewport, anchorOf(viewport, hit)), width: 0, height: 0 };
  const { mesh } = target.batch;
  const space = target.fitted ? fitBox(viewport, meshBox(mesh)) : viewport;
  const [first, end] = [index, index + 1].map((shape) => 2 * mesh.rings[mesh.shapes[shape]]);
  const [west, south, east, north] = meshBox({ ...mesh, vertices: mesh.vertices.subarray(first, end) });
  const from = within(viewport, { x: pixelX(space, west), y: pixelY(space, north) });
  const to = within(viewport, { x: pixelX(space, east), y: pixelY(space, south) });
  return { ...from, width: to.x - from.x, height: to.y - from.y };
}
