import { DAY } from "../base/numbers.ts";
import type { CellSettings } from "./types.ts";

export type DateOrder = NonNullable<CellSettings["dateOrder"]>;

/** The serial number that Excel gives to 1 January 1970. */
export const EXCEL_EPOCH = 25_569;

/** English, German, French, Spanish, Italian, Portuguese and Dutch. */
const MONTHS = [
  "jan(uar[iy]?|v|vier|eiro)?|jän(ner)?|ene(ro)?|gen(naio)?",
  "feb(ruar[iy]?|rero|braio)?|f[eé]v(r|rier|ereiro)?",
  "mar(ch|s|zo|ço)?|märz?|mrz|mrt|maart",
  "a[pvb]r(ile?)?",
  "ma[iy]o?|mag(gio)?|mei",
  "jun(e|i|io|ho)?|juin|giu(gno)?",
  "jul(y|i|io|ho)?|juil(let)?|lug(lio)?",
  "aug(ust|ustus)?|août|ago(sto)?",
  "sep|sept(ember|embre|iembre)?|set(tembre|embro)?",
  "o[ck]t(ober|obre|ubre)?|ott(obre)?|out(ubro)?",
  "nov(ember|embr[eo]|iembre)?",
  "d[eé][cz](ember|embr[eo])?|dic(i?embre)?",
].map((names) => new RegExp(`^(${names})$`));

/** What programs write most. With a million distinct times, reading these by position takes a fifth of the time. */
const ISO = /^\d{4}-\d\d-\d\d(?:[T ](?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{3})?)?(?:Z|\+00:00)?)?$/;
const CLOCK =
  /(?:t|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d)([.,]\d+)?)? ?(?:([ap])\.?m\.?)? ?(?:z|utc|gmt)? ?(?:([-+])(\d\d?):?(\d\d)?)?(?: \(.*\))?$/;
const COMPACT_CLOCK = /t(\d\d)(\d\d)?(\d\d)?([.,]\d+)?()z?(?:([-+])(\d\d):?(\d\d)?)?$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;

/** Two-digit years are those from 1950 to 2049. */
const fullYear = (digits: string): number => +digits + (digits.length > 2 ? 0 : +digits < 50 ? 2000 : 1900);

/** Midnight UTC, or NaN for a day that the calendar does not have. */
function utcDay(year: number, month: number, day = 1): number {
  if (!(year >= 100 && month >= 1 && month <= 12 && day >= 1)) return NaN;
  const time = Date.UTC(year, month - 1, day);
  return day <= 28 || time < Date.UTC(year, month) ? time : NaN;
}

/** Week 1 is the one with 4 January in it, and a week belongs to the year of its Thursday. */
function isoWeek(year: number, week: number, weekday: number): number {
  const fourth = utcDay(year, 1, 4);
  const monday = fourth + (7 * (week - 1) - ((new Date(fourth).getUTCDay() + 6) % 7)) * DAY;
  return new Date(monday + 3 * DAY).getUTCFullYear() === year ? monday + (weekday - 1) * DAY : NaN;
}

const month = (name: string): number => MONTHS.findIndex((names) => names.test(name)) + 1;

