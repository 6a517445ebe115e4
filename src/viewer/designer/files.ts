// Reads what the user opens: a grid file, or boundaries.
import { isFeatureFile, readFeatures } from "../../formats/index.ts";
import type { Grid, Note, TaskOptions } from "../../index.ts";
import { messageOf } from "../shared/dom.ts";
import { readGridFile } from "../shared/grid-file.ts";
import type { Shapes } from "./atlas.ts";

export interface BoundaryFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface Boundaries {
  readonly shapes: Shapes;
  /** The file's named layers. The first is read unless another is asked for. */
  readonly layers: readonly string[];
  readonly notes: readonly Note[];
}

const GRID_FILE = /\.(csv|tsv|txt)$/i;
const BOUNDARY_FILE = /\.((geo|topo)?json|zip|shp|gpkg|(geo)?parquet)$/i;

export const stemOf = (name: string): string => name.replace(/^geofacet:|^.*\//, "").replace(/\.\w+([?#].*)?$/, "");

/** A grid, or a file for `readBoundaries`. Several files are taken for the parts of one Shapefile. */
export async function readFiles(files: readonly File[]): Promise<{ name: string; grid: Grid } | BoundaryFile> {
  if (files.length > 1) return zipParts(files);
  const [file] = files;
  const { name } = file;
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (BOUNDARY_FILE.test(name) || (!GRID_FILE.test(name) && (await isFeatureFile(bytes)))) return { name, bytes };
  if (/\.(xlsx?|ods)$/i.test(name)) throw new Error(`"${name}" is a workbook. Save the grid's sheet as CSV first.`);
  try {
    return { name, grid: await readGridFile(file) };
  } catch (error) {
    throw new Error(`"${name}": ${messageOf(error)}`, { cause: error });
  }
}

async function zipParts(files: readonly File[]): Promise<BoundaryFile> {
  const main = files.find(({ name }) => /\.shp$/i.test(name));
  if (!main) throw new Error("Open one file at a time, or the parts of one Shapefile together.");
  const { zipSync } = await import("fflate");
  const parts = await Promise.all(files.map(async (file) => [file.name, new Uint8Array(await file.arrayBuffer())]));
  return { name: main.name, bytes: zipSync(Object.fromEntries(parts), { level: 0 }) };
}

export async function readBoundaries(
  { name, bytes }: BoundaryFile,
  options: TaskOptions & { layer?: string } = {},
): Promise<Boundaries> {
  const { collection, layers, notes } = await readFeatures(bytes, { name, ...options });
  if (!collection.features.some(({ geometry }) => geometry)) throw new Error(`"${name}" has no shapes or points.`);
  return { shapes: collection, layers, notes };
}
