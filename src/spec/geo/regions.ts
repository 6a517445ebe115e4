import type { Note } from "../../base/note.ts";
import type { Pacer } from "../../base/task.ts";
import { quoted } from "../../base/words.ts";
import { matchRegions } from "../../grid/match.ts";
import type { Grid } from "../../grid/types.ts";
import type { Table } from "../../table/types.ts";
import { guessGrid, regionCandidates } from "../guess-region.ts";
import { gridOf } from "../layout.ts";
import { freeName } from "../rows.ts";
import type { Spec } from "../types.ts";
import { guessPositions } from "./positions.ts";
import type { LoadOptions, RegionShapes } from "./types.ts";

/** A main table whose rows can be given regions, with the spec that does so. */
export interface Regions {
  readonly table: Table;
  /** With the grid and the region column that shapes or positions give. */
  readonly spec: Spec;
  /** What the resolved spec says in their place. */
  readonly stated: Spec;
  /** Where they had to be found first. */
  readonly shapes?: RegionShapes;
  /** The property to show, where the table is the features' own. */
  readonly value?: string;
  readonly notes: readonly Note[];
}

export interface RegionContext extends LoadOptions {
  readonly pacer: Pacer;
  /** The columns that the layers draw. */
  readonly used: ReadonlySet<string>;
}

/** Makes a grid of shapes that have none, a table of shapes that have none, and regions of positions. */
export async function findRegions(table: Table, spec: Spec, context: RegionContext): Promise<Regions> {
  let found: Regions = { table, spec, stated: {}, notes: [] };
  if (spec.shapes !== undefined)
    found = await (await import("./own-shapes.ts")).withOwnShapes(found, spec.shapes, context);
  if (found.spec.region !== undefined || spec.facet) return found;
  const locate = found.spec.locate ?? guessPositions(table);
  if (!locate) return found;
  let grid = found.spec.grid === undefined ? undefined : await gridOf(found.spec.grid, spec, context);
  if (!found.spec.locate && (await namesRegions(table, grid, context))) return found;

  const [{ gridAround, locateRows }, { shapesOfGrid }] = await Promise.all([
    import("./locate.ts"),
    import("./grids.ts"),
  ]);
  const chosen = found.spec.grid ?? (await gridAround(found.table, locate, context));
  grid ??= await gridOf(chosen, spec, context);
  const region = freeName(
    "region",
    found.table.columns.map(({ name }) => name),
  );
  const located = { ...found.spec, grid: chosen, locate, region };
  const shapes = found.shapes ?? (await shapesOfGrid(located, grid, context));
  if (!shapes)
    throw new Error('The grid has no shapes to find the points in. Give "shapes", or name the region column.');
  const { column, notes } = await locateRows(found.table, region, locate, grid, shapes, context.pacer);
  const among = found.spec.grid === undefined ? ` on the grid ${chosen}` : "";
  const message = `Regions were found${among} from ${quoted(locate.longitude)} and ${quoted(locate.latitude)}.`;
  return {
    table: { ...found.table, columns: [...found.table.columns, column] },
    spec: located,
    stated: { ...found.stated, locate, region: undefined },
    shapes,
    notes: [...found.notes, ...notes, ...(spec.locate && !among ? [] : [{ kind: "grid-guess", message }])],
  };
}

/** Whether most values of some column are regions of the grid, or of a built-in one. */
async function namesRegions(table: Table, grid: Grid | undefined, { used, pacer }: RegionContext): Promise<boolean> {
  const candidates = await regionCandidates(table, used, pacer);
  if (!grid) return (await guessGrid(candidates, pacer)) !== undefined;
  return candidates.some(({ labels }) => {
    // Row numbers match numeric codes by chance.
    const isSerial = labels.length === table.rowCount && labels.every((label) => /^\d{1,3}$/.test(label));
    return !isSerial && matchRegions(grid, labels).filter((entry) => entry >= 0).length > labels.length / 2;
  });
}
