import type { Scale } from "../../spec/scale-types.ts";

const CALENDAR = [
  [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
  ],
  ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"],
];

let collator: Intl.Collator | undefined;

/**
 * A scale's categories: those that its domain lists, and then the others that the data has. They are sorted with
 * numbers by value and with months and weekdays by the calendar, and a blank comes last.
 */
export function orderCategories(found: Iterable<string>, scale: Scale): string[] {
  const listed = new Set(scale.domain?.flatMap((category) => (category === null ? [] : [String(category)])));
  const others = [...new Set(found)].filter((category) => !listed.has(category));
  const named = others.filter((category) => category !== "");
  if (scale.order !== "data" && named.length > 1) named.sort(comparatorFor(named));
  return [...listed, ...named, ...(named.length < others.length ? [""] : [])];
}

function comparatorFor(categories: readonly string[]): (a: string, b: string) => number {
  const calendars = CALENDAR.map((names) => (text: string): number => {
    const index = text.length < 3 ? -1 : names.findIndex((name) => name.startsWith(text.toLowerCase()));
    return index < 0 ? NaN : index;
  });
  const rank = [Number, ...calendars].find((rankOf) => categories.every((text) => !Number.isNaN(rankOf(text))));
  if (rank) return (a, b) => rank(a) - rank(b);
  // One fixed language, so that a category has the same colour for every reader.
  return (collator ??= new Intl.Collator("en", { numeric: true })).compare;
}
