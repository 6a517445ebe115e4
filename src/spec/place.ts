import type { Note } from "../base/note.ts";
import type { Pacer } from "../base/task.ts";
import { counted, listed, quoted } from "../base/words.ts";
import { MAX_FACETS } from "../grid/grid.ts";
import { matchRegions, unmatchedNotes } from "../grid/match.ts";
import type { Grid } from "../grid/types.ts";
import { findColumn, requireColumn } from "../table/columns.ts";
import type { Table } from "../table/types.ts";
import type { Layout } from "./facets.ts";
import type { Placed } from "./resolved.ts";
import { categoriesOf, inSlices, rowsWhere, tabulate, takeRows } from "./rows.ts";

/** A column with more values than this, which is several times the largest grid, cannot be meant as the region. */
const MOST_VALUES = MAX_FACETS * 5;

/** The rows of one column that have no facet. */
export interface Strays {
  readonly column: string;
  readonly blank: number;
  readonly values: readonly { value: string; rows: number }[];
  /** Whether that is every row. */
  readonly all: boolean;
}

export interface Placement extends Placed {
  readonly strays: readonly Strays[];
}

export interface PlaceContext {
  readonly layout: Layout;
  readonly aliases?: Record<string, string>;
  readonly pacer: Pacer;
}

type Match = (values: readonly string[]) => Int32Array;

function exactly(known: readonly string[]): Match {
  const indices = new Map(known.map((value, index) => [value, index]));
  return (values) => Int32Array.from(values, (value) => indices.get(value) ?? -1);
}

const byCode = ({ entries }: Grid): Match => exactly(entries.map(({ code }) => code));

/** Indexing the names of 3,000 regions takes some 40 ms, which values that are all codes need not wait for. */
function loosely(grid: Grid, aliases: Record<string, string> | undefined): Match {
  return (values) => {
    const isPlain = !aliases && !grid.notes.some(({ kind }) => kind === "repeated-code");
    const exact = isPlain ? byCode(grid)(values) : undefined;
    return exact && !exact.includes(-1) ? exact : matchRegions(grid, values, aliases);
  };
}

async function lookUp(table: Table, name: string, match: Match, pacer: Pacer): Promise<[Int32Array, Strays]> {
  const { codes, labels } = await categoriesOf(requireColumn(table, name, "the region"), pacer, MOST_VALUES);
  if (labels.length > MOST_VALUES) {
    throw new Error(
      `Column ${quoted(name)} has over ${counted(MOST_VALUES, "value")}, the limit for regions. Choose another.`,
    );
  }
  const matches = match(labels);
  const found = new Int32Array(codes.length);
  // Place 0 counts the missing cells.
  const counts = new Int32Array(labels.length + 1);
  await inSlices(codes.length, pacer, (from, to) => {
    for (let row = from; row < to; row++) {
      const code = codes[row];
      found[row] = code < 0 ? -1 : matches[code];
      if (found[row] < 0) counts[code + 1]++;
    }
  });
  let blank = counts[0];
  const values: { value: string; rows: number }[] = [];
  labels.forEach((value, code) => {
    if (matches[code] >= 0) return;
    if (value.trim()) values.push({ value, rows: counts[code + 1] });
    else blank += counts[code + 1];
  });
  return [found, { column: name, blank, values, all: matches.every((index) => index < 0) }];
}

/** Finds each row's facet. With no region column, or none of the columns of rows by columns, the table repeats. */
export async function placeRows(table: Table, region: string | null, context: PlaceContext): Promise<Placement> {
  const { layout, aliases, pacer } = context;
  const { dimensions } = layout;
  if (region !== null && dimensions?.length !== 2) {
    const match: Match = dimensions ? exactly(dimensions[0].values) : loosely(layout.grid, aliases);
    const [regions, strays] = await lookUp(table, region, match, pacer);
    return { table, regions, strays: [strays] };
  }
  if (region === null || !dimensions) return { table, strays: [] };

  const [down, across] = dimensions;
  const width = across.values.length;
  const [rows, cols] = await Promise.all(
    dimensions.map(({ column, values }) =>
      findColumn(table, column) ? lookUp(table, column, exactly(values), pacer) : undefined,
    ),
  );
  const strays = [rows, cols].flatMap((found) => found?.[1] ?? []);
  // A table with only one of the two columns repeats along the other.
  const copies = rows ? (cols ? 1 : width) : down.values.length;
  const regions = await tabulate(table.rowCount * copies, pacer, (index) => {
    const [row, copy] = [Math.floor(index / copies), index % copies];
    const [i, j] = [rows?.[0][row] ?? copy, cols?.[0][row] ?? copy];
    return i < 0 || j < 0 ? -1 : i * width + j;
  });
  return { table: await repeatRows(table, copies, pacer), regions, strays };
}

async function repeatRows(table: Table, copies: number, pacer: Pacer): Promise<Table> {
  if (copies === 1) return table;
  return takeRows(table, await tabulate(table.rowCount * copies, pacer, (index) => Math.floor(index / copies)), pacer);
}

/** Keeps a table to some regions. One that would repeat in every facet repeats in these. Also gives the unknown ones. */
export async function restrict(
  { table, regions }: Placed,
  names: readonly string[],
  { layout, aliases, pacer }: PlaceContext,
): Promise<[Placed, string[]]> {
  const { grid } = layout;
  const matches = (layout.dimensions ? byCode(grid) : loosely(grid, aliases))(names);
  const unknown = names.filter((_, index) => matches[index] < 0);
  const wanted = new Set(matches.filter((index) => index >= 0));
  if (regions) {
    const rows = await rowsWhere(table.rowCount, pacer, (row) => wanted.has(regions[row]));
    const kept = await tabulate(rows.length, pacer, (index) => regions[rows[index]]);
    return [{ table: await takeRows(table, rows, pacer), regions: kept }, unknown];
  }
  const each = [...wanted];
  const repeated = await repeatRows(table, each.length, pacer);
  return [
    { table: repeated, regions: await tabulate(repeated.rowCount, pacer, (row) => each[row % each.length]) },
    unknown,
  ];
}

/** Notes on the rows that have no facet. `rowsPer` rows were made from each of the user's. */
export function strayNotes({ column, blank, values }: Strays, { grid }: Layout, rowsPer: number): Note[] {
  const original = (rows: number): number => Math.ceil(rows / rowsPer);
  const notes =
    values.length > 0
      ? unmatchedNotes(
          grid,
          values.map(({ value, rows }) => ({ value, rows: original(rows) })),
        )
      : [];
  const count = original(blank);
  const message = `Left out ${counted(count, "row")} with no region: column ${quoted(column)} is blank.`;
  return count > 0 ? [...notes, { kind: "blank-region", message, count }] : notes;
}

export function noMatchError({ column, values }: Strays, grid: string): Error {
  if (values.length === 0)
    return new Error(`Column ${quoted(column)} is blank in every row. Choose another region column.`);
  const some = listed(values.map(({ value }) => quoted(value)));
  return new Error(
    `No value of column ${quoted(column)} (${some}) matches a region of ${grid}. Choose another column or grid.`,
  );
}
