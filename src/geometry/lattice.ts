// The clipper works on integers. This file takes rings onto its lattice, and results back off it.
import type { Path64, Paths64 } from "clipper2-ts";
import type { Position } from "geojson";
import { addTo } from "../base/collections.ts";
import { cancelled, interner, nearEdge, nestRings, positionTree, split, traceRings } from "./graph.ts";
import { closed, type Path, type Rings } from "./parts.ts";
import { type Box, boxOf, comparePositions, type Edge, edgesOf, gap, meeting } from "./planar.ts";

/** With more, the clipper's products of coordinates lose too many digits. */
const BITS = 40;

/** Steps of the lattice by which a crossing may be off: the clipper truncates, once in each pass. */
const DRIFT = 8;

export interface Lattice {
  snap(ring: Path): Path64;
  /** Valid polygons from the clipper's paths, with the input's own vertices and with crossings at full precision. */
  restore(paths: Paths64): Rings[];
}

/** The true place of a vertex that the clipper made, from the input edges that pass by it. */
function sharpened(rough: Position, edges: readonly Edge[], reach: number): Position {
  const near = (position: Position): boolean => gap(position, rough) <= reach;
  const corner = edges.flat().find(near);
  if (corner) return corner;
  for (let i = 1; i < edges.length; i++) {
    const crossing = meeting(edges[0], edges[i]);
    if (near(crossing)) return crossing;
  }
  return rough;
}

/** The finest steps along x and y. A power of two scales without rounding; one below the last digit only adds noise. */
export function stepsOf({ minX, minY, maxX, maxY }: Box): number[] {
  return [
    [minX, maxX],
    [minY, maxY],
  ].map(([min, max]) => {
    const [bySpan, byDigit] = [
      Math.ceil(Math.log2(max / 2 - min / 2)) + 1 - BITS,
      Math.floor(Math.log2(Math.max(-min, max))) - 52,
    ];
    return 2 ** Math.max(bySpan, byDigit, -500);
  });
}

export function createLattice(rings: readonly Path[]): Lattice {
  const box = boxOf(rings);
  const step = Math.max(...stepsOf(box));
  const [originX, originY] = [Math.round(box.minX / step), Math.round(box.minY / step)];
  const snap = (ring: Path): Path64 =>
    ring.map((position) => ({
      x: Math.round(position[0] / step) - originX,
      y: Math.round(position[1] / step) - originY,
    }));

  function restore(paths: Paths64): Rings[] {
    const intern = interner();
    const rough = paths.map((path) => path.map(({ x, y }) => intern([(x + originX) * step, (y + originY) * step])));
    const made = new Set(rough.flat());
    const columns = new Set(Array.from(made, ([x]) => x));
    const exact = new Map<Position, Position>();
    for (const ring of rings) {
      for (const position of ring) {
        const x = Math.round(position[0] / step) * step;
        const vertex = columns.has(x) && intern([x, Math.round(position[1] / step) * step]);
        if (vertex && made.delete(vertex)) exact.set(vertex, position);
      }
    }
    if (made.size > 0) {
      const tree = positionTree(made);
      const passing = new Map<Position, Edge[]>();
      for (const ring of rings) {
        if (!tree.collides(boxOf([ring], DRIFT * step))) continue;
        for (const [a, b] of edgesOf(closed(ring))) {
          // One direction for an edge that two rings share gives both the same crossing.
          const edge: Edge = comparePositions(a, b) < 0 ? [a, b] : [b, a];
          for (const vertex of nearEdge(tree, edge, DRIFT * step)) addTo(passing, vertex, edge);
        }
      }
      for (const [vertex, edges] of passing) exact.set(vertex, sharpened(vertex, edges, DRIFT * step));
    }
    const merge = interner();
    const loops = rough.map((path) => path.map((vertex) => merge(exact.get(vertex) ?? vertex)));
    // The clipper's rings may touch themselves and run along each other. Tracing them afresh makes them valid.
    const vertices = positionTree(new Set(loops.flat()));
    const edges = loops.flatMap((loop) => edgesOf(closed(loop))).flatMap((edge) => split(edge, vertices, 2 * step));
    return nestRings(traceRings(cancelled(edges)));
  }

  return { snap, restore };
}
