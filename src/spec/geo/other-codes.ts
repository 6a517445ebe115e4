import { createGrid } from "../../grid/grid.ts";
import { rankGrids } from "../../grid/guess.ts";
import { loadGrid } from "../../grid/load.ts";
import { matchRegions } from "../../grid/match.ts";
import type { GridCell } from "../../grid/types.ts";
import type { TextColumn } from "../../table/types.ts";

/**
 * The cells of a grid made of shapes, with the codes that a built-in grid has for the same regions where the table
 * needs those: a file of states may have only names and FIPS codes, and the table only postal codes.
 */
export async function withOtherCodes(cells: GridCell[], columns: readonly TextColumn[]): Promise<GridCell[]> {
  const own = shareMatched(cells, columns);
  if (own >= 0.5) return cells;
  const names = cells.map(({ name, code }) => name ?? code);
  const [fit] = await rankGrids([...new Set(names)]);
  if (!fit) return cells;
  const builtin = await loadGrid(fit.name);
  const same = matchRegions(builtin, names);
  const known = cells.map((cell, index): GridCell => {
    const entry = builtin.entries[same[index]];
    return entry ? { ...cell, metadata: { ...entry.metadata, code_builtin: entry.code, ...cell.metadata } } : cell;
  });
  return shareMatched(known, columns) > own ? known : cells;
}

/** The greatest share of any column's values that are regions. */
function shareMatched(cells: readonly GridCell[], columns: readonly TextColumn[]): number {
  const grid = createGrid(cells);
  const shareOf = ({ labels }: TextColumn): number =>
    matchRegions(grid, labels).filter((entry) => entry >= 0).length / Math.max(1, labels.length);
  return Math.max(0, ...columns.map(shareOf));
}
