import type { FeatureCollection, Geometry } from "geojson";
import type { Pacer } from "../base/task.ts";
import { forFeature, type Log } from "./log.ts";

/** What every writer is given beside the features, which have been checked. */
export interface Writing {
  readonly crs: string;
  readonly layer: string;
  readonly log: Log;
  readonly pacer: Pacer;
}

export type Writer = (
  collection: FeatureCollection<Geometry | null>,
  writing: Writing,
) => Promise<Uint8Array<ArrayBuffer>>;

/** Visits something of each feature, sharing the thread, and names the feature in an error. */
export async function eachFeature<Item>(
  items: readonly Item[],
  { pacer }: Writing,
  step: string,
  visit: (item: Item, index: number) => void,
): Promise<void> {
  for (const [index, item] of items.entries()) {
    if (pacer.due()) await pacer.pause(index / items.length, step);
    forFeature(index, () => visit(item, index));
  }
}
