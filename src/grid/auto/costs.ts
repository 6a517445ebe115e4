import { clamp } from "../../base/numbers.ts";
import type { Plan } from "./plan.ts";
import { length } from "./shape.ts";

export interface Size {
  readonly rows: number;
  readonly cols: number;
}

// Costs, in units of one pair of neighbours whose cells do not touch.
/** Neighbours that touch only at a corner. */
const CORNER = 0.04;
/** Neighbours at a right angle to their true direction. */
const TURN = 0.4;
/** Each further cell between neighbours that do not touch. */
const STRETCH = 0.35;
/** An inverted pair, over the count of regions, which is taken as no less than `FEW`. */
export const INVERSION = 20;
export const FEW = 15;
/** A cell that is all sea costs more on a larger map, where filling a corner shifts more regions, within bounds. */
const SEA_PER_REGION = 0.07;
const LEAST_SEA = 1.8;
const MOST_SEA = 7;
/** The share of that cost that holds once the map is reshaped, and its outline only a guide. */
const ON_RESHAPED = 0.65;
/** A side of a cell that faces an empty one. */
export const COAST = 0.1;
/** An empty cell on land, by how many of its sides are filled. */
export const HOLE = [0, 0, 0, 0.6, 4];
/** Touching cells whose regions are far apart over the sea. */
export const FALSE_CONTACT = 1.5;
/** An empty row or column at the edge, which would stretch the rest away from the outline, in cells at sea. */
export const BARE_EDGE = 2;
/** An edge whose cells have no more land than this is not worth a region. */
export const SPECK = 0.2;

/** A grid of the wrong proportions, for each region. */
export const SQUASH = 2;

/** More than order alone is likely to win back. */
export const HOPELESS = 1.5;

export const seaCost = (plan: Plan): number =>
  (plan.faithful ? 1 : ON_RESHAPED) * clamp(SEA_PER_REGION * plan.count, LEAST_SEA, MOST_SEA);

/** For each way from one cell to another: the cost of a link, and what its east and its south component take off. */
export function offsetCosts({ rows, cols }: Size): Float64Array {
  const costs = new Float64Array(3 * 4 * rows * cols);
  for (let down = 1 - rows; down < rows; down++) {
    for (let across = 1 - cols; across < cols; across++) {
      const distance = length(down, across) || 1;
      const apart = distance < 2 ? Math.abs(down * across) * CORNER : 1 + STRETCH * (distance - 2);
      costs.set(
        [apart + TURN, (TURN * across) / distance, (TURN * down) / distance],
        3 * ((down + rows) * 2 * cols + across + cols),
      );
    }
  }
  return costs;
}

/** The cost of an empty first or last line, once a region has gone from one line to another. */
export function bareEnds(sizes: Int32Array, from: number, to: number, forFirst: number, forLast: number): number {
  const last = sizes.length - 1;
  const inFirst = sizes[0] - (from === 0 ? 1 : 0) + (to === 0 ? 1 : 0);
  const inLast = sizes[last] - (from === last ? 1 : 0) + (to === last ? 1 : 0);
  return (inFirst === 0 ? forFirst : 0) + (inLast === 0 ? forLast : 0);
}
