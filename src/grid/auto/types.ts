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
  /** The share of borders that survive as cells that meet at a side or a corner. Higher is better. */
  readonly neighbours: number;
  /** How often two regions have changed places along an axis, over every pair and both axes. Lower is better. */
  readonly inverted: number;
  /** Shared area over joint area of the cells and the land, with their bounding boxes made equal. Higher is better. */
  readonly outline: number;
}
