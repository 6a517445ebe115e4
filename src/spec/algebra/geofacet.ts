import { type Pacer, createPacer } from "../../base/task.ts";
import { messageOf } from "../../base/words.ts";
import type { GridEntry } from "../../grid/types.ts";
import { asText, findColumn, requireColumn } from "../../table/columns.ts";
import { toTable } from "../../table/from-memory.ts";
import type { Column, Row, Table, TableLike } from "../../table/types.ts";
import { columnsOf } from "../channels.ts";
import { guessHeaderFold } from "../guess-fold.ts";
import type { Layer } from "../layer-types.ts";
import { resolveMain } from "../resolve-main.ts";
import { inSlices, takeRows } from "../rows.ts";
import { tablesOf } from "../tables.ts";
import type { Data } from "../types.ts";
import { validateSpec } from "../validate.ts";
import { type ComposeOptions, type Composed, piecesOf, specOf } from "./compose.ts";
import { type RegionLayer, mergeLayers } from "./merge.ts";
import { type Piece, mergeScales } from "./piece.ts";
import { Algebra, type Term } from "./terms.ts";

/** Plain layers or algebra. Those with no data of their own draw the region's rows. */
export type PlotLayers = Layer | Algebra | readonly (Layer | Algebra)[];

/** A region's layers, with a title if wanted. Nothing leaves the facet empty. */
export type PlotResult = PlotLayers | { readonly layers?: PlotLayers; readonly title?: string } | null | undefined;

/** Says what one region's facet shows. */
export type Plot = (rows: Row[], entry: GridEntry) => PlotResult | Promise<PlotResult>;

/**
 * Calls `plot` for each region that has rows, in the grid's order, and gives ordinary data and a spec.
 * A region for which it throws shows the error, and the rest are drawn. `options` is the rest of the spec.
 */
export async function geofacet(
  data: Data,
  region: string,
  plot: Plot,
  options: ComposeOptions = {},
): Promise<Composed> {
  if (typeof plot !== "function") throw new Error("geofacet needs a function that gives a region's layers.");
  const { fold, filter, ...given } = specOf({ ...options, region });
  const pacer = createPacer();
  const tables = await tablesOf(data, {});
  const [[mainName, raw], ...others] = tables;
  const { layout, placement } = await resolveMain(raw, { ...given, fold: fold ?? null, filter }, [], { pacer });
  const { table: main, regions = new Int32Array() } = placement;
  const { entries } = layout.grid;
  const originals: readonly Row[] | undefined = Array.isArray(data) && main === raw ? data : undefined;

  const titles = new Map<string, string>();
  const errors = new Map<string, string>();
  const drawn: RegionLayer[][] = [];
  const scales: Pick<Piece, "scales">[] = [];
  const repeated = layout.grid.notes.some(({ kind }) => kind === "repeated-code");
  const read = async (table: TableLike): Promise<Table> => typedLike(await toTable(table), main);
  const rowsByRegion = await splitRows(regions, entries.length, pacer);
  for (const [index, entry] of entries.entries()) {
    const indices = rowsByRegion[index];
    if (indices.length === 0) continue;
    const own = await takeRows(main, indices, pacer);
    const rows = originals ? Array.from(indices, (row) => originals[row]) : await objectsOf(own, pacer);
    try {
      const { terms, title } = readResult(await plot(rows, entry));
      if (title !== undefined) titles.set(entry.code, title);
      const pieces = await piecesOf(terms, read, own, pacer);
      pieces.forEach(checkPiece);
      const name = repeated ? entry.name : entry.code;
      drawn.push(pieces.map(({ layer, table }) => ({ region: name, layer, table, isMain: table === own })));
      scales.push(...pieces.map((piece) => ({ scales: piece.scales })));
    } catch (error) {
      errors.set(entry.code, messageOf(error));
    }
  }

  const regionCount = rowsByRegion.filter(({ length }) => length > 0).length;
  const merged = await mergeLayers(drawn, { regionColumn: region, regionCount, tableNames: [...tables.keys()] }, pacer);
  const layers = [...(given.layers ?? []), ...merged.layers];
  const more = [...others, ...merged.tables];
  return {
    data:
      mainName === "" && more.length === 0
        ? main
        : { tables: Object.fromEntries([[mainName || "main", main], ...more]) },
    spec: {
      version: 1,
      ...given,
      ...layout.chosen,
      ...(fold !== undefined && { fold: null }),
      layers: layers.length > 0 ? layers : [{ mark: "point", x: { value: 0 }, y: { value: 0 }, regions: [] }],
      ...mergeScales([...scales, merged], given.scales),
      ...(titles.size > 0 && { facetTitles: { ...given.facetTitles, ...Object.fromEntries(titles) } }),
      ...(errors.size > 0 && { facetErrors: { ...given.facetErrors, ...Object.fromEntries(errors) } }),
    },
  };
}

