import type { Note } from "../base/note.ts";
import type { Pacer } from "../base/task.ts";
import { listed, quoted } from "../base/words.ts";
import { MAX_FACETS, createGrid } from "../grid/grid.ts";
import { isGridUrl, loadGrid } from "../grid/load.ts";
import type { Grid } from "../grid/types.ts";
import { requireColumn } from "../table/columns.ts";
import type { Table } from "../table/types.ts";
import type { Layout } from "./facets.ts";
import { guessColumn, guessGrid, likeliestColumn, regionCandidates } from "./guess-region.ts";
import { categoriesOf } from "./rows.ts";
import type { Spec } from "./types.ts";

export interface LayoutContext {
  /** The columns that the spec has other uses for. */
  readonly used: ReadonlySet<string>;
  readonly base?: string;
  readonly signal?: AbortSignal;
  readonly pacer: Pacer;
}

export interface ChosenLayout extends Layout {
  /** The part of a spec that gives this layout again. */
  readonly chosen: Pick<Spec, "region" | "grid" | "facet">;
  readonly notes: readonly Note[];
}

/** More facets than this are a few pixels each on any screen. */
const MOST_LEGIBLE = 1000;

const CROWDED: Note = {
  kind: "crowded",
  message: "So many facets are hard to read. Click one to enlarge it.",
  fixes: [{ label: "Show the map", spec: { layout: "map" } }],
};

/** Loads, makes or guesses the grid, and finds the column that names the regions. */
export async function chooseLayout(table: Table, spec: Spec, context: LayoutContext): Promise<ChosenLayout> {
  const { pacer } = context;
  const { region, facet } = spec;
  if (facet?.row !== undefined || facet?.col !== undefined) {
    const { crossFacets } = await import("./facets.ts");
    return { ...(await crossFacets(table, facet, pacer)), chosen: {}, notes: [] };
  }
  const candidates =
    region === undefined
      ? await regionCandidates(table, context.used, pacer)
      : [await categoriesOf(requireColumn(table, region, "the region"), pacer, MAX_FACETS)];

  if (spec.grid !== undefined && !facet) {
    const grid = await gridOf(spec.grid, spec, context);
    const column = await guessColumn(candidates, grid, spec.aliases, pacer);
    if (column) return { grid, chosen: { region: column.name }, notes: [] };
    const tried = candidates.map(({ name, labels }) => `${quoted(name)} (such as ${quoted(labels[0])})`);
    const columns = tried.length > 0 ? `Tried ${listed(tried)}.` : "Name the region column.";
    throw new Error(`No column matches a region of ${describeGrid(spec, grid)}. ${columns}`);
  }

  const guess = facet ? undefined : await guessGrid(candidates, pacer);
  if (guess) {
    const grid = await gridOf(guess.name, spec, context);
    const isCrowded = Math.min(guess.column.labels.length, grid.entries.length) > MOST_LEGIBLE && spec.layout !== "map";
    const notes = isCrowded ? [guess.note, CROWDED] : [guess.note];
    return { grid, chosen: { region: guess.column.name, grid: guess.name }, notes };
  }
  const { name } = likeliestColumn(candidates, table);
  const { wrapFacets } = await import("./facets.ts");
  const message = `No built-in grid fits column ${quoted(name)}, so its facets are wrapped in alphabetical order. Give a grid to lay them out like a map.`;
  return {
    ...(await wrapFacets(table, name, facet ?? {}, pacer)),
    chosen: { region: name, facet: facet ?? {} },
    notes: facet ? [] : [{ kind: "wrapped", message }],
  };
}

export async function gridOf(
  grid: NonNullable<Spec["grid"]>,
  spec: Spec,
  { base, signal }: LayoutContext,
): Promise<Grid> {
  if (typeof grid !== "string") return createGrid(grid);
  const absolute = (url: string): string =>
    base !== undefined && URL.canParse(url, base) ? new URL(url, base).href : url;
  return loadGrid(isGridUrl(grid) ? absolute(grid) : grid, { base: spec.gridBase && absolute(spec.gridBase), signal });
}

/** The grid in words, with some of its regions. */
export function describeGrid(spec: Spec, { entries }: Grid): string {
  const name = typeof spec.grid === "string" ? ` ${quoted(spec.grid)}` : "";
  return `the grid${name}, which has ${listed(
    entries.map(({ code }) => quoted(code)),
    3,
  )}`;
}
