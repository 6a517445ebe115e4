import { readFile, rename, rm, stat, writeFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { fetchBytes } from "../base/fetch.ts";
import { messageOf } from "../base/words.ts";

const CAUSES = new Map([
  ["ENOENT", "there is no such file or folder"],
  ["EISDIR", "it is a folder"],
  ["EACCES", "permission was denied"],
]);

function causeOf(error: unknown): string {
  return CAUSES.get(error instanceof Error && "code" in error ? String(error.code) : "") ?? messageOf(error);
}

export const isWebAddress = (source: string): boolean => /^https?:\/\//i.test(source);

/** The bytes of a file, of a web address, or of standard input for `-`. */
export async function readInput(source: string): Promise<Uint8Array> {
  if (isWebAddress(source)) return fetchBytes(source);
  try {
    return new Uint8Array(await (source === "-" ? buffer(process.stdin) : readFile(source)));
  } catch (error) {
    throw new Error(`Could not read ${source}: ${causeOf(error)}.`, { cause: error });
  }
}

/** Writes a file whole or not at all; with no path, or `-`, to standard output. */
export async function writeOutput(path: string | undefined, text: string): Promise<void> {
  if (path === undefined || path === "-") {
    process.stdout.write(text);
    return;
  }
  const draft = `${path}.${process.pid}.tmp`;
  try {
    // Renaming over a device or a pipe would replace it.
    const found = await stat(path).catch(() => undefined);
    if (found && !found.isFile()) return await writeFile(path, text);
    await writeFile(draft, text);
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw new Error(`Could not write ${path}: ${causeOf(error)}.`, { cause: error });
  }
}
