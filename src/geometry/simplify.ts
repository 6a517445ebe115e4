import type { Position } from "geojson";
import { interner } from "./graph.ts";
import { checkSize, type ManifoldOptions } from "./options.ts";
import { closed, mapPaths, mapShapes, partsOf, type Path } from "./parts.ts";
import { comparePositions, tidy } from "./planar.ts";
import { type Surface, surfaceOf } from "./surface.ts";
import { type GeoObject, validate } from "./validate.ts";

/** The ends of lines, and the vertices at which borders meet or part. Rings come without their closing position. */
function junctions(lines: Path[], rings: Path[]): Set<Position> {
  const found = new Set(lines.flatMap((line) => [line[0], line[line.length - 1]]));
  const neighbours = new Map<Position, Position[]>();
  for (const path of [...lines, ...rings]) {
    for (const [i, vertex] of path.entries()) {
      const pair = [path[(i || path.length) - 1], path[(i + 1) % path.length]];
      const known = neighbours.get(vertex);
      if (!known) neighbours.set(vertex, pair);
      else if (!pair.every((end) => known.includes(end))) found.add(vertex);
    }
  }
  return found;
}

/** The vertex between two places in a path that is farthest from the edge joining them, whichever way it runs. */
function farthest(path: Path, from: number, to: number, surface: Surface): { at: number; offset: number } {
  const [a, b] = [path[from], path[to]].sort(comparePositions);
  let [at, most] = [-1, -1];
  for (let i = from + 1; i < to; i++) {
    const offset = surface.toSegment(path[i], a, b);
    if (offset > most || (offset === most && comparePositions(path[i], path[at]) < 0)) [at, most] = [i, offset];
  }
  return { at, offset: most };
}

/** The stretches of a path from each kept vertex to the next. */
function stretches(path: Path, kept: Set<Position>): [number, number][] {
  const stops = [...path.keys()].filter((i) => kept.has(path[i]));
  return stops.slice(1).map((to, i) => [stops[i], to]);
}

/** Douglas and Peucker's method: keeps vertices until none that is dropped is beyond the tolerance. */
function refine(path: Path, kept: Set<Position>, tolerance: number, surface: Surface): void {
  const pending = stretches(path, kept);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { at, offset } = farthest(path, next[0], next[1], surface);
    if (offset <= tolerance) continue;
    kept.add(path[at]);
    pending.push([next[0], at], [at, next[1]]);
  }
}

/**
 * A copy without the vertices that are within `tolerance` of what remains: metres on a curved manifold.
 * A border that shapes of the object share, vertex for vertex, stays shared. A ring keeps three corners.
 */
export function simplify<T extends GeoObject>(object: T, tolerance: number, options: ManifoldOptions = {}): T {
  validate(object);
  checkSize(tolerance, "The tolerance", "zero");
  const [surface, intern, parts] = [surfaceOf(options), interner(), partsOf(object)];
  const lines = parts.lines.map((line) => line.map(intern));
  const open = parts.polygons
    .flat()
    .map((ring) => tidy(ring).slice(0, -1).map(intern))
    .filter((ring) => ring.length > 0);
  // One set for the whole object: a vertex stays in every shape that has it, or in none.
  const kept = junctions(lines, open);
  const rings = open.map((ring) => {
    const start =
      ring.find((vertex) => kept.has(vertex)) ?? ring.reduce((a, b) => (comparePositions(a, b) <= 0 ? a : b));
    kept.add(start);
    const at = ring.indexOf(start);
    return [...ring.slice(at), ...ring.slice(0, at + 1)];
  });
  for (const path of [...lines, ...rings]) refine(path, kept, tolerance, surface);
  const before = kept.size;
  for (const ring of rings) {
    for (
      let spans = stretches(ring, kept);
      spans.length < Math.min(3, ring.length - 1);
      spans = stretches(ring, kept)
    ) {
      const candidates = spans.map(([from, to]) => farthest(ring, from, to, surface));
      kept.add(ring[candidates.reduce((a, b) => (b.offset > a.offset ? b : a)).at]);
    }
  }
  // A corner that saved a ring has moved edges, its neighbour's too.
  if (kept.size > before) for (const path of [...lines, ...rings]) refine(path, kept, tolerance, surface);
  return mapShapes(object, (shape) =>
    mapPaths(shape, (path, isRing) => {
      const left = path.filter((position) => kept.has(intern(position)));
      const ring = isRing ? tidy(left) : left;
      return isRing && ring.length < 4 ? closed(path) : ring;
    }),
  );
}
