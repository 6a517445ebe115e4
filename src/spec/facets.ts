import type { Pacer } from "../base/task.ts";
import { counted, quoted } from "../base/words.ts";
import { MAX_FACETS } from "../grid/grid.ts";
import type { Grid, GridEntry } from "../grid/types.ts";
import { wrapGrid } from "../grid/wrap.ts";
import { requireColumn } from "../table/columns.ts";
import type { Table } from "../table/types.ts";
import { categoriesOf, compareText } from "./rows.ts";
import type { FacetOptions } from "./types.ts";

/** Where the facets are. */
export interface Layout {
  readonly grid: Grid;
  readonly pages?: readonly number[];
  /** For facets without a map: the columns that choose one, and their values in order. The last varies fastest. */
  readonly dimensions?: readonly Dimension[];
}

export interface Dimension {
  readonly column: string;
  readonly values: readonly string[];
}

async function dimensionOf(table: Table, name: string, order: FacetOptions["order"], pacer: Pacer): Promise<Dimension> {
  const column = requireColumn(table, name, "the facets");
  const { labels } = await categoriesOf(column, pacer, MAX_FACETS);
  if (labels.length > MAX_FACETS) throw tooMany(`Column ${quoted(name)} has more values than that`);
  const present = labels.filter((label) => label.trim());
  if (present.length === 0) throw new Error(`Column ${quoted(name)} is blank in every row, so it gives no facets.`);
  const compare = column.type === "number" ? (a: string, b: string) => Number(a) - Number(b) : compareText;
  if (order !== "data") present.sort(compare);
  const first = Array.isArray(order) ? order.filter(Set.prototype.has, new Set(present)) : [];
  return { column: name, values: [...new Set([...first, ...present])] };
}

function tooMany(cause: string): Error {
  return new Error(
    `The limit is ${counted(MAX_FACETS, "facet")}. ${cause}. Filter the rows, or choose another column.`,
  );
}

function paged(entries: GridEntry[], pages: number[], dimensions: Dimension[]): Layout {
  return { grid: { entries, notes: [] }, dimensions, ...(pages.some((page) => page > 1) && { pages }) };
}

/** One facet for each value of a column, in lines like text. */
export async function wrapFacets(table: Table, region: string, options: FacetOptions, pacer: Pacer): Promise<Layout> {
  const dimension = await dimensionOf(table, region, options.order, pacer);
  const { values } = dimension;
  const { rows, cols, perPage = Infinity } = options;
  const size = Math.min(values.length, perPage, rows && cols ? rows * cols : Infinity);
  // Every page has the cells of the first, so that facets keep their size.
  const cells = wrapGrid(values.slice(0, size), options).entries;
  const entries = values.map((code, index) => ({ ...cells[index % size], code, name: code }));
  return paged(
    entries,
    values.map((_, index) => Math.floor(index / size) + 1),
    [dimension],
  );
}

/** A row of facets for each value of one column, and a column of them for each value of another. */
export async function crossFacets(table: Table, options: FacetOptions, pacer: Pacer): Promise<Layout> {
  const { row, col, order } = options;
  const down = row === undefined ? undefined : await dimensionOf(table, row, order, pacer);
  const across = col === undefined ? undefined : await dimensionOf(table, col, order, pacer);
  const [height, width] = [down?.values.length ?? 1, across?.values.length ?? 1];
  if (height * width > MAX_FACETS) throw tooMany(`There would be ${counted(height, "row")} of ${width}`);
  const { rows = height, cols = width } = options;
  const entries: GridEntry[] = [];
  const pages: number[] = [];
  for (let i = 0; i < height; i++) {
    for (let j = 0; j < width; j++) {
      const parts = [down && [down.column, down.values[i]], across && [across.column, across.values[j]]].filter(
        (part) => part !== undefined,
      );
      const code = parts.map(([, value]) => value).join(" / ");
      entries.push({ code, name: code, row: (i % rows) + 1, col: (j % cols) + 1, metadata: Object.fromEntries(parts) });
      pages.push(Math.floor(i / rows) * Math.ceil(width / cols) + Math.floor(j / cols) + 1);
    }
  }
  return paged(
    entries,
    pages,
    [down, across].filter((dimension) => dimension !== undefined),
  );
}
