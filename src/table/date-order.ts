import type { Note } from "../base/note.ts";
import { quoted } from "../base/words.ts";
import { type DateOrder, isFinancialYear, readTime } from "./time.ts";
import type { ReadSettings } from "./types.ts";

const ORDERS = ["dmy", "mdy", "ymd"] as const;
const WORDS = { dmy: "day first", mdy: "month first", ymd: "year first" };

/** Texts that are read as times together, so that `13/04/2021` tells what `03/04/2021` means. */
export interface Dates {
  /** For each order, the time of each text. They are one array until a text depends on the order. */
  readonly times: Record<DateOrder, Float64Array>;
  /** How many cells each order can read. */
  readonly fits: Record<DateOrder, number>;
  /** The first text that means one day with the day first and another in some other order. */
  example?: string;
  /** Whether some time is not also a financial year, as `2011-12` is. */
  certain: boolean;
}

export function createDates(count: number): Dates {
  const times = new Float64Array(count).fill(NaN);
  return { times: { dmy: times, mdy: times, ymd: times }, fits: { dmy: 0, mdy: 0, ymd: 0 }, certain: false };
}

/** Reads the text at an index, which stands for `cells` cells, and tells whether it is a time in any order. */
export function addDate(dates: Dates, index: number, text: string, cells = 1): boolean {
  const reading = readTime(text);
  const { times, fits } = dates;
  if (typeof reading === "number") {
    if (Number.isNaN(reading)) return false;
    times.dmy[index] = times.mdy[index] = times.ymd[index] = reading;
    fits.dmy += cells;
    fits.mdy += cells;
    fits.ymd += cells;
  } else {
    const orders = ORDERS.filter((order) => !Number.isNaN(reading[order]));
    if (orders.length === 0) return false;
    if (times.dmy === times.mdy) [times.mdy, times.ymd] = [times.dmy.slice(), times.dmy.slice()];
    if (orders.some((order) => reading[order] !== reading[orders[0]])) dates.example ??= text;
    for (const order of orders) {
      times[order][index] = reading[order];
      fits[order] += cells;
    }
  }
  dates.certain ||= !isFinancialYear(text);
  return true;
}

/** The orders that read the most cells and differ in what they give, the likeliest first. */
export function likelyOrders({ times, fits, example }: Dates): DateOrder[] {
  const most = Math.max(fits.dmy, fits.mdy, fits.ymd);
  // The year comes first in `21-03-04`, but hardly ever in `21/03/04` or `21.03.04`.
  const yearFirst = example?.includes("-") || Math.max(fits.dmy, fits.mdy) < most;
  const orders = ORDERS.filter((order) => fits[order] === most && (order !== "ymd" || yearFirst));
  if (example === undefined || orders.length === 1) return orders.slice(0, 1);
  const differs = (a: DateOrder, b: DateOrder): boolean => times[a].some((time, i) => !Object.is(time, times[b][i]));
  const distinct = orders.filter((order, i) => orders.slice(0, i).every((other) => differs(order, other)));
  return example.includes(".") ? distinct : distinct.sort((a, b) => spread(times[a]) - spread(times[b]));
}

/** Low for what series are like: firsts of the month, or else days close together. */
function spread(times: Float64Array): number {
  const sample = times.subarray(0, 5000).filter(Number.isFinite);
  if (sample.every((time) => new Date(time).getUTCDate() === 1)) return 0;
  return 1 + Math.max(...sample) - Math.min(...sample);
}

/** Says which order was taken, and offers the rest. `settle` gives the settings that choose an order. */
export function ambiguousDateNote(
  place: string,
  { example = "" }: Dates,
  [taken, ...others]: readonly DateOrder[],
  settle: (dateOrder: DateOrder) => ReadSettings,
): Note {
  const ways = [taken, ...others].map((order) => WORDS[order]).join(" or ");
  return {
    kind: "ambiguous-date",
    message: `Dates in ${place}, such as ${quoted(example)}, are ambiguous: ${ways}. They were read as ${WORDS[taken]}.`,
    fixes: others.map((order) => ({ label: `Read as ${WORDS[order]}`, spec: { read: settle(order) } })),
  };
}
