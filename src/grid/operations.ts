import { gridDimensions } from "./grid.ts";
import type { Grid, GridEntry } from "./types.ts";

/** A side of a cell. */
export type GridSide = "above" | "below" | "left" | "right";

const entryOf = ({ entries }: Grid, code: string): GridEntry | undefined =>
  entries.find((entry) => entry.code === code);

/** Whether the grid has a region with exactly this code. */
export function hasRegion(grid: Grid, code: string): boolean {
  return entryOf(grid, code) !== undefined;
}

/** The cell of the region with this code, if there is one. */
export function positionOf(grid: Grid, code: string): { row: number; col: number } | undefined {
  const entry = entryOf(grid, code);
  return entry && { row: entry.row, col: entry.col };
}

/** The code of the region in a cell, if there is one. */
export function regionAt({ entries }: Grid, row: number, col: number): string | undefined {
  return entries.find((entry) => entry.row === row && entry.col === col)?.code;
}

/** The codes of all regions, in the grid's order. */
export function gridRegions({ entries }: Grid): string[] {
  return entries.map(({ code }) => code);
}

/** Whether every cell up to the highest row and column holds a region. */
export function isCompleteRectangle(grid: Grid): boolean {
  const { rows, cols } = gridDimensions(grid);
  return grid.entries.length === rows * cols;
}

/** Whether any region lies on that side in the same row or column, however far off. False for an unknown code. */
export function hasNeighbor(grid: Grid, code: string, side: GridSide): boolean {
  const own = entryOf(grid, code);
  if (!own) return false;
  switch (side) {
    case "above":
      return grid.entries.some(({ row, col }) => col === own.col && row < own.row);
    case "below":
      return grid.entries.some(({ row, col }) => col === own.col && row > own.row);
    case "left":
      return grid.entries.some(({ row, col }) => row === own.row && col < own.col);
    case "right":
      return grid.entries.some(({ row, col }) => row === own.row && col > own.col);
    default:
      throw new Error(`"${side}" is not a side. Use "above", "below", "left" or "right".`);
  }
}
