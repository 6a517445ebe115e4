import type { TaskOptions } from "../../base/task.ts";

/** How `autoGrid` reads the features, and how large a grid it makes. */
export interface AutoGridOptions extends TaskOptions {
  /** The property that holds each region's code. `"id"` also finds the feature's own `id`. */
  readonly code: string;
  /** The property that holds each region's name. By default the one called `name`, in any case. */
  readonly name?: string;
  readonly rows?: number;
  readonly cols?: number;
  /** Multiplies the length of the search. The default is 1. */
  readonly effort?: number;
}

/** How well a grid keeps its map. Each score is from 0 to 1. */
export interface GridScores {
  /** The share of pairs with a common border whose cells touch, corners included. Higher is better. */
  readonly neighbours: number;
  /** The share of all pairs, once per axis, whose cell order is opposite to their centroids'. Lower is better. */
  readonly inverted: number;
  /** The intersection over union of the filled cells and the land, both stretched to one box. Higher is better. */
  readonly outline: number;
}
