import type { Mesh, PolygonBatch, Polygons } from "../../../scene/primitives.ts";
import type { Work } from "../layer.ts";
import { type Pane, sameDomains, samePlace } from "../panes.ts";
import { paneFor, place } from "../placement.ts";
import { Filler } from "./fill.ts";
import { hairlines } from "./hairline.ts";
import { type Coating, Mixture } from "./mixture.ts";
import { Stencil } from "./stencil.ts";
import { Stroker } from "./strokes.ts";
import { alphaOf, type Brush, inkOf, OPAQUE, type Surface } from "./surface.ts";

const SHAPES_IN_A_PIECE = 64;

/** A vertex nearer than this many pixels to the one before adds nothing to the picture. */
const DETAIL = 0.4;

/** Opaque shapes with no border get one of their own colour this wide, which hides the seams between them. */
const SEAM = 0.6;

/** Fewer shapes than this have too little border for a mixture to pay. */
const MIXED_SHAPES = 500;

const isOpaque = (color: number): boolean => alphaOf(color) === OPAQUE;

/** A batch's pixels, which new colours can use again. */
interface Cut {
  readonly batch: PolygonBatch;
  readonly surface: Surface;
  readonly pane: Pane;
  /** In the stencil, where each shape's fill starts, then its border, and last where the final one ends. */
  readonly stops: Int32Array;
  /** Made when opaque shapes first change colour, for a border of this alpha. */
  mixed?: { readonly mixture: Mixture; readonly border: number };
}

const radii = new WeakMap<Mesh, Float64Array>();

/** How far each shape reaches from its first vertex, along x or y. */
function radiiOf(mesh: Mesh): Float64Array {
  let found = radii.get(mesh);
  if (found) return found;
  const { vertices, rings, shapes } = mesh;
  radii.set(mesh, (found = new Float64Array(shapes.length - 1)));
  for (let shape = 0; shape < found.length; shape++) {
    const first = 2 * rings[shapes[shape]];
    for (let at = first; at < 2 * rings[shapes[shape + 1]]; at++)
      found[shape] = Math.max(found[shape], Math.abs(vertices[at] - vertices[first + (at & 1)]));
  }
  return found;
}

export class PolygonBrush implements Brush<PolygonBatch> {
  readonly slides: boolean;
  readonly #polygons: Polygons;
  readonly #filler = new Filler();
  readonly #stroker = new Stroker();
  readonly #placement = new Float64Array(4);
  #stencil = new Stencil();
  #cut: Cut | undefined;
  /** One shape's edges in pixels, as four numbers each. */
  #edges = new Float64Array(4096);

