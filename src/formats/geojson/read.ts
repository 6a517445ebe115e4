import { crsOf } from "../../geometry/crs.ts";
import type { Reading, Source } from "../source.ts";
import { jsonAsUtf8 } from "../text.ts";
import { createCursor } from "./cursor.ts";
import { asFeature, type Outline, outline, parseJson, parseMembers } from "./outline.ts";

/** Opens GeoJSON or TopoJSON. Features are parsed one at a time, so a file need not fit in a string. */
export async function openJson(bytes: Uint8Array, reading: Reading): Promise<Source> {
  const cursor = createCursor(await jsonAsUtf8(bytes, reading));
  const file = await outline(cursor, reading);
  reading.spend(cursor.arrays(), "positions");
  const top = parseMembers(file);
  if (top.type !== "Topology") return geoJsonSource(file, top);
  const { openTopology } = await import("./topojson.ts");
  return { ...openTopology(top, reading), crs: crsOf(top) };
}

/** Opens GeoJSON for reading in any order. Nothing is kept, so positions have no limit. */
export async function openLazily(bytes: Uint8Array, reading: Reading): Promise<Source> {
  const file = await outline(createCursor(await jsonAsUtf8(bytes, reading)), reading);
  return geoJsonSource(file, parseMembers(file));
}

function geoJsonSource({ features }: Outline, top: Record<string, unknown>): Source {
  const { type, crs: member, ...members } = top;
  const crs = crsOf({ crs: member });
  if (features && (type === "FeatureCollection" || Object.keys(top).length === 0)) {
    return { crs, members, count: features.length, feature: (index) => asFeature(parseJson(features[index])) };
  }
  if (type === "FeatureCollection") throw new Error('The FeatureCollection has no array "features".');
  if (features && "geometryType" in top)
    throw new Error("This is Esri's JSON, not GeoJSON. Ask the service for f=geojson.");
  if (features || typeof type !== "string" || type === "Topology") {
    throw new Error('This JSON is not GeoJSON: its "type" should be "FeatureCollection", "Feature" or a geometry.');
  }
  return { crs, count: 1, feature: () => asFeature({ type, ...members }) };
}
