import type { Pacer } from "../base/task.ts";
import { listed, quoted } from "../base/words.ts";
import { listColumn, requireColumn } from "../table/columns.ts";
import { parseTime } from "../table/time.ts";
import type { Column, ListColumn, Table } from "../table/types.ts";
import { compareText, inSlices, rowsWhere, tabulate, takeRows } from "./rows.ts";
import type { Filter } from "./types.ts";

type Test = (value: number) => boolean;

/** The rows that pass every test. A test of a column of lists keeps points within each row. */
export async function filterTable(whole: Table, filters: readonly Filter[], pacer: Pacer): Promise<Table> {
  let table = whole;
  for (const filter of filters) {
    const column = requireColumn(table, filter.column, "the filter");
    let passes: Test;
    if (column.type === "text") {
      const test = textTest(filter);
      const passing = await tabulate(
        column.labels.length + 1,
        pacer,
        (index) => +test(column.labels[index - 1] ?? null),
      );
      passes = (row) => passing[column.codes[row] + 1] === 1;
    } else if ("values" in column) {
      const test = numberTest(filter, column);
      passes = (row) => test(column.values[row]);
    } else {
      const trimmed = await keepPoints(table, column, numberTest(filter, column), pacer);
      table = trimmed.table;
      passes = (row) => trimmed.lists[row].length > 0;
    }
    const rows = await rowsWhere(table.rowCount, pacer, passes);
    if (rows.length === 0) throw nothingKept(filter, column);
    if (rows.length < table.rowCount) table = await takeRows(table, rows, pacer);
  }
  return table;
}

function nothingKept({ column: name, ...tests }: Filter, column: Column): Error {
  const values = column.type === "text" ? ` The column has ${listed(column.labels.slice(0, 1000).map(quoted))}.` : "";
  const shown = JSON.stringify(tests).slice(0, 200);
  return new Error(`The filter on column ${quoted(name)}, ${shown}, keeps no rows.${values} Loosen or remove it.`);
}

function textTest({ oneOf, noneOf, min, max }: Filter): (label: string | null) => boolean {
  const [wanted, unwanted] = [oneOf, noneOf].map((values) => values && new Set(values));
  // The number 6 stands for "6" and "06" alike.
  const among = (values: Set<unknown>, label: string | null): boolean =>
    values.has(label) || (label !== null && label !== "" && values.has(Number(label)));
  return (label) =>
    (!wanted || among(wanted, label)) &&
    !(unwanted && among(unwanted, label)) &&
    (min === undefined || (label !== null && compareText(label, String(min)) >= 0)) &&
    (max === undefined || (label !== null && compareText(label, String(max)) <= 0));
}

function numberTest({ oneOf, noneOf, min, max }: Filter, { name, type }: Column): Test {
  const read = (value: string | number | null): number => {
    if (typeof value !== "string") return value ?? NaN;
    const number = type === "time" ? parseTime(/^\d{4}$/.test(value) ? `${value}-01-01` : value) : Number(value);
    if (number !== undefined && !Number.isNaN(number) && value.trim() !== "") return number;
    const wanted = type === "time" ? "a time such as 2020-03-01" : "a number";
    throw new Error(`The filter on column ${quoted(name)} has ${quoted(value)}, which is not ${wanted}.`);
  };
  const [wanted, unwanted] = [oneOf, noneOf].map((values) => values && new Set(values.map(read)));
  const least = min === undefined ? -Infinity : read(min);
  const most = max === undefined ? Infinity : type === "time" ? endOfPeriod(max, read(max)) : read(max);
  const bounded = min !== undefined || max !== undefined;
  return (value) =>
    (!bounded || (value >= least && value <= most)) && (!wanted || wanted.has(value)) && !unwanted?.has(value);
}

/** A year, a month or a day as the upper limit takes in all of itself. */
function endOfPeriod(written: string | number, start: number): number {
  if (typeof written !== "string" || !/^\d{4}(-\d\d){0,2}$/.test(written)) return start;
  const end = new Date(start);
  if (written.length === 4) end.setUTCFullYear(end.getUTCFullYear() + 1);
  else if (written.length === 7) end.setUTCMonth(end.getUTCMonth() + 1);
  else end.setUTCDate(end.getUTCDate() + 1);
  return end.getTime() - 1;
}

/** Drops the points that fail from every list of each row. Rows that shared a list still do. */
async function keepPoints(
  table: Table,
  tested: ListColumn,
  test: Test,
  pacer: Pacer,
): Promise<{ table: Table; lists: readonly Float64Array[] }> {
  const sources = table.columns.filter((column) => "lists" in column);
  const results = new Map<Column, Float64Array[]>(sources.map((column) => [column, []]));
  let kept: Int32Array = new Int32Array();
  for (let row = 0; row < table.rowCount; row++) {
    const list = tested.lists[row];
    const sameTest = list === tested.lists[row - 1];
    if (!sameTest) kept = await rowsWhere(list.length, pacer, (index) => test(list[index]));
    const unbroken = kept.length > 0 && kept[kept.length - 1] - kept[0] === kept.length - 1;
    for (const column of sources) {
      const [source, lists] = [column.lists[row], results.get(column) ?? []];
      if (sameTest && source === column.lists[row - 1]) lists.push(lists[row - 1]);
      else if (unbroken) lists.push(source.subarray(kept[0], kept[0] + kept.length));
      else {
        const points = new Float64Array(source.length > 0 ? kept.length : 0);
        await inSlices(points.length, pacer, (from, to) => {
          for (let index = from; index < to; index++) points[index] = source[kept[index]];
        });
        lists.push(points);
      }
    }
    if (row % 256 === 0 && pacer.due()) await pacer.pause();
  }
  const columns = table.columns.map((column) =>
    "lists" in column ? listColumn(column.name, column.type, results.get(column) ?? []) : column,
  );
  return { table: { ...table, columns }, lists: results.get(tested) ?? [] };
}
