import { Zip, ZipDeflate } from "fflate";
import type { Geometry } from "geojson";
import { listed, quoted } from "../../base/words.ts";
import { createOutput } from "../bytes.ts";
import { measure, toColumns } from "../columns.ts";
import { wktOf } from "../crs/wkt.ts";
import { createExtent, extend, hasHeights } from "../extent.ts";
import type { Log } from "../log.ts";
import { eachFeature, type Writer, type Writing } from "../sink.ts";
import { encodeUtf8 } from "../text.ts";
import { ringsOfPolygons } from "./rings.ts";
import { LINE, MULTIPOINT, POINT, POLYGON } from "./shape-types.ts";
import { fieldOf, writeDbf } from "./write-dbf.ts";
import { type Shape, writeShp } from "./write-shp.ts";

/** A .shp holds one of these. The first that is there is what a reader takes by default. */
const FAMILIES = ["polygons", "lines", "points"] as const;

type Family = (typeof FAMILIES)[number];

type Shapes = Record<Family, Shape>;

const PIECE_BYTES = 2 ** 18;

export const writeShapefile: Writer = async (collection, writing) => {
  const { log, layer, crs } = writing;
  const geometries = collection.features.map(({ geometry }) => geometry ?? null);
  const columns = await toColumns(collection, { maxBytes: 10, ignoresCase: true }, writing);
  const fields = columns.map((column) => fieldOf(column, log));
  const hasZ = hasHeights(geometries.reduce(extend, createExtent()));
  const all: Shapes[] = [];
  await eachFeature(geometries, writing, "Sorting shapes", (geometry) => {
    const shapes: Shapes = { polygons: [], lines: [], points: [] };
    all.push(shapes);
    if (!geometry) return;
    measure(geometry, log, hasZ);
    addParts(shapes, geometry, log);
    if (isRetyped(geometry)) noteRetyped(log);
    else if (isBlank(shapes)) log.count("empty-as-null", "Empty geometries became null", "feature");
  });

  const present = FAMILIES.filter((family) => all.some((shapes) => shapes[family].length > 0));
  const families = present.length > 0 ? present : [FAMILIES[0]];
  const nameOf = (family: Family): string => (families.length > 1 ? `${layer}_${family}` : layer);
  if (families.length > 1) {
    const names = listed(families.map((family) => quoted(nameOf(family))));
    log.say("split-layers", `A Shapefile holds one kind of geometry, so the zip has the layers ${names}.`);
  }
  const prj = encodeUtf8(wktOf(crs, log));
  const files = new Map<string, Uint8Array>();
  for (const family of families) {
    const belongs = (shapes: Shapes): boolean =>
      shapes[family].length > 0 || (family === families[0] && isBlank(shapes));
    const rows = [...all.keys()].filter((row) => belongs(all[row]));
    const type = shapeTypeOf(
      family,
      rows.map((row) => geometries[row]),
      log,
    );
    const { shp, shx } = await writeShp(
      rows.map((row) => all[row][family]),
      type,
      hasZ,
      writing,
    );
    const parts = { shp, shx, dbf: await writeDbf(fields, rows, writing), prj, cpg: encodeUtf8("UTF-8") };
    for (const [extension, bytes] of Object.entries(parts)) files.set(`${nameOf(family)}.${extension}`, bytes);
  }
  return zip(files, writing);
};

const isBlank = (shapes: Shapes): boolean => FAMILIES.every((family) => shapes[family].length === 0);

function isRetyped(geometry: Geometry): boolean {
  if (geometry.type === "GeometryCollection") return true;
  return (geometry.type === "MultiPolygon" || geometry.type === "MultiLineString") && geometry.coordinates.length === 1;
}

function noteRetyped(log: Log): void {
  const what = "Geometries changed type, as a Shapefile has no collections and does not tell one part from several";
  log.count("type-changed", what, "feature");
}

function shapeTypeOf(family: Family, geometries: readonly (Geometry | null)[], log: Log): number {
  if (family !== "points") return family === "lines" ? LINE : POLYGON;
  if (geometries.every((geometry) => !geometry || geometry.type === "Point")) return POINT;
  for (const geometry of geometries) if (geometry?.type === "Point") noteRetyped(log);
  return MULTIPOINT;
}

function addParts(shapes: Shapes, geometry: Geometry, log: Log): void {
  const add = (family: Family, parts: Shape): void => {
    for (const part of parts) if (part.length > 0) shapes[family].push(part);
  };
  switch (geometry.type) {
    case "Point":
      return add("points", [[geometry.coordinates].filter((position) => position.length > 0)]);
    case "MultiPoint":
      return add("points", [geometry.coordinates]);
    case "LineString":
      return add("lines", [geometry.coordinates]);
    case "MultiLineString":
      return add("lines", geometry.coordinates);
    case "Polygon":
      return add("polygons", ringsOfPolygons([geometry.coordinates], log));
    case "MultiPolygon":
      return add("polygons", ringsOfPolygons(geometry.coordinates, log));
    case "GeometryCollection":
      for (const member of geometry.geometries) addParts(shapes, member, log);
  }
}

async function zip(files: ReadonlyMap<string, Uint8Array>, { pacer }: Writing): Promise<Uint8Array<ArrayBuffer>> {
  const out = createOutput();
  const archive = new Zip((error, piece) => {
    if (error) throw error;
    out.bytes(piece);
  });
  for (const [name, bytes] of files) {
    const file = new ZipDeflate(name);
    file.mtime = new Date(2000, 0, 1);
    archive.add(file);
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      file.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
      if (pacer.due()) await pacer.pause(at / bytes.length, "Compressing");
    }
  }
  archive.end();
  return out.finish();
}
