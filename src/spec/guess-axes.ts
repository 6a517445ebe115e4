import type { Pacer } from "../base/task.ts";
import type { Column, NumberColumn } from "../table/types.ts";
import { sampleRows } from "./guess-series.ts";
import { namesAverage, namesCode, namesRate, namesStep } from "./names.ts";
import { type Partition, isNumbers, isSteps, keysOf, measuresOf, oneGroup, sampleOf, split } from "./profile.ts";
import type { Placed } from "./resolved.ts";

/** What there is to put along x. */
export interface Along {
  /** A time, a step or a category that the regions have in common. */
  readonly column?: Column;
  /** The mean number of rows in a region, where there is no such column. */
  readonly rowsEach: number;
}

/** Whether the categories start with digits, as age groups and financial years do, and so have an order of their own. */
export function isOrdinal(column: Column): boolean {
  return column.type === "text" && column.labels.slice(0, 200).every((label) => /^(FY ?)?\d/.test(label));
}

function varies(column: Column): boolean {
  if (column.type === "text") return column.labels.length > 1;
  return "lists" in column || new Set(sampleOf(column.values)).size > 1;
}

/** Finds the column along which each region's values run. */
export async function guessAlong(placed: Placed, used: ReadonlySet<string>, pacer: Pacer): Promise<Along> {
  const { table } = placed;
  const free = table.columns.filter(({ name }) => !used.has(name));
  const lists = free.filter((column) => "lists" in column);
  const list = lists.find(({ type, name }) => type === "time" || namesStep(name)) ?? lists[0];
  if (list) return { column: list, rowsEach: 1 };

  const byRegion = await sampleRows(placed, undefined, pacer);
  const { rows } = byRegion;
  const rowsEach = rows.length / Math.max(1, byRegion.count);
  const isLarge = table.rowCount > rows.length * 2;
  const steps = [
    ...free.filter(({ type }) => type === "time"),
    ...free.filter((column) =>
      isNumbers(column) ? isSteps(column) : column.type === "text" && namesStep(column.name),
    ),
  ].filter(varies);
  const variesInRegions = (column: Column): boolean =>
    isLarge || split(byRegion, keysOf(column)).count > byRegion.count;
  const step = steps.find(variesInRegions);
  if (step || (rowsEach === 1 && !isLarge)) return { column: step, rowsEach };

  const recurs = (column: Column): boolean => {
    const pairs = split(byRegion, keysOf(column)).count;
    const distinct = split(oneGroup(rows), keysOf(column)).count;
    return pairs > byRegion.count && (byRegion.count === 1 || pairs >= distinct * Math.min(byRegion.count, 20) * 0.6);
  };
  const categories = free.filter((column) => column.type === "text" && column.labels.length <= 200).slice(0, 12);
  const category = [
    ...categories.filter(isOrdinal),
    ...categories.filter(({ name }) => !namesCode(name)),
    ...categories,
  ].find(recurs);
  const numbers = free.filter(isNumbers).filter(({ name }) => !namesCode(name));
  const counter = numbers.length > 1 || measuresOf(table, new Set()).length > numbers.length;
  const rising = counter ? numbers.slice(0, 12).find((column) => rises(column, byRegion) && recurs(column)) : undefined;
  return { column: rising ?? category, rowsEach };
}

/** Whether the values mostly rise from each row of a region to its next, as a counter's do. */
function rises({ values }: NumberColumn, { rows, groups, count }: Partition): boolean {
  const last = new Float64Array(count).fill(NaN);
  let [up, down] = [0, 0];
  rows.forEach((row, index) => {
    if (values[row] > last[groups[index]]) up++;
    if (values[row] < last[groups[index]]) down++;
    last[groups[index]] = values[row];
  });
  return up > down * 3 && up * 4 >= rows.length;
}

/** Rates and averages compare between places of any size, and counts do not. */
export function mostComparable(measures: readonly NumberColumn[]): NumberColumn | undefined {
  return measures.find(({ name }) => namesRate(name)) ?? measures.find(({ name }) => namesAverage(name)) ?? measures[0];
}
