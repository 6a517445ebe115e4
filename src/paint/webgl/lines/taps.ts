import type { Ring } from "./ring.ts";

/** What the weights of a pixel column's samples add up to. */
export const WHOLE = 256;

/** For each sample of a pixel column, its place in the ring, and its share of the column. */
export const places = new Int32Array(16);
export const weights = new Int32Array(16);

/**
 * Sets `places` and `weights` for a pixel column, and gives their count. The left edge of column 0 is at sample `first`,
 * and each column is `across` samples on.
 */
export function tap(ring: Ring, first: number, across: number, column: number): number {
  const start = first + (across > 0 ? column : column + 1) * across + 0.5;
  const scale = WHOLE / Math.abs(across);
  let sample = Math.floor(start) | 0;
  let count = 0;
  for (let place = ring.placeOf(sample), given = 0; given < WHOLE; place = place + 1 < ring.capacity ? place + 1 : 0) {
    const share = Math.min(WHOLE, ((++sample - start) * scale + 0.5) | 0);
    if (share === given) continue;
    places[count] = place;
    weights[count++] = share - given;
    given = share;
  }
  return count;
}
