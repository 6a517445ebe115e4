// What an entry comes to, in the page and in the tests alike.
import { type Data, readTable, type Spec, type Table } from "../../index.ts";
import { isFile, withShapeFiles } from "../shared/references.ts";
import type { Entry } from "./entry.ts";

export interface Figure {
  readonly data: Data;
  /** As it is listed, with paths from the site's root. */
  readonly spec: Spec;
  /** As it is drawn, with URLs. */
  readonly located: Spec;
}

const tables = new Map<string, Promise<Table>>();

async function fetchTable(url: string): Promise<Table> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`Could not load ${url}: the host answered ${response.status}.`);
  return readTable(new Uint8Array(await response.arrayBuffer()));
}

/** Entries share their tables. One that failed is asked for again. */
function loadTable(url: string): Promise<Table> {
  const table = tables.get(url) ?? fetchTable(url);
  tables.set(url, table);
  table.catch(() => tables.delete(url));
  return table;
}

export async function figureOf(entry: Entry, urlOf: (path: string) => string): Promise<Figure> {
  const { data, spec } =
    "build" in entry
      ? await entry.build(await loadTable(urlOf(entry.src)))
      : { data: entry.src ? await loadTable(urlOf(entry.src)) : [], spec: entry.spec };
  const located = await withShapeFiles(spec, urlOf);
  return { data, spec, located: isFile(spec.grid) ? { ...located, grid: urlOf(spec.grid) } : located };
}
