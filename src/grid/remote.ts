import { fetchBytes } from "../base/fetch.ts";
import { createPacer } from "../base/task.ts";
import { messageOf, quoted } from "../base/words.ts";
import { isUtf8, markedEncoding, toUtf8 } from "../table/text/encoding.ts";
import { parseGrid } from "./parse.ts";
import type { Grid } from "./types.ts";

const GEOFACET_BASE = "https://raw.githubusercontent.com/hafen/grid-designer/master/grids/";

/** Downloads and reads a grid file, given as a URL or as `geofacet:NAME`. */
export async function fetchGrid(source: string, base = GEOFACET_BASE, signal?: AbortSignal): Promise<Grid> {
  const url = source.startsWith("geofacet:") ? collectionUrl(source.slice("geofacet:".length), base) : source;
  if (typeof location === "undefined" && !URL.canParse(url)) {
    throw new Error(
      `Outside a page, the grid ${quoted(url)} cannot be fetched. Give a full URL, or its text to parseGrid.`,
    );
  }
  const bytes = await fetchBytes(url, { signal });
  const pacer = createPacer({ signal });
  try {
    const marked = markedEncoding(bytes);
    const utf8 = marked && marked !== "utf-8" ? await toUtf8(bytes, marked, pacer) : bytes;
    if (await isUtf8(utf8, pacer)) return parseGrid(new TextDecoder().decode(utf8));
    const guess = await (await import("../table/text/legacy.ts")).fromLegacy(utf8, pacer);
    const grid = parseGrid(new TextDecoder().decode(guess.utf8));
    const message = `${guess.note.message} If names in the grid look wrong, save it as UTF-8.`;
    return { ...grid, notes: [...grid.notes, { kind: "encoding", message }] };
  } catch (error) {
    signal?.throwIfAborted();
    throw new Error(
      `Could not read the grid${/^(data|blob):/.test(url) ? "" : ` ${url.slice(0, 200)}`}. ${messageOf(error)}`,
      { cause: error },
    );
  }
}

function collectionUrl(name: string, base: string): string {
  const stem = /^([\w-]+)(\.csv)?$/.exec(name)?.[1];
  if (!stem) throw new Error(`${quoted(name)} is not the name of a geofacet grid. Write it as "geofacet:aus_grid1".`);
  return `${base}${base.endsWith("/") ? "" : "/"}${stem}.csv`;
}
