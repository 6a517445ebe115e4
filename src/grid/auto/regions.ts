import type { Feature, FeatureCollection, Geometry, Position } from "geojson";
import { addTo } from "../../base/collections.ts";
import type { Note } from "../../base/note.ts";
import type { Pacer } from "../../base/task.ts";
import { counted, listed, nearest, quoted } from "../../base/words.ts";
import { crsOf } from "../../geometry/crs.ts";
import { cutOpen, unwrappedPart } from "./longitude.ts";
import { partOf, type Shape, shapeOf } from "./shape.ts";

export type Features = FeatureCollection<Geometry | null>;
type AnyFeature = Feature<Geometry | null>;

interface Region {
  readonly code: string;
  readonly name: string;
  readonly metadata: Record<string, string>;
}

/** Regions in the order of their codes, so that the order of the features has no effect. */
interface RegionMap {
  readonly regions: readonly Region[];
  readonly shapes: readonly Shape[];
  /** Whether coordinates are longitude and latitude. */
  readonly geographic: boolean;
  readonly notes: readonly Note[];
}

interface Piece {
  readonly region: Region;
  readonly polygons: Float64Array[][];
}

/** The columns that a grid file has of its own. */
const RESERVED = new Set(["code", "name", "row", "col"]);

const compareText = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

export async function readRegions(
  collection: Features,
  options: { readonly code: string; readonly name?: string },
  pacer: Pacer,
): Promise<RegionMap> {
  const { pieces, notes } = await readPieces(collection, options, pacer);
  const geographic = isGeographic(collection, pieces);
  const byCode = new Map<string, { region: Region; shape: Shape }[]>();
  for (const { region, polygons } of pieces) {
    addTo(byCode, region.code, { region, shape: shapeOf(polygons.map(geographic ? unwrappedPart : partOf)) });
    if (pacer.due()) await pacer.pause();
  }
  const groups = [...byCode].sort(([a], [b]) => compareText(a, b)).map(([, group]) => group);
  for (const group of groups) {
    group.sort(
      (a, b) => b.shape.area - a.shape.area || compareText(JSON.stringify(a.region), JSON.stringify(b.region)),
    );
  }
  const merged = groups.filter((group) => group.length > 1).map(([{ region }]) => quoted(region.code));
  const shapes = groups.map((group) => shapeOf(group.flatMap(({ shape }) => shape.parts)));
  return {
    regions: groups.map(([{ region }]) => region),
    shapes: geographic ? cutOpen(shapes) : shapes,
    geographic,
    notes: [
      ...notes,
      ...noteOn("merged-features", merged, "region", "made of several features with one code, named after the largest"),
    ],
  };
}

function noteOn(kind: string, items: readonly string[], noun: string, what: string): Note[] {
  const count = items.length;
  return count > 0
    ? [{ kind, count, message: `${counted(count, noun)} ${count > 1 ? "are" : "is"} ${what}: ${listed(items)}.` }]
    : [];
}

async function readPieces(
  collection: Features,
  options: { readonly code: string; readonly name?: string },
  pacer: Pacer,
): Promise<{ pieces: Piece[]; notes: Note[] }> {
  if (!Array.isArray(collection?.features)) {
    throw new Error("A grid needs a GeoJSON FeatureCollection. Read other formats with readFeatures first.");
  }
  const { features } = collection;
  if (features.length === 0) throw new Error("The collection has no features.");
  const { code: codeKey, name: nameKey } = chooseKeys(features, options);
  const pieces: Piece[] = [];
  const [uncoded, empty, lines]: string[][] = [[], [], []];
  for (const [index, feature] of features.entries()) {
    const code = valueOf(feature, codeKey);
    const name = nameKey === undefined ? "" : valueOf(feature, nameKey);
    const label = name || code ? quoted(name || code) : `feature ${index + 1}`;
    if (code === "") {
      uncoded.push(label);
      continue;
    }
    const polygons = polygonsOf(feature.geometry, label, () => lines.at(-1) === label || lines.push(label));
    const others = Object.keys(feature.properties ?? {}).filter(
      (key) =>
        key !== codeKey && key !== nameKey && !RESERVED.has(key) && textOf(feature.properties?.[key]) !== undefined,
    );
    const metadata = Object.fromEntries(others.map((key) => [key, String(feature.properties?.[key])]));
    if (polygons.length > 0) pieces.push({ region: { code, name: name || code, metadata }, polygons });
    else empty.push(label);
    if (pacer.due()) await pacer.pause();
  }
  if (pieces.length === 0) throw new Error("No feature with a code has a geometry. A grid needs polygons or points.");
  const notes = [
    ...noteOn("no-code", uncoded.sort(), "feature", `left out for having no ${quoted(codeKey)}`),
    ...noteOn("no-geometry", empty.sort(), "feature", "left out for having no geometry"),
    ...noteOn("line-as-point", lines.sort(), "feature", "made of lines, each placed by its middle vertex"),
  ];
  return { pieces, notes };
}

