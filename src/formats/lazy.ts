import type { Note } from "../base/note.ts";
import { WGS84 } from "../geometry/crs.ts";
import { type AnyFeature, validateFeature } from "../geometry/validate.ts";
import { bytesOf } from "./bytes.ts";
import { createBudget } from "./limits.ts";
import { createLog, forFeature } from "./log.ts";
import { createPacer, type TaskOptions } from "../base/task.ts";
import type { FileContent } from "./types.ts";

/** The features of a GeoJSON file. Each is parsed and checked when it is asked for, and none is kept. */
export interface LazyFeatures extends Iterable<AnyFeature> {
  readonly length: number;
  /** The coordinate system, as `crsOf` would give it. */
  readonly crs: string;
  /** What was assumed in reading so far. */
  readonly notes: Note[];
  /** Like `at` of an array: a negative index counts from the end. */
  at(index: number): AnyFeature | undefined;
}

/** Finds the features of GeoJSON without parsing them. The content must not change while the result is in use. */
export async function openGeoJson(content: FileContent, options: TaskOptions = {}): Promise<LazyFeatures> {
  options.signal?.throwIfAborted();
  const { openLazily } = await import("./geojson/read.ts");
  const log = createLog();
  const source = await openLazily(bytesOf(content), {
    log,
    layers: [],
    spend: createBudget(),
    pacer: createPacer(options),
  });
  const parse = (index: number): AnyFeature => {
    const feature = forFeature(index, () => source.feature(index));
    validateFeature(feature, index);
    return feature;
  };
  return {
    length: source.count,
    crs: source.crs ?? WGS84,
    get notes() {
      return log.notes();
    },
    at(index) {
      const place = index < 0 ? index + source.count : index;
      return Number.isInteger(place) && place >= 0 && place < source.count ? parse(place) : undefined;
    },
    *[Symbol.iterator]() {
      for (let index = 0; index < source.count; index++) yield parse(index);
    },
  };
}
