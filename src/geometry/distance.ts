import type { Position } from "geojson";
import { edgeTree } from "./graph.ts";
import { divided, flatParts } from "./lonlat.ts";
import { checkPosition, isCurved, type ManifoldOptions } from "./options.ts";
import { closed, type Parts, partsOf, type Path, pathsOf } from "./parts.ts";
import { boxOf, crosses, edgesOf, locateInRing, locateInRings } from "./planar.ts";
import { type Surface, surfaceOf } from "./surface.ts";
import { type GeoObject, validate } from "./validate.ts";

/** Metres. An arc this long is within a metre or so of straight in longitude and latitude, away from the poles. */
const STRAIGHT_ENOUGH = 5000;

function partsFrom(given: GeoObject | Position, name: string): Parts {
  if (Array.isArray(given)) {
    checkPosition(given, name);
    return { points: [given], lines: [], polygons: [] };
  }
  validate(given);
  const parts = partsOf(given);
  if (pathsOf(parts).length === 0) throw new Error(`${name} is empty, so nothing has a distance to it.`);
  return parts;
}

/** The parts laid out flat, with their edges bent along their arcs. */
function flattened({ points, lines, polygons }: Parts, surface: Surface): Parts {
  const bent = (path: Path): Path => divided(path, (a, b) => surface.distance(a, b) / STRAIGHT_ENOUGH, surface.between);
  return flatParts(
    { points, lines: lines.map(bent), polygons: polygons.map((rings) => rings.map(closed).map(bent)) },
    0,
  );
}

function overlap(a: Parts, b: Parts): boolean {
  const holds = ({ polygons }: Parts, other: Parts): boolean =>
    pathsOf(other).some(([[x, y]]) => polygons.some((rings) => locateInRings(rings, x, y, locateInRing) !== "outside"));
  if (holds(a, b) || holds(b, a)) return true;
  const tree = edgeTree(pathsOf(a).flatMap(edgesOf));
  return pathsOf(b)
    .flatMap(edgesOf)
    .some((edge) => tree.search(boxOf([edge])).some(({ item }) => crosses(edge, item)));
}

/** A path with the distance along it to each vertex. */
function measured(path: Path, surface: Surface): { path: Path; marks: number[] } {
  const marks = [0];
  for (const [a, b] of edgesOf(path)) marks.push(marks[marks.length - 1] + surface.distance(a, b));
  return { path, marks };
}

/** The least distance from a vertex of `from` to `to`, if it is under `limit`. */
function nearestVertex(from: Path[], to: Path[], surface: Surface, limit: number): number {
  const [sources, targets] = [from, to].map((paths) => paths.map((path) => measured(path, surface)));
  // Nothing within some way along a path can be more than that much nearer, so both walks leap ahead.
  const leap = (marks: number[], at: number, way: number): number => {
    let next = at;
    while (next + 1 < marks.length && marks[next + 1] - marks[at] < way) next++;
    return next;
  };
  let least = limit;
  const floorFrom = (position: Position): number => {
    let floor = Infinity;
    for (const { path, marks } of targets) {
      for (let i = 0; i < Math.max(1, path.length - 1);) {
        const away = surface.distance(position, path[i]);
        least = Math.min(least, away);
        const next = leap(marks, i, (away - least) / 2);
        const bound =
          next > i
            ? away - (marks[next] - marks[i])
            : path.length > 1
              ? surface.toSegment(position, path[i], path[i + 1])
              : away;
        [floor, least] = [Math.min(floor, bound), next > i ? least : Math.min(least, bound)];
        i = Math.max(next, i + 1);
      }
    }
    return floor;
  };
  for (const { path, marks } of sources) {
    for (let i = 0; i < path.length; i++) i = leap(marks, i, floorFrom(path[i]) - least);
  }
  return least;
}

/** The shortest distance between two objects or positions: 0 if they touch or overlap. Metres on a curved manifold. */
export function distance(a: GeoObject | Position, b: GeoObject | Position, options: ManifoldOptions = {}): number {
  const [first, second] = [partsFrom(a, "The first argument"), partsFrom(b, "The second argument")];
  const surface = surfaceOf(options);
  if (isCurved(options) ? overlap(flattened(first, surface), flattened(second, surface)) : overlap(first, second))
    return 0;
  const [from, to] = [pathsOf(first), pathsOf(second)];
  return nearestVertex(to, from, surface, nearestVertex(from, to, surface, Infinity));
}
