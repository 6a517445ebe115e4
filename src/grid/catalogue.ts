import { nearest, quoted } from "../base/words.ts";
import { readBuiltin, statesGrid } from "./builtin.ts";
import type { Grid } from "./types.ts";

const FILES = import.meta.glob<string>(["./*.csv", "!./us_states.csv"], {
  base: "../../grids",
  query: "?raw",
  import: "default",
});

/** Names from the geofacet collection, and our layouts of the same regions. */
const GEOFACET_NAMES = new Map([
  ["us_state_grid1", "us_states"],
  ["us_state_grid2", "us_states_wide"],
  ["us_state_grid3", "us_states_compact"],
  ["us_state_contiguous_grid1", "us_states_contiguous"],
  ["eu_grid1", "eu_with_uk"],
]);

/** The names of the built-in grids, in alphabetical order. */
export function listGrids(): string[] {
  return ["us_states", ...Object.keys(FILES).map((path) => path.slice("./".length, -".csv".length))].sort();
}

/** The name that `listGrids` gives for a built-in grid, or undefined if there is no such grid. */
export function builtinName(name: string): string | undefined {
  const own = GEOFACET_NAMES.get(name) ?? name;
  return listGrids().includes(own) ? own : undefined;
}

export async function loadBuiltin(name: string): Promise<Grid> {
  const own = builtinName(name);
  if (own) return own === "us_states" ? statesGrid() : readBuiltin(await FILES[`./${own}.csv`]());
  const names = listGrids();
  const near = /^(?:usa?|(?:us_?)?states?|united.states)$/i.test(name)
    ? "us_states"
    : /_grid\d$/.test(name)
      ? `geofacet:${name}`
      : (nearest(name, [...names, ...GEOFACET_NAMES.keys()]) ?? names.find((known) => known.startsWith(name)));
  throw new Error(
    `There is no built-in grid ${quoted(name)}.${near ? ` Did you mean "${near}"?` : ""} ` +
      `Use a name from listGrids(), the URL of a CSV file, or "geofacet:NAME" for a grid of the geofacet collection.`,
  );
}
