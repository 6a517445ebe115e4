import type { Note } from "../base/note.ts";
import type { Grid } from "../grid/types.ts";
import type { Table } from "../table/types.ts";
import type { Geo } from "./geo/types.ts";
import type { Layer } from "./layer-types.ts";
import type { Spec } from "./types.ts";

/** A table after folding and filtering, with each row's region found. */
export interface Placed {
  readonly table: Table;
  /** For each row an index into the grid's entries, or -1. Missing for a table that repeats in every facet. */
  readonly regions?: Int32Array;
}

export interface ResolvedLayer extends Placed {
  /** With its mark and every guessed channel filled in. Every column that it names is in the table. */
  readonly layer: Layer;
}

/** Data and a spec with nothing left to guess or to load. */
export interface Resolved {
  /** Gives the same result again, with no guessing. */
  readonly spec: Spec;
  /** For a paginated figure, each entry's row and column are those on its page. */
  readonly grid: Grid;
  /** Each entry's page, counting from 1, where there are several. */
  readonly pages?: readonly number[];
  readonly main: Placed;
  readonly layers: readonly ResolvedLayer[];
  /** For a figure with shapes or positions. */
  readonly geo?: Geo;
  /** The values of region columns that are not in the grid, as written. */
  readonly unmatched: readonly string[];
  /** Those of the tables and the grid too. */
  readonly notes: readonly Note[];
}
