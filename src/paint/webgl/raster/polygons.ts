import type { PolygonBatch, Polygons } from "../../../scene/primitives.ts";
import type { Work } from "../layer.ts";
import type { Pane } from "../panes.ts";
import { paneFor, place } from "../placement.ts";
import { Filler } from "./fill.ts";
import { Stroker } from "./strokes.ts";
import { alphaOf, type Brush, inkOf, OPAQUE, type Surface } from "./surface.ts";

const SHAPES_IN_A_PIECE = 64;

/** A vertex nearer than this many pixels to the one before adds nothing to the picture. */
const DETAIL = 0.4;

/** Opaque shapes with no border get one of their own colour this wide, which hides the seams between them. */
const SEAM = 0.6;

const filler = new Filler();
const stroker = new Stroker();
const placement = new Float64Array(4);

/** One shape's edges in pixels, as four numbers each. */
let edges = new Float64Array(4096);

export class PolygonBrush implements Brush<PolygonBatch> {
  readonly #polygons: Polygons;

  static make(primitive: Polygons): PolygonBrush {
    return new PolygonBrush(primitive);
  }

  constructor(polygons: Polygons) {
    this.#polygons = polygons;
  }

  *paint(batches: readonly PolygonBatch[], surface: Surface, facet: Pane): Work {
    for (const batch of batches) {
      const pane = paneFor(this.#polygons, batch, facet);
      for (let shape = 0; shape < batch.colors.length; shape++) {
        paintShape(this.#polygons, batch, shape, surface, pane);
        if (shape % SHAPES_IN_A_PIECE === 0) yield;
      }
    }
  }
}

function paintShape({ stroke }: Polygons, batch: PolygonBatch, shape: number, surface: Surface, pane: Pane): void {
  const { vertices, rings, shapes } = batch.mesh;
  const first = rings[shapes[shape]];
  const most = 4 * (rings[shapes[shape + 1]] - first);
  if (edges.length < most) edges = new Float64Array(most);
  place(batch, shape, pane, placement, 0);
  const [scaleX, scaleY, shiftX, shiftY] = [placement[0], placement[1], placement[2], placement[3]];
  let [left, top, right, bottom, end] = [Infinity, Infinity, -Infinity, -Infinity, 0];
  for (let ring = shapes[shape]; ring < shapes[shape + 1]; ring++) {
    const start = end;
    for (let vertex = rings[ring]; vertex < rings[ring + 1]; vertex++) {
      const x = (vertices[2 * vertex] - vertices[2 * first]) * scaleX + shiftX;
      const y = (vertices[2 * vertex + 1] - vertices[2 * first + 1]) * scaleY + shiftY;
      if (end > start) {
        if (Math.abs(x - edges[end - 4]) + Math.abs(y - edges[end - 3]) < DETAIL) continue;
        edges[end - 2] = x;
        edges[end - 1] = y;
      }
      edges[end] = x;
      edges[end + 1] = y;
      end += 4;
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < top) top = y;
      if (y > bottom) bottom = y;
    }
    if (end > start) edges.copyWithin(end - 2, start, start + 2);
  }
  const width = (stroke?.width ?? 0) * pane.ratio;
  if (!(right > -width && bottom > -width && left < surface.width + width && top < surface.height + width)) return;

  const color = batch.colors[shape];
  const [west, north] = [Math.max(0, Math.floor(left)), Math.max(0, Math.floor(top))];
  const [east, south] = [Math.min(surface.width, Math.ceil(right)), Math.min(surface.height, Math.ceil(bottom))];
  if (color & 255 && west < east && north < south) {
    filler.begin(west, north, east, south);
    for (let at = 0; at < end; at += 4) filler.edge(edges[at], edges[at + 1], edges[at + 2], edges[at + 3]);
    filler.fill(surface, inkOf(color), alphaOf(color));
  }
  if (stroke && width > 0) stroker.begin(surface, stroke.color, width);
  else if (batch.colors.length > 1 && alphaOf(color) === OPAQUE) stroker.begin(surface, color, SEAM);
  else return;
  for (let at = 0; at < end; at += 4) stroker.segment(edges[at], edges[at + 1], edges[at + 2], edges[at + 3]);
}
