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

/**
 * Scores a grid that places the values `matched`, out of `total`, in `filled` of its `size` cells. Placing the data
 * counts most and filling the grid next, and a match of one or two values may be chance.
 */
export function fitOf(
  name: string,
  matched: readonly string[],
  { total, filled, size }: { total: number; filled: number; size: number },
): GridFit {
  const placed = matched.length / total;
  const cover = filled / size;
  const fits = placed >= 0.5 || (placed >= 0.25 && cover >= 0.8);
  const score = fits ? placed * (0.6 + 0.4 * cover) * (1 - 0.5 ** filled) * trust(name, matched, placed, cover) : 0;
  return { name, matched: matched.length, size, score };
}

/** Ranks, months and years look like numeric codes, so a match of small numbers counts for less, or for nothing. */
function trust(name: string, matched: readonly string[], placed: number, cover: number): number {
  const numbers = matched.map((value) => Number(fold(value)));
  if (numbers.every((number) => number >= 1900 && number <= 2100)) return 0;
  if (!numbers.every((number) => number < 1000)) return 1;
  const counting = numbers.length > 3 && Math.max(...numbers) - Math.min(...numbers) < numbers.length / placed + 0.5;
  if (placed < 0.9 || counting) return 0;
  // Of the grids with small numeric codes, tables most often mean the US states.
  return (cover >= 0.8 && placed >= 0.95 ? 0.7 : 0.4) * (name.startsWith("us_states") ? 1 : 0.7);
}
