import { readdir } from "node:fs/promises";
import { join, parse } from "node:path";
import { zipSync } from "fflate";
import { type ReadFeatures, readFeatures } from "../formats/index.ts";
import { printNote } from "./command.ts";
import { isWebAddress, readInput } from "./files.ts";

/** The bytes of a file to draw. A `.shp` comes as a zip with the files beside it that hold its properties and system. */
export async function readData(source: string): Promise<Uint8Array> {
  const bytes = await readInput(source);
  const { dir, name, base, ext } = parse(source);
  if (isWebAddress(source) || ext.toLowerCase() !== ".shp") return bytes;
  const parts = { [base]: bytes };
  for (const file of await readdir(dir || ".")) {
    if (parse(file).name === name && /\.(shx|dbf|prj|cpg)$/i.test(file)) parts[file] = await readInput(join(dir, file));
  }
  return zipSync(parts, { level: 0 });
}

/** The features of a boundary file, whose notes are printed. */
export async function featuresOf(bytes: Uint8Array, name: string, layer?: string): Promise<ReadFeatures["collection"]> {
  const { collection, notes } = await readFeatures(bytes, { name, layer });
  notes.forEach(printNote);
  return collection;
}
