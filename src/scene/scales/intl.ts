import { DAY } from "../../base/numbers.ts";
import type { Field } from "../group.ts";

/** The greatest time that a `Date` can hold. */
export const MAX_TIME = 8.64e15;

// Making a formatter costs as much as a hundred uses of one.
const numberFormats = new Map<string, Intl.NumberFormat>();
const dateFormats = new Map<string, Intl.DateTimeFormat>();

function cached<Format>(formats: Map<string, Format>, key: string, make: () => Format): Format {
  const format = formats.get(key) ?? make();
  formats.set(key, format);
  return format;
}

export function numberFormat(locale: string, options: Intl.NumberFormatOptions): Intl.NumberFormat {
  return cached(numberFormats, locale + JSON.stringify(options), () => new Intl.NumberFormat(locale, options));
}

export function dateFormat(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  const make = (): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(locale, { timeZone: "UTC", hourCycle: "h23", ...options });
  return cached(dateFormats, locale + JSON.stringify(options), make);
}

/** The tag if it is a valid one, since a page's `lang` may be anything. */
export function validLocale(tag: string | undefined): string {
  try {
    return tag ? Intl.getCanonicalLocales(tag.replace("_", "-"))[0] : "en-US";
  } catch {
    return "en-US";
  }
}

/** American English, the default, is written without `Intl`, whose first use delays a first draw by tens of milliseconds. */
const isDefault = (locale: string): boolean => locale === "en-US" || locale === "en";

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** A date's month, with its day and its year if asked. */
export function dayText(date: Date, locale: string, day?: "numeric", year?: "numeric"): string {
  if (!isDefault(locale)) return dateFormat(locale, { month: "short", day, year }).format(date);
  return MONTHS[date.getUTCMonth()] + (day ? ` ${date.getUTCDate()}` : "") + (year ? `, ${date.getUTCFullYear()}` : "");
}

export const namesYears = ({ label }: Field): boolean => /year|^yr|jahr|année|año|^ano$|^anno$|^jaar$/i.test(label);

/** A year, or its last two digits, in the locale's own. */
export function yearText(year: number, locale: string, brief = false): string {
  const text = isDefault(locale)
    ? String(Number(year.toPrecision(12)))
    : numberFormat(locale, { useGrouping: false }).format(year);
  return brief && Number.isInteger(year) ? `’${text.slice(-2)}` : text;
}

/** A number to so many significant digits. */
export function numberText(
  value: number,
  locale: string,
  digits: number,
  notation: "standard" | "compact" | "scientific",
): string {
  const plain = notation === "standard" && isDefault(locale) && String(Number(value.toPrecision(digits)));
  const text =
    plain && !plain.includes("e")
      ? plain.replace(/(?<=^-?\d+)(?=(\d{3})+(\.|$))/g, ",")
      : numberFormat(locale, { maximumSignificantDigits: digits, notation, useGrouping: true }).format(value || 0);
  return text.replace("-", "−");
}

/** A number with all of its digits, or as many as are asked for. */
export function fullNumber(value: number, locale: string, digits = 15): string {
  const extreme = value !== 0 && (Math.abs(value) >= 1e21 || Math.abs(value) < 1e-7);
  return numberText(value, locale, digits, extreme ? "scientific" : "standard");
}

/** A time down to its last part that is not zero. */
export function fullTime(time: number, locale: string): string {
  if (!(Math.abs(time) <= MAX_TIME)) return String(time);
  if (time % DAY === 0) return dayText(new Date(time), locale, "numeric", "numeric");
  const options: Intl.DateTimeFormatOptions = {
    year: "numeric",
    month: "short",
    day: "numeric",
    hour: "2-digit",
    minute: "2-digit",
  };
  if (time % 60_000) options.second = "2-digit";
  if (time % 1000) options.fractionalSecondDigits = 3;
  return dateFormat(locale, options).format(time);
}

/** A value of a field in full. A computed number is cut to five digits, or to its whole part if that is longer. */
export function fullValue(field: Field, value: number, locale: string, computed = false): string {
  if (field.categories) return field.categories[Math.round(value)] ?? "";
  if (field.type === "time") return fullTime(computed ? Math.round(value / 1000) * 1000 : value, locale);
  if (Number.isInteger(value) && value >= 1000 && value < 3000 && namesYears(field)) return yearText(value, locale);
  const whole = Math.ceil(Math.log10(Math.abs(value) + 1));
  return fullNumber(value, locale, computed ? Math.min(15, Math.max(5, whole)) : 15);
}