function chooseKeys(
  features: readonly AnyFeature[],
  options: { readonly code: string; readonly name?: string },
): { code: string; name?: string } {
  const keys = [...new Set([...features.flatMap((feature) => Object.keys(feature?.properties ?? {})), "id"])]
    .filter((key) => features.some((feature) => valueOf(feature, key) !== ""))
    .sort();
  const choices = keys.length > 0 ? `The features have ${listed(keys.map(quoted), 12)}.` : "The features have none.";
  if (typeof options?.code !== "string")
    throw new Error(`Give "code", the property that names each region. ${choices}`);
  for (const key of [options.code, options.name]) {
    if (key === undefined || keys.includes(key)) continue;
    const meant = nearest(String(key), keys);
    throw new Error(
      `No feature has a value for ${quoted(String(key))}. ${meant ? `Did you mean ${quoted(meant)}?` : choices}`,
    );
  }
  return { code: options.code, name: options.name ?? keys.findLast((key) => key.toLowerCase() === "name") };
}

const textOf = (value: unknown): string | undefined =>
  ["string", "number", "boolean", "bigint"].includes(typeof value) ? String(value) : undefined;

const valueOf = (feature: AnyFeature, key: string): string =>
  (textOf(feature?.properties?.[key]) ?? (key === "id" ? textOf(feature?.id) : undefined) ?? "").trim();

function polygonsOf(geometry: Geometry | null, label: string, onLine: () => void): Float64Array[][] {
  const listOf = <Item>(items: Item[]): Item[] => {
    if (Array.isArray(items)) return items;
    throw new Error(`The geometry of ${label} is not valid GeoJSON: its coordinates are not nested as its type says.`);
  };
  const ring = (positions: Position[]): Float64Array => {
    const flat = new Float64Array(2 * listOf(positions).length);
    positions.forEach((position, i) => {
      const [x, y] = listOf(position);
      if (!Number.isFinite(x) || !Number.isFinite(y)) {
        throw new Error(`The geometry of ${label} has the position ${quoted(`${x}, ${y}`)}, which is not two numbers.`);
      }
      flat[2 * i] = x;
      flat[2 * i + 1] = y;
    });
    return flat;
  };
  const polygon = (rings: Position[][]): Float64Array[][] => {
    const flat = listOf(rings).map(ring);
    return flat[0]?.length > 0 ? [flat.filter((each) => each.length > 0)] : [];
  };
  const point = (position: Position): Float64Array[][] => (listOf(position).length > 0 ? polygon([[position]]) : []);
  const line = (positions: Position[]): Float64Array[][] => {
    if (listOf(positions).length === 0) return [];
    onLine();
    return point(positions[positions.length >> 1]);
  };
  if (!geometry) return [];
  const type = String(geometry.type);
  switch (geometry.type) {
    case "Point":
      return point(geometry.coordinates);
    case "MultiPoint":
      return listOf(geometry.coordinates).flatMap(point);
    case "LineString":
      return line(geometry.coordinates);
    case "MultiLineString":
      return listOf(geometry.coordinates).flatMap(line);
    case "Polygon":
      return polygon(geometry.coordinates);
    case "MultiPolygon":
      return listOf(geometry.coordinates).flatMap(polygon);
    case "GeometryCollection":
      return listOf(geometry.geometries).flatMap((member) => polygonsOf(member, label, onLine));
    default:
      throw new Error(`The geometry of ${label} has the type ${quoted(type)}, which GeoJSON does not have.`);
  }
}

/** Systems in degrees: the EPSG codes kept for them, and WKT, PROJJSON or PROJ text that says so. */
const IN_DEGREES = /^EPSG:(4\d{3}|6318|6668|7844)$|longlat|GEOG|GEOD|CRS(83|27)/i;
const PROJECTED = /PROJCS|PROJ(ECTED)?CRS/i;

function isGeographic(collection: Features, pieces: readonly Piece[]): boolean {
  const crs = crsOf(collection);
  if (PROJECTED.test(crs) || !IN_DEGREES.test(crs)) return false;
  const inRange = (value: number, i: number): boolean => Math.abs(value) <= (i & 1 ? 90.001 : 360.001);
  return pieces.every(({ polygons }) => polygons.every(([outer]) => outer.every(inRange)));
}
