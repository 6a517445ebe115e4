import type { Note } from "../../base/note.ts";
import type { Pacer } from "../../base/task.ts";
import { quoted } from "../../base/words.ts";
import { numberColumn } from "../columns.ts";
import { ambiguousDateNote, likelyOrders } from "../date-order.ts";
import type { DateOrder } from "../time.ts";
import type { NumberColumn, ReadSettings, TextColumn } from "../types.ts";
import { type Cells, EMPTY, LABEL, NUMBER, TIME } from "./cells.ts";
import { asNumber, type ReadValue, toText, toValues } from "./convert.ts";
import { areStrays, countNumbers, countTimes, shownDecimal, shownOrder } from "./decide.ts";
import { isMissingText, isNaCode } from "./missing.ts";
import type { Decimal } from "./number.ts";
import { knownTime, numericTimes } from "./numeric-times.ts";
import { type Survey, surveyCells } from "./survey.ts";
import * as say from "./type-notes.ts";
import type { ColumnSettings } from "./type-notes.ts";

export interface Untyped {
  readonly name: string;
  readonly cells: Cells;
  readonly rowCount: number;
  /** Its source declares it as text, so it stays so unless every cell is a time, and has no words for "missing". */
  readonly declared?: boolean;
  /** The column that these cells are to join. They must fit its type, and numbers in times are epoch milliseconds. */
  readonly like?: { readonly type: "number" | "time" | "text"; readonly labels?: readonly string[] };
}

export interface Typing {
  readonly settings: ReadSettings;
  readonly pacer: Pacer;
  /** The delimiter of the file, which hints at its decimal mark. Without one, `1.234` is never in doubt. */
  readonly delimiter?: string;
  /** The number by which the user knows a row. */
  readonly rowNumber?: (row: number) => number;
}

/** What the columns tell each other, and what is gathered from them. */
interface Shared extends Typing {
  readonly decimals: ReadonlySet<Decimal>;
  readonly orders: ReadonlySet<DateOrder>;
  readonly notes: { name: string; note: Note }[];
  /** The columns whose numbers are in doubt, by the mark that they show. */
  readonly doubts: Record<Decimal, string[]>;
  /** The decimal mark for columns that do not show theirs. */
  readonly usualDecimal: Decimal;
}

/** Gives each column its type, from all its cells. Where those leave a doubt, the other columns may settle it. */
export async function typeColumns(
  untyped: readonly Untyped[],
  typing: Typing,
): Promise<{ columns: (NumberColumn | TextColumn)[]; notes: Note[] }> {
  const { settings, pacer, delimiter } = typing;
  const surveys: Survey[] = [];
  for (const column of untyped) {
    const { type } = settingsOf(column, settings);
    surveys.push(await surveyCells(column.cells, column.rowCount, type === "number" || type === "time", pacer));
  }
  const numeric = surveys.filter((survey) => areStrays(survey, countNumbers(survey, shownDecimal(survey) ?? ".")));
  const decimals = new Set(numeric.flatMap((survey) => shownDecimal(survey) ?? []));
  const shared: Shared = {
    ...typing,
    decimals,
    orders: new Set(surveys.flatMap((survey) => shownOrder(survey) ?? [])),
    notes: [],
    doubts: { ".": [], ",": [] },
    usualDecimal: decimals.size === 1 ? [...decimals][0] : delimiter === ";" ? "," : ".",
  };
  const columns = [];
  for (const [index, column] of untyped.entries()) columns.push(await typeColumn(column, surveys[index], shared));
  const notes = say.joinNotes(shared.notes);
  for (const shown of [".", ","] as const) {
    const names = shared.doubts[shown];
    if (names.length > 0) notes.push(say.ambiguousNumberNote(names, shown, shared.usualDecimal, decimals.size === 0));
  }
  return { columns, notes };
}

function settingsOf({ name, like }: Untyped, settings: ReadSettings): ColumnSettings {
  const own = settings.columns && Object.hasOwn(settings.columns, name) ? settings.columns[name] : {};
  const { decimal = settings.decimal, dateOrder = settings.dateOrder, type = like?.type } = own;
  return { decimal, dateOrder, type };
}

/** How the cells of one column are to be read. */
interface Reading {
  readonly column: Untyped;
  readonly survey: Survey;
  readonly given: ColumnSettings;
  readonly decimal: Decimal;
  /** The date order to take, and any others that would do as well. */
  readonly orders: readonly DateOrder[];
  add(note: Note): void;
}

/** What `toValues` needs. */
type Conversion = { byLabel: Float64Array; read: ReadValue };

