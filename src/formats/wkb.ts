import type { Geometry, Position } from "geojson";
import { viewOf } from "../base/bytes.ts";
import { MAX_NESTING } from "../geometry/validate.ts";
import type { Output } from "./bytes.ts";
import type { Log } from "./log.ts";
import type { Reading } from "./source.ts";

/** In the order of their codes, from 1. */
const TYPES = ["Point", "LineString", "Polygon", "MultiPoint", "MultiLineString", "MultiPolygon", "GeometryCollection"];

/** The flags of PostGIS's extended form. The ISO form adds 1000 to the code for z, and 2000 for m. */
const [HAS_Z, HAS_M, HAS_SRID] = [0x80000000, 0x40000000, 0x20000000];

export function noteMeasures(log: Log): void {
  log.count("measures-dropped", "Measures (M values) were left out", "feature");
}

/** Reads well-known binary, in either byte order. */
export function readWkb(bytes: Uint8Array, { spend, log }: Reading): Geometry {
  const view = viewOf(bytes);
  let at = 0;
  let hasMeasures = false;
  const take = (size: number): number => {
    if (at + size > bytes.length) throw new Error("Its geometry is cut short.");
    at += size;
    return at - size;
  };

  const read = (depth: number): Geometry => {
    if (depth > MAX_NESTING + 1) throw new Error(`Its geometry is nested more than ${MAX_NESTING} levels deep.`);
    const order = bytes[take(1)];
    if (order > 1) throw new Error("Its geometry is not well-known binary.");
    const little = order === 1;
    const uint32 = (): number => view.getUint32(take(4), little);
    const float64 = (): number => view.getFloat64(take(8), little);
    const flags = uint32();
    const code = flags & 0xfffffff;
    const thousands = Math.floor(code / 1000);
    const hasZ = (flags & HAS_Z) !== 0 || (thousands & 1) !== 0;
    const hasM = (flags & HAS_M) !== 0 || (thousands & 2) !== 0;
    hasMeasures ||= hasM;
    if (flags & HAS_SRID) take(4);

    const position = (): Position => {
      const found = hasZ ? [float64(), float64(), float64()] : [float64(), float64()];
      if (hasM) take(8);
      return found;
    };
    const many = <Item>(item: () => Item): Item[] => {
      const length = uint32();
      if (length * 4 > bytes.length - at) throw new Error("Its geometry is cut short.");
      spend(length, "positions");
      return Array.from({ length }, item);
    };
    const parts = (): Geometry[] => many(() => read(depth + 1));
    const misplaced = (part: Geometry): never => {
      throw new Error(`Its ${type} holds a ${part.type}.`);
    };

    const type = thousands <= 3 ? TYPES[(code % 1000) - 1] : undefined;
    switch (type) {
      case "Point": {
        const coordinates = position();
        return { type, coordinates: coordinates.every(Number.isNaN) ? [] : coordinates };
      }
      case "LineString":
        return { type, coordinates: many(position) };
      case "Polygon":
        return { type, coordinates: many(() => many(position)) };
      case "MultiPoint": {
        const points = parts().map((p) => (p.type === "Point" ? p.coordinates : misplaced(p)));
        return { type, coordinates: points.filter((point) => point.length > 0) };
      }
      case "MultiLineString":
        return { type, coordinates: parts().map((p) => (p.type === "LineString" ? p.coordinates : misplaced(p))) };
      case "MultiPolygon":
        return { type, coordinates: parts().map((p) => (p.type === "Polygon" ? p.coordinates : misplaced(p))) };
      case "GeometryCollection":
        return { type, geometries: parts() };
      default:
        throw new Error(
          `Its geometry is of type ${code}. Curves and surfaces are not read: convert with ogr2ogr -nlt CONVERT_TO_LINEAR.`,
        );
    }
  };

  const geometry = read(0);
  if (hasMeasures) noteMeasures(log);
  return geometry;
}

/** Writes ISO well-known binary. With `hasZ`, a position that has no height gets 0. */
export function writeWkb(out: Output, geometry: Geometry, hasZ: boolean): void {
  const many = <Item>(items: readonly Item[], write: (item: Item) => void): void => {
    out.int32(items.length);
    for (const item of items) write(item);
  };
  const position = ([x, y, z = 0]: Position): void => {
    out.float64(x);
    out.float64(y);
    if (hasZ) out.float64(z);
  };
  const part = (child: Geometry): void => writeWkb(out, child, hasZ);
  out.bytes([1]);
  out.int32(TYPES.indexOf(geometry.type) + 1 + (hasZ ? 1000 : 0));
  switch (geometry.type) {
    case "Point":
      return position(geometry.coordinates.length > 0 ? geometry.coordinates : [NaN, NaN, NaN]);
    case "LineString":
      return many(geometry.coordinates, position);
    case "Polygon":
      return many(geometry.coordinates, (ring) => many(ring, position));
    case "MultiPoint":
      return many(geometry.coordinates, (coordinates) => part({ type: "Point", coordinates }));
    case "MultiLineString":
      return many(geometry.coordinates, (coordinates) => part({ type: "LineString", coordinates }));
    case "MultiPolygon":
      return many(geometry.coordinates, (coordinates) => part({ type: "Polygon", coordinates }));
    case "GeometryCollection":
      return many(geometry.geometries, part);
  }
}
