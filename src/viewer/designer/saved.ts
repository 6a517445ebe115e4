// Keeps the work in the browser. The map has a key of its own, since it is large and seldom changes.
import { createGrid } from "../../index.ts";
import { getValue, putValue } from "../shared/storage.ts";
import type { Atlas } from "./atlas.ts";
import type { Work } from "./store.ts";

const GRID = "designer/grid";
const MAP = "designer/map";

/** Another tab may have saved its map since: `stamp` tells whether the two belong together. */
type Stamped<Value> = Value & { stamp: number };

let last: Stamped<{ atlas?: Atlas }> | undefined;

export async function savedWork(): Promise<Work | undefined> {
  const [grid, map] = await Promise.all([getValue<Stamped<Work>>(GRID), getValue<typeof last>(MAP)]);
  if (!grid) return undefined;
  last = map?.stamp === grid.stamp ? map : undefined;
  return { name: grid.name, cells: createGrid(grid.cells).entries, atlas: last?.atlas };
}

export async function saveWork({ name, cells, atlas }: Work): Promise<void> {
  const map = last && last.atlas === atlas ? last : { atlas, stamp: Math.random() };
  const isNew = map !== last;
  last = map;
  await Promise.all([putValue(GRID, { name, cells, stamp: map.stamp }), isNew && putValue(MAP, map)]);
}
