import states from "../../grids/us_states.csv?raw";
import { createGrid } from "./grid.ts";
import type { Grid } from "./types.ts";

/**
 * Reads a file of grids/, which has the columns code, name, row and col first, and quotes only around commas.
 * `parseGrid` gives the same, but brings a whole CSV reader to a page that needs none.
 */
export function readBuiltin(text: string): Grid {
  const [header, ...lines] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => Array.from(`${line},`.matchAll(/"([^"]*)",|([^,]*),/g), (cell) => cell[1] ?? cell[2]));
  return createGrid(
    lines.map(([code, name, row, col, ...others]) => ({
      code,
      name,
      row: Number(row),
      col: Number(col),
      metadata: Object.fromEntries(others.map((cell, i) => [header[i + 4], cell])),
    })),
  );
}

/** The commonest grid comes with the code, which saves its pages two round trips. */
export function statesGrid(): Grid {
  return readBuiltin(states);
}
