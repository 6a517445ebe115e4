import { cutPolygons } from "./antimeridian.ts";
import { noder } from "./graph.ts";
import { locateInParts, type RegionOptions } from "./locate.ts";
import { flatParts } from "./lonlat.ts";
import { checkSize, isCurved } from "./options.ts";
import { overlay } from "./overlay.ts";
import { type Parts, partsOf, pathsOf, type Rings } from "./parts.ts";
import { between, boxOf, edgesOf, magnitude, pathLength, polygonArea } from "./planar.ts";
import { type GeoObject, validate } from "./validate.ts";

/** The default tolerance, as a share of the largest coordinate: ten significant digits. */
const ROUNDING = 1e-10;

function covers(outer: Parts, inner: Parts, options: RegionOptions): boolean {
  const curved = isCurved(options);
  const [parent, child] = curved ? [outer, inner].map((parts) => flatParts(parts, 0)) : [outer, inner];
  const { tolerance = ROUNDING * magnitude(boxOf([...pathsOf(parent), ...pathsOf(child)])) } = options;
  checkSize(tolerance, "The tolerance", "zero");
  const isCovered = (position: number[]): boolean =>
    (curved && Math.abs(position[0]) > 180) || locateInParts(position, parent, tolerance) !== "outside";

  if (!child.points.every(isCovered)) return false;
  const strokes = child.lines.flatMap(edgesOf);
  const pieces = strokes.length > 0 ? strokes.flatMap(noder([...strokes, ...pathsOf(parent).flatMap(edgesOf)])) : [];
  if (!pieces.every(([a, b]) => [a, between(a, b, 0.5), b].every(isCovered))) return false;

  // What sticks out may only be slivers: thinner than the tolerance, and nowhere farther than it from the parent.
  const excess = overlay("difference", [curved ? cutPolygons(inner.polygons, 0) : child.polygons, parent.polygons]);
  const isThin = (rings: Rings): boolean =>
    polygonArea(rings) <= (tolerance * rings.reduce((sum, ring) => sum + pathLength(ring), 0)) / 2;
  return excess.every(isThin) && excess.flat(2).every(isCovered);
}

/** Whether all of `child` is inside `parent` or on its boundary. The tolerance is ten significant digits unless given. */
export function contains(parent: GeoObject, child: GeoObject, options: RegionOptions = {}): boolean {
  validate(parent);
  validate(child);
  return covers(partsOf(parent), partsOf(child), options);
}

/** Whether two objects cover the same places, whatever their rings' starts, directions and extra vertices. */
export const sameShape = (a: GeoObject, b: GeoObject, options: RegionOptions = {}): boolean =>
  contains(a, b, options) && contains(b, a, options);
