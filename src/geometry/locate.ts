import type { Position } from "geojson";
import { checkLonLat, flatParts } from "./lonlat.ts";
import { checkPosition, checkSize, isCurved, type ManifoldOptions } from "./options.ts";
import { type Parts, partsOf, pathsOf } from "./parts.ts";
import {
  along,
  between,
  type Edge,
  edgesOf,
  gapToSegment,
  locateInRing,
  locateInRings,
  type Location,
  onSegment,
} from "./planar.ts";
import { type GeoObject, validate } from "./validate.ts";

/** Options of the tests of points and regions. On a curved manifold longitudes wrap, and rings may circle a pole. */
export interface RegionOptions extends ManifoldOptions {
  /** How near to a boundary counts as on it, in the units of the coordinates. */
  tolerance?: number;
}

/** Degrees: a step to one side that rounding cannot undo. */
const ASIDE = 1e-9;

function inPolygons({ polygons }: Parts, x: number, y: number): Location {
  const locations = polygons.map((rings) => locateInRings(rings, x, y, locateInRing));
  return locations.includes("inside") ? "inside" : locations.includes("boundary") ? "boundary" : "outside";
}

const touches = (position: Position, [a, b]: Edge, tolerance: number): boolean =>
  onSegment(position, a, b) || (tolerance > 0 && gapToSegment(position, a, b) <= tolerance);

const edgesIn = (parts: Parts): Edge[] =>
  pathsOf(parts).flatMap((path) => (path.length > 1 ? edgesOf(path) : [[path[0], path[0]]]));

/** `locatePoint` on the plane, for input that is already checked. */
export function locateInParts(position: Position, parts: Parts, tolerance: number): Location {
  const location = inPolygons(parts, position[0], position[1]);
  if (tolerance === 0 && (location !== "outside" || parts.points.length + parts.lines.length === 0)) return location;
  return edgesIn(parts).some((edge) => touches(position, edge, tolerance)) ? "boundary" : location;
}

/** Laying the globe flat gives a shape edges that it does not have: along a pole, and up the meridian of a cut. */
function locateOnGlobe(position: Position, given: Parts, tolerance: number): Location {
  checkLonLat(position);
  const [x, y] = position;
  const parts = flatParts(given, x);
  const offPole = (latitude: number): number => Math.max(ASIDE - 90, Math.min(90 - ASIDE, latitude));
  const covers = (longitude: number, latitude: number): boolean =>
    inPolygons(flatParts(given, longitude), longitude, offPole(latitude)) !== "outside";
  if (locateInParts(position, { ...parts, polygons: [] }, tolerance) === "boundary") return "boundary";
  for (const [a, b] of edgesIn({ ...parts, points: [], lines: [] })) {
    // Every longitude is the pole's own.
    const seen = Math.abs(y) >= 90 - tolerance ? [Math.abs(a[1]) > Math.abs(b[1]) ? a[0] : b[0], y] : position;
    if (!touches(seen, [a, b], tolerance) || (Math.abs(a[1]) >= 90 && a[1] === b[1])) continue;
    const level = between(a, b, along(seen, a, b))[1];
    const beside = [-ASIDE, ASIDE].flatMap((dx) => [-ASIDE, ASIDE].map((dy) => [a[0] + dx, level + dy]));
    if (a[0] !== b[0] || new Set(beside.map(([longitude, latitude]) => covers(longitude, latitude))).size > 1)
      return "boundary";
  }
  const location = inPolygons(parts, x, offPole(y));
  if (location !== "boundary") return location;
  return covers(x + ASIDE, y) ? "inside" : "outside";
}

/** Where a point is, exactly unless a tolerance is given. A point on a line or on another point is on its boundary. */
export function locatePoint(position: Position, object: GeoObject, options: RegionOptions = {}): Location {
  checkPosition(position, "The point");
  validate(object);
  const locate = isCurved(options) ? locateOnGlobe : locateInParts;
  const { tolerance = 0 } = options;
  checkSize(tolerance, "The tolerance", "zero");
  return locate(position, partsOf(object), tolerance);
}
