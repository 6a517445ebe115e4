// The clipper works on integers. This file takes rings onto its lattice, and results back off it.
import type { Path64, Paths64 } from "clipper2-ts";
import type { Position } from "geojson";
import { append, cancelled, interner, nearEdge, nestRings, positionTree, split, traceRings } from "./graph.ts";
import { closed, type Path, type Rings } from "./parts.ts";
import { boxOf, comparePositions, type Edge, edgesOf, gap, magnitude, meeting } from "./planar.ts";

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

export function createLattice(rings: readonly Path[]): Lattice {
  const box = boxOf(rings);
  const span = Math.max(box.maxX / 2 - box.minX / 2, box.maxY / 2 - box.minY / 2);
  // A power of two scales without rounding. A step finer than the coordinates' own would only add noise.
  const step = 2 ** Math.ceil(Math.log2(Math.max(span * 2 ** (1 - BITS), magnitude(box) * 2 ** -52, 1e-300)));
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
          for (const vertex of nearEdge(tree, edge, DRIFT * step)) append(passing, vertex, edge);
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
