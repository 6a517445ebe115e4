import type { Note } from "../../base/note.ts";
import type { Pacer } from "../../base/task.ts";
import { quoted } from "../../base/words.ts";
import { numberColumn } from "../columns.ts";
import { ambiguousDateNote, likelyOrders } from "../date-order.ts";
import type { DateOrder } from "../time.ts";
import type { NumberColumn, ReadSettings, TextColumn } from "../types.ts";
import { type Cells, NUMBER } from "./cells.ts";
import { asKnownTime, asNumber, asTime, type ReadValue, toText, toValues } from "./convert.ts";
import { areStrays, countNumbers, countTimes, holdsCompactDates, shownDecimal, shownOrder } from "./decide.ts";
import { isMissingText, isNaCode } from "./missing.ts";
import type { Decimal } from "./number.ts";
import { type Survey, surveyCells } from "./survey.ts";
import * as say from "./type-notes.ts";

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

function settingsOf({ name, like }: Untyped, settings: ReadSettings): NonNullable<ReadSettings["columns"]>[string] {
  const own = settings.columns && Object.hasOwn(settings.columns, name) ? settings.columns[name] : {};
  const { decimal = settings.decimal, dateOrder = settings.dateOrder, type = like?.type } = own;
  return { decimal, dateOrder, type };
}

async function typeColumn(column: Untyped, survey: Survey, shared: Shared): Promise<NumberColumn | TextColumn> {
  const { name, cells, rowCount, declared, like } = column;
  const given = settingsOf(column, shared.settings);
  const add = (note: Note): unknown => shared.notes.push({ name, note });
  const decimal = given.decimal ?? shownDecimal(survey) ?? shared.usualDecimal;
  let orders = given.dateOrder ? [given.dateOrder] : likelyOrders(survey.dates);
  if (shared.orders.size === 1 && orders.some((order) => shared.orders.has(order))) orders = [...shared.orders];

  const numbers = countNumbers(survey, decimal);
  const times = countTimes(survey, orders[0]);
  const likely = times > numbers ? "time" : "number";
  const fitting = Math.max(times, numbers);
  const isCompact = !given.type && holdsCompactDates(name, cells, rowCount);
  let type = given.type ?? (isCompact ? "time" : undefined);
  if (type) {
    // Settled by the user, or by the column's name.
  } else if (declared) type = times > 0 && times === survey.filled ? "time" : "text";
  else if (survey.filled === 0) type = cells.labels.includes("NA") && isNaCode(name, []) ? "text" : "number";
  else if (likely === "number" && (survey.padded > 0 || survey.flagged === numbers)) type = "text";
  else if (survey.long > 0 && survey.neutral === survey.filled) {
    add(say.longNote(name, survey.long));
    type = "text";
  } else if (areStrays(survey, fitting)) type = likely;
  else {
    if (fitting * 2 >= survey.filled) add(say.mixedNote(name, likely, survey.filled - fitting));
    type = "text";
  }

  if (type === "text") {
    const peers = like?.labels?.length ? like.labels : cells.labels.filter((_, i) => i < 1000 && survey.uses[i] > 0);
    const keepsNa = isNaCode(name, peers);
    const isMissing = (text: string): boolean =>
      text === "" || (!declared && isMissingText(text) && !(keepsNa && text === "NA"));
    return toText(name, cells, rowCount, isMissing, shared.pacer);
  }

  let byLabel = survey.numbers[decimal];
  let read = asNumber[decimal];
  if (type === "time") {
    const known: ReadValue = (kind, value) => (like && kind === NUMBER ? value : asKnownTime(kind, value));
    read = given.type || isCompact ? known : asTime;
    byLabel = survey.dates.times[orders[0]];
    if (read === known)
      byLabel = byLabel.map((time, i) => (Number.isNaN(time) ? asKnownTime(NUMBER, survey.numbers["."][i]) : time));
    const settle = (dateOrder: DateOrder): ReadSettings => say.forColumns([name], { dateOrder });
    if (orders.length > 1) add(ambiguousDateNote(`column ${quoted(name)}`, survey.dates, orders, settle));
  } else {
    if (!given.decimal && !shownDecimal(survey)) recordDoubt(name, survey, shared);
    if (survey.flagged > 0) add(say.flagNote(name, survey.flagged));
    if (survey.units.size > 1) add(say.unitsNote(name, survey.units));
  }
  const { values, strays } = await toValues(cells, rowCount, { byLabel, uses: survey.uses, read }, shared.pacer);
  if (strays.count > 0) {
    strays.row = shared.rowNumber?.(strays.row) ?? strays.row + 1;
    if (like) throw new Error(say.misfit(name, type, strays));
    add(say.strayNote(name, type, strays));
  }
  return numberColumn(name, type, values);
}

/** `1,234` is settled by any other column. `1.234` is taken for a thousand only with a note, as programs write it too. */
function recordDoubt(name: string, { either }: Survey, { decimals, usualDecimal, delimiter, doubts }: Shared): void {
  const settled = decimals.size === 1;
  if (either[","] > 0 && !settled) doubts[","].push(name);
  else if (either["."] > 0 && (usualDecimal === "," || (!settled && (delimiter ?? ",") !== ",")))
    doubts["."].push(name);
}