async function typeColumn(column: Untyped, survey: Survey, shared: Shared): Promise<NumberColumn | TextColumn> {
  const { name, cells, rowCount, like } = column;
  const { pacer } = shared;
  const given = settingsOf(column, shared.settings);
  const likely = given.dateOrder ? [given.dateOrder] : likelyOrders(survey.dates);
  const reading: Reading = {
    column,
    survey,
    given,
    decimal: given.decimal ?? shownDecimal(survey) ?? shared.usualDecimal,
    orders: shared.orders.size === 1 && likely.some((order) => shared.orders.has(order)) ? [...shared.orders] : likely,
    add: (note) => shared.notes.push({ name, note }),
  };
  const found = given.type ?? chooseType(reading);
  if (found === "text") return toText(name, cells, rowCount, missingTest(reading), pacer);

  const isTime = found === "time" || (!given.type && (await holdsNumericTimes(reading, pacer)));
  const type = isTime ? "time" : "number";
  const conversion = isTime
    ? asTimes(reading, found === "number" || given.type === "time")
    : asNumbers(reading, shared);
  const { values, strays } = await toValues(cells, rowCount, { ...conversion, uses: survey.uses }, pacer);
  if (strays.count > 0) {
    strays.row = shared.rowNumber?.(strays.row) ?? strays.row + 1;
    if (like) throw new Error(say.misfit(name, type, strays));
    reading.add(say.strayNote(name, type, strays));
  }
  return numberColumn(name, type, values);
}

function chooseType({ column, survey, decimal, orders, add }: Reading): "number" | "time" | "text" {
  const { name, cells, declared } = column;
  const { filled } = survey;
  const numbers = countNumbers(survey, decimal);
  const times = countTimes(survey, orders[0]);
  if (declared) return times > 0 && times === filled ? "time" : "text";
  if (filled === 0) return cells.labels.includes("NA") && isNaCode(name, []) ? "text" : "number";
  const likely = times > numbers ? "time" : "number";
  // "12 b" in every cell is a house number, but under a year it is a whole year that is provisional.
  if (likely === "number" && (survey.padded > 0 || (survey.flagged === numbers && !/^\d{4}/.test(name)))) return "text";
  const fitting = Math.max(times, numbers);
  if (survey.long > 0 && survey.neutral === filled) add(say.longNote(name, survey.long));
  else if (areStrays(survey, fitting)) return likely;
  else if (fitting * 2 >= filled) add(say.mixedNote(name, likely, filled - fitting));
  return "text";
}

function missingTest({ column: { name, cells, declared, like }, survey }: Reading): (text: string) => boolean {
  const peers = like?.labels?.length ? like.labels : cells.labels.slice(0, 1000).filter((_, i) => survey.uses[i] > 0);
  const keepsNa = isNaCode(name, peers);
  return (text) => text === "" || (!declared && isMissingText(text) && !(keepsNa && text === "NA"));
}

async function holdsNumericTimes({ column, survey, decimal, add }: Reading, pacer: Pacer): Promise<boolean> {
  const { kinds, values } = column.cells;
  const valueAt = (row: number): number =>
    kinds[row] === EMPTY ? NaN : kinds[row] === LABEL ? survey.numbers[decimal][values[row]] : values[row];
  const form = await numericTimes(column.name, column.rowCount, valueAt, pacer);
  if (form?.told) add(say.numericTimesNote(column.name, form.told));
  return form !== undefined;
}

/** Numbers count as times only if `numeric`. */
function asTimes({ column: { name, like }, survey, decimal, orders, add }: Reading, numeric: boolean): Conversion {
  const settle = (dateOrder: DateOrder): ReadSettings => say.forColumns([name], { dateOrder });
  if (orders.length > 1) add(ambiguousDateNote(`column ${quoted(name)}`, survey.dates, orders, settle));
  const times = survey.dates.times[orders[0]];
  if (!numeric) return { byLabel: times, read: (kind, value) => (kind === TIME ? value : NaN) };
  return {
    byLabel: times.map((time, label) => (Number.isNaN(time) ? knownTime(survey.numbers[decimal][label]) : time)),
    read: (kind, value) => (kind === TIME || (like && kind === NUMBER) ? value : knownTime(value)),
  };
}

function asNumbers({ column: { name }, survey, given, decimal, add }: Reading, shared: Shared): Conversion {
  if (!given.decimal && !shownDecimal(survey)) recordDoubt(name, survey, shared);
  if (survey.flagged > 0) add(say.flagNote(name, survey.flagged));
  if (survey.units.size > 1) add(say.unitsNote(name, survey.units));
  return { byLabel: survey.numbers[decimal], read: asNumber[decimal] };
}

/** `1,234` is settled by any other column. `1.234` is taken for a thousand only with a note, as programs write it too. */
function recordDoubt(name: string, { either }: Survey, { decimals, usualDecimal, delimiter, doubts }: Shared): void {
  const settled = decimals.size === 1;
  if (either[","] > 0 && !settled) doubts[","].push(name);
  else if (either["."] > 0 && (usualDecimal === "," || (!settled && (delimiter ?? ",") !== ",")))
    doubts["."].push(name);
}
