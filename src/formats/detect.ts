import { isGzip } from "../table/text/sniff.ts";
import { bytesOf, startsWith } from "./bytes.ts";
import { createCursor } from "./geojson/cursor.ts";
import type { FileContent } from "./types.ts";

type Container = "json" | "zip" | "shp" | "sqlite" | "parquet";

/** The kind of file that the first bytes announce. */
export function containerOf(bytes: Uint8Array): Container | undefined {
  if (startsWith(bytes, "PK\x03\x04") || startsWith(bytes, "PK\x05\x06")) return "zip";
  if (startsWith(bytes, "\0\0\x27\x0a")) return "shp";
  if (startsWith(bytes, "SQLite format 3\0")) return "sqlite";
  if (startsWith(bytes, "PAR1")) return "parquet";
  return ["{", "["].includes(createCursor(bytes.subarray(0, 4096)).peek()) ? "json" : undefined;
}

/** Whether a file is for `readFeatures`, and not a table. It looks at the content, and parses no features. */
export async function isFeatureFile(content: FileContent): Promise<boolean> {
  const file = bytesOf(content);
  const bytes = isGzip(file) ? (await import("./gzip.ts")).gunzipStart(file) : file;
  switch (containerOf(bytes)) {
    case "json":
      return isFeatureJson(bytes);
    case "zip":
      return (await import("./shapefile/zip.ts")).holdsShapefile(bytes);
    case "parquet":
      return (await import("./geoparquet/metadata.ts")).isGeoParquet(bytes);
    case "sqlite":
      // The application id is GPKG, or GP10 or GP11 in early versions.
      return startsWith(bytes.subarray(68), "GP");
    case "shp":
      return true;
    default:
      return false;
  }
}

/** Records may have a column "type" too, so a type counts only with the member that it requires. */
const REQUIRED: Readonly<Record<string, RegExp>> = {
  geometry: /^"Feature"$/,
  geometries: /^"GeometryCollection"$/,
  coordinates: /^"(Multi)?(Point|LineString|Polygon)"$/,
};

function isFeatureJson(bytes: Uint8Array): boolean {
  const cursor = createCursor(bytes);
  const keys = new Set<string>();
  let type = "";
  const isKnown = (): boolean =>
    /^"(FeatureCollection|Topology)"$/.test(type) ||
    Object.entries(REQUIRED).some(([key, types]) => keys.has(key) && types.test(type));
  try {
    if (cursor.peek() === "[") cursor.items().next();
    for (const key of cursor.keys()) {
      keys.add(key);
      if (key === "type") type = new TextDecoder().decode(cursor.skip().subarray(0, 30));
      if (isKnown()) return true;
      if (key !== "type") cursor.skip();
    }
  } catch {
    // Broken before its type: what came first says which reader can best explain that.
    return keys.has("features") || keys.has("arcs");
  }
  return false;
}
