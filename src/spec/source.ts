import type { Note } from "../base/note.ts";
import type { Pacer } from "../base/task.ts";
import type { Table } from "../table/types.ts";
import { categoryColumns, namedColumns } from "./channels.ts";
import { foldTable } from "./fold.ts";
import { guessHeaderFold } from "./guess-fold.ts";
import type { Layer } from "./layer-types.ts";
import type { Filter, Fold, Spec } from "./types.ts";

/** A table as its layers see it. */
export interface Source {
  readonly table: Table;
  readonly fold: Fold | null;
  /** How many rows stand for each row of the user's table, so that notes can count the user's. */
  readonly rowsPer: number;
  readonly notes: readonly Note[];
}

export interface Shaping {
  /** `undefined` to fold date and year headers, if there are any. */
  readonly fold: Fold | null | undefined;
  readonly filter?: readonly Filter[];
  /** The layers that draw the table. */
  readonly layers: readonly Layer[];
}

/** Most figures have no filter, and do not load the code for one. */
export async function filtered(table: Table, filters: readonly Filter[], pacer: Pacer): Promise<Table> {
  return filters.length === 0 ? table : (await import("./filter.ts")).filterTable(table, filters, pacer);
}

/** Folds a table, then filters it. */
export async function shapeTable(raw: Table, spec: Spec, shaping: Shaping, pacer: Pacer): Promise<Source> {
  const { layers, filter = [] } = shaping;
  const notes: Note[] = [];
  const fold =
    shaping.fold === undefined ? guessHeaderFold(raw, namedColumns(spec, layers), spec.read, notes) : shaping.fold;
  const folded = fold
    ? await foldTable(raw, fold, { read: spec.read, categories: categoryColumns(spec, layers) }, pacer)
    : raw;
  const splitsRows = [spec.region, ...filter.map(({ column }) => column)].some((name) =>
    fold?.as.some((made) => made === name),
  );
  return {
    table: await filtered(folded, filter, pacer),
    fold: fold ?? null,
    rowsPer: splitsRows ? 1 : folded.rowCount / raw.rowCount || 1,
    notes: [...folded.notes, ...notes],
  };
}
