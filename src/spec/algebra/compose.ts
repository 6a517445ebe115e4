import { type Pacer, createPacer } from "../../base/task.ts";
import { findColumn, requireColumn } from "../../table/columns.ts";
import { toTable } from "../../table/from-memory.ts";
import type { Table, TableLike } from "../../table/types.ts";
import type { Grid } from "../../grid/types.ts";
import { shapeTable } from "../source.ts";
import type { Data, FacetOptions, Spec } from "../types.ts";
import { validateSpec } from "../validate.ts";
import { type FacetKey, type Piece, mergeScales, ownTable, pieceOf } from "./piece.ts";
import { withColumns } from "./stack.ts";
import { type Algebra, type Term, termsOf } from "./terms.ts";

/** What the element and `renderSvg` take. */
export interface Composed {
  readonly data: Data;
  readonly spec: Spec;
}

/** The rest of a spec. Its grid may also be a loaded one. */
export interface ComposeOptions extends Omit<Spec, "grid"> {
  grid?: Spec["grid"] | Grid;
}

/** @internal */
export function specOf({ grid, ...rest }: ComposeOptions): Spec {
  const cells = typeof grid === "object" && grid !== null && !Array.isArray(grid) ? grid.entries?.slice() : undefined;
  return validateSpec({ ...rest, ...(grid !== undefined && { grid: cells ?? grid }) });
}

/** @internal Comes to a piece for each term. `fallback` is the table of those with no data. */
export async function piecesOf(
  terms: readonly Term[],
  read: (table: TableLike) => Promise<Table>,
  fallback: Table | undefined,
  pacer: Pacer,
): Promise<Piece[]> {
  const raw = new Map<TableLike, Table>();
  const shaped = new Map<Term["data"], Table>();
  const pieces: Piece[] = [];
  for (const term of terms) {
    const { data } = term;
    if (data && !shaped.has(data)) {
      const table = raw.get(data.table) ?? (await read(data.table));
      raw.set(data.table, table);
      const { fold = null, filter } = validateSpec({ fold: data.fold, filter: data.filter });
      shaped.set(data, (await shapeTable(table, {}, { fold, filter, layers: [] }, pacer)).table);
    }
    pieces.push(await pieceOf(term, shaped.get(data) ?? ownTable(term, fallback), pacer));
  }
  return pieces;
}

/** Turns algebra into ordinary data and a spec. `options` is the rest of the spec; its own layers are drawn first. */
export async function compose(algebra: Algebra, options: ComposeOptions = {}): Promise<Composed> {
  const given = specOf(options);
  const pieces = await piecesOf(termsOf(algebra), (table) => toTable(table), undefined, createPacer());
  if (pieces.length === 0) throw new Error("The sum has no layers. Add at least one.");
  const first = (key: FacetKey): string | undefined =>
    pieces.find(({ facets }) => facets.has(key))?.facets.get(key)?.column;
  const region = first("region") ?? first("wrap") ?? given.region;
  const facet = facetOptions(
    pieces,
    { row: first("row"), col: first("col") },
    first("wrap") !== undefined,
    given.facet,
  );

  const tables = pieces.map((piece) => alignFacets(piece, facet));
  const keys = [region, facet?.row, facet?.col].filter((name) => name !== undefined);
  const held = (table: Table): number => keys.filter((name) => findColumn(table, name)).length;
  // The main table is the one that has the facets, or failing that the likeliest to.
  const distinct = [...new Set(tables)].sort(
    (a, b) => held(b) - held(a) || (keys.length > 0 ? 0 : b.rowCount - a.rowCount),
  );
  const nameOf = (table: Table): string => (table === distinct[0] ? "main" : `table${distinct.indexOf(table) + 1}`);
  const layers = pieces.map(({ layer, facets }, index) => {
    const own = (facets.get("region") ?? facets.get("wrap"))?.column ?? region;
    return {
      ...layer,
      ...(own !== region && { region: own }),
      ...(tables[index] !== distinct[0] && { table: nameOf(tables[index]) }),
    };
  });
  const spec = validateSpec({
    version: 1,
    ...given,
    ...(region !== undefined && { region }),
    ...(facet && { facet }),
    layers: [...(given.layers ?? []), ...layers],
    ...mergeScales(pieces, given.scales),
  });
  return {
    data:
      distinct.length === 1
        ? distinct[0]
        : { tables: Object.fromEntries(distinct.map((table) => [nameOf(table), table])) },
    spec,
  };
}

function facetOptions(
  pieces: readonly Piece[],
  { row, col }: FacetOptions,
  wraps: boolean,
  given: FacetOptions | undefined,
): FacetOptions | undefined {
  if (row === undefined && col === undefined && !wraps) return given;
  const orders = pieces.flatMap(({ facets }) => [...facets.values()].map(({ order }) => order));
  const listed = [...new Set(orders.filter((order) => typeof order === "object").flat())];
  const order = listed.length > 0 ? listed : orders.find((one) => one === "data");
  return { ...(order && { order }), ...given, ...(row !== undefined && { row }), ...(col !== undefined && { col }) };
}

/** Every table must have the rows and the columns of facets under the same names. */
function alignFacets({ table, facets }: Piece, facet: FacetOptions | undefined): Table {
  const columns = (["row", "col"] as const).flatMap((key) => {
    const [own, name] = [facets.get(key)?.column, facet?.[key]];
    return own === undefined || name === undefined || own === name ? [] : { ...requireColumn(table, own, key), name };
  });
  return withColumns(table, columns);
}
