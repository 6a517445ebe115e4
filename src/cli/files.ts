import { readFile, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { fetchBytes } from "../base/fetch.ts";
import { messageOf } from "../base/words.ts";

const CAUSES = new Map([
  ["ENOENT", "there is no such file or folder"],
  ["EISDIR", "it is a folder"],
  ["ENOTDIR", "a part of its path is not a folder"],
  ["EACCES", "permission was denied"],
  ["ENOSPC", "the disk is full"],
]);

function causeOf(error: unknown): string {
  return CAUSES.get(error instanceof Error && "code" in error ? String(error.code) : "") ?? messageOf(error);
}

export const isWebAddress = (source: string): boolean => /^https?:\/\//i.test(source);

export const nameOf = (source: string): string => (source === "-" ? "standard input" : source);

/** The bytes of a file, of a web address, or of standard input for `-`. */
export async function readInput(source: string): Promise<Uint8Array> {
  if (isWebAddress(source)) return fetchBytes(source);
  try {
    return new Uint8Array(await (source === "-" ? buffer(process.stdin) : readFile(source)));
  } catch (error) {
    throw new Error(`Could not read ${nameOf(source)}: ${causeOf(error)}.`, { cause: error });
  }
}

/** Whether two paths lead to one file that exists. */
export async function isSameFile(...paths: [string, string]): Promise<boolean> {
  const [first, second] = await Promise.all(paths.map((path) => realpath(path).catch(() => undefined)));
  return first !== undefined && first === second;
}

/** Writes a file whole or not at all; with no path, or `-`, to standard output. */
export async function writeOutput(path: string | undefined, text: string): Promise<void> {
  if (path === undefined || path === "-") {
    process.stdout.write(text);
    return;
  }
  // Renaming over a link, a device or a pipe would replace it.
  const target = await realpath(path).catch(() => path);
  const found = await stat(path).catch(() => undefined);
  const draft = `${target}.${process.pid}.tmp`;
  try {
    if (found && !found.isFile()) return await writeFile(path, text);
    await writeFile(draft, text, { mode: found?.mode });
    await rename(draft, target);
  } catch (error) {
    await rm(draft).catch(() => undefined);
    throw new Error(`Could not write ${path}: ${causeOf(error)}.`, { cause: error });
  }
}
