// The parts of the product that the generator uses. sources.mjs builds this file before it runs.
export { formatGrid } from "../../src/grid/format.ts";
export { createGrid, gridDimensions } from "../../src/grid/grid.ts";
export { fold, labelsOf, parentsOf, splitKind } from "../../src/grid/keys.ts";
export { autoGrid, scoreGrid } from "../../src/grid/auto/index.ts";
export { cut, distance, labelPoint, union } from "../../src/geometry/index.ts";
