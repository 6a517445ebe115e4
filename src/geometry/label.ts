import type { Position } from "geojson";
import { createHeap } from "./heap.ts";
import { continuous, flatPolygon, RADIANS, wrapLongitude } from "./lonlat.ts";
import { isCurved, type ManifoldOptions } from "./options.ts";
import { validPolygons } from "./overlay.ts";
import { partsOf, type Path, pathsOf, type Rings } from "./parts.ts";
import {
  between,
  boxOf,
  edgesOf,
  gap,
  gapToSegment,
  locateInRing,
  locateInRings,
  pathLength,
  polygonArea,
} from "./planar.ts";
import { type GeoObject, validate } from "./validate.ts";

/** The share of its own clearance by which the label point may fall short of the best. */
const PRECISION = 0.01;

/** A long, even strip has equally good places without end. */
const MOST_CELLS = 4000;

/** The middle of the widest stretch of the polygon at half its height: a place inside, however thin it is. */
function somewhereInside(rings: Rings): Position {
  const { minY, maxY } = boxOf(rings);
  const levels = rings.flat().map(([, y]) => y);
  const below = levels.reduce((best, y) => (y <= (minY + maxY) / 2 && y < maxY ? Math.max(best, y) : best), minY);
  const y = (below + levels.reduce((best, level) => (level > below ? Math.min(best, level) : best), maxY)) / 2;
  const xs = rings
    .flatMap(edgesOf)
    .filter(([a, b]) => a[1] > y !== b[1] > y)
    .map(([a, b]) => between(a, b, (y - a[1]) / (b[1] - a[1]))[0])
    .sort((a, b) => a - b);
  let widest = 0;
  for (let i = 2; i < xs.length; i += 2) if (xs[i + 1] - xs[i] > xs[widest + 1] - xs[widest]) widest = i;
  return xs.length > 0 ? [(xs[widest] + xs[widest + 1]) / 2, y] : rings[0][0].slice(0, 2);
}

/** The centre of the largest circle in a polygon, by quartering the cells that could still hold a better one. */
function farthestInside(rings: Rings): Position {
  const edges = rings.flatMap(edgesOf);
  const cell = (centre: Position, half: number) => {
    let clearance = Infinity;
    for (const edge of edges) clearance = Math.min(clearance, gapToSegment(centre, edge[0], edge[1]));
    if (locateInRings(rings, centre[0], centre[1], locateInRing) === "outside") clearance = -clearance;
    return { centre, half, clearance, promise: clearance + half * Math.SQRT2 };
  };
  const { minX, minY, maxX, maxY } = boxOf(rings);
  const whole = cell([(minX + maxX) / 2, (minY + maxY) / 2], Math.max(maxX - minX, maxY - minY) / 2);
  const queue = createHeap<typeof whole>((a, b) => b.promise - a.promise);
  let best = cell(somewhereInside(rings), 0);
  let next: typeof whole | undefined = whole;
  for (let count = 0; next && count < MOST_CELLS; count += 4, next = queue.pop()) {
    if (next.clearance >= best.clearance && (next === whole || next.clearance > best.clearance)) best = next;
    if (next.promise <= best.clearance * (1 + PRECISION)) break;
    const [[x, y], half] = [next.centre, next.half / 2];
    for (const dx of [-half, half]) for (const dy of [-half, half]) queue.push(cell([x + dx, y + dy], half));
  }
  return best.centre;
}

function halfway(path: Path): Position {
  let left = pathLength(path) / 2;
  for (const [a, b] of edgesOf(path)) {
    if (left < gap(a, b)) return between(a, b, left / gap(a, b)).slice(0, 2);
    left -= gap(a, b);
  }
  return path[0].slice(0, 2);
}

const largest = <T>(items: T[], size: (item: T) => number): T =>
  items.map((item) => ({ item, size: size(item) })).reduce((a, b) => (b.size > a.size ? b : a)).item;

/**
 * Where a label fits best: the point of the largest polygon that is farthest from its edges; failing that, the middle
 * of the longest line, or the first point. `null` if the object is empty.
 */
export function labelPoint(object: GeoObject, options: ManifoldOptions = {}): Position | null {
  validate(object);
  const [parts, curved] = [partsOf(object), isCurved(options)];
  const polygons = validPolygons(curved ? parts.polygons.map(flatPolygon) : parts.polygons);
  const paths = pathsOf(parts).map((path) => (curved && polygons.length === 0 ? continuous(path, false) : path));
  if (paths.length === 0) return null;
  const placed = ([x, y]: Position): Position => [curved ? wrapLongitude(x) : x, y];
  if (polygons.length === 0) return placed(halfway(largest(paths, (path) => pathLength(path))));
  // A degree of longitude is shorter than one of latitude by this much.
  const squeezeOf = (rings: Rings): number => {
    const { minY, maxY } = boxOf(rings);
    return curved ? Math.cos(((minY + maxY) / 2) * RADIANS) : 1;
  };
  const rings = largest(polygons, (polygon) => polygonArea(polygon) * squeezeOf(polygon));
  const squeeze = squeezeOf(rings);
  const [x, y] = farthestInside(rings.map((ring) => ring.map((position) => [position[0] * squeeze, position[1]])));
  return placed([x / squeeze, y]);
}
