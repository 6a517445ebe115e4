import type { Note } from "../base/note.ts";
import type { Pacer } from "../base/task.ts";
import { counted, listed, quoted } from "../base/words.ts";
import type { GridFit } from "../grid/fit.ts";
import { MAX_FACETS } from "../grid/grid.ts";
import { fitsStates, rankGrids } from "../grid/guess.ts";
import { loadGrid } from "../grid/load.ts";
import { matchRegions } from "../grid/match.ts";
import type { Grid } from "../grid/types.ts";
import type { Table, TextColumn } from "../table/types.ts";
import { namesCode, namesRegion, namesSeries, namesStep } from "./names.ts";
import { isNumbers } from "./profile.ts";
import { categoriesOf } from "./rows.ts";

/** The score of a column with four or more states and little else. No other column need be ranked beside it. */
const PLAINLY_STATES = 0.55;
const MOST_CANDIDATES = 16;
const MOST_RUNNERS_UP = 4;

/** The columns that could name regions, likeliest first. Numbers count only under a name that says so. */
export async function regionCandidates(table: Table, used: ReadonlySet<string>, pacer: Pacer): Promise<TextColumn[]> {
  const free = table.columns.filter(({ name }) => !used.has(name));
  const texts = free.filter(({ type }) => type === "text");
  const codes = free.filter((column) => isNumbers(column) && (namesCode(column.name) || namesRegion(column.name)));
  const ordered = [
    ...texts.filter(({ name }) => namesRegion(name)),
    ...texts.filter(({ name }) => !namesRegion(name)),
    ...codes,
  ];
  const candidates: TextColumn[] = [];
  for (const column of ordered.slice(0, MOST_CANDIDATES))
    candidates.push(await categoriesOf(column, pacer, MAX_FACETS));
  return candidates.filter(({ labels }) => labels.length > 0 && labels.length <= MAX_FACETS);
}

export interface GridGuess {
  readonly column: TextColumn;
  readonly name: string;
  readonly note: Note;
}

/** The column and the built-in grid that fit each other best, if any do. */
export async function guessGrid(candidates: readonly TextColumn[], pacer: Pacer): Promise<GridGuess | undefined> {
  let best: { column: TextColumn; score: number; fits: readonly GridFit[] } | undefined;
  for (const column of candidates) {
    const score = await fitsStates(column.labels);
    if (score >= PLAINLY_STATES && score > (best?.score ?? 0)) best = { column, score, fits: [] };
  }
  for (const column of best ? [] : candidates) {
    const fits = await rankGrids(column.labels, { column: column.name });
    if (fits.length > 0 && fits[0].score > (best?.score ?? 0)) best = { column, score: fits[0].score, fits };
    if (pacer.due()) await pacer.pause();
  }
  if (!best) return undefined;
  const { column } = best;
  const isSettled = best.fits.length > 0 || (await areAllStates(column.labels));
  const fits = isSettled ? best.fits : await rankGrids(column.labels, { column: column.name });
  const name = fits[0]?.name ?? "us_states";
  const fixes = fits.slice(1, 1 + MOST_RUNNERS_UP).map((fit) => ({
    label: `Use ${fit.name} (${fit.matched} of ${counted(column.labels.length, "value")} match)`,
    spec: { grid: fit.name },
  }));
  const message = `The grid ${name} was chosen to fit column ${quoted(column.name)}.`;
  return { column, name, note: { kind: "grid-guess", message, ...(fixes.length > 0 && { fixes }) } };
}

async function areAllStates(values: readonly string[]): Promise<boolean> {
  return !matchRegions(
    await loadGrid("us_states"),
    values.filter((value) => value.trim()),
  ).includes(-1);
}

/** The column that fits a given grid best, if any value of any does. */
export async function guessColumn(
  candidates: readonly TextColumn[],
  grid: Grid,
  aliases: Record<string, string> | undefined,
  pacer: Pacer,
): Promise<TextColumn | undefined> {
  if (candidates.length === 1) return candidates[0];
  let [best, most]: [TextColumn | undefined, number] = [undefined, 0];
  for (const column of candidates) {
    const matches = matchRegions(grid, column.labels, aliases).filter((index) => index >= 0);
    // Small numbers match numeric codes by chance.
    const trust = column.labels.every((label) => /^\d\d?$/.test(label)) && !namesRegion(column.name) ? 0.3 : 1;
    const score = new Set(matches).size * (1 + matches.length / column.labels.length) * trust;
    if (score > most) [best, most] = [column, score];
    if (pacer.due()) await pacer.pause();
  }
  return best;
}

/** The column to make facets of where none fits a grid. */
export function likeliestColumn(candidates: readonly TextColumn[], table: Table): TextColumn {
  const several = candidates.filter(({ name, labels }) => labels.length > 1 && !namesStep(name));
  const column = several.find(({ name }) => !namesSeries(name)) ?? several[0] ?? candidates[0];
  if (column) return column;
  const names = listed(
    table.columns.map(({ name }) => quoted(name)),
    12,
  );
  throw new Error(`No column seems to name regions. The table has ${names}. Name one as the region.`);
}
