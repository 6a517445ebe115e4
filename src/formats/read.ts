import type { FeatureCollection, Geometry } from "geojson";
import type { Note } from "../base/note.ts";
import { createPacer } from "../base/task.ts";
import { quoted } from "../base/words.ts";
import { WGS84, type WithCrs, withCrs } from "../geometry/crs.ts";
import { type AnyFeature, validateFeature } from "../geometry/validate.ts";
import { bytesOf, startsWith } from "./bytes.ts";
import { containerOf } from "./detect.ts";
import { createExtent, extend } from "./extent.ts";
import { createBudget } from "./limits.ts";
import { createLog, errorAt, forFeature } from "./log.ts";
import type { Reading, Source } from "./source.ts";
import type { FileContent, ReadFeaturesOptions } from "./types.ts";

/** The features of a file, with what was assumed or left out in reading them. */
export interface ReadFeatures {
  readonly collection: WithCrs<FeatureCollection<Geometry | null>>;
  readonly notes: Note[];
  /** The names that the option `layer` takes. Empty for a file with no named layers, such as GeoJSON. */
  readonly layers: string[];
}

/** Reads GeoJSON, TopoJSON, a zipped Shapefile, a GeoPackage or GeoParquet. Coordinates stay in the file's system. */
export async function readFeatures(content: FileContent, options: ReadFeaturesOptions = {}): Promise<ReadFeatures> {
  const { name, layer, signal } = options;
  signal?.throwIfAborted();
  const encoding = typeof content === "string" ? undefined : options.encoding;
  const reading: Reading = {
    layer,
    layers: [],
    encoding,
    log: createLog(),
    spend: createBudget(),
    pacer: createPacer(options),
  };
  let source: Source | undefined;
  try {
    source = await open(bytesOf(content), reading);
    return { collection: await collect(source, reading), notes: reading.log.notes(), layers: reading.layers };
  } catch (error) {
    signal?.throwIfAborted();
    throw name === undefined ? error : errorAt(`Could not read ${quoted(name)}`, error);
  } finally {
    source?.close?.();
  }
}

async function open(bytes: Uint8Array, reading: Reading): Promise<Source> {
  reading.spend(bytes.length, "bytes");
  switch (containerOf(bytes)) {
    case "json":
      return (await import("./geojson/read.ts")).openJson(bytes, reading);
    case "zip":
      return (await import("./shapefile/read.ts")).openZippedShapefile(bytes, reading);
    case "shp":
      return (await import("./shapefile/read.ts")).openShapefile({ shp: bytes }, reading);
    case "sqlite":
      return (await import("./geopackage/read.ts")).openGeoPackage(bytes, reading);
    case "parquet":
      return (await import("./geoparquet/read.ts")).openGeoParquet(bytes, reading);
    default:
      if (bytes.length === 0) throw new Error("The file is empty.");
      if (startsWith(bytes, "\x1f\x8b")) throw new Error("The file is compressed with gzip. Unpack it first.");
      throw new Error("This is not GeoJSON, TopoJSON, a zipped Shapefile, a GeoPackage or GeoParquet.");
  }
}

async function collect(source: Source, { pacer, log }: Reading): Promise<ReadFeatures["collection"]> {
  const crs = source.crs ?? WGS84;
  const features: AnyFeature[] = [];
  const extent = createExtent();
  for (let index = 0; index < source.count; index++) {
    if (pacer.due()) await pacer.pause(index / source.count, "Reading features");
    const feature = forFeature(index, () => source.feature(index));
    if (feature === undefined) continue;
    validateFeature(feature, index);
    extend(extent, feature.geometry);
    features.push(feature);
  }
  const advice = "If that is wrong, name the right system: with withCrs, or in a spec as shapes.crs.";
  if (source.crs === undefined) {
    log.say("crs-assumed", `The file names no coordinate system, so longitude and latitude are assumed. ${advice}`);
  }
  // Rounding takes poles a little past 90, and some files count longitude from 0 to 360 or on across the antimeridian.
  if (crs === WGS84 && (Math.max(-extent.minX, extent.maxX) > 540 || Math.max(-extent.minY, extent.maxY) > 90.1)) {
    log.say(
      "not-degrees",
      "The coordinates are too large for longitude and latitude. Name their system with withCrs, or in a spec as shapes.crs.",
    );
  }
  return withCrs({ type: "FeatureCollection" as const, ...source.members, features }, crs);
}
