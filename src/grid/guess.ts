import { statesGrid } from "./builtin.ts";
import { fitOf, type GridFit } from "./fit.ts";
import { MAX_FACETS } from "./grid.ts";
import { matchRegions } from "./match.ts";

/** A column with more values than this is not one of states, however they are spelled. */
const MAX_STATE_VALUES = 400;

/** The score that `rankGrids` gives `us_states` for these distinct values, without loading the index of all grids. */
export async function fitsStates(values: readonly string[]): Promise<number> {
  return statesFit(written(values)).score;
}

/** The built-in grids that fit these distinct values, best first. Empty if none fits. The name of their `column` settles ties. */
export async function rankGrids(
  values: readonly string[],
  { column = "" }: { column?: string } = {},
): Promise<GridFit[]> {
  if (values.length > MAX_FACETS) return [];
  const { rankAll } = await import("./rank.ts");
  return rankAll(written(values), statesFit(written(values)), column);
}

const written = (values: readonly string[]): string[] => values.filter((value) => value.trim());

function statesFit(values: readonly string[]): GridFit {
  const grid = statesGrid();
  const matches = matchRegions(grid, values.length > MAX_STATE_VALUES ? [] : values);
  const matched = values.filter((_, i) => matches[i] >= 0);
  const filled = new Set(matches.filter((index) => index >= 0)).size;
  return fitOf("us_states", matched, { total: values.length, filled, size: grid.entries.length });
}
