import { formatLocale } from "d3-format";
import { timeFormatLocale } from "d3-time-format";
import { quoted } from "../../base/words.ts";
import { dateFormat, numberFormat } from "./intl.ts";

/** A formatter for a scale's `format`, with the separators and names of a locale. */
export function customFormat(
  specifier: string,
  time: boolean,
  locale: string,
  place: string,
): (value: number) => string {
  if (time) {
    const format = timeLocale(locale).utcFormat(specifier);
    return (value) => format(new Date(value));
  }
  const parts = numberFormat(locale, {}).formatToParts(1234567.5);
  const part = (type: string): string => parts.find((found) => found.type === type)?.value ?? "";
  const currency = /[€£¥₹₩]/.exec(specifier)?.[0] ?? "$";
  const numbers = formatLocale({
    decimal: part("decimal"),
    thousands: part("group"),
    grouping: [3],
    currency: [currency, ""],
  });
  try {
    const format = numbers.format(specifier.replace(currency, "$$"));
    return (value) => (value === 0 ? format(value).replace("+", "") : format(value));
  } catch {
    throw new Error(`${place}: ${quoted(specifier)} is not a number format. Try one such as ",.1f", ".0%" or "$,.0f".`);
  }
}

type Seven = [string, string, string, string, string, string, string];
type Twelve = [...Seven, string, string, string, string, string];

function timeLocale(locale: string): ReturnType<typeof timeFormatLocale> {
  const days = (weekday: "long" | "short"): Seven => {
    // 4 January 1970 was a Sunday.
    const name = (day: number): string => dateFormat(locale, { weekday }).format(Date.UTC(1970, 0, 4 + day));
    return [name(0), name(1), name(2), name(3), name(4), name(5), name(6)];
  };
  const months = (month: "long" | "short"): Twelve => {
    const name = (index: number): string => dateFormat(locale, { month }).format(Date.UTC(1970, index));
    return [
      name(0),
      name(1),
      name(2),
      name(3),
      name(4),
      name(5),
      name(6),
      name(7),
      name(8),
      name(9),
      name(10),
      name(11),
    ];
  };
  return timeFormatLocale({
    dateTime: "%x %X",
    date: "%Y-%m-%d",
    time: "%H:%M:%S",
    periods: ["AM", "PM"],
    days: days("long"),
    shortDays: days("short"),
    months: months("long"),
    shortMonths: months("short"),
  });
}
