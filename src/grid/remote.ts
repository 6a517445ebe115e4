import { fetchBytes } from "../base/fetch.ts";
import { messageOf, quoted } from "../base/words.ts";
import { parseGrid } from "./parse.ts";
import type { Grid } from "./types.ts";

const GEOFACET_BASE = "https://raw.githubusercontent.com/hafen/grid-designer/master/grids/";

/** Downloads and reads a grid file, given as a URL or as `geofacet:NAME`. */
export async function fetchGrid(source: string, base = GEOFACET_BASE, signal?: AbortSignal): Promise<Grid> {
  const url = source.startsWith("geofacet:") ? collectionUrl(source.slice("geofacet:".length), base) : source;
  const bytes = await fetchBytes(url, { signal });
  try {
    return parseGrid(new TextDecoder().decode(bytes));
  } catch (error) {
    throw new Error(`Could not read the grid ${url.slice(0, 200)}. ${messageOf(error)}`, { cause: error });
  }
}

function collectionUrl(name: string, base: string): string {
  const stem = /^([\w-]+)(\.csv)?$/.exec(name)?.[1];
  if (!stem) throw new Error(`${quoted(name)} is not the name of a geofacet grid. Write it as "geofacet:aus_grid1".`);
  return `${base}${base.endsWith("/") ? "" : "/"}${stem}.csv`;
}
