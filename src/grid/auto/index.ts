import type { FeatureCollection, Geometry } from "geojson";
import type { Grid } from "../types.ts";
import type { AutoGridOptions, GridScores } from "./types.ts";

export type { AutoGridOptions, GridScores } from "./types.ts";

/** Lays out polygons or points as a grid that looks like their map. The same input always gives the same grid. */
export async function autoGrid(features: FeatureCollection<Geometry | null>, options: AutoGridOptions): Promise<Grid> {
  return (await import("./generate.ts")).generateGrid(features, options);
}

/** Scores a grid against the map, over the regions that both have. What is learnt of `features` is kept for the next call. */
export async function scoreGrid(
  grid: Grid,
  features: FeatureCollection<Geometry | null>,
  options: { readonly code: string },
): Promise<GridScores> {
  return (await import("./score.ts")).scoreAgainstMap(grid, features, options);
}
