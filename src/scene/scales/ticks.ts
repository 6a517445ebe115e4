import { ticks as niceTicks } from "d3-array";
import { utcMonth, utcTicks } from "d3-time";
import { DAY } from "../../base/numbers.ts";
import type { Scale } from "../../spec/scale-types.ts";
import type { Field } from "../group.ts";
import type { Axis } from "../types.ts";
import type { Extent } from "./extent.ts";
import { dateFormat, dayText, MAX_TIME, namesYears, numberText, yearText } from "./intl.ts";
import { categoryLabel, dataValue } from "./options.ts";
import { transformOf } from "./transform.ts";

/** What ticks need to know of an axis or a colourbar. */
export type Ruler = Pick<Axis, "name" | "field" | "type" | "options" | "years" | "forward" | "inverse">;

type CustomFormat = typeof import("./format.ts").customFormat;

let customFormat: CustomFormat | undefined;

/** Few figures have a `format`, so its code is loaded for those alone, before their ticks are labelled. */
export async function loadFormats(): Promise<void> {
  customFormat ??= (await import("./format.ts")).customFormat;
}

/** The formatter that a scale's `format` asks for, if it has one. */
export function formatOf({ name, options, field }: Ruler, locale: string): ((value: number) => string) | undefined {
  if (!options.format || field.categories) return undefined;
  return customFormat?.(options.format, field.type === "time", locale, `scales.${name}.format`);
}

export function createRuler(name: string, options: Scale, field: Field, { min, max }: Extent): Ruler {
  const { forward, inverse } = transformOf(options.type);
  const curved =
    options.type === "log" || options.type === "symlog" || options.type === "sqrt" ? options.type : "linear";
  if (field.type !== "number" && curved !== "linear")
    throw new Error(
      `scales.${name}.type: a ${curved} scale needs numbers, not ${field.type === "time" ? "times" : "categories"}.`,
    );
  const type = field.type === "number" ? curved : field.type;

  const years =
    type === "linear" && (namesYears(field) ? min >= 1000 && max < 3000 : name === "x" && min >= 1700 && max <= 2200);
  return { name, options, field, type, years, forward, inverse };
}

/** Sets of tick values between two ends, from about `count` of them down to the fewest. */
export function* tickChoices(ruler: Ruler, low: number, high: number, count: number): Generator<number[], undefined> {
  const { ticks } = ruler.options;
  const inside = (values: number[]): number[] => values.filter((value) => value >= low && value <= high);
  if (Array.isArray(ticks)) {
    yield inside(ticks.map((tick) => tickValue(ruler, tick)).toSorted((a, b) => a - b));
    return;
  }
  if (ticks === 0) return;
  const most = Math.max(1, Math.round(ticks ?? count));
  if (ruler.type === "category") {
    const [first, last] = [
      Math.max(0, Math.ceil(low)),
      Math.min((ruler.field.categories?.length ?? 0) - 1, Math.floor(high)),
    ];
    for (let step = Math.max(1, Math.floor((last - first) / 400)); first <= last; step = Math.ceil(step * 1.2)) {
      const start = Math.ceil(first / step) * step;
      yield Array.from({ length: Math.floor((last - start) / step) + 1 }, (_, i) => start + i * step);
      if (step > last - first) return;
    }
    return;
  }
  if (ruler.type === "log" ? high > 6 * low : ruler.type === "symlog" && ruler.forward(high) - ruler.forward(low) > 3) {
    for (const values of decadeChoices(low, high)) if (inside(values).length <= most + 2) yield inside(values);
    return;
  }
  for (let wanted = most; wanted >= 0.9; wanted *= 0.75) {
    if (ruler.type !== "time") {
      const values = niceTicks(low, high, wanted);
      yield ruler.years && values.some(Number.isInteger) ? values.filter(Number.isInteger) : values;
    } else if (Math.max(-low, high) < MAX_TIME) {
      const dates = utcTicks(new Date(Math.ceil(low)), new Date(Math.floor(high)), wanted);
      const quarterly = dates.every(
        (date) => date.getUTCDate() === 1 && date.getUTCMonth() % 3 === 0 && Number(date) % DAY === 0,
      );
      // Between months and quarters, and between quarters and years, d3 has no step.
      if (quarterly && dates.length === 2 && high - low < 7 * MONTH) yield evenMonths(low, high);
      yield dates.map(Number);
      if (quarterly) yield dates.filter((date) => date.getUTCMonth() % 6 === 0).map(Number);
    }
  }
}

