import { addTo } from "../base/collections.ts";
import type { Fix, Note } from "../base/note.ts";
import { counted, listed, nearest, quoted } from "../base/words.ts";
import { splitKind, splitParent } from "./keys.ts";
import { type Hit, lookupOf } from "./lookup.ts";
import type { Grid, GridEntry } from "./types.ts";

/** Suggestions compare a value with every name, so only the values with the most rows get them. */
const MAX_SUGGESTED = 12;
const MAX_CHOICES = 4;

/**
 * For each of the distinct `values`, the index of its entry in the grid, or -1 if it has none or could mean several.
 * `aliases` maps a value to the code or name that it stands for.
 */
export function matchRegions(grid: Grid, values: readonly string[], aliases: Record<string, string> = {}): Int32Array {
  const lookup = lookupOf(grid);
  const readings = values.map((value) => lookup(Object.hasOwn(aliases, value) ? aliases[value] : value));

  // Two columns may use one code for different regions. The data then means the column that holds most of its values.
  const votes = new Map<string, number>();
  const votesFor = ({ column }: Hit): number => votes.get(column) ?? 0;
  for (const { hits } of readings) {
    for (const column of new Set(hits.map((hit) => hit.column))) votes.set(column, (votes.get(column) ?? 0) + 1);
  }
  const standing = (hit: Hit): number => votesFor(hit) + (hit.column === "code" ? 0.5 : 0);
  const matches = Int32Array.from(readings, ({ hits }) => {
    const most = hits.reduce((best, hit) => Math.max(best, standing(hit)), 0);
    const found = indicesOf(hits.filter((hit) => standing(hit) === most));
    // A grid may list the very same region twice. Its first cell then takes the data.
    const [first, ...others] = found.map((index) => grid.entries[index]);
    return first && others.every(({ code, name }) => code === first.code && name === first.name) ? found[0] : -1;
  });

  // "Baltimore County" and "Baltimore city" cannot both be "Baltimore", and "Kansas City" beside "Kansas" is not it.
  const claims = new Map<number, (string | undefined)[]>();
  matches.forEach((index, i) => addTo(claims, index, readings[i].extra));
  return matches.map((index, i) => {
    const { extra } = readings[i];
    const rival = (other?: string): boolean => (other ? other !== extra : extra?.startsWith("city") === true);
    return index >= 0 && extra && claims.get(index)?.some(rival) ? -1 : index;
  });
}

/** Notes on the values that `matchRegions` left out, with fixes that save a likely meaning as an alias. */
export function unmatchedNotes(grid: Grid, unmatched: readonly { value: string; rows: number }[]): Note[] {
  const lookup = lookupOf(grid);
  const ranked = unmatched
    .map((item) => ({ ...item, meanings: indicesOf(lookup(item.value).hits).map((index) => grid.entries[index]) }))
    .sort((a, b) => b.rows - a.rows);
  return [false, true].flatMap((ambiguous) => {
    const items = ranked.filter(({ meanings }) => meanings.length > 1 === ambiguous);
    if (items.length === 0) return [];
    const rows = items.reduce((sum, item) => sum + item.rows, 0);
    const fault = ambiguous ? "could mean several regions" : `${items.length > 1 ? "are" : "is"} not in the grid`;
    const list = listed(items.map((item) => `${quoted(item.value)} (${counted(item.rows, "row")})`));
    return {
      kind: ambiguous ? "ambiguous-region" : "unmatched",
      message: `Left out ${counted(rows, "row")}, because ${counted(items.length, "value")} ${fault}: ${list}.`,
      count: rows,
      fixes: items.slice(0, MAX_SUGGESTED).flatMap(({ value, meanings }) => {
        const choices = meanings.length > 0 ? meanings.slice(0, MAX_CHOICES) : resembling(grid, value);
        return choices.flatMap((entry) => aliasFix(grid, value, entry));
      }),
    };
  });
}

const indicesOf = (hits: readonly Hit[]): number[] => [...new Set(hits.map(({ index }) => index))];

const stemOf = (text: string): string => splitKind(splitParent(text)?.own ?? text).stem;

/** The region whose name a value may misspell, shorten or add to. Codes that differ by a letter are unrelated. */
function resembling({ entries }: Grid, value: string): GridEntry[] {
  const typed = stemOf(value);
  if (typed.length < 4 || /\d/.test(typed)) return [];
  const names = entries.map(({ name }) => stemOf(name));
  const near = nearest(typed, names);
  if (near) return entries.filter((_, i) => names[i] === near).slice(0, MAX_CHOICES);
  const overlapping = entries.filter((_, i) => names[i].includes(typed) || (names[i][3] && typed.includes(names[i])));
  return overlapping.length === 1 ? overlapping : [];
}

function aliasFix(grid: Grid, value: string, entry: GridEntry): Fix[] {
  // A code that the grid repeats would be as ambiguous as the value.
  const target = [entry.code, entry.name].find((text) => grid.entries[matchRegions(grid, [text])[0]] === entry);
  const label = `Read ${quoted(value)} as ${entry.name}${entry.name === entry.code ? "" : ` (${entry.code})`}`;
  return target ? [{ label, spec: { aliases: { [value]: target } } }] : [];
}
