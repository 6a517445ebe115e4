import type { Position } from "geojson";
import { quoted } from "../base/words.ts";
import { cutOpposite } from "./antimeridian.ts";
import { crsOf, normalizeCrs, WGS84, type WithCrs, withCrs } from "./crs.ts";
import { checkLonLat } from "./lonlat.ts";
import { mapPositions, mapShapes, type Shape, unboxed } from "./parts.ts";
import { projectShape } from "./project.ts";
import { isNamedProjection, namedProjection } from "./projections.ts";
import type { Reshaped } from "./reshaped.ts";
import { systemOf } from "./systems.ts";
import { type GeoObject, validate } from "./validate.ts";

/** Options of `reproject`. */
export interface ReprojectOptions {
  /** The system that the coordinates are in, if the object's `crs` does not say or is wrong. */
  from?: string;
}

type Move = (position: Position) => Position | null | undefined;

/** Moves x and y, keeps any height, and refuses a position that has no place in the system. */
function moved(shape: Shape, move: Move, crs: string): Shape {
  return mapPositions(shape, (position) => {
    const [x, y] = move(position) ?? [];
    if (Number.isFinite(x) && Number.isFinite(y)) return [x, y, ...position.slice(2)];
    throw new Error(
      `[${position.join(", ")}] has no place in ${quoted(crs)}. Check the systems, or cut the shape down to where they apply.`,
    );
  });
}

function untagged<T extends GeoObject>(part: T): T {
  return withCrs(unboxed(part), WGS84);
}

function inverseOf(crs: string): Move {
  if (!isNamedProjection(crs)) return systemOf(crs).inverse;
  const projection = namedProjection(crs);
  return ([x, y]) => projection.invert?.([x, -y]);
}

function forwardOf(crs: string): (shape: Shape) => Shape {
  if (isNamedProjection(crs)) {
    const projection = namedProjection(crs);
    return (shape) => projectShape(shape, projection);
  }
  const { forward, centre } = systemOf(crs);
  const move: Move = (position) => {
    checkLonLat(position);
    return forward(position);
  };
  return (shape) => moved(centre === undefined ? shape : cutOpposite(shape, centre), move, crs);
}

/**
 * A copy in another coordinate system: an EPSG code, a PROJ string, WKT or the name of a map projection.
 * x is east and y north in all of them. Shapes that cross the antimeridian are cut there.
 */
export function reproject<T extends GeoObject>(object: T, to: string, options?: ReprojectOptions): WithCrs<Reshaped<T>>;
export function reproject(object: GeoObject, to: string, options: ReprojectOptions = {}): GeoObject {
  validate(object);
  if (typeof to !== "string" || typeof options !== "object") {
    throw new Error('Name the systems as in reproject(object, "EPSG:3857", {from: "EPSG:4326"}).');
  }
  const [source, target] = [normalizeCrs(options.from ?? crsOf(object)), normalizeCrs(to)];
  const forward = forwardOf(target);
  const inverses = new Map([[source, inverseOf(source)]]);
  const changed = mapShapes(
    object,
    (shape, holders) => {
      // The 2008 specification lets a feature or a geometry name a system of its own.
      const tagged =
        options.from === undefined ? [shape, ...holders].find((part) => "crs" in part && part.crs) : undefined;
      const own = tagged ? crsOf(tagged) : source;
      const inverse = inverses.get(own) ?? inverseOf(own);
      inverses.set(own, inverse);
      return own === target ? shape : forward(moved(shape, inverse, own));
    },
    untagged,
  );
  return withCrs(changed, target);
}
