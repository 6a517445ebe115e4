import type { Pacer } from "../../base/task.ts";
import { addDate, createDates, type Dates } from "../date-order.ts";
import { type Cells, EMPTY, LABEL, NUMBER, PLAIN, TIME } from "./cells.ts";
import { isMissingValue } from "./missing.ts";
import { type Decimal, readNumber, unitOf } from "./number.ts";
import { inSteps } from "./steps.ts";

/** What the cells of a column could be. Counts are of cells. */
export interface Survey {
  /** How many cells have each label; 0 for a label that marks a missing value. */
  readonly uses: Int32Array;
  /** Cells that are neither missing nor errors. */
  filled: number;
  /** Cells that came as times. */
  times: number;
  /** Numbers that are the same with either decimal mark. */
  neutral: number;
  /** Numbers that can be read with one decimal mark only. */
  readonly only: Record<Decimal, number>;
  /** Numbers such as `1,234` and `1.234`, by the mark that they show. */
  readonly either: Record<Decimal, number>;
  /** Whole numbers with a zero in front. */
  padded: number;
  /** Whole numbers with more digits than a number can hold. */
  long: number;
  /** Numbers with a flag after them, as in `12.5 p`. */
  flagged: number;
  /** Distinct labels that are neither numbers nor times, and whether one of them has a digit. */
  words: number;
  wordsHaveDigits: boolean;
  readonly units: Set<string>;
  /** The number of each label with each decimal mark. */
  readonly numbers: Record<Decimal, Float64Array>;
  readonly dates: Dates;
}

/** Eurostat's flags for a break, an estimate, a provisional value and so on, and a footnote's stars or brackets. */
const FLAG = /(?<=\d)(?: [bdeprsu]{1,3}| ?[*†]+| ?\[\w{1,3}\])$/;

const LONG_DECIMAL = /^-?\d{1,20}\.\d{4,}$/;

/** What a failed calculation leaves. */
const ERROR = /^(?:[-+]?(?:inf|Inf|Infinity|∞)|#(?:DIV\/0!|VALUE!|REF!|NUM!|NAME\?|NULL!|#+))$/;

/** Whether a `PLAIN` cell looks like `1.234`, which is a thousand and more where the comma is the decimal mark. */
export const mayBeGrouped = (kind: number, value: number): boolean =>
  kind === PLAIN + 3 && Math.abs(value) >= 1 && Math.abs(value) < 1000;

/** Looks at every cell. Unless `thorough`, it stops reading labels once most cells have turned out to be words. */
export async function surveyCells(cells: Cells, rowCount: number, thorough: boolean, pacer: Pacer): Promise<Survey> {
  const { labels } = cells;
  const survey: Survey = {
    uses: new Int32Array(labels.length),
    filled: 0,
    times: 0,
    neutral: 0,
    only: { ".": 0, ",": 0 },
    either: { ".": 0, ",": 0 },
    padded: 0,
    long: 0,
    flagged: 0,
    words: 0,
    wordsHaveDigits: false,
    units: new Set(),
    numbers: { ".": new Float64Array(labels.length).fill(NaN), ",": new Float64Array(labels.length).fill(NaN) },
    dates: createDates(labels.length),
  };
  await inSteps(rowCount, pacer, (from, to) => countKinds(cells, survey, from, to));
  let wordCells = 0;
  await inSteps(labels.length, pacer, (from, to) => {
    for (let label = from; label < to && (thorough || wordCells * 2 <= survey.filled); label++) {
      if (survey.uses[label] > 0 && !readLabel(survey, label, labels[label].trim())) wordCells += survey.uses[label];
    }
  });
  return survey;
}

function countKinds({ kinds, values }: Cells, survey: Survey, from: number, to: number): void {
  const { uses } = survey;
  let empty = 0;
  let neutral = 0;
  let pointed = 0;
  let either = 0;
  for (let row = from; row < to; row++) {
    const kind = kinds[row];
    if (kind === PLAIN || kind === NUMBER) neutral++;
    else if (kind === LABEL) uses[values[row]]++;
    else if (kind === EMPTY) empty++;
    else if (kind === TIME) survey.times++;
    else if (mayBeGrouped(kind, values[row])) either++;
    else pointed++;
  }
  survey.filled += to - from - empty;
  survey.neutral += neutral;
  survey.only["."] += pointed;
  survey.either["."] += either;
}

/** Counts a label as what it is, and tells whether that is anything but a word. */
function readLabel(survey: Survey, label: number, text: string): boolean {
  const cells = survey.uses[label];
  // Long decimals and ISO times are the labels that come by the million, so they skip the tests for all else.
  if (LONG_DECIMAL.test(text)) {
    survey.numbers["."][label] = Number(text);
    survey.only["."] += cells;
    return true;
  }
  if (text[4] === "-" && text[7] === "-" && addDate(survey.dates, label, text, cells)) return true;
  if (isMissingValue(text)) {
    survey.uses[label] = 0;
    survey.filled -= cells;
    return true;
  }
  if (ERROR.test(text)) {
    // A stray in any column of numbers, which says nothing of the column's type.
    survey.filled -= cells;
    return true;
  }
  if (countNumber(survey, label, text) || addDate(survey.dates, label, text, cells)) return true;
  if (FLAG.test(text) && countNumber(survey, label, text.replace(FLAG, ""))) {
    survey.flagged += cells;
    return true;
  }
  survey.words++;
  survey.wordsHaveDigits ||= /\d/.test(text);
  return false;
}

function countNumber(survey: Survey, label: number, text: string): boolean {
  const cells = survey.uses[label];
  const point = readNumber(text, ".");
  const comma = readNumber(text, ",");
  if (Number.isNaN(point) && Number.isNaN(comma)) return false;
  survey.numbers["."][label] = point;
  survey.numbers[","][label] = comma;
  if (point === comma) survey.neutral += cells;
  else if (Number.isNaN(comma)) survey.only["."] += cells;
  else if (Number.isNaN(point)) survey.only[","] += cells;
  else survey.either[text.includes(",") ? "," : "."] += cells;
  if (/^0\d+$/.test(text)) survey.padded += cells;
  else if (/^\d{16,}$/.test(text) && String(point) !== text && BigInt(point) !== BigInt(text)) survey.long += cells;
  const unit = unitOf(text);
  if (unit) survey.units.add(unit);
  return true;
}
