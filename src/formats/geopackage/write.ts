import type { Geometry } from "geojson";
import type { Database, SqlValue } from "sql.js";
import { WGS84 } from "../../geometry/crs.ts";
import { createOutput } from "../bytes.ts";
import { type Column, type ColumnType, freeName, measure, toColumns } from "../columns.ts";
import { knownSystem } from "../crs/system.ts";
import { idOfWkt, wktOf } from "../crs/wkt.ts";
import { createExtent, extend, hasHeights, isEmpty } from "../extent.ts";
import type { Log } from "../log.ts";
import { eachFeature, type Writer, type Writing } from "../sink.ts";
import { writeWkb } from "../wkb.ts";
import { CORE_TABLES, SCHEMA_TABLES } from "./schema.ts";
import { identifier, openDatabase } from "./sqlite.ts";

const SQL_TYPES: Record<ColumnType, string> = {
  boolean: "BOOLEAN",
  integer: "INTEGER",
  number: "REAL",
  text: "TEXT",
  json: "TEXT",
};

/** SQLite's 2,000, less the key and the geometry. */
const MAX_COLUMNS = 1998;

/** Past the codes that EPSG may give out. */
const CUSTOM_SRS_ID = 100_000;

export const writeGeoPackage: Writer = async (collection, writing) => {
  const { layer, log } = writing;
  const columns = await toColumns(collection, { maxBytes: 1024, ignoresCase: true }, writing);
  if (columns.length > MAX_COLUMNS) throw new Error("A GeoPackage holds at most 1,998 properties. Write GeoParquet.");
  const geometries = collection.features.map(({ geometry }) => geometry ?? null);
  const [keyColumn, geometryColumn] = [freeName("fid", columns), freeName("geom", columns)];
  const types = new Set(geometries.flatMap((geometry) => geometry?.type.toUpperCase() ?? []));
  const [geometryType] = types.size === 1 ? types : ["GEOMETRY"];

  const database = await openDatabase();
  try {
    database.run(`${CORE_TABLES} BEGIN;`);
    const srsId = addSystems(database, writing);
    const definitions = columns.map(({ name, type }) => `, ${identifier(name)} ${SQL_TYPES[type]}`).join("");
    database.run(
      `CREATE TABLE ${identifier(layer)} (${keyColumn} INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, ${geometryColumn} ${geometryType}${definitions})`,
    );
    const insert = database.prepare(`INSERT INTO ${identifier(layer)} VALUES (NULL, ?${", ?".repeat(columns.length)})`);
    const extent = createExtent();
    await eachFeature(geometries, writing, "Writing features", (geometry, row) => {
      extend(extent, geometry);
      insert.run([geometry && blobOf(geometry, srsId, log), ...columns.map((column) => cellOf(column, row))]);
    });
    const box = [extent.minX, extent.minY, extent.maxX, extent.maxY].map((value) => (isEmpty(extent) ? null : value));
    database.run(
      "INSERT INTO gpkg_contents (table_name, data_type, identifier, min_x, min_y, max_x, max_y, srs_id) VALUES (?, 'features', ?, ?, ?, ?, ?, ?)",
      [layer, layer, ...box, srsId],
    );
    // Heights are 0 for prohibited, 1 for mandatory and 2 for optional.
    const heights = hasHeights(extent) ? (extent.minLength > 2 ? 1 : 2) : 0;
    database.run("INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?, ?, 0)", [
      layer,
      geometryColumn,
      geometryType,
      srsId,
      heights,
    ]);
    const jsonColumns = columns.filter(({ type }) => type === "json");
    if (jsonColumns.length > 0) database.run(SCHEMA_TABLES);
    for (const { name } of jsonColumns) {
      database.run(
        "INSERT INTO gpkg_data_columns (table_name, column_name, mime_type) VALUES (?, ?, 'application/json')",
        [layer, name],
      );
    }
    database.run("COMMIT");
    return new Uint8Array(database.export());
  } finally {
    database.close();
  }
};

/** Adds the three systems that every GeoPackage has, and the features' own, whose id it gives. */
function addSystems(database: Database, { crs, log }: Writing): number {
  const add = (name: string, id: number, organization: string, definition: string): number => {
    database.run("INSERT OR REPLACE INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)", [
      name,
      id,
      organization,
      id,
      definition,
    ]);
    return id;
  };
  add("Undefined Cartesian SRS", -1, "NONE", "undefined");
  add("Undefined geographic SRS", 0, "NONE", "undefined");
  add("WGS 84", 4326, "EPSG", wktOf(WGS84, log));
  const code = /^EPSG:(\d{1,9})$/.exec(crs)?.[1];
  // Readers look a code up for themselves.
  if (code)
    return add(knownSystem(crs)?.name ?? crs, Number(code), "EPSG", knownSystem(crs) ? wktOf(crs, log) : "undefined");
  const wkt = wktOf(crs, log);
  const id = idOfWkt(wkt);
  return id?.authority === "EPSG" && /^[1-9]\d{0,8}$/.test(id.code)
    ? add(`EPSG:${id.code}`, Number(id.code), "EPSG", wkt)
    : add("Custom", CUSTOM_SRS_ID, "NONE", wkt);
}

function cellOf({ type, values }: Column, row: number): SqlValue {
  const value = values[row];
  if (value === null) return null;
  if (type === "json" || typeof value === "object") return JSON.stringify(value);
  return typeof value === "boolean" ? Number(value) : value;
}

function blobOf(geometry: Geometry, srsId: number, log: Log): Uint8Array {
  const extent = measure(geometry, log);
  const out = createOutput();
  const [LITTLE_ENDIAN, HAS_BOX, EMPTY] = [1, 2, 16];
  out.bytes([0x47, 0x50, 0, LITTLE_ENDIAN | (isEmpty(extent) ? EMPTY : HAS_BOX)]);
  out.int32(srsId);
  if (!isEmpty(extent)) [extent.minX, extent.maxX, extent.minY, extent.maxY].forEach(out.float64);
  writeWkb(out, geometry, hasHeights(extent));
  return out.finish();
}
