import type { Shape } from "../../../scene/primitives.ts";
import { OUTLINES } from "../../../scene/symbols.ts";
import { Filler } from "./fill.ts";
import { Stencil } from "./stencil.ts";
import { OPAQUE, type Surface } from "./surface.ts";

/** A point's centre is placed to this part of a pixel. */
export const PHASES = 4;

/** The farthest that any shape reaches from its centre, as a share of its size. */
export const SHAPE_REACH = 0.6;

/** Above this many device pixels across, a point is filled as a path, because stamps would take too much room. */
export const LARGEST_STAMP = 24;

/** The pixels that a point touches: for each, x and y from the pixel of its centre, and coverage up to `OPAQUE`. */
export type Stamp = Int16Array;

const filler = new Filler();
const stencil = new Stencil();

/** Corners as x and y in turn, in units of half the size. A circle's polygon has the circle's area. */
function cornersOf(shape: Shape, size: number): readonly number[] {
  if (shape !== "circle") return OUTLINES[shape];
  const sides = 12 + Math.ceil(4 * Math.sqrt(size));
  const turn = (2 * Math.PI) / sides;
  const radius = Math.sqrt(turn / Math.sin(turn));
  return Array.from({ length: 2 * sides }, (_, i) => radius * (i % 2 ? Math.sin : Math.cos)((i >> 1) * turn));
}

/** Paints a point as a path. A negative size turns it upside down. */
export function paintPoint(
  surface: Surface,
  shape: Shape,
  x: number,
  y: number,
  size: number,
  ink: number,
  alpha: number,
): void {
  const reach = SHAPE_REACH * Math.abs(size) + 0.5;
  filler.begin(surface, x - reach, y - reach, x + reach, y + reach);
  const corners = cornersOf(shape, Math.abs(size)).map((unit, i) => (i % 2 ? y : x) + (unit * size) / 2);
  for (let i = 0; i < corners.length; i += 2) {
    filler.edge(corners[i], corners[i + 1], corners[(i + 2) % corners.length], corners[(i + 3) % corners.length]);
  }
  stencil.end = 0;
  filler.cut(surface, stencil);
  stencil.ink(0, stencil.end, surface.pixels, ink, alpha);
}

/** No pixel of a stamp is farther than this from that of its centre. */
export function reachOf(size: number): number {
  return Math.ceil(SHAPE_REACH * Math.abs(size)) + 1;
}

/** `phase` is the row of the centre within its pixel times `PHASES`, plus the column. */
export function stampOf(shape: Shape, size: number, phase: number): Stamp {
  const reach = reachOf(size);
  const side = 2 * reach + 1;
  const pixels = new Int32Array(side * side);
  const [x, y] = [phase % PHASES, Math.floor(phase / PHASES)].map((part) => reach + (part + 0.5) / PHASES);
  paintPoint({ pixels, offset: 0, stride: side, width: side, height: side }, shape, x, y, size, 255, OPAQUE);
  const stamp: number[] = [];
  pixels.forEach((coverage, at) => {
    if (coverage > 0) stamp.push((at % side) - reach, Math.floor(at / side) - reach, coverage + (coverage >> 7));
  });
  return Int16Array.from(stamp);
}
