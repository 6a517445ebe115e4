import type { Geometry } from "geojson";
import type { Database, SqlValue } from "sql.js";
import { viewOf } from "../../base/bytes.ts";
import { counted, messageOf, quoted } from "../../base/words.ts";
import { normalizeCrs } from "../../geometry/crs.ts";
import { startsWith } from "../bytes.ts";
import { knownSystem } from "../crs/system.ts";
import { crsOfWkt } from "../crs/wkt.ts";
import type { Log } from "../log.ts";
import { chooseLayer, featureOfRow, type Reading, type Source } from "../source.ts";
import { type Json, toJson } from "../values.ts";
import { readWkb } from "../wkb.ts";
import { identifier, openDatabase } from "./sqlite.ts";

/** By the three bits of a geometry's flags that say which ranges its header holds. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];

export async function openGeoPackage(bytes: Uint8Array, reading: Reading): Promise<Source> {
  checkLength(bytes);
  const database = await openDatabase(bytes);
  try {
    return openLayer(database, reading);
  } catch (error) {
    database.close();
    throw error;
  }
}

function checkLength(bytes: Uint8Array): void {
  const view = viewOf(bytes);
  // The count of pages is valid only if the last writer kept it up. A page size of 1 stands for 65,536.
  const isCounted = bytes.length >= 100 && view.getUint32(24) === view.getUint32(92);
  const length = isCounted ? view.getUint32(28) * (view.getUint16(16) === 1 ? 2 ** 16 : view.getUint16(16)) : 100;
  if (bytes.length >= length) return;
  throw new Error(
    `The GeoPackage is cut short, at ${counted(bytes.length, "byte")} of ${counted(length, "byte")}. Download it again.`,
  );
}

function inDatabase<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (cause) {
    throw new Error(`The GeoPackage is damaged (${messageOf(cause)}).`, { cause });
  }
}

function openLayer(database: Database, reading: Reading): Source {
  const { log, spend } = reading;
  const query = (sql: string, ...values: SqlValue[]): SqlValue[][] =>
    inDatabase(() => database.exec(sql, values)[0]?.values ?? []);
  // Views, virtual tables and computed columns run the file's own SQL, which need never end.
  const isStored = (table: string): boolean =>
    query("SELECT 1 FROM sqlite_master WHERE type = 'table' AND rootpage > 0 AND name = ? COLLATE NOCASE", table)
      .length > 0 && query("SELECT 1 FROM pragma_table_xinfo(?) WHERE hidden = 2", table).length === 0;
  const select = (columns: string, table: string, rest: string, ...values: SqlValue[]): SqlValue[][] =>
    isStored(table) ? query(`SELECT ${columns} FROM ${table} ${rest}`, ...values) : [];

  if (!isStored("gpkg_contents")) throw new Error("This SQLite database is not a GeoPackage: it has no gpkg_contents.");
  const layers = select("table_name, column_name, srs_id", "gpkg_geometry_columns", "NOT INDEXED LIMIT 10000");
  const names = layers.map(([name]) => String(name));
  const table = chooseLayer(names, reading);
  const [, geometryColumn, srsId] = layers[names.indexOf(table)];
  if (!isStored(table)) {
    throw new Error(
      `The layer ${quoted(table)} is missing, or is a view or has computed columns. Export it as a plain table.`,
    );
  }
  const jsonColumns = select(
    "column_name",
    "gpkg_data_columns",
    "WHERE table_name = ? AND mime_type = 'application/json'",
    table,
  ).flat();
  const columns = query("SELECT name, upper(type), pk FROM pragma_table_info(?)", table)
    .map(([name, type, key]) => ({ name: String(name), type: jsonColumns.includes(name) ? "JSON" : String(type), key }))
    .filter(({ name }) => name.toLowerCase() !== String(geometryColumn).toLowerCase())
    // A key of the usual name only numbers the rows. Any other was chosen by someone, and is data.
    .filter(({ name, key }) => !(key && /^(ogc_)?fid(_\d+)?$/i.test(name)));
  const properties = columns.map(({ name }) => name);

  const count = Number(query(`SELECT count(*) FROM (SELECT 1 FROM ${identifier(table)} LIMIT 1e8)`)[0][0]);
  spend(count, "features");
  spend(count * columns.length, "property values");
  const selected = [String(geometryColumn), ...properties].map((name) => `t.${identifier(name)}`).join(", ");
  // The types of sql.js lack the second argument of `get`.
  const rows: { step(): boolean; get(values: null, options: { useBigInt: true }): unknown[] } = inDatabase(() =>
    database.prepare(`SELECT ${selected} FROM ${identifier(table)} AS t NOT INDEXED`),
  );
  const [system] = select(
    "organization, organization_coordsys_id, definition",
    "gpkg_spatial_ref_sys",
    "WHERE srs_id = ?",
    srsId,
  );
  return {
    crs: system && crsOfRow(system),
    count,
    feature() {
      const [blob, ...cells] = inDatabase(() => (rows.step() ? rows.get(null, { useBigInt: true }) : []));
      const values = columns.map(({ name, type }, place) => valueOf(cells[place], name, type, log));
      return featureOfRow(blob === null ? null : readGeometry(blob, reading), properties, values);
    },
    close: () => database.close(),
  };
}

function crsOfRow([organization, number, definition]: SqlValue[]): string | undefined {
  const code =
    Number(number) > 0 && !/^none$/i.test(String(organization)) ? normalizeCrs(`${organization}:${number}`) : undefined;
  const wkt = String(definition ?? "").trim();
  return (code && knownSystem(code)) || /^(undefined)?$|^LOCAL_CS\["undefined/i.test(wkt) ? code : crsOfWkt(wkt);
}

function valueOf(cell: unknown, name: string, type: string, log: Log): Json {
  if (type === "BOOLEAN" && typeof cell === "bigint") return cell !== 0n;
  return toJson(type === "JSON" && typeof cell === "string" ? parsedOrText(cell) : cell, name, log);
}

/** GDAL stores the strings of a JSON column without quotes. */
function parsedOrText(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function readGeometry(blob: unknown, reading: Reading): Geometry {
  const isValid = blob instanceof Uint8Array && startsWith(blob, "GP");
  const envelope = isValid ? ENVELOPE_BYTES[(blob[3] >> 1) & 7] : undefined;
  if (!isValid || envelope === undefined) throw new Error("Its geometry is not in the GeoPackage's binary form.");
  return readWkb(blob.subarray(8 + envelope), reading);
}