const FORMS: readonly [RegExp, (parts: string[]) => number][] = [
  [/^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/, ([, y, , m, d]) => utcDay(+y, +m, +d)],
  [/^(\d{4})(?:[-/]|[- ]?m(?=\d)|m)(\d\d?)$/, ([, y, m]) => utcDay(+y, +m)],
  [/^(\d\d?)[-/](\d{4})$/, ([, m, y]) => (+y > 1500 && +y < 2200 ? utcDay(+y, +m) : NaN)],
  [/^(\d{4})[-/ :_.]?q([1-4])$/, ([, y, q]) => utcDay(+y, 3 * +q - 2)],
  [/^(?:q([1-4])[-/ ]?|([1-4])q[- ]?)(\d{4})$/, ([, q, r, y]) => utcDay(+y, 3 * +(q ?? r) - 2)],
  [/^(\d{4})[- ]?[hs]([12])$/, ([, y, half]) => utcDay(+y, 6 * +half - 5)],
  [/^(\d{4})[- ]?w(\d\d?)(?:-?([1-7]))?$/, ([, y, week, d]) => isoWeek(+y, +week, +(d ?? 1))],
  [/^(\d{4})(?:m|[年년] ?)(\d\d?)(?:d|[月월] ?)(?:(\d\d?)[日일]?)?$/, ([, y, m, d]) => utcDay(+y, +m, +(d ?? 1))],
  [
    /^(\d\d?)(?:st|nd|rd|th|er|\.)?[-/ ]?(?:de |of )?([a-zà-û]{3,})[.,]*[-/ ]?(?:de )?(\d{4}|\d\d)$/,
    ([, d, name, y]) => utcDay(fullYear(y), month(name), +d),
  ],
  [
    /^([a-zà-û]{3,})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(\d{4}|\d\d)$/,
    ([, name, d, y]) => utcDay(fullYear(y), month(name), +d),
  ],
  [
    /^([a-zà-û]{3,})[.,]?(?:[-/ ]?(?:de )?(\d{4})|(?:-| ?')(\d\d))$/,
    ([, name, y, short]) => utcDay(fullYear(y ?? short), month(name)),
  ],
  [/^(\d{4})[-/ ]?([a-zà-û]{3,})\.?(?:[-/ ](\d\d?))?$/, ([, y, name, d]) => utcDay(+y, month(name), +(d ?? 1))],
];

/** The time that a text means, NaN if none, or, for a date such as `03/04/21`, its meaning in each order. */
export function readTime(text: string): number | Record<DateOrder, number> {
  if (ISO.test(text)) return readIso(text);
  if (text.length > 80 || !/\d\d/.test(text)) return NaN;
  const tidy = text.trim().toLowerCase().replace(/\s+/g, " ").replace(WEEKDAY, "");
  const clock = CLOCK.exec(tidy) ?? (/\dt\d/.test(tidy) ? COMPACT_CLOCK.exec(tidy) : null);
  const date = clock ? tidy.slice(0, clock.index).replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3") : tidy;
  const since = clock ? sinceMidnight(clock) : 0;
  for (const [form, read] of FORMS) {
    const parts = form.exec(date);
    if (parts) return read(parts) + since;
  }
  const [, a, , b, c] = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)\.?$/.exec(date) ?? [];
  if (!c) return NaN;
  return {
    dmy: utcDay(fullYear(c), +b, +a) + since,
    mdy: utcDay(fullYear(c), +a, +b) + since,
    ymd: a.length + c.length === 4 ? utcDay(fullYear(a), +b, +c) + since : NaN,
  };
}

function readIso(text: string): number {
  const pair = (at: number): number => text.charCodeAt(at) * 10 + text.charCodeAt(at + 1) - 11 * 48;
  const day = utcDay(pair(0) * 100 + pair(2), pair(5), pair(8));
  if (text.length === 10) return day;
  const seconds = (pair(11) * 60 + pair(14)) * 60 + (text[16] === ":" ? pair(17) : 0);
  return day + seconds * 1000 + (text[16] === ":" && text[19] === "." ? pair(20) * 10 + Number(text[22]) : 0);
}

/** Milliseconds from midnight UTC of the written day, which a zone can make negative. */
function sinceMidnight([, h, m = "0", s = "0", fraction = "", half, sign, zoneH = "0", zoneM = "0"]: string[]): number {
  if (+h > (half ? 12 : 24) || +m > 59 || +s > 60 || +zoneH > 14) return NaN;
  const hours = half ? (+h % 12) + (half === "p" ? 12 : 0) : +h;
  const zone = (+zoneH * 60 + +zoneM) * (sign === "-" ? -1 : 1);
  return ((hours * 60 + +m - zone) * 60 + +s) * 1000 + +`0.${fraction.slice(1)}e3`;
}

/** The time of `2020`, `202003` or `20200301`, which are numbers unless something else says that they are times. */
export function compactTime(digits: number): number {
  const date = digits < 1e4 ? digits * 1e4 + 101 : digits < 1e6 ? digits * 100 + 1 : digits;
  if (!Number.isInteger(digits) || date < 1e7 || date >= 3e7) return NaN;
  return utcDay(Math.floor(date / 1e4), Math.floor(date / 100) % 100, date % 100);
}

/** Whether a text has the form of `2016-17`. */
export function isFinancialYear(text: string): boolean {
  return /^\d{4}[-/]\d\d$/.test(text) && (+text.slice(0, 4) + 1) % 100 === +text.slice(5);
}

/** The epoch milliseconds of a text that can mean one time only. With no zone it is UTC; a plain year is its start. */
export function parseTime(text: string): number | undefined {
  const reading = /^\s*\d+\s*$/.test(text) ? compactTime(Number(text)) : readTime(text);
  const times = typeof reading === "number" ? [reading] : [reading.dmy, reading.mdy];
  const valid = new Set(times.filter((time) => !Number.isNaN(time)));
  return valid.size === 1 ? [...valid][0] : undefined;
}
