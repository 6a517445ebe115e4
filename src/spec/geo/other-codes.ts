import { createGrid } from "../../grid/grid.ts";
import { rankGrids } from "../../grid/guess.ts";
import { loadGrid } from "../../grid/load.ts";
import { matchRegions } from "../../grid/match.ts";
import type { GridCell } from "../../grid/types.ts";
import type { TextColumn } from "../../table/types.ts";

/** Codes are a built-in grid's beyond chance when this share of this many are. */
const SURE = { share: 0.95, count: 100 };

const isNameless = ({ code, name = code }: GridCell): boolean => name === code;

/**
 * The cells of a grid made of shapes, with the codes and names that a built-in grid has for the same regions. A file
 * of states may have only FIPS codes, and the table only postal codes.
 */
export async function withOtherCodes(cells: GridCell[], columns: readonly TextColumn[]): Promise<GridCell[]> {
  const own = countsMatched(cells, columns);
  const areNumbered = cells.every((cell) => isNameless(cell) && /^-?\d+$/.test(cell.code));
  const isServed = columns.length === 0 || columns.some(({ labels }, i) => own[i] * 2 >= labels.length);
  if (isServed && !areNumbered) return cells;
  const names = cells.map(({ name, code }) => name ?? code);
  const [fit] = await rankGrids([...new Set(names)]);
  if (!fit) return cells;
  const builtin = await loadGrid(fit.name);
  const same = matchRegions(builtin, names);
  const known = cells.map((cell, index): GridCell => {
    const entry = builtin.entries[same[index]];
    if (!entry) return cell;
    const metadata = { ...entry.metadata, code_builtin: entry.code, name_builtin: entry.name, ...cell.metadata };
    return { ...cell, name: areNumbered ? entry.name : cell.name, metadata };
  });
  const isSure = areNumbered && fit.matched >= Math.max(SURE.count, SURE.share * cells.length);
  return isSure || countsMatched(known, columns).some((count, i) => count > own[i]) ? known : cells;
}

/** How many of each column's values are regions. */
export function countsMatched(
  cells: readonly GridCell[],
  columns: readonly TextColumn[],
  aliases?: Record<string, string>,
): number[] {
  if (columns.length === 0) return [];
  const grid = createGrid(cells);
  return columns.map(({ labels }) => matchRegions(grid, labels, aliases).filter((entry) => entry >= 0).length);
}
