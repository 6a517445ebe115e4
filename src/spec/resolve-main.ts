import type { Table } from "../table/types.ts";
import { namedColumns, usedColumns } from "./channels.ts";
import { guessAlong } from "./guess-axes.ts";
import { foldOf, guessMeasureFold } from "./guess-fold.ts";
import { needsValues } from "./guess-layer.ts";
import { guessGrid } from "./guess-region.ts";
import { guessSeries } from "./guess-series.ts";
import { findColumn, textColumn } from "../table/columns.ts";
import type { Layer } from "./layer-types.ts";
import { type ChosenLayout, type LayoutContext, chooseLayout, describeGrid } from "./layout.ts";
import { namesCode, namesRegion } from "./names.ts";
import { type Placement, noMatchError, placeRows } from "./place.ts";
import { isNumbers, isSteps } from "./profile.ts";
import { type Source, shapeTable } from "./source.ts";
import type { Fold, Spec } from "./types.ts";

/** The main table, and the layout that it fits. */
export interface Main {
  readonly source: Source;
  readonly layout: ChosenLayout;
  readonly placement: Placement;
  /** The columns that choose the facet. */
  readonly facetColumns: readonly string[];
}

type Context = Omit<LayoutContext, "used">;

/** Shapes the main table, chooses the layout and finds each row's facet. `layers` are those that draw the table. */
export async function resolveMain(raw: Table, spec: Spec, layers: readonly Layer[], context: Context): Promise<Main> {
  const { pacer } = context;
  if (raw.rowCount === 0) throw new Error("The table is empty: it has no rows of data.");
  const shape = (fold: Spec["fold"]): Promise<Source> =>
    shapeTable(raw, spec, { fold, filter: spec.filter, layers }, pacer);
  const used = new Set(layers.flatMap(({ x, y }) => [...usedColumns({ x, y })]));
  const source = await shape(spec.fold === undefined ? await guessRegionFold(raw, spec, used, context) : spec.fold);
  const layout = await chooseLayout(source.table, spec, { ...context, used });
  const facetColumns = layout.dimensions?.map(({ column }) => column) ?? [layout.chosen.region ?? ""];
  const place = ({ table }: Source): Promise<Placement> =>
    placeRows(table, facetColumns[0], { layout, aliases: spec.aliases, pacer });

  const placement = await place(source);
  const lost = placement.strays.find(({ all }) => all);
  if (lost) throw noMatchError(lost, describeGrid({ ...spec, ...layout.chosen }, layout.grid));
  const main = { source, layout, placement, facetColumns };
  const isOpen = spec.fold === undefined && !source.fold && layers.length === 1;
  const fold = isOpen ? await guessFoldOfMeasures(main, layers[0], context) : undefined;
  const named = namedColumns(spec, layers);
  if (!fold || fold.columns.some((name) => named.has(name))) return main;
  const folded = await shape(fold);
  return { ...main, source: folded, placement: await place(folded) };
}

/** A fold of a table that has a column for each region, and no text that could name one. */
async function guessRegionFold(
  raw: Table,
  spec: Spec,
  used: ReadonlySet<string>,
  { pacer }: Context,
): Promise<Fold | undefined> {
  const couldName = raw.columns.some(({ type, name }) => type === "text" || namesRegion(name));
  if (spec.region !== undefined || spec.facet || couldName) return undefined;
  const columns = raw.columns.filter(isNumbers).filter((column) => !used.has(column.name) && !isSteps(column));
  const names = columns.map(({ name }) => name);
  if (names.length < 2 || names.some((name) => /^\d/.test(name))) return undefined;
  // "ID" is Idaho only among several other states.
  if (names.length < 5 && names.some(namesCode)) return undefined;
  const fits = spec.grid !== undefined || (await guessGrid([textColumn("", new Int32Array(), names)], pacer));
  return fits ? foldOf(raw, columns, "region") : undefined;
}

/** Measures become series only where nothing else is one: with a row for each region and x. */
async function guessFoldOfMeasures(main: Main, layer: Layer, { pacer }: Context): Promise<Fold | undefined> {
  const { placement, facetColumns } = main;
  const { table } = placement;
  const isSet = layer.series !== undefined || layer.color !== undefined || layer.stat !== undefined;
  if (!needsValues(layer) || isSet || table.columns.some((column) => "lists" in column)) return undefined;
  const used = usedColumns(layer, facetColumns);
  const along = typeof layer.x === "string" ? undefined : await guessAlong(placement, used, pacer);
  const x = along ? along.column : findColumn(table, String(layer.x));
  if (!x) return along?.rowsEach === 1 && layer.x === undefined ? guessMeasureFold(table, used, false) : undefined;
  used.add(x.name);
  const fold = along || !isNumbers(x) || isSteps(x) ? guessMeasureFold(table, used, true) : undefined;
  return fold && (await guessSeries(placement, [x.name], used, pacer)) === null ? fold : undefined;
}
