import { type Grid, type GridCell, type Spec, validateSpec } from "../../index.ts";
import { readGridFile } from "../shared/grid-file.ts";
import { localReference } from "../shared/references.ts";
import { isObject } from "./paths.ts";

/** A file, under the reference that a work would know it by. */
export interface Given {
  readonly reference: string;
  readonly blob: Blob;
}

export type Classified = Given &
  ({ kind: "table" } | { kind: "shapes" } | { kind: "grid"; grid: Grid } | { kind: "spec"; spec: Spec });

/** Grids and specs are small, so a larger file is not parsed as one. */
const MOST_TEXT_BYTES = 2 ** 23;
/** A larger file is not copied into memory. */
const MOST_HELD_BYTES = 2 ** 29;
const MOST_TITLE_LINES = 4;
const SHAPEFILE_PART = /\.(shp|shx|dbf|prj|cpg|sbn|sbx|qix|shp\.xml)$/i;

/** The user's files as copies, which outlast changes on disk. The loose parts of a Shapefile become one zip. */
export async function givenFiles(files: readonly File[]): Promise<Given[]> {
  const shp = files.find(({ name }) => /\.shp$/i.test(name));
  const parts = shp ? files.filter(({ name }) => SHAPEFILE_PART.test(name)) : [];
  const given: Given[] = [];
  for (const file of files.filter((other) => !parts.includes(other))) {
    const blob = file.size > MOST_HELD_BYTES ? file : new Blob([await bytesOf(file)]);
    given.push({ reference: localReference(file.name), blob });
  }
  if (!shp) return given;
  const { zipSync } = await import("fflate");
  const entries = await Promise.all(parts.map(async (part) => [part.name, await bytesOf(part)] as const));
  const zip = new Uint8Array(zipSync(Object.fromEntries(entries), { level: 0 }));
  return [...given, { reference: localReference(shp.name), blob: new Blob([zip]) }];
}

async function bytesOf(file: File): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new Error(`Could not read ${file.name}. If it is a folder, open the files in it.`);
  }
}

export function cellsOf({ entries }: Grid): GridCell[] {
  return entries.map(({ metadata, ...cell }) => (Object.keys(metadata).length > 0 ? { ...cell, metadata } : cell));
}

/** Tells a file's kind from its content. With `isGrid`, the user has said that it is a grid. */
export async function classify(given: Given, isGrid = false): Promise<Classified> {
  const { blob } = given;
  const start = await blob.slice(0, 2000).text();
  const isSmall = blob.size <= MOST_TEXT_BYTES;
  const header = isSmall ? gridHeader(start) : undefined;
  if (isGrid || header) {
    try {
      return { ...given, kind: "grid", grid: await readGridFile(blob) };
    } catch (error) {
      // A table may have been joined to its grid, and then has columns that no grid has.
      if (isGrid || header?.every((title) => /^$|row|col|code|name/i.test(title))) throw error;
    }
  }
  const { isFeatureFile } = await import("../../formats/index.ts");
  const isHeld = blob.size <= MOST_HELD_BYTES;
  if (await isFeatureFile(isHeld ? await blob.arrayBuffer() : start)) return { ...given, kind: "shapes" };
  const spec = isSmall && /^\s*\{/.test(start) ? specIn(await blob.text()) : undefined;
  return spec ? { ...given, kind: "spec", spec } : { ...given, kind: "table" };
}

/** The first of the opening lines that has a grid's `row` and `col`. Without its zero bytes, UTF-16 is legible enough. */
function gridHeader(start: string): string[] | undefined {
  const lines = start.replaceAll("\0", "").split(/[\r\n]+/, MOST_TITLE_LINES + 1);
  return lines
    .map((line) => line.split(/[,;\t|]/).map((title) => title.replace(/["\ufffd]/g, "").trim()))
    .find((titles) => [/^row$/i, /^col(umn)?$/i].every((name) => titles.some((title) => name.test(title))));
}

/** A JSON object is a spec if it has a version, or layers that are objects. A table's columns are lists of cells. */
function specIn(text: string): Spec | undefined {
  let json: Record<string, unknown>;
  try {
    json = JSON.parse(text);
  } catch {
    return undefined;
  }
  const hasLayers = Array.isArray(json.layers) && json.layers.every(isObject);
  const hasRows = Object.values(json).some(
    (value) => Array.isArray(value) && value !== json.grid && isObject(value[0]),
  );
  return hasLayers || (typeof json.version === "number" && !hasRows) ? validateSpec(json) : undefined;
}
