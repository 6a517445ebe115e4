import { statesGrid } from "./builtin.ts";
import type { Grid } from "./types.ts";

/** Options of `loadGrid`. */
export interface LoadGridOptions {
  /** The URL of the folder that holds the files for `geofacet:NAME`. By default, that of `hafen/grid-designer`. */
  readonly base?: string;
  readonly signal?: AbortSignal;
}

/** Whether a spec's `grid` is the URL or path of a file, and not a name. */
export function isGridUrl(text: string): boolean {
  return !text.startsWith("geofacet:") && /^(data|blob):|\/|\.(csv|tsv|txt)($|[?#])/i.test(text);
}

/** A built-in grid by its name, a grid file by its URL, or a grid of the geofacet collection by `geofacet:NAME`. */
export async function loadGrid(nameOrUrl: string, options: LoadGridOptions = {}): Promise<Grid> {
  options.signal?.throwIfAborted();
  if (nameOrUrl === "us_states") return statesGrid();
  if (isGridUrl(nameOrUrl) || nameOrUrl.startsWith("geofacet:")) {
    return (await import("./remote.ts")).fetchGrid(nameOrUrl, options.base, options.signal);
  }
  return (await import("./catalogue.ts")).loadBuiltin(nameOrUrl);
}
