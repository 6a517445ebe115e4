import type { Geometry, GeometryCollection, MultiPolygon, Position } from "geojson";
import { messageOf } from "../base/words.ts";
import { type AnyFeature, featureLabel, type GeoObject } from "./validate.ts";

/** Positions along a line, or around a ring. */
export type Path = Position[];

/** An outer ring, then its holes. */
export type Rings = Path[];

/** Any geometry that has coordinates. */
export type Shape = Exclude<Geometry, GeometryCollection>;

/** What an object is made of, by dimension. The arrays of coordinates are the object's own, and none is empty. */
export interface Parts {
  points: Position[];
  lines: Path[];
  polygons: Rings[];
}

export function shapesOf(object: GeoObject | null): Shape[] {
  if (!object) return [];
  if (object.type === "FeatureCollection") return object.features.flatMap(shapesOf);
  if (object.type === "Feature") return shapesOf(object.geometry);
  return object.type === "GeometryCollection" ? object.geometries.flatMap(shapesOf) : [object];
}

export function partsOf(object: GeoObject | null): Parts {
  const parts: Parts = { points: [], lines: [], polygons: [] };
  for (const { type, coordinates } of shapesOf(object)) {
    if (coordinates.length === 0) continue;
    if (type === "Point") parts.points.push(coordinates);
    else if (type === "MultiPoint") for (const point of coordinates) parts.points.push(point);
    else if (type === "LineString") parts.lines.push(coordinates);
    else if (type === "MultiLineString") for (const line of coordinates) parts.lines.push(line);
    else
      for (const rings of type === "Polygon" ? [coordinates] : coordinates) {
        if (rings[0]?.length > 0) parts.polygons.push(rings.filter((ring) => ring.length > 0));
      }
  }
  parts.lines = parts.lines.filter((line) => line.length > 0);
  return parts;
}

export const samePosition = (a: Position, b: Position): boolean => a[0] === b[0] && a[1] === b[1];

/** The ring, ending on its first position. */
export const closed = (ring: Path): Path =>
  ring.length === 0 || samePosition(ring[0], ring[ring.length - 1]) ? ring : [...ring, ring[0]];

/** Every line and closed ring, and each point as a path of one position. */
export const pathsOf = ({ points, lines, polygons }: Parts): Path[] => [
  ...points.map((point) => [point]),
  ...lines,
  ...polygons.flat().map(closed),
];

export const asMultiPolygon = (coordinates: Rings[]): MultiPolygon => ({ type: "MultiPolygon", coordinates });

/** A shallow copy without the `bbox`, which new coordinates would make stale. */
export function unboxed<T extends { bbox?: unknown }>(object: T): T {
  const copy = { ...object };
  delete copy.bbox;
  return copy;
}

/** Changes a shape. `holders` are the collections and the feature that it is in, innermost first. */
type Change = (shape: Shape, holders: readonly GeoObject[]) => Shape;

type Copy = <T extends GeoObject>(part: T) => T;

/** A copy with each shape changed. An error from `change` comes out with the name of its feature. */
export function mapShapes<T extends GeoObject>(object: T, change: Change, copy?: Copy): T;
export function mapShapes(object: GeoObject, change: Change, copy: Copy = unboxed): GeoObject {
  const geometry = (old: Geometry, holders: GeoObject[]): Geometry =>
    old.type === "GeometryCollection"
      ? { ...copy(old), geometries: old.geometries.map((member) => geometry(member, [old, ...holders])) }
      : copy({ ...old, ...change(old, holders) });
  const feature = (old: AnyFeature, index?: number): AnyFeature => {
    try {
      return { ...copy(old), geometry: old.geometry ? geometry(old.geometry, [old]) : null };
    } catch (cause) {
      throw new Error(`${featureLabel(old, index)}: ${messageOf(cause)}`, { cause });
    }
  };
  if (object.type === "FeatureCollection") return { ...copy(object), features: object.features.map(feature) };
  return object.type === "Feature" ? feature(object) : geometry(object, []);
}

/** A copy with each line and ring changed. Points stay. */
export function mapPaths(shape: Shape, change: (path: Path, isRing: boolean) => Path): Shape {
  const { type, coordinates } = shape;
  const polygon = (rings: Rings): Rings => rings.map((ring) => change(ring, true));
  if (type === "LineString") return { type, coordinates: change(coordinates, false) };
  if (type === "MultiLineString") return { type, coordinates: coordinates.map((line) => change(line, false)) };
  if (type === "Polygon") return { type, coordinates: polygon(coordinates) };
  return type === "MultiPolygon" ? { type, coordinates: coordinates.map(polygon) } : shape;
}

export function mapPositions(shape: Shape, change: (position: Position) => Position): Shape {
  const { type, coordinates } = shape;
  if (type === "Point") return { type, coordinates: coordinates.length > 0 ? change(coordinates) : [] };
  const path = (positions: Path): Path => positions.map((position) => change(position));
  return type === "MultiPoint" ? { type, coordinates: path(coordinates) } : mapPaths(shape, path);
}

/** A copy with each line and polygon replaced by any number of pieces. It becomes a Multi type if it must. */
export function mapPieces(shape: Shape, line: (line: Path) => Path[], polygon: (rings: Rings) => Rings[]): Shape {
  const parts = partsOf(shape);
  if (shape.type === "LineString" || shape.type === "MultiLineString") {
    const coordinates = parts.lines.flatMap(line);
    if (shape.type === "LineString" && coordinates.length === 1)
      return { type: shape.type, coordinates: coordinates[0] };
    return { type: "MultiLineString", coordinates };
  }
  if (shape.type !== "Polygon" && shape.type !== "MultiPolygon") return shape;
  const pieces = parts.polygons.flatMap(polygon);
  return shape.type === "Polygon" && pieces.length === 1
    ? { type: shape.type, coordinates: pieces[0] }
    : asMultiPolygon(pieces);
}
