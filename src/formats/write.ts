import type { FeatureCollection, Geometry } from "geojson";
import { createPacer } from "../base/task.ts";
import { listed, quoted } from "../base/words.ts";
import { crsOf } from "../geometry/crs.ts";
import { validateFeature } from "../geometry/validate.ts";
import { createLog } from "./log.ts";
import type { Writer } from "./sink.ts";
import type { FeatureFormat, WriteFeaturesOptions, WrittenFeatures } from "./types.ts";

const WRITERS = new Map<FeatureFormat, () => Promise<Writer>>([
  ["geojson", async () => (await import("./geojson/write.ts")).writeGeoJson],
  ["shapefile", async () => (await import("./shapefile/write.ts")).writeShapefile],
  ["geopackage", async () => (await import("./geopackage/write.ts")).writeGeoPackage],
  ["geoparquet", async () => (await import("./geoparquet/write.ts")).writeGeoParquet],
]);

/** Writes features with their properties and coordinate system. The notes say what the format could not keep. */
export async function writeFeatures(
  collection: FeatureCollection<Geometry | null>,
  format: FeatureFormat,
  options: WriteFeaturesOptions = {},
): Promise<WrittenFeatures> {
  options.signal?.throwIfAborted();
  const load = WRITERS.get(format);
  if (!load) {
    throw new Error(`Cannot write ${quoted(String(format))}. The formats are ${listed([...WRITERS.keys()])}.`);
  }
  if (collection?.type !== "FeatureCollection" || !Array.isArray(collection.features)) {
    throw new TypeError('Give a FeatureCollection to write: {type: "FeatureCollection", features}.');
  }
  const { layer = "features" } = options;
  if (!/^(?!gpkg|sqlite_)[\p{L}\p{N}_][\p{L}\p{M}\p{N}_ .-]{0,99}$/iu.test(layer)) {
    throw new Error(
      `${quoted(layer)} cannot name a layer. Use up to 100 letters, digits, spaces, "_", "." and "-", not starting with "gpkg" or "sqlite_".`,
    );
  }
  const pacer = createPacer(options);
  for (const [index, feature] of collection.features.entries()) {
    validateFeature(feature, index);
    if (pacer.due()) await pacer.pause();
  }
  const log = createLog();
  const bytes = await (await load())(collection, { crs: crsOf(collection), layer, log, pacer });
  return { bytes, notes: log.notes() };
}
