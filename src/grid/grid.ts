import { groupBy } from "../base/collections.ts";
import type { Note } from "../base/note.ts";
import { counted, listed, quoted } from "../base/words.ts";
import type { Grid, GridCell, GridEntry } from "./types.ts";

/** The most regions that a grid may hold, and the highest row or column. */
export const MAX_FACETS = 20_000;

const SPARSE_BELOW = 0.3;

/** A grid from its cells. Throws if a cell has no code or no valid place, or if two regions share a cell. */
export function createGrid(cells: readonly GridCell[]): Grid {
  if (cells.length > MAX_FACETS) {
    throw new Error(`The grid has ${counted(cells.length, "region")}. The limit is ${counted(MAX_FACETS, "facet")}.`);
  }
  const entries = cells.map(entryOf);
  const clashes = repeats(entries, ({ row, col }) => `row ${row}, column ${col}`).map(
    ([cell, sharing]) => `${listed(sharing.map(({ code }) => quoted(code)))} share ${cell}`,
  );
  if (clashes.length > 0) throw new Error(`In the grid, ${listed(clashes)}. Give each region a cell of its own.`);
  const notes: Note[] = [];
  const repeated = repeats(entries, ({ code }) => code);
  if (repeated.length > 0) {
    const codes = repeated.map(([code, sharing]) => `${quoted(code)} (${listed(sharing.map(({ name }) => name))})`);
    notes.push({
      kind: "repeated-code",
      message: `The grid repeats ${counted(codes.length, "code")}: ${listed(codes)}. These regions match by name.`,
      count: codes.length,
    });
  }
  const grid = { entries, notes };
  const density = gridDensity(grid);
  if (density > 0 && density < SPARSE_BELOW) {
    notes.push({
      kind: "sparse-grid",
      message: `Only ${Math.floor(density * 100) || "under 1"}% of the grid's cells hold a region, so facets are small.`,
    });
  }
  return grid;
}

/** The highest row and column, or zeros for an empty grid. */
export function gridDimensions({ entries }: Grid): { rows: number; cols: number } {
  return {
    rows: entries.reduce((most, { row }) => Math.max(most, row), 0),
    cols: entries.reduce((most, { col }) => Math.max(most, col), 0),
  };
}

/** The share of the grid's cells that hold a region, or 0 for an empty grid. */
export function gridDensity(grid: Grid): number {
  const { rows, cols } = gridDimensions(grid);
  return grid.entries.length / (rows * cols || 1);
}

function entryOf({ code, name, row, col, metadata }: GridCell, index: number): GridEntry {
  if (typeof code !== "string" || !code.trim())
    throw new Error(`Region ${index + 1} of the grid needs a code, as text.`);
  for (const [axis, place] of Object.entries({ row, col })) {
    if (!Number.isInteger(place) || place < 1 || place > MAX_FACETS) {
      throw new Error(
        `Region ${quoted(code)} of the grid has ${axis} ${place}. Use a whole number from 1 to the limit of ${MAX_FACETS}.`,
      );
    }
  }
  return { code, name: name || code, row, col, metadata: { ...metadata } };
}

function repeats(entries: readonly GridEntry[], keyOf: (entry: GridEntry) => string): [string, GridEntry[]][] {
  return [...groupBy(entries, keyOf)].filter(([, group]) => group.length > 1);
}
