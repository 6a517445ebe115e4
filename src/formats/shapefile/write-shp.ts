import type { Position } from "geojson";
import { createOutput, type Output } from "../bytes.ts";
import { createExtent, type Extent, extendBy, isEmpty } from "../extent.ts";
import type { Writing } from "../sink.ts";
import { HEADER_BYTES, MULTIPOINT, NULL_SHAPE, POINT, WITH_Z } from "./shape-types.ts";

/** The parts of one record: its lines, its rings, or one list of its points. With none it is a null shape. */
export type Shape = Position[][];

/** Writes records of one flat `type`, and their index. */
export async function writeShp(
  shapes: readonly Shape[],
  type: number,
  hasZ: boolean,
  { pacer }: Writing,
): Promise<{ shp: Uint8Array; shx: Uint8Array }> {
  const code = hasZ ? type + WITH_Z : type;
  const [records, index] = [createOutput(), createOutput()];
  const extent = createExtent();
  for (const [place, shape] of shapes.entries()) {
    if (pacer.due()) await pacer.pause(place / shapes.length, "Writing features");
    const record = createOutput();
    record.int32(shape.length > 0 ? code : NULL_SHAPE);
    if (shape.length > 0) writeShape(record, shape, type, hasZ);
    shape.reduce(extendBy, extent);
    index.int32((HEADER_BYTES + records.length) / 2, false);
    index.int32(record.length / 2, false);
    records.int32(place + 1, false);
    records.int32(record.length / 2, false);
    records.bytes(record.finish());
  }
  return { shp: withHeader(records, code, extent), shx: withHeader(index, code, extent) };
}

function writeShape(out: Output, shape: Shape, type: number, hasZ: boolean): void {
  const positions = shape.flat();
  const { minX, minY, maxX, maxY, minZ, maxZ } = extendBy(createExtent(), positions);
  if (type !== POINT) {
    [minX, minY, maxX, maxY].forEach(out.float64);
    if (type !== MULTIPOINT) out.int32(shape.length);
    out.int32(positions.length);
    let start = 0;
    for (const part of type === MULTIPOINT ? [] : shape) {
      out.int32(start);
      start += part.length;
    }
  }
  for (const [x, y] of positions) {
    out.float64(x);
    out.float64(y);
  }
  if (!hasZ) return;
  if (type !== POINT) [minZ, maxZ].forEach(out.float64);
  for (const position of positions) out.float64(position[2] ?? 0);
}

function withHeader(body: Output, code: number, extent: Extent): Uint8Array {
  const out = createOutput();
  for (const value of [9994, 0, 0, 0, 0, 0, (HEADER_BYTES + body.length) / 2]) out.int32(value, false);
  out.int32(1000);
  out.int32(code);
  const { minX, minY, maxX, maxY, minZ, maxZ } = extent;
  for (const value of [minX, minY, maxX, maxY, minZ, maxZ, 0, 0]) out.float64(isEmpty(extent) ? 0 : value);
  out.bytes(body.finish());
  return out.finish();
}