const MONTH = 31 * DAY;

/** February, April and so on. */
const evenMonths = (low: number, high: number): number[] =>
  utcMonth
    .range(new Date(low), new Date(high + 1))
    .filter((date) => date.getUTCMonth() % 2 === 1)
    .map(Number);

export function tickValue({ name, field }: Ruler, tick: number | string | { value: number | string }): number {
  return dataValue(typeof tick === "object" ? tick.value : tick, field, `scales.${name}.ticks`);
}

/** Powers of ten, with multiples between them or with some left out; around zero too, for a symlog axis. */
function* decadeChoices(low: number, high: number): Generator<number[]> {
  const first = low > 0 ? Math.floor(Math.log10(low)) : 1;
  const last = Math.ceil(Math.log10(Math.max(-low, high)));
  const choice = (multiples: number[], step: number): number[] => {
    const values: number[] = [];
    for (let power = Math.ceil(first / step) * step; power <= last; power += step) {
      for (const multiple of multiples) values.push(Number(`${multiple}e${power}`));
    }
    return low > 0 ? values : [...values.map((value) => -value).toReversed(), 0, ...values];
  };
  yield choice([1, 2, 5], 1);
  yield choice([1, 3], 1);
  for (let step = 1; step <= Math.max(1, last - first); step++) yield choice([1], step);
}

/** Labels for a set of ticks, as short as tells them apart. `brief` shortens years too. */
export function tickLabeller(
  ruler: Ruler,
  values: readonly number[],
  locale: string,
  brief = false,
): (value: number) => string {
  const { options, field } = ruler;
  const plain =
    formatOf(ruler, locale) ??
    (field.categories
      ? (value: number): string => categoryLabel(options, field.categories?.[value] ?? "")
      : field.type === "time"
        ? (value: number): string => timeLabel(value, locale, brief)
        : numberLabeller(ruler, values, locale, brief));
  const named = Array.isArray(options.ticks) ? options.ticks.filter((tick) => typeof tick === "object") : [];
  return (value) => named.find((tick) => tickValue(ruler, tick) === value)?.label ?? plain(value);
}

/** A tick is named by the largest unit that it starts. */
function timeLabel(time: number, locale: string, brief: boolean): string {
  const date = new Date(time);
  const format = (options: Intl.DateTimeFormatOptions): string => dateFormat(locale, options).format(date);
  if (time % 1000) return format({ second: "2-digit", fractionalSecondDigits: 3 });
  if (time % 60_000) return format({ hour: "2-digit", minute: "2-digit", second: "2-digit" });
  if (time % DAY) return format({ hour: "2-digit", minute: "2-digit" });
  if (date.getUTCDate() > 1) return dayText(date, locale, "numeric");
  if (date.getUTCMonth() > 0) return dayText(date, locale);
  return yearText(date.getUTCFullYear(), locale, brief);
}

function numberLabeller(
  { years, type }: Ruler,
  values: readonly number[],
  locale: string,
  brief: boolean,
): (value: number) => string {
  if (years) return (value) => yearText(value, locale, brief);
  const largest = Math.max(...values.map(Math.abs));
  const short = values.every((value) => Number(value.toPrecision(4)) === value);
  const compact = short && largest >= (type === "log" || brief ? 1e3 : 1e4);
  return (value) => {
    const size = Math.abs(value);
    const notation =
      size >= 1e15 || (size > 0 && (type === "log" ? size : largest) < 1e-4)
        ? "scientific"
        : compact
          ? "compact"
          : "standard";
    return numberText(value, locale, 14, notation).replace(/E(?=[−\d])/, "e");
  };
}
