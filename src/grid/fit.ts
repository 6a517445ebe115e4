import { fold } from "./keys.ts";

/** How well a built-in grid fits a column's distinct values. */
export interface GridFit {
  readonly name: string;
  /** How many of the values are regions of the grid. */
  readonly matched: number;
  /** How many regions the grid has. */
  readonly size: number;
  /** From 0 to 1, comparable between columns and tables. */
  readonly score: number;
}

/** A grid fits only if it places this share of the values, or if the values fill this share of it. */
const LEAST_SHARE = 0.5;

/**
 * Scores a grid that places the values `matched`, out of `total`, in `filled` of its `size` cells.
 * Placing the data counts most, filling the grid next, and a match of one or two values may be chance.
 */
export function fitOf(name: string, matched: readonly string[], total: number, filled: number, size: number): GridFit {
  const placed = matched.length / total;
  const cover = filled / size;
  const fits = placed >= LEAST_SHARE || (cover >= 0.8 && placed >= 0.25);
  const score = fits ? placed * (0.6 + 0.4 * cover) * (1 - 0.5 ** filled) * trust(name, matched, placed, cover) : 0;
  return { name, matched: matched.length, size, score };
}

/** Ranks, months and years look like numeric codes, so such a match counts for less, or for nothing. */
function trust(name: string, matched: readonly string[], placed: number, cover: number): number {
  const numbers = matched.map((value) => Number(fold(value)));
  if (!numbers.every((number) => number < 1000 || (number >= 1900 && number <= 2100))) return 1;
  // Of the grids with numeric codes, this is the one that tables use most.
  const usual = name.startsWith("us_states") ? 1 : 0.7;
  if (matched.some((value) => /^0\d/.test(value)) && placed >= 0.9 && cover >= 0.8) return 0.8 * usual;
  const counting = Math.max(...numbers) - Math.min(...numbers) < total(matched, placed) && matched.length > 3;
  return placed < 0.9 || (counting && cover < 0.95) || numbers.every((number) => number >= 1900) ? 0 : 0.4 * usual;
}

const total = (matched: readonly string[], placed: number): number => Math.round(matched.length / placed);