async function splitRows(regions: Int32Array, count: number, pacer: Pacer): Promise<Int32Array[]> {
  const sizes = new Int32Array(count);
  await inSlices(regions.length, pacer, (from, to) => {
    for (let row = from; row < to; row++) if (regions[row] >= 0) sizes[regions[row]]++;
  });
  const lists = Array.from(sizes, (size) => new Int32Array(size));
  sizes.fill(0);
  await inSlices(regions.length, pacer, (from, to) => {
    for (let row = from; row < to; row++) if (regions[row] >= 0) lists[regions[row]][sizes[regions[row]]++] = row;
  });
  return lists;
}

async function objectsOf({ rowCount, columns }: Table, pacer: Pacer): Promise<Row[]> {
  const rows: Row[] = [];
  await inSlices(
    rowCount,
    pacer,
    (from, to) => {
      for (let row = from; row < to; row++)
        rows.push(Object.fromEntries(columns.map((column) => [column.name, column.get(row)])));
    },
    columns.length * 4,
  );
  return rows;
}

/** Rows give times as numbers, and one region's codes may all look like numbers. The whole table knows better. */
function typedLike(table: Table, main: Table): Table {
  const retype = (column: Column): Column => {
    const type = findColumn(main, column.name)?.type;
    if (column.type !== "number" || type === undefined) return column;
    return type !== "text" ? { ...column, type } : "values" in column ? asText(column) : column;
  };
  return { ...table, columns: table.columns.map(retype) };
}

const hasParts = (result: PlotResult): result is { layers?: PlotLayers; title?: string } =>
  typeof result === "object" && result !== null && ("layers" in result || "title" in result);

function readResult(result: PlotResult): { terms: Term[]; title?: string } {
  const { layers, title, ...rest } = hasParts(result) ? result : { layers: result, title: undefined };
  if (Object.keys(rest).length > 0) throw new Error("With a title, plot must return {layers, title} and nothing else.");
  const terms = [layers ?? []].flat().flatMap((item): readonly Term[] => {
    if (item instanceof Algebra) return item.terms;
    return (validateSpec({ layers: [item] }).layers ?? []).map((layer) => ({ mapping: new Map(), layer }));
  });
  return { terms, title: title === undefined || title === null ? undefined : String(title) };
}

/** Finds now what would otherwise fail the whole figure when it is drawn. */
function checkPiece({ table, layer, facets }: Piece): void {
  validateSpec({ layers: [layer] });
  if (facets.size > 0)
    throw new Error("Within geofacet a mapping cannot choose the facet. Leave out region, wrap, row and col.");
  if (layer.table !== undefined) return;
  const absent = columnsOf(layer).filter(([, name]) => !findColumn(table, name));
  const folded: readonly string[] =
    (absent.length > 0 && (layer.fold ?? guessHeaderFold(table, new Set(), undefined, []))?.as) || [];
  for (const [option, name] of absent) if (!folded.includes(name)) requireColumn(table, name, option);
}
