// The real map that goes with a grid, and which of its regions is which cell.
import type { Feature, FeatureCollection, Geometry } from "geojson";
import { type GridScores, loadShapes, matchRegions, rankGrids, scoreGrid } from "../../index.ts";
import type { Cells } from "./edits.ts";

export type Shapes = FeatureCollection<Geometry | null>;
type Shape = Feature<Geometry | null>;

export interface Atlas {
  readonly shapes: Shapes;
  /** The properties that hold each region's code and name. */
  readonly code: string;
  readonly name?: string;
}

/** All features with one code. */
export interface Region {
  readonly code: string;
  readonly name: string;
  /** Indices of its features. */
  readonly features: number[];
}

/** A feature's property as text, as `autoGrid` reads it. Empty where there is none. */
function propertyOf({ properties, id }: Shape, key: string): string {
  const value: unknown = properties?.[key] ?? (key === "id" ? id : undefined);
  return ["string", "number", "boolean"].includes(typeof value) ? String(value).trim() : "";
}

export function regionsOf({ shapes, code, name = "name" }: Atlas): Region[] {
  const regions = new Map<string, Region>();
  for (const [index, shape] of shapes.features.entries()) {
    const own = propertyOf(shape, code);
    if (!own || !shape.geometry) continue;
    const region = regions.get(own) ?? { code: own, name: propertyOf(shape, name) || own, features: [] };
    region.features.push(index);
    regions.set(own, region);
  }
  return [...regions.values()];
}

export interface Property {
  readonly key: string;
  readonly distinct: number;
  readonly example: string;
}

/** The properties that could be the regions' code, the likeliest first. */
export function propertiesOf({ features }: Shapes): Property[] {
  const keys = new Set([...features.flatMap(({ properties }) => Object.keys(properties ?? {})), "id"]);
  const ranked = [...keys].flatMap((key) => {
    const values = [...new Set(features.map((shape) => propertyOf(shape, key)))].filter(Boolean);
    const isNamed = /code|iso|fips|geoid|postal|abbr|^id$/i.test(key);
    const hint = isNamed ? 0.1 : /name/i.test(key) ? 0.05 : values.some((value) => /\d\.\d/.test(value)) ? -0.5 : 0;
    return values.length > 0 ? { key, values, rank: values.length / features.length + hint } : [];
  });
  ranked.sort((a, b) => b.rank - a.rank);
  return ranked.map(({ key, values }) => ({ key, distinct: values.length, example: values[0] }));
}

/** For each cell, the index of its region, or -1. Codes decide; what they leave is matched by name. */
export function link(cells: Cells, regions: readonly Region[]): number[] {
  const regionOf = cells.map(() => -1);
  for (const key of ["code", "name"] as const) {
    const linked = new Set(regionOf);
    const open = [...regions.keys()].filter((region) => !linked.has(region));
    if (open.length === 0 || !linked.has(-1)) break;
    const values = open.map((region) => regions[region][key]);
    for (const [i, cell] of matchRegions({ entries: cells, notes: [] }, values).entries()) {
      if (regionOf[cell] === -1) regionOf[cell] = open[i];
    }
  }
  return regionOf;
}

/** The shapes of the built-in grid that `name` is, or else of the one that has most of the cells' regions. */
export async function builtinAtlas(cells: Cells, name?: string): Promise<Atlas | undefined> {
  const own = name && (await loadShapes(name));
  if (own) return { shapes: own, code: "code" };
  const columns = (["code", "name"] as const).map((key) => [...new Set(cells.map((cell) => cell[key]))]);
  const [byCode, byName] = await Promise.all(columns.map((values) => rankGrids(values)));
  // Short codes recur between countries, so names are believed first.
  const fit = [byName[0], byCode[0]].find((best) => best && best.matched > cells.length / 2);
  const shapes = fit && (await loadShapes(fit.name));
  return shapes && { shapes, code: "code" };
}

/** The scores of the cells that are on the map, or undefined if none is. */
export async function scoresOf(
  cells: Cells,
  { shapes, code }: Atlas,
  regions: readonly Region[],
  regionOf: readonly number[],
): Promise<GridScores | undefined> {
  const entries = cells.flatMap((cell, i) => (regionOf[i] < 0 ? [] : { ...cell, code: regions[regionOf[i]].code }));
  return entries.length > 0 ? scoreGrid({ entries, notes: [] }, shapes, { code }) : undefined;
}
