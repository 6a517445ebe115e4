import type { PolygonBatch, Polygons } from "../../scene/primitives.ts";
import { fitBox, meshBox } from "../../scene/viewport.ts";
import { type Pane, paneX, paneY, showing } from "./panes.ts";

/** The pane that a batch of polygons is drawn by. */
export function paneFor({ fitted }: Polygons, { mesh }: PolygonBatch, pane: Pane): Pane {
  return fitted ? showing(pane, fitBox(pane.viewport, meshBox(mesh))) : pane;
}

/**
 * Writes at `out[at]` the scale along x and y from a shape's own units to a pane's pixels, and then the pixel of its
 * first vertex. Other vertices are measured from that one, which keeps them exact in 32 bits.
 */
export function place(
  { mesh, placements }: PolygonBatch,
  shape: number,
  pane: Pane,
  out: Float32Array | Float64Array,
  at: number,
): void {
  const first = 2 * mesh.rings[mesh.shapes[shape]];
  const scaleX = placements ? placements[4 * shape] : 1;
  const scaleY = placements ? placements[4 * shape + 1] : 1;
  out[at] = scaleX * pane.scaleX;
  out[at + 1] = scaleY * pane.scaleY;
  out[at + 2] = paneX(pane, mesh.vertices[first] * scaleX + (placements ? placements[4 * shape + 2] : 0));
  out[at + 3] = paneY(pane, mesh.vertices[first + 1] * scaleY + (placements ? placements[4 * shape + 3] : 0));
}
