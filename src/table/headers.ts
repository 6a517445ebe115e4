import type { Note } from "../base/note.ts";
import { addDate, ambiguousDateNote, createDates, likelyOrders } from "./date-order.ts";
import { compactTime } from "./time.ts";
import type { ReadSettings } from "./types.ts";

/** `2020`, and as R, the FAO, the IMF, pandas and the World Bank write it. */
const YEAR = /^(?:[XYF]|YR|year[ _]?)?(1[5-9]\d\d|2[01]\d\d)(?:\.0| \[YR\d{4}\])?$/i;

/**
 * Reads the headers of a wide table together, as times or as year numbers, whichever more of them are. `values` is NaN
 * for the other headers.
 */
export function readHeaders(
  names: readonly string[],
  settings: ReadSettings = {},
): { type: "time" | "number"; values: Float64Array; notes: Note[] } | undefined {
  const years = Float64Array.from(names, (name) => Number(YEAR.exec(name.trim())?.[1]));
  const dates = createDates(names.length);
  names.forEach((name, index) => {
    // R puts an X, and other programs an underscore, before a name that starts with a digit.
    const text = name
      .trim()
      .replace(/^[X_](?=\d)/, "")
      .replace(/(?<=\d)_(?=\d)/g, "-");
    const isCompact = /^\d{8}$/.test(text) && !Number.isNaN(compactTime(Number(text)));
    addDate(dates, index, isCompact ? text.replace(/(....)(..)/, "$1-$2-") : text);
  });
  const orders = settings.dateOrder ? [settings.dateOrder] : likelyOrders(dates);
  const timeCount = dates.certain ? dates.fits[orders[0]] : 0;
  const yearCount = years.filter(Number.isFinite).length;
  if (yearCount > timeCount) return { type: "number", values: years, notes: [] };
  if (timeCount === 0) return undefined;
  const notes =
    orders.length > 1 ? [ambiguousDateNote("the headers", dates, orders, (dateOrder) => ({ dateOrder }))] : [];
  return { type: "time", values: dates.times[orders[0]], notes };
}
