import type { Pacer } from "../base/task.ts";
import { findColumn } from "../table/columns.ts";
import type { Column, Table } from "../table/types.ts";
import { namesCode, namesSeries } from "./names.ts";
import { type Partition, isNumbers, keysOf, oneGroup, split } from "./profile.ts";
import type { Placed } from "./resolved.ts";
import { inSlices, rowsWhere } from "./rows.ts";

/** The rows looked at: enough to meet repeats, few enough to cost nothing beside reading the file. */
const SAMPLE = 6000;
const MOST_CANDIDATES = 24;
/** As many as a palette tells apart. */
export const FEW = 8;

/** Some rows of the regions that are drawn, grouped by region. They come from a few values of x, so as to hold its repeats. */
export async function sampleRows({ table, regions }: Placed, x: Column | undefined, pacer: Pacer): Promise<Partition> {
  const keys = table.rowCount > SAMPLE && x ? keysOf(x) : undefined;
  const some = (values: ArrayLike<number> | undefined): Set<number> =>
    new Set(values && [0, 0.13, 0.38, 0.61, 0.97].map((at) => values[Math.floor(at * values.length)]));
  const [wanted, followed] = [some(keys), some(regions)];
  // The first rows may all be of one series, so a few regions are followed to the end of the table.
  let room = SAMPLE * 1.5;
  const rows = await rowsWhere(table.rowCount, pacer, (row) => {
    if (room === 0 || regions?.[row] === -1 || (keys && !wanted.has(keys[row]))) return false;
    return (room > SAMPLE / 2 || !regions || followed.has(regions[row])) && room-- > 0;
  });
  return split(oneGroup(rows), regions);
}

function candidatesOf(table: Table, used: ReadonlySet<string>): Column[] {
  const free = table.columns.filter(({ name }) => !used.has(name));
  const texts = free.filter((column) => column.type === "text" && column.labels.length > 0);
  const isCode = (column: Column): boolean =>
    namesCode(column.name) ||
    (column.type === "text" && column.labels.slice(0, 50).every((label) => /^\d+$/.test(label)));
  const numbers = free.filter((column) => isNumbers(column) && (namesCode(column.name) || namesSeries(column.name)));
  return [...texts.filter((column) => !isCode(column)), ...texts.filter(isCode), ...numbers].slice(0, MOST_CANDIDATES);
}

/** The column, or two, that tell apart the rows that share a region and the values of the columns `by`, x first. */
export async function guessSeries(
  placed: Placed,
  by: readonly string[],
  used: ReadonlySet<string>,
  pacer: Pacer,
): Promise<string | string[] | null> {
  const { table } = placed;
  const candidates = candidatesOf(table, used);
  if (candidates.length === 0) return null;
  const columns = by.flatMap((name) => findColumn(table, name) ?? []);
  const byRegion = await sampleRows(placed, columns[0], pacer);
  const base = columns.map(keysOf).reduce(split, byRegion);
  const repeats = ({ rows, count }: Partition): number => rows.length - count;
  if (repeats(base) === 0) {
    // Series may be sampled at different moments, and then only a name tells.
    const named = candidates.find((column) => namesSeries(column.name));
    return named && columns.length > 0 && (named.type !== "text" || named.labels.length > 1) ? named.name : null;
  }
  // Rows of lists stay apart whatever they are named, so a name that nearly tells them apart beats a code.
  const allowed = table.columns.some((column) => "lists" in column) ? repeats(base) / 10 : 0;
  const best = async (from: Partition): Promise<{ name: string; parts: Partition } | undefined> => {
    let found: { name: string; parts: Partition } | undefined;
    for (const column of candidates) {
      const parts = split(from, keysOf(column));
      if (parts.count > (found?.parts ?? from).count) found = { name: column.name, parts };
      if (repeats(parts) <= allowed) break;
      if (pacer.due()) await pacer.pause();
    }
    return found;
  };
  const first = await best(base);
  if (!first) return null;
  const second = repeats(first.parts) > allowed ? await best(first.parts) : undefined;
  if (second) return [first.name, second.name];
  return repeats(first.parts) <= repeats(base) * 0.75 ? first.name : null;
}

/** Whether a column has a few categories that recur from facet to facet, so that colours would help to follow them. */
export async function fewRecur({ regions }: Placed, column: Column | undefined, pacer: Pacer): Promise<boolean> {
  if (column?.type !== "text" || column.labels.length < 2 || column.labels.length > FEW) return false;
  if (!regions) return true;
  const { codes, labels } = column;
  const firstRegion = new Int32Array(labels.length).fill(-1);
  const recurs = new Uint8Array(labels.length);
  await inSlices(codes.length, pacer, (from, to) => {
    for (let row = from; row < to; row++) {
      const code = codes[row];
      if (code < 0 || regions[row] < 0) continue;
      if (firstRegion[code] < 0) firstRegion[code] = regions[row];
      else if (firstRegion[code] !== regions[row]) recurs[code] = 1;
    }
  });
  return recurs.reduce((sum, one) => sum + one, 0) * 2 >= labels.length;
}
