import type { Geometry } from "geojson";
import { type Compressors, type FileMetaData, parquetRead, parquetSchema } from "hyparquet";
import { isRecord } from "../../base/collections.ts";
import { DAY } from "../../base/numbers.ts";
import { messageOf, quoted } from "../../base/words.ts";
import { validateGeometry } from "../../geometry/validate.ts";
import { crsOfProjjson } from "../crs/projjson.ts";
import { crsOfWkt } from "../crs/wkt.ts";
import { chooseLayer, featureOfRow, type Reading, type Source } from "../source.ts";
import { toJson } from "../values.ts";
import { readWkb } from "../wkb.ts";
import { geometryColumns, readMetadata } from "./metadata.ts";
import { checkPages } from "../../table/parquet/pages.ts";

const NESTED_TYPES = ["Point", "LineString", "Polygon", "MultiPoint", "MultiLineString", "MultiPolygon"];

export async function openGeoParquet(bytes: Uint8Array, reading: Reading): Promise<Source> {
  const { log } = reading;
  const metadata = readMetadata(bytes);
  const candidates = geometryColumns(metadata);
  if (candidates.length === 0) throw new Error("This Parquet file has no geometry column. Read it with readTable.");
  const layers = candidates.map(({ name }) => name);
  const { name, encoding, crs, isSpherical } = candidates[layers.indexOf(chooseLayer(layers, reading))];
  if (isSpherical) log.say("spherical-edges", "The file's edges follow great circles, which GeoJSON does not record.");
  const names = parquetSchema(metadata)
    .children.map(({ element }) => element.name)
    .filter((column) => !candidates.some((other) => column === other.name || column === other.covering));
  const rows = await readRows(bytes, metadata, [name, ...names], reading);
  return {
    crs: typeof crs === "string" ? crsOfWkt(crs) : crsOfProjjson(crs),
    count: rows.length,
    feature(index) {
      const [cell, ...cells] = rows[index];
      const values = names.map((column, place) => toJson(cells[place], column, log));
      return featureOfRow(cell == null ? null : geometryOf(cell, encoding, reading), names, values);
    },
  };
}

async function readRows(
  bytes: Uint8Array,
  metadata: FileMetaData,
  columns: string[],
  reading: Reading,
): Promise<unknown[][]> {
  const { pacer, spend } = reading;
  const file = {
    byteLength: bytes.length,
    slice: (start: number, end?: number) => new Uint8Array(bytes.subarray(start, end)).buffer,
  };
  const asIs = (value: Uint8Array): Uint8Array => value;
  const dateFromDays = (days: number): string => new Date(days * DAY).toISOString().split("T")[0];
  const parsers = { geometryFromBytes: asIs, geographyFromBytes: asIs, dateFromDays };
  const compressors = await compressorsFor(metadata);
  const groups: unknown[][][] = [];
  let rowStart = 0;
  for (const group of metadata.row_groups) {
    const rowEnd = rowStart + Number(group.num_rows);
    const onComplete = (rows: unknown[][]): void => void groups.push(rows);
    try {
      spend(rowEnd - rowStart, "features");
      for (const { meta_data: chunk } of group.columns) {
        if (chunk && columns.includes(chunk.path_in_schema[0]))
          checkPages(bytes, chunk, metadata.schema, compressors, spend);
      }
      await parquetRead({ file, metadata, columns, rowStart, rowEnd, utf8: false, parsers, compressors, onComplete });
    } catch (cause) {
      throw new Error(`Features ${rowStart + 1} to ${rowEnd} cannot be read (${messageOf(cause)}).`, { cause });
    }
    rowStart = rowEnd;
    if (pacer.due()) await pacer.pause(rowEnd / Number(metadata.num_rows), "Unpacking");
  }
  return groups.flat();
}

/** hyparquet unpacks Snappy by itself. */
async function compressorsFor({ row_groups: groups }: FileMetaData): Promise<Compressors> {
  const codecs = groups.flatMap(({ columns }) => columns.map(({ meta_data: chunk }) => chunk?.codec));
  return codecs.every((codec) => codec === "SNAPPY" || codec === "UNCOMPRESSED")
    ? {}
    : (await import("../../table/parquet/codecs.ts")).CODECS;
}

function geometryOf(cell: unknown, encoding: string, reading: Reading): Geometry {
  if (encoding === "WKB" && cell instanceof Uint8Array) return readWkb(cell, reading);
  const type = NESTED_TYPES.find((name) => name.toLowerCase() === encoding);
  if (!type)
    throw new Error(`Its geometry is not in the encoding ${quoted(encoding)}, or that is not one of GeoParquet's.`);
  const coordinatesOf = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(coordinatesOf);
    reading.spend(1, "positions");
    if (!isRecord(value)) return value;
    const position = [value.x, value.y, ...("z" in value ? [value.z] : [])];
    return position.every(Number.isNaN) ? [] : position;
  };
  const geometry = { type, coordinates: coordinatesOf(cell) };
  validateGeometry(geometry, "Its geometry");
  return geometry;
}
