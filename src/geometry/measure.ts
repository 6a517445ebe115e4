import type { BBox } from "geojson";
import { flatParts, flatPolygon, polesIn } from "./lonlat.ts";
import { isCurved, type ManifoldOptions } from "./options.ts";
import { validPolygons } from "./overlay.ts";
import { type Parts, partsOf, pathsOf, type Rings, shapesOf } from "./parts.ts";
import { boxOf, isSimple, pathLength, tidy } from "./planar.ts";
import { surfaceOf } from "./surface.ts";
import { type GeoObject, validate } from "./validate.ts";

/** The polygons of each geometry, repaired where a ring's signed area would mislead. */
export function measurable(object: GeoObject, curved: boolean): Rings[] {
  return shapesOf(object).flatMap((shape) => {
    const { polygons } = partsOf(shape);
    if (!curved) return validPolygons(polygons);
    return polygons.flatMap((rings) => {
      // Flat, the arcs of a sound ring may seem to cross; but only long ones do, and a repair keeps the vertices.
      const isSound = rings.every((ring) => isSimple(tidy(flatPolygon([ring])[0])) || ring.length <= 4);
      return isSound ? [rings] : validPolygons([flatPolygon(rings)]);
    });
  });
}

/** The area of the polygons, in either winding, less their holes. Square metres on a curved manifold. */
export function area(object: GeoObject, options: ManifoldOptions = {}): number {
  validate(object);
  const { polygonArea } = surfaceOf(options);
  return measurable(object, isCurved(options)).reduce((sum, rings) => sum + polygonArea(rings), 0);
}

/** The length of the lines and of the polygons' rings. Metres on a curved manifold. Heights do not count. */
export function length(object: GeoObject, options: ManifoldOptions = {}): number {
  validate(object);
  const { distance } = surfaceOf(options);
  return pathsOf(partsOf(object)).reduce((sum, path) => sum + pathLength(path, distance), 0);
}

/** The west and east of the shortest span of longitude that holds all the parts. */
function shortestSpan(parts: Parts): [number, number] {
  const flat = flatParts(parts, 0);
  const ranges = pathsOf({ ...flat, polygons: flat.polygons.map(([outer]) => [outer]) })
    .map((path) => boxOf([path]))
    .map((box) => [Math.max(-180, box.minX), Math.min(180, box.maxX)]);
  ranges.sort((a, b) => a[0] - b[0]);
  let [reached, widest, span]: [number, number, [number, number]] = [ranges[0][1], 0, [-180, 180]];
  for (const [west, east] of [...ranges, [ranges[0][0] + 360, Infinity]]) {
    if (west - reached > widest) [widest, span] = [west - reached, [east === Infinity ? ranges[0][0] : west, reached]];
    reached = Math.max(reached, east);
  }
  // A shape that only reaches the antimeridian does not cross it.
  const [west, east] = span;
  return west > east && east === -180 ? [west, 180] : west > east && west === 180 ? [-180, east] : span;
}

/**
 * `[west, south, east, north]`, with the least and greatest height after south and north if every position has one;
 * `null` if there are no positions. On a curved manifold west exceeds east for a box across the antimeridian.
 */
export function bounds(object: GeoObject, options: ManifoldOptions = {}): BBox | null {
  validate(object);
  const curved = isCurved(options);
  const parts = partsOf(object);
  const paths = pathsOf(parts);
  if (paths.length === 0) return null;
  const poles = curved ? parts.polygons.flatMap(polesIn).map((pole) => [paths[0][0][0], pole]) : [];
  const { minX, minY, maxX, maxY } = boxOf([...paths, poles]);
  const [west, east] = curved ? shortestSpan(parts) : [minX, maxX];
  if (!paths.every((path) => path.every((position) => position.length > 2))) return [west, minY, east, maxY];
  const heights = boxOf(paths.map((path) => path.map((position) => [position[2], 0])));
  return [west, minY, heights.minX, east, maxY, heights.maxX];
}
