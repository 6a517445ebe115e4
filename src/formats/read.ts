import type { FeatureCollection, Geometry } from "geojson";
import type { Note } from "../base/note.ts";
import { createPacer } from "../base/task.ts";
import { quoted } from "../base/words.ts";
import { WGS84, type WithCrs, withCrs } from "../geometry/crs.ts";
import { type AnyFeature, validateFeature } from "../geometry/validate.ts";
import { gunzip } from "../table/text/bytes.ts";
import { isGzip } from "../table/text/sniff.ts";
import { bytesOf } from "./bytes.ts";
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

async function open(file: Uint8Array, reading: Reading): Promise<Source> {
  const { pacer, spend } = reading;
  spend(file.length, "bytes");
  const bytes = isGzip(file) ? await gunzip(file, pacer, (length) => spend(length, "unpacked bytes")) : file;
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
      throw new Error(
        `This is not GeoJSON, TopoJSON, a zipped Shapefile, a GeoPackage or GeoParquet.${startOf(bytes)}`,
      );
  }
}

/** What a file of text starts with, which shows it to be a web page, KML or a script. */
function startOf(bytes: Uint8Array): string {
  const [line] = new TextDecoder()
    .decode(bytes.subarray(0, 200))
    .trim()
    .split(/[\r\n]/);
  return /^[ -~]+$/.test(line) ? ` It starts with ${quoted(line)}.` : "";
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
