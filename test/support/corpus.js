import { readFileSync } from "node:fs";
import { join } from "node:path";

/** The folder of other people's data, grids and reference values. Tests that need it are skipped without it. */
export const corpus = process.env.GEOFACET_CORPUS || undefined;

export const corpusPath = (...parts) => join(corpus, ...parts);

export const corpusBytes = (...parts) => new Uint8Array(readFileSync(corpusPath(...parts)));
