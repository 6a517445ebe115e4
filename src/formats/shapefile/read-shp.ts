import type { Geometry, Position } from "geojson";
import { viewOf } from "../../base/bytes.ts";
import { startsWith } from "../bytes.ts";
import { forFeature } from "../log.ts";
import type { Reading } from "../source.ts";
import { noteMeasures } from "../wkb.ts";
import { polygonsOfRings } from "./rings.ts";
import { HEADER_BYTES, LINE, MULTIPOINT, NULL_SHAPE, POINT, POLYGON, WITH_M, WITH_Z } from "./shape-types.ts";

interface Shapes {
  readonly count: number;
  geometry(index: number): Geometry | null;
}

/** A measure below this stands for none. */
const NO_MEASURE = -1e38;

/** The index is followed where there is one, because a file that was edited in place has gaps and stale records. */
export function openShp(shp: Uint8Array, shx: Uint8Array | undefined, reading: Reading): Shapes {
  if (shp.length < HEADER_BYTES || !startsWith(shp, "\0\0\x27\x0a")) throw new Error("The .shp has no valid header.");
  const view = viewOf(shp);
  const records: Uint8Array[] = [];
  // Offsets and lengths are big-endian, in words of two bytes.
  const addRecord = (at: number): number =>
    forFeature(records.length, () => {
      const end = at + 8 > shp.length ? Infinity : at + 8 + view.getUint32(at + 4) * 2;
      if (end > shp.length) throw new Error("The .shp is cut short. Download or export it again.");
      reading.spend(1, "features");
      records.push(shp.subarray(at + 8, end));
      return end;
    });
  const index = shx && shx.length >= HEADER_BYTES && viewOf(shx);
  if (index && index.getUint32(24) * 2 === index.byteLength) {
    for (let at = HEADER_BYTES; at + 8 <= index.byteLength; at += 8) addRecord(index.getUint32(at) * 2);
  } else {
    for (let at = HEADER_BYTES; at < view.getUint32(24) * 2;) at = addRecord(at);
  }
  return { count: records.length, geometry: (place) => readShape(viewOf(records[place]), reading) };
}

function readShape(view: DataView, { spend, log }: Reading): Geometry | null {
  const code = view.byteLength < 4 ? NULL_SHAPE : view.getUint32(0, true);
  if (code === NULL_SHAPE) return null;
  const type = code % 10;
  if (code > WITH_M + MULTIPOINT || ![POINT, LINE, POLYGON, MULTIPOINT].includes(type)) {
    throw new Error(`Its shape is of type ${code}. Only points, lines and polygons are read, and no multipatches.`);
  }
  const need = (end: number): number => {
    if (end > view.byteLength) throw new Error("Its shape is cut short.");
    return end;
  };
  const uint32 = (at: number): number => view.getUint32(need(at + 4) - 4, true);
  const float64 = (at: number): number => view.getFloat64(at, true);

  // All but a point have a box before their x and y, and a range before their heights and before their measures.
  const hasParts = type === LINE || type === POLYGON;
  const parts = hasParts ? uint32(36) : 0;
  const count = type === POINT ? 1 : uint32(hasParts ? 40 : 36);
  const range = type === POINT ? 0 : 16;
  const hasZ = code === type + WITH_Z;
  const xy = type === POINT ? 4 : hasParts ? 44 + 4 * parts : 40;
  const z = xy + 16 * count + range;
  const m = need(hasZ ? z + 8 * count : z - range) + range;
  if (code > WITH_Z && m + 8 <= view.byteLength && float64(m) > NO_MEASURE) noteMeasures(log);
  spend(count + parts, "positions");
  const positions = (start: number, end: number): Position[] => {
    if (start > end || end > count) throw new Error("The parts of its shape are out of order.");
    const found: Position[] = [];
    for (let i = start; i < end; i++) {
      const [x, y] = [float64(xy + 16 * i), float64(xy + 16 * i + 8)];
      found.push(hasZ ? [x, y, float64(z + 8 * i)] : [x, y]);
    }
    return found;
  };

  if (type === POINT) return { type: "Point", coordinates: positions(0, 1)[0] };
  if (type === MULTIPOINT) return { type: "MultiPoint", coordinates: positions(0, count) };
  const lines = Array.from({ length: parts }, (_, part) =>
    positions(uint32(44 + 4 * part), part + 1 < parts ? uint32(48 + 4 * part) : count),
  );
  if (type === LINE) {
    return parts === 1
      ? { type: "LineString", coordinates: lines[0] }
      : { type: "MultiLineString", coordinates: lines };
  }
  const polygons = polygonsOfRings(lines);
  return polygons.length === 1
    ? { type: "Polygon", coordinates: polygons[0] }
    : { type: "MultiPolygon", coordinates: polygons };
}
