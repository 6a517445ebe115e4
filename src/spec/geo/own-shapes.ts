import { createGrid, MAX_FACETS } from "../../grid/grid.ts";
import { findColumn } from "../../table/columns.ts";
import { regionCandidates } from "../guess-region.ts";
import { gridOf } from "../layout.ts";
import { categoriesOf, freeName } from "../rows.ts";
import type { Shapes } from "../types.ts";
import { checkCode, codeOf, guessCode, keysOf, matchColumn, matchGrid } from "./areas.ts";
import { loadBoundaries, sourceOf } from "./boundaries.ts";
import { withFittingLayer } from "./file-layer.ts";
import { gridOfShapes, shapesOfCells } from "./grids.ts";
import { guessProperty } from "./layers.ts";
import { countsMatched, withOtherCodes } from "./other-codes.ts";
import { areRows, pointTable } from "./point-table.ts";
import { guessPositions } from "./positions.ts";
import { columnOfText, tableOf } from "./properties.ts";
import type { RegionContext, Regions } from "./regions.ts";

/** What the spec's own shapes give that it lacks: the code property, a table and a grid. */
export async function withOwnShapes(given: Regions, file: Shapes, context: RegionContext): Promise<Regions> {
  let { table, spec, value } = given;
  const named = spec.region === undefined ? undefined : findColumn(table, spec.region);
  const candidates = named
    ? [await categoriesOf(named, context.pacer, MAX_FACETS)]
    : await regionCandidates(table, context.used, context.pacer);
  const shapes = await withFittingLayer(file, spec, candidates, context);
  const source = sourceOf(shapes);
  const boundaries = await loadBoundaries(shapes, "shapes", context);
  const { features, builtin } = boundaries;
  checkCode(features, source.code, "shapes");
  const isOwnTable = table.columns.length === 0;
  if (isOwnTable && areRows(boundaries, spec))
    return pointTable({ ...given, spec: { ...spec, shapes } }, boundaries, context);
  const needsGrid = spec.grid === undefined && !spec.facet;
  let { code } = source;

  if (isOwnTable) {
    code ??= spec.region !== undefined && keysOf(features).includes(spec.region) ? spec.region : undefined;
    if (spec.grid !== undefined) code ??= matchGrid(features, await gridOf(spec.grid, spec, context), code).code;
    code ??= guessCode(features);
    const region = code ?? freeName("feature", keysOf(features));
    const codes = features.map((feature, index) => codeOf(feature, index, code));
    table = await tableOf(features, columnOfText(region, codes), context);
    spec = { ...spec, region: spec.region ?? region };
    value = guessProperty(table, region);
  } else if (needsGrid && !builtin) {
    const match = spec.locate && !named ? undefined : matchColumn(features, candidates, code);
    // A table of positions may have ids of its own, which match by chance.
    const trusted = named || !guessPositions(table) ? match : undefined;
    code ??= trusted?.code ?? guessCode(features);
    spec = { ...spec, region: spec.region ?? trusted?.column.name };
  }

  const stated = builtin || code === undefined ? {} : { shapes: { ...source, code } };
  const found = { table, spec: { ...spec, shapes, ...stated }, stated, value, notes: boundaries.notes };
  if (!needsGrid) return found;
  if (builtin) return { ...found, spec: { ...found.spec, grid: builtin } };
  const isPlaced = !named && (spec.locate ?? guessPositions(table)) !== undefined;
  const columns = isPlaced ? [] : candidates;
  const gridWith = async (isRough: boolean): ReturnType<typeof gridOfShapes> => {
    const made = await gridOfShapes(boundaries, code, isRough, context);
    return { ...made, cells: await withOtherCodes(made.cells, columns) };
  };
  const draft = await gridWith(true);
  // A table that matches no region is about to be refused, and need not wait for the search for a good grid.
  const isForeign =
    table.columns.some(({ type }) => type === "text") &&
    columns.length > 0 &&
    !spec.fold &&
    !countsMatched(draft.cells, columns, spec.aliases).some(Boolean);
  const rough = spec.layout === "map";
  const { cells, notes } = rough || isForeign ? draft : await gridWith(false);
  return {
    ...found,
    spec: { ...found.spec, grid: cells },
    stated: rough ? { ...stated, grid: undefined } : stated,
    shapes: shapesOfCells(boundaries, code, createGrid(cells)),
    notes: [...boundaries.notes, ...notes],
  };
}
