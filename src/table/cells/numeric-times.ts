import { DAY } from "../../base/numbers.ts";
import type { Pacer } from "../../base/task.ts";
import { compactTime, EXCEL_EPOCH } from "../time.ts";
import { inSteps } from "./steps.ts";

/** A way of writing times as numbers. `told` names those that are a guess, and so get a note. */
interface NumericTimes {
  readonly low: number;
  readonly high: number;
  readonly told?: string;
  read(value: number): number;
}

export const MILLISECONDS: NumericTimes = { low: 1e11, high: 1e13, read: (value) => value };
const SECONDS: NumericTimes = { low: 3e8, high: 4e9, told: "seconds since 1970", read: (value) => value * 1000 };
const COMPACT: NumericTimes = { low: 15_000_101, high: 22_000_101, read: compactTime };
const MONTHS: NumericTimes = { low: 180_001, high: 210_001, read: compactTime };
/** From 1954 to 2064. */
const SERIAL: NumericTimes = {
  low: 20_000,
  high: 60_000,
  told: "Excel's serial dates",
  read: (value) => Math.round((value - EXCEL_EPOCH) * DAY),
};
const FORMS = [MILLISECONDS, SECONDS, COMPACT, MONTHS, SERIAL];

/** A number in a column that is known to hold times, or NaN. Its size tells its form. */
export function knownTime(value: number): number {
  const form = FORMS.find(({ low, high }) => value >= low && value < high);
  return form ? form.read(value) : compactTime(value);
}

/** `date`, `order_date` and `dateRep`, but not `candidate` or `cases to date`. */
const DATE_NAME = /(?:^|(?<!\bto) )(?:date|datum|fecha|datetime|timestamp)(?: |$)/;

/** The form of times that all the numbers of a column have, if its name says that it holds times. */
export async function numericTimes(
  name: string,
  count: number,
  valueAt: (row: number) => number,
  pacer: Pacer,
): Promise<NumericTimes | undefined> {
  const words = name.replace(/(?<=[a-z])(?=[A-Z])|[\W_]+/g, " ").toLowerCase();
  let forms = DATE_NAME.test(words)
    ? FORMS
    : /^(?:day|dt|time|period|(?:year ?)?month|yyyymm)$/.test(words)
      ? [MILLISECONDS, COMPACT, MONTHS]
      : [];
  if (forms.length === 0) return undefined;
  let last = NaN;
  const fits = ({ low, high, read }: NumericTimes): boolean => last >= low && last < high && !Number.isNaN(read(last));
  await inSteps(count, pacer, (from, to) => {
    for (let row = from; row < to && forms.length > 0; row++) {
      const value = valueAt(row);
      if (value === last || Number.isNaN(value)) continue;
      last = value;
      if (forms.length > 1 || !fits(forms[0])) forms = forms.filter(fits);
    }
  });
  return Number.isNaN(last) ? undefined : forms[0];
}
