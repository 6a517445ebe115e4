import type { Note } from "../base/note.ts";

/** Typed columns of one length. A table is never changed once made. */
export interface Table {
  readonly rowCount: number;
  readonly columns: readonly Column[];
  readonly notes: readonly Note[];
}

/** A named column of numbers, times, text or whole series. */
export type Column = NumberColumn | TextColumn | ListColumn;

/** Numbers, or times as epoch milliseconds. */
export interface NumberColumn {
  readonly name: string;
  readonly type: "number" | "time";
  /** `null` for a missing cell. */
  get(row: number): number | null;
  /** @internal NaN for a missing cell. */
  readonly values: Float64Array;
}

export interface TextColumn {
  readonly name: string;
  readonly type: "text";
  /** `null` for a missing cell. */
  get(row: number): string | null;
  /** @internal An index into `labels` for each row, -1 for a missing cell. */
  readonly codes: Int32Array;
  /** @internal The distinct values, in the order of their first row. */
  readonly labels: readonly string[];
}

/** A whole series in each cell. */
export interface ListColumn {
  readonly name: string;
  readonly type: "number" | "time";
  /** NaN stands for a missing value. */
  get(row: number): Float64Array | null;
  /** @internal Empty for a missing cell. Rows that were given the same array share one here. */
  readonly lists: readonly Float64Array[];
}

export type Cell = string | number | bigint | boolean | Date | null | undefined;

/** A row object. With arrays for x and y, it holds all the points of a series. */
export type Row = Readonly<Record<string, Cell | ArrayLike<Cell>>>;

/** A table from Apache Arrow or Flechette, as DuckDB and Polars give. */
export interface ArrowTable {
  readonly numRows: number;
  readonly schema: { readonly fields: readonly { readonly name: string }[] };
}

/** A table in any of the forms that are taken from memory. */
export type TableLike =
  | Table
  | readonly Row[]
  | Readonly<Record<string, ArrayLike<Cell | ArrayLike<Cell>>>>
  | ArrowTable;

/** How to read the cells of a column, where they do not tell. */
export interface CellSettings {
  /** The decimal mark: with ",", `1,234` is a little over one. */
  decimal?: "." | ",";
  /** The order of day, month and year in dates such as `03/04/21`. */
  dateOrder?: "dmy" | "mdy" | "ymd";
}

/** How to read a file. Whatever is left out is told from its content. Plain JSON: a spec holds it as `read`. */
export interface ReadSettings extends CellSettings {
  /** A WHATWG encoding label, such as `windows-1250`. */
  encoding?: string;
  delimiter?: string;
  /** The row that holds the header, counting from 1; 0 for a file with none. */
  header?: number;
  /** The sheet of a workbook, by name or counting from 1. */
  sheet?: string | number;
  /** Settings for single columns, by name. */
  columns?: Record<string, CellSettings & { type?: "number" | "time" | "text" }>;
}
