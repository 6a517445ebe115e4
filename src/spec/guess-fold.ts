import type { Note } from "../base/note.ts";
import { counted, listed, quoted } from "../base/words.ts";
import { readHeaders } from "../table/headers.ts";
import type { Column, ReadSettings, Table } from "../table/types.ts";
import { canFold } from "./fold.ts";
import { namesRate } from "./names.ts";
import { areAlike, measuresOf } from "./profile.ts";
import { freeName } from "./rows.ts";
import type { Scale } from "./scale-types.ts";
import type { Fold } from "./types.ts";

/** More measures than this cannot be told apart by colour. */
const MOST_MEASURES = 12;
/** A fold copies the other columns for each cell, which a guess must not make a large table pay for. */
const MOST_CELLS = 4_000_000;

export function foldOf(table: Table, columns: readonly Column[], key: string): Fold {
  const taken = table.columns.map(({ name }) => name);
  return { columns: columns.map(({ name }) => name), as: [freeName(key, taken), freeName("value", taken)] };
}

/** A fold of the columns whose headers are dates or years, unless the spec names one of them. */
export function guessHeaderFold(
  table: Table,
  named: ReadonlySet<string>,
  read: ReadSettings | undefined,
  notes: Note[],
): Fold | undefined {
  const names = table.columns.map(({ name }) => name);
  if (names.filter((name) => /\d/.test(name)).length < 2) return undefined;
  const headers = readHeaders(names, read);
  if (!headers) return undefined;
  const dated = table.columns.filter((_, index) => !Number.isNaN(headers.values[index]));
  const columns = dated.filter(canFold);
  if (columns.length < 2 || dated.some(({ name }) => named.has(name))) return undefined;
  const left = dated.filter((column) => !canFold(column)).map(({ name }) => quoted(name));
  if (left.length > 0) {
    const message = `Left out ${counted(left.length, "dated column")} holding text in place of numbers: ${listed(left)}.`;
    notes.push({ kind: "unfolded", message, count: left.length });
  }
  return foldOf(table, columns, headers.type === "time" ? "date" : "year");
}

/**
 * A fold of measures that can share an axis. Where some cannot, only a table with nothing else to put along x has
 * a part of them folded: its rates, which compare between regions of any size.
 */
export function guessMeasureFold(table: Table, used: ReadonlySet<string>, hasX: boolean): Fold | undefined {
  const measures = measuresOf(table, used);
  if (measures.length > (hasX ? MOST_MEASURES : 100) || measures.length * table.rowCount > MOST_CELLS) return undefined;
  const rates = measures.filter(({ name }) => namesRate(name));
  const alike = [measures, hasX ? [] : rates].find(
    (group) => group.length > 1 && group.every((column) => areAlike(group[0], column)),
  );
  return alike && foldOf(table, alike, "variable");
}

/** Labels for a column of headers, whose own name is invented. Words that all the headers start with are said once. */
export function headerScale(column: Column | undefined): Scale {
  const labels = column?.type === "text" && column.labels.length > 1 ? column.labels : [""];
  let start = labels[0];
  for (const label of labels) while (!label.startsWith(start)) start = start.slice(0, -1);
  const length = start.lastIndexOf(" ") + 1;
  if (length < 10) return { label: "" };
  const rename = Object.fromEntries(labels.map((label) => [label, label.slice(length)]));
  return { label: start.slice(0, length - 1), rename };
}
