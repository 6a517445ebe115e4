import { readdir } from "node:fs/promises";
import { join, parse } from "node:path";
import { zipSync } from "fflate";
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

/** A boundary file as a spec can name it. The library then reads it as on a page, and chooses among its layers. */
export const shapesUrl = (bytes: Uint8Array): string => URL.createObjectURL(new Blob([new Uint8Array(bytes)]));
