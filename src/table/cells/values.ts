import { checkSize } from "../../base/limits.ts";
import type { Note } from "../../base/note.ts";
import type { Pacer } from "../../base/task.ts";
import { listed, quoted } from "../../base/words.ts";
import { isoTime, listColumn, numberColumn } from "../columns.ts";
import type { Column, ListColumn, ReadSettings, Table } from "../types.ts";
import { createCells, type Cells, NUMBER, putNumber, putText, TIME } from "./cells.ts";
import { MILLISECONDS, numericTimes } from "./numeric-times.ts";
import { inSteps } from "./steps.ts";
import { typeColumns, type Typing, type Untyped } from "./type-columns.ts";

/** A column of JavaScript values, from memory or from a format that has types of its own. */
export interface Source {
  readonly name: string;
  /** The cells, or a function that is called for each row in turn, perhaps several times over. */
  readonly cells: ArrayLike<unknown> | ((row: number) => unknown);
  /** Whether its numbers are epoch milliseconds. */
  readonly time?: boolean;
  /** Whether its source declares it as text. */
  readonly declared?: boolean;
  /** The column that it is to join. */
  readonly like?: Column;
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** Types columns of JavaScript values. Text among them is read as in files. */
export async function tableFromSources(
  sources: readonly (Source | Untyped)[],
  rowCount: number,
  settings: ReadSettings,
  pacer: Pacer,
): Promise<Table> {
  checkSize(rowCount, sources.length);
  const notes: Note[] = [];
  const gathered: (Column | Untyped)[] = [];
  const nested: string[] = [];
  for (const source of sources) {
    const column = "rowCount" in source ? source : await gather(source, rowCount, { settings, pacer }, notes);
    if (column) gathered.push(column);
    else if (source.like)
      throw new Error(`Column ${quoted(source.name)} was given an array or object that does not fit it.`);
    else nested.push(source.name);
  }
  if (nested.length > 0) notes.push(leftOutNote(nested));
  const untyped = gathered.filter((column) => "cells" in column);
  const typed = await typeColumns(untyped, { settings, pacer });
  let next = 0;
  const columns = gathered.map((column) => ("cells" in column ? typed.columns[next++] : column));
  return { rowCount, columns, notes: [...notes, ...typed.notes] };
}

export function leftOutNote(names: readonly string[]): Note {
  const message = `Left out, for holding objects or binary data and not numbers, times or text: ${listed(names.map(quoted))}.`;
  return { kind: "skipped-columns", message, count: names.length };
}

/** A finished column, cells to be typed, or nothing for a column of objects. */
async function gather(
  source: Source,
  rowCount: number,
  typing: Typing,
  notes: Note[],
): Promise<Column | Untyped | undefined> {
  const { name, cells: given, time, declared, like } = source;
  const at = typeof given === "function" ? given : (row: number): unknown => given[row];
  if (like && "lists" in like) return gatherLists(source, at, rowCount, typing, notes);
  if (given instanceof Float64Array && !like && !typing.settings.columns) {
    const form = await numericTimes(name, rowCount, (row) => given[row], typing.pacer);
    if (!form || form === MILLISECONDS) return numberColumn(name, time || form ? "time" : "number", given);
  }
  const cells = createCells(rowCount);
  let odd = -1;
  await inSteps(rowCount, typing.pacer, (from, to) => {
    for (let row = from; row < to && odd < 0; row++) if (!putValue(cells, row, at(row), time)) odd = row;
  });
  if (odd < 0) return { name, cells, rowCount, declared, like };
  if (like)
    throw new Error(`Column ${quoted(name)}, row ${odd + 1}: the cell holds an array or object, not one value.`);
  return isList(at(odd)) ? gatherLists(source, at, rowCount, typing, notes) : undefined;
}

/** Tells whether the value is one that a cell can hold. */
export function putValue(cells: Cells, row: number, value: unknown, time = false): boolean {
  if (typeof value === "number") putNumber(cells, row, value, time ? TIME : NUMBER);
  else if (typeof value === "string") putText(cells, row, value);
  else if (value instanceof Date) putNumber(cells, row, value.getTime(), TIME);
  else if (typeof value === "bigint" && Number.isSafeInteger(Number(value))) putValue(cells, row, Number(value), time);
  else if (typeof value === "bigint" || typeof value === "boolean") putText(cells, row, String(value));
  else return value == null;
  return true;
}

const NO_VALUES = new Float64Array();

/** Arrays of numbers or of dates are converted one by one. Those with text are typed together, as one column. */
async function gatherLists(
  source: Source,
  at: (row: number) => unknown,
  rowCount: number,
  typing: Typing,
  notes: Note[],
): Promise<ListColumn | Untyped | undefined> {
  const { name, like } = source;
  const { pacer } = typing;
  const seen = { time: source.time ?? false };
  const converted = new Map<unknown, Float64Array>();
  const worded: ArrayLike<unknown>[] = [];
  const given: unknown[] = [];
  for (let row = 0; row < rowCount; row++) {
    const cell = at(row);
    given.push(cell);
    if (cell == null || cell instanceof Float64Array || converted.has(cell)) continue;
    const list = isList(cell) ? cell : [cell];
    const values = numbersOf(list, seen);
    if (!values) worded.push(list);
    converted.set(cell, values ?? NO_VALUES);
    if (!values && list !== cell) converted.set((given[row] = list), NO_VALUES).delete(cell);
    if (pacer.due()) await pacer.pause();
  }
  if (worded.length > 0) {
    const cells = createCells(worded.reduce((sum, list) => sum + list.length, 0));
    const starts = [0];
    for (const list of worded) {
      const start = starts[starts.length - 1];
      let fits = true;
      await inSteps(list.length, pacer, (from, to) => {
        for (let i = from; i < to; i++) fits &&= putValue(cells, start + i, list[i], source.time);
      });
      if (!fits) return undefined;
      starts.push(start + list.length);
    }
    const rowNumber = (item: number): number =>
      given.indexOf(worded[starts.findLastIndex((start) => start <= item)]) + 1;
    const typed = await typeColumns([{ name, cells, rowCount: cells.kinds.length, like }], { ...typing, rowNumber });
    const [column] = typed.columns;
    if (column.type === "text") return joinLists(name, given, notes);
    notes.push(...typed.notes);
    seen.time ||= column.type === "time";
    worded.forEach((list, i) => converted.set(list, column.values.subarray(starts[i], starts[i + 1])));
  }
  if (like?.type === "number" && seen.time) throw new Error(`Column ${quoted(name)} holds numbers, not dates.`);
  const lists = given.map((cell) => (cell instanceof Float64Array ? cell : (converted.get(cell) ?? NO_VALUES)));
  return listColumn(name, seen.time || like?.type === "time" ? "time" : "number", lists);
}

function numbersOf(list: ArrayLike<unknown>, seen: { time: boolean }): Float64Array | undefined {
  if (typeof list[0] === "string") return undefined;
  const values = new Float64Array(list.length);
  for (let i = 0; i < values.length; i++) {
    const item = list[i];
    if (typeof item === "number") values[i] = item;
    else if (item == null) values[i] = NaN;
    else if (typeof item === "bigint") values[i] = Number(item);
    else if (item instanceof Date) {
      values[i] = item.getTime();
      seen.time = true;
    } else return undefined;
  }
  return values;
}

/** Arrays of words, such as tags, are no series. Each becomes one text. */
function joinLists(name: string, given: readonly unknown[], notes: Note[]): Untyped {
  const cells = createCells(given.length);
  const word = (item: unknown): unknown => (item instanceof Date && !Number.isNaN(+item) ? isoTime(+item) : item);
  given.forEach((cell, row) => isList(cell) && putText(cells, row, Array.from(cell, word).join(", ")));
  const message = `The arrays in column ${quoted(name)} hold text, so each was joined into one cell. For a series over categories, give a row for each.`;
  notes.push({ kind: "joined-arrays", message });
  return { name, cells, rowCount: given.length, declared: true };
}
