import { fetchBytes } from "../../base/fetch.ts";
import type { Note } from "../../base/note.ts";
import { createPacer } from "../../base/task.ts";
import { messageOf } from "../../base/words.ts";
import { crsOf, normalizeCrs, WGS84 } from "../../geometry/crs.ts";
import { mapPositions, mapShapes, partsOf, pathsOf } from "../../geometry/parts.ts";
import { type AnyFeature, validateFeature } from "../../geometry/validate.ts";
import { builtinName } from "../../grid/catalogue.ts";
import type { Shapes, ShapeSource } from "../types.ts";
import type { Boundaries, Features, LoadOptions } from "./types.ts";

type Reading = Pick<ShapeSource, "crs" | "layer" | "yDown">;

/** Systems in degrees. Their datums differ by less than a map of regions shows, so all are drawn as WGS 84. */
const IN_DEGREES = /^EPSG:(4[0-6]\d\d|6318|6668|7844)$|\+proj=(longlat|latlong)|^\s*GEO(GCS|GCRS|DCRS)/i;

/** Notes of the readers that are advice for programs. */
const UNSAID = ["crs-assumed", "not-degrees"];

const given = new WeakMap<Features, Map<string, Boundaries>>();
/** A file is read again only once no figure holds it. */
const named = new Map<string, WeakRef<Boundaries>>();

export function sourceOf(shapes: Shapes): ShapeSource {
  return typeof shapes === "object" && "source" in shapes ? shapes : { source: shapes };
}

/** `EPSG:4326` for any system in degrees, and otherwise the system's usual name. */
export function systemName(crs: string): string {
  const name = normalizeCrs(crs);
  return IN_DEGREES.test(name) ? WGS84 : name;
}

/** The features of a built-in grid, a file or a collection. `place` is where the spec names them. */
export async function loadBoundaries(shapes: Shapes, place: string, options: LoadOptions): Promise<Boundaries> {
  const { source, crs, layer, yDown } = sourceOf(shapes);
  const reading = { crs, layer, yDown };
  try {
    if (typeof source !== "string") {
      const known = given.get(source) ?? new Map<string, Boundaries>();
      const key = JSON.stringify(reading);
      const boundaries = known.get(key) ?? (await checked(source, reading, [], options));
      given.set(source, known.set(key, boundaries));
      return boundaries;
    }
    const builtin = builtinName(source);
    const url = builtin ?? (URL.canParse(source, options.base) ? new URL(source, options.base).href : source);
    const key = JSON.stringify([reading, url]);
    const boundaries =
      named.get(key)?.deref() ?? (await (builtin ? readBuiltin(builtin) : readFile(url, reading, options)));
    for (const [other, kept] of named) if (!kept.deref()) named.delete(other);
    named.set(key, new WeakRef(boundaries));
    return boundaries;
  } catch (error) {
    options.signal?.throwIfAborted();
    throw new Error(`${place}: ${messageOf(error)}`, { cause: error });
  }
}

async function readBuiltin(builtin: string): Promise<Boundaries> {
  const collection = await (await import("../../grid/shapes.ts")).loadShapes(builtin);
  return { features: collection?.features ?? [], crs: WGS84, builtin, notes: [] };
}

async function readFile(url: string, reading: Reading, options: LoadOptions): Promise<Boundaries> {
  const [bytes, { readFeatures }] = await Promise.all([fetchBytes(url, options), import("../../formats/read.ts")]);
  const name = /^(data|blob):/.test(url) ? undefined : url.split(/[?#]/)[0].split("/").pop() || undefined;
  const { signal, onProgress } = options;
  const { collection, notes, layers } = await readFeatures(bytes, { name, layer: reading.layer, signal, onProgress });
  const said = notes.filter(({ kind }) => !UNSAID.includes(kind));
  return { ...(await checked(collection, reading, said, options)), layers };
}

async function checked(
  collection: Features,
  { crs, yDown }: Reading,
  notes: Note[],
  options: LoadOptions,
): Promise<Boundaries> {
  const { features } = collection;
  if (features.length === 0) throw new Error("There are no features.");
  const pacer = createPacer(options);
  const system = systemName(crs || crsOf(collection));
  let fits = true;
  for (const [index, feature] of features.entries()) {
    validateFeature(feature, index);
    fits &&= system !== WGS84 || isInDegrees(feature);
    if (pacer.due()) await pacer.pause();
  }
  if (fits) return { features, crs: system, notes };
  const isFlipped = yDown ?? isInPixels(features);
  const message = isFlipped
    ? "The shapes' coordinates were taken as a screen's, with y downwards. If the map is upside down, set shapes.yDown to false."
    : "The shapes' coordinates are too large for longitude and latitude, so they are drawn as they are. Name their system in shapes.crs.";
  return {
    features: isFlipped ? features.map(flipped) : features,
    crs: "",
    yDown: isFlipped,
    notes: yDown === undefined ? [...notes, { kind: "not-degrees", message }] : notes,
  };
}

/** A detailed map no larger than a screen, as d3's projections make them. One in metres or feet is far larger. */
function isInPixels(features: readonly AnyFeature[]): boolean {
  const positions = features.flatMap((feature) => pathsOf(partsOf(feature)).flat());
  return positions.length > 500 && positions.every(([x, y]) => x > -200 && x < 2000 && y > -200 && y < 2000);
}

const flipped = (feature: AnyFeature): AnyFeature =>
  mapShapes(feature, (shape) => mapPositions(shape, ([x, y]) => [x, -y]));

/** Rounding takes poles a little past 90, and some files count longitude on across the antimeridian. */
function isInDegrees(feature: AnyFeature): boolean {
  return pathsOf(partsOf(feature)).every((path) => path.every(([x, y]) => Math.abs(x) <= 540 && Math.abs(y) <= 90.1));
}

/** Whether no feature is more than one point. */
export function arePoints(features: readonly AnyFeature[]): boolean {
  return features.every((feature) => {
    const { points, lines, polygons } = partsOf(feature);
    return points.length <= 1 && lines.length + polygons.length === 0;
  });
}

/** Features in another system. Only then does the code for coordinate systems load. */
export async function inSystem(
  features: readonly AnyFeature[],
  from: string,
  to: string,
): Promise<readonly AnyFeature[]> {
  if (from === to) return features;
  if (!from || !to) throw new Error("The shapes name no coordinate system. Name it in shapes.crs, as an EPSG code.");
  const { reproject } = await import("../../geometry/reproject.ts");
  const collection: Features = { type: "FeatureCollection", features: [...features] };
  return reproject(collection, to, { from }).features;
}

/** Positions in another system. NaN stays NaN. */
export async function positionsIn(
  x: Float64Array,
  y: Float64Array,
  from: string,
  to: string,
): Promise<[Float64Array, Float64Array]> {
  if (from === to) return [x, y];
  const rows = [...x.keys()].filter((row) => Number.isFinite(x[row] + y[row]));
  const points = rows.map((row): AnyFeature => ({
    type: "Feature",
    properties: null,
    geometry: { type: "Point", coordinates: [x[row], y[row]] },
  }));
  const [across, up] = [x.map(() => NaN), y.map(() => NaN)];
  (await inSystem(points, from, to)).forEach((point, i) => {
    [across[rows[i]], up[rows[i]]] = partsOf(point).points[0] ?? [NaN, NaN];
  });
  return [across, up];
}
