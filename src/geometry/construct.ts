import type {
  Feature,
  FeatureCollection,
  GeoJsonProperties,
  Geometry,
  GeometryCollection,
  LineString,
  MultiLineString,
  MultiPoint,
  MultiPolygon,
  Point,
  Polygon,
  Position,
} from "geojson";
import { closed, mapPaths, type Shape } from "./parts.ts";
import { type GeoObject, validate } from "./validate.ts";

function checked<T extends GeoObject>(object: T): T {
  validate(object);
  return object;
}

/** Closes the rings, and refuses a line or ring with too few positions. */
function whole<T extends Shape>(shape: T): T;
function whole(shape: Shape): Shape {
  return mapPaths(checked(shape), (given, isRing) => {
    const path = isRing ? closed(given) : given;
    if (path.length >= (isRing ? 4 : 2)) return path;
    const needs = isRing ? "ring needs at least 3 corners" : "line needs at least 2 positions";
    throw new Error(`A ${needs}, but this ${shape.type} has ${JSON.stringify(given)}.`);
  });
}

/** A Point at `[x, y]` or `[x, y, z]`. */
export const point = (coordinates: Position): Point => whole<Point>({ type: "Point", coordinates });

/** A MultiPoint. */
export const multiPoint = (coordinates: Position[]): MultiPoint =>
  whole<MultiPoint>({ type: "MultiPoint", coordinates });

/** A LineString. */
export const lineString = (coordinates: Position[]): LineString =>
  whole<LineString>({ type: "LineString", coordinates });

/** A MultiLineString. */
export const multiLineString = (coordinates: Position[][]): MultiLineString =>
  whole<MultiLineString>({ type: "MultiLineString", coordinates });

/** A Polygon from its outer ring and then its holes. Open rings are closed. */
export const polygon = (coordinates: Position[][]): Polygon => whole<Polygon>({ type: "Polygon", coordinates });

/** A MultiPolygon. Open rings are closed. */
export const multiPolygon = (coordinates: Position[][][]): MultiPolygon =>
  whole<MultiPolygon>({ type: "MultiPolygon", coordinates });

/** A GeometryCollection. */
export const geometryCollection = (geometries: Geometry[]): GeometryCollection =>
  checked({ type: "GeometryCollection", geometries });

/** A Feature. */
export function feature<G extends Geometry | null>(
  geometry: G,
  properties: GeoJsonProperties = {},
  id?: string | number,
): Feature<G> {
  return checked<Feature<G>>({ type: "Feature", ...(id === undefined ? {} : { id }), properties, geometry });
}

/** A FeatureCollection. */
export function featureCollection<G extends Geometry | null>(features: Feature<G>[]): FeatureCollection<G> {
  return checked<FeatureCollection<G>>({ type: "FeatureCollection", features });
}