  static make(primitive: Polygons, replaced?: Brush): PolygonBrush {
    const brush = new PolygonBrush(primitive);
    if (replaced instanceof PolygonBrush) [brush.#stencil, brush.#cut] = [replaced.#stencil, replaced.#cut];
    return brush;
  }

  constructor(polygons: Polygons) {
    this.#polygons = polygons;
    this.slides = !polygons.fitted;
  }

  *paint(batches: readonly PolygonBatch[], surface: Surface, facet: Pane): Work {
    const { color = 0, width = 0 } = this.#polygons.stroke ?? {};
    const thickness = width * facet.ratio;
    for (const batch of batches) {
      const { colors } = batch;
      const pane = paneFor(this.#polygons, batch, facet);
      const kept = thickness <= 1 ? this.#stopsFor(batch, surface, pane) : undefined;
      if (kept && this.#cut && thickness > 0 && colors.length >= MIXED_SHAPES && colors.every(isOpaque)) {
        yield* this.#recolor(this.#cut, colors, color, Math.round(alphaOf(color) * thickness));
        continue;
      }
      const stops = kept ?? new Int32Array(2 * colors.length + 1);
      const stencil = this.#stencil;
      if (!kept) [this.#cut, stencil.end] = [undefined, 0];
      for (let shape = 0; shape < colors.length; shape++) {
        const edges = kept ? 0 : this.#cutFill(batch, shape, surface, pane, thickness);
        if (!kept) {
          stops[2 * shape + 1] = stencil.end;
          if (thickness <= 1) hairlines(this.#edges, edges, surface, stencil);
          stops[2 * shape + 2] = stencil.end;
        }
        const fill = colors[shape];
        const seam = colors.length > 1 && alphaOf(fill) === OPAQUE ? SEAM * OPAQUE : 0;
        const border = Math.round(thickness > 0 ? alphaOf(color) * thickness : seam);
        stencil.ink(stops[2 * shape], stops[2 * shape + 1], surface.pixels, inkOf(fill), alphaOf(fill));
        stencil.ink(
          stops[2 * shape + 1],
          stops[2 * shape + 2],
          surface.pixels,
          inkOf(thickness > 0 ? color : fill),
          border,
        );
        if (thickness > 1) this.#stroke(edges, surface, color, thickness);
        if (shape % SHAPES_IN_A_PIECE === 0) yield;
      }
      if (thickness <= 1) this.#cut = { batch, surface, pane, stops };
    }
  }

  *#recolor(cut: Cut, colors: Uint32Array, stroke: number, border: number): Work {
    const { stops, surface } = cut;
    if (cut.mixed?.border !== border) {
      const coatings = [...colors.keys()].flatMap((shape): Coating[] => [
        [stops[2 * shape], stops[2 * shape + 1], shape, OPAQUE],
        [stops[2 * shape + 1], stops[2 * shape + 2], colors.length, border],
      ]);
      const mixture = new Mixture();
      yield* mixture.make(this.#stencil, coatings, surface.pixels.length);
      cut.mixed = { mixture, border };
    }
    const inks = new Int32Array(colors.length + 1).fill(inkOf(stroke));
    colors.forEach((fill, shape) => (inks[shape] = inkOf(fill)));
    cut.mixed.mixture.ink(surface.pixels, inks);
  }

  #stopsFor({ mesh, placements }: PolygonBatch, surface: Surface, pane: Pane): Int32Array | undefined {
    const cut = this.#cut;
    if (cut?.batch.mesh !== mesh || cut.batch.placements !== placements || cut.surface !== surface) return undefined;
    return samePlace(cut.pane, pane) && sameDomains(cut.pane, pane) ? cut.stops : undefined;
  }

  #stroke(end: number, surface: Surface, color: number, thickness: number): void {
    const edges = this.#edges;
    this.#stroker.begin(surface, color, thickness);
    for (let at = 0; at < end; at += 4) this.#stroker.segment(edges[at], edges[at + 1], edges[at + 2], edges[at + 3]);
  }

  /** Adds a shape's fill to the stencil, and gives where its edges end: 0 if it is not within `margin` of the surface. */
  #cutFill(batch: PolygonBatch, shape: number, surface: Surface, pane: Pane, margin: number): number {
    const { vertices, rings, shapes } = batch.mesh;
    const first = rings[shapes[shape]];
    const most = 4 * (rings[shapes[shape + 1]] - first);
    if (this.#edges.length < most) this.#edges = new Float64Array(most);
    const edges = this.#edges;
    const placement = this.#placement;
    place(batch, shape, pane, placement, 0);
    // A pan paints thin strips, which nearly all shapes miss.
    const radius = radiiOf(batch.mesh)[shape];
    const across = radius * Math.abs(placement[0]) + margin + 1;
    const down = radius * Math.abs(placement[1]) + margin + 1;
    if (placement[2] < -across || placement[2] > surface.width + across) return 0;
    if (placement[3] < -down || placement[3] > surface.height + down) return 0;
    let left = Infinity;
    let top = Infinity;
    let right = -Infinity;
    let bottom = -Infinity;
    let end = 0;
    for (let ring = shapes[shape]; ring < shapes[shape + 1]; ring++) {
      const start = end;
      for (let vertex = rings[ring]; vertex < rings[ring + 1]; vertex++) {
        const x = (vertices[2 * vertex] - vertices[2 * first]) * placement[0] + placement[2];
        const y = (vertices[2 * vertex + 1] - vertices[2 * first + 1]) * placement[1] + placement[3];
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
      if (end === start) continue;
      edges[end - 2] = edges[start];
      edges[end - 1] = edges[start + 1];
    }
    const reach = margin + 1;
    if (!(right > -reach && bottom > -reach && left < surface.width + reach && top < surface.height + reach)) return 0;
    this.#filler.begin(surface, left, top, right, bottom);
    for (let at = 0; at < end; at += 4) this.#filler.edge(edges[at], edges[at + 1], edges[at + 2], edges[at + 3]);
    this.#filler.cut(surface, this.#stencil);
    return end;
  }
}
