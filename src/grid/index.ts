export { autoGrid, type AutoGridOptions, type GridScores, scoreGrid } from "./auto/index.ts";
export { listGrids } from "./catalogue.ts";
export type { GridFit } from "./fit.ts";
export { formatGrid } from "./format.ts";
export { createGrid, gridDensity, gridDimensions } from "./grid.ts";
export { rankGrids } from "./guess.ts";
export { loadGrid, type LoadGridOptions } from "./load.ts";
export { matchRegions } from "./match.ts";
export {
  gridRegions,
  type GridSide,
  hasNeighbor,
  hasRegion,
  isCompleteRectangle,
  positionOf,
  regionAt,
} from "./operations.ts";
export { parseGrid } from "./parse.ts";
export { loadShapes } from "./shapes.ts";
export type { Grid, GridCell, GridEntry } from "./types.ts";
export { wrapGrid, type WrapOptions } from "./wrap.ts";
