import { likelyOrders } from "../date-order.ts";
import type { DateOrder } from "../time.ts";

import type { Decimal } from "./number.ts";
import type { Survey } from "./survey.ts";

/** The decimal mark that a column's own cells show, if they do. */
export function shownDecimal({ only }: Survey): Decimal | undefined {
  return only[","] > only["."] ? "," : only["."] > 0 ? "." : undefined;
}

export function countNumbers({ neutral, only, either }: Survey, decimal: Decimal): number {
  return neutral + only[decimal] + either["."] + either[","];
}

export function countTimes({ times, dates }: Survey, order: DateOrder): number {
  return times + (dates.certain ? dates.fits[order] : 0);
}

/** The date order that a column's own cells show, if they do. */
export function shownOrder({ dates }: Survey): DateOrder | undefined {
  const orders = dates.fits.dmy === dates.fits.mdy ? [] : likelyOrders(dates);
  return orders.length === 1 ? orders[0] : undefined;
}

/**
 * Whether the cells that do not fit are strays, and not a sign that the column is text: a small share, a lone cell,
 * or a word or two such as `(D)` that stand for withheld values.
 */
export function areStrays({ filled, words, wordsHaveDigits, only }: Survey, fitting: number): boolean {
  const strays = filled - fitting;
  const withheld = words > 0 && words <= 2 && !wordsHaveDigits && !(only["."] > 0 && only[","] > 0);
  return strays <= filled / 5 || (fitting > strays && (strays === 1 || withheld));
}
