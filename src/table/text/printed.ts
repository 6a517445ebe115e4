// Tables as programs print them: between spaces, in aligned columns, or drawn with rules and bars.
import { lookOf, REMARK } from "../cells/header-row.ts";

/** Gives the cells of a line. */
type Splitter = (line: string) => string[];

/** Each way of splitting is tried on this many lines, and taken if this share of them agree. */
const SAMPLE_LINES = 500;
const AGREEING = 0.8;
const MOST_TITLES = 3;

const RULE = /^(?=.*[-─=]{2})[-=\s:+|\u2500-\u257f]+$/;
/** The count of rows under a query's result. */
const ROW_COUNT = /^\(\d+ rows?\)\s*$|^\d+ rows? in set\b/;
const BAR = /(?<!\\)[|│]/;
const WORD = /"((?:[^"\\]|\\.|"")*)"(?=\s|$)|\S+/g;

const isDrawing = (line: string): boolean => RULE.test(line) || ROW_COUNT.test(line);

/**
 * How to split the lines of a file that starts with these, or nothing if it is delimited after all. A space is the
 * delimiter only if it leaves a column of values, so that a single column of names stays whole.
 */
export function findSplitter(head: readonly string[], delimiter?: string): Splitter | undefined {
  const filled = head.filter((line) => line.trim()).slice(0, SAMPLE_LINES);
  const lines = filled.filter((line) => !isDrawing(line) && !REMARK.test(line));
  if (lines.length === 0) return undefined;
  if (/^[^\t\\]+\\\w+ *\t/.test(lines[0])) return splitEurostat;
  const isRuled = filled.some((line) => RULE.test(line));
  const most = (test: (line: string) => boolean): boolean => lines.filter(test).length * 2 > lines.length;
  if (isRuled && most((line) => BAR.test(line))) return withoutDrawing(splitAtBars);
  // In a file between spaces, a comma is inside a number or inside quotes.
  const isDelimited = (line: string): boolean => line.replace(/"[^"]*"|\d,\d/g, "").includes(delimiter ?? ",");
  if (most(isDelimited) || lines.slice(0, 3).every((line) => line.includes(delimiter ?? ","))) return undefined;
  if (most((line) => lookOf(line.trim()) !== "word")) return undefined;
  const candidates = [splitAtGaps, splitAtSpaces, alignedSplitter(lines)];
  const fits = candidates.map((split) => fitOf(lines.map(split)));
  const best = fits.indexOf(Math.max(...fits));
  if (fits[best] < AGREEING) return undefined;
  return withoutDrawing((line) => (REMARK.test(line) ? [line] : candidates[best](line)));
}

/** Rules become blank rows, so that the rows keep their numbers. */
const withoutDrawing =
  (split: Splitter): Splitter =>
  (line) =>
    isDrawing(line) ? [] : split(line);

/** The first cell of Eurostat's TSV is several, as in `unit,geo\TIME_PERIOD`. */
function splitEurostat(line: string): string[] {
  const [keys, ...values] = line.split("\t");
  return [...keys.replace(/\\\w+ *$/, "").split(","), ...values];
}

function splitAtBars(line: string): string[] {
  const cells = line.replace(/^[|│]|(?<!\\)[|│]\s*$/g, "").split(BAR);
  return cells.map((cell) => cell.replaceAll("\\|", "|").trim());
}

function splitAtSpaces(line: string): string[] {
  return Array.from(line.matchAll(WORD), ([word, inQuotes]) => inQuotes?.replace(/[\\"]"/g, '"') ?? word);
}

const splitAtGaps: Splitter = (line) => line.trim().split(/\s{2,}/);

/** Splits where all lines have a space. A word that runs over such a place, further down the file, stays whole. */
function alignedSplitter(lines: readonly string[]): Splitter {
  const width = Math.max(...lines.map((line) => line.length));
  const isGap = (at: number): boolean => lines.every((line) => (line[at] ?? " ") === " ");
  const ends: number[] = [];
  for (let at = 1; at < width; at++) if (isGap(at) && !isGap(at - 1)) ends.push(at);
  // Only the first column may have no name. Any other such gap is a space that all the names happen to share.
  const cuts = ends.filter((end, i) => lines[0].slice(end, ends[i + 1]).trim());
  return (line) => {
    let start = 0;
    return [...cuts, Infinity].map((cut) => {
      const end = line.indexOf(" ", Math.max(cut, start));
      return line.slice(start, (start = end < 0 ? line.length : end)).trim();
    });
  };
}

/** The share of rows that have the usual count of cells, or 0 if there is no header over a column of values. */
function fitOf(rows: readonly string[][]): number {
  const width = rows.map((row) => row.length).sort((a, b) => a - b)[rows.length >> 1];
  // A title may come first, and R leaves out the header of its row names.
  const top = rows.findIndex(({ length }) => length > 1 && (length === width || length === width - 1));
  const body = rows.slice(top + 1).filter((row) => row.length === width);
  const hasValues = (column: number): boolean => {
    const looks = body.slice(0, 20).map((row) => lookOf(row[column]));
    return looks.filter((look) => look !== "word" && look !== "empty").length * 2 > looks.length;
  };
  if (width < 2 || top > MOST_TITLES || body.length === 0) return 0;
  return body[0].some((_, column) => hasValues(column)) ? body.length / (rows.length - top - 1) - top / 100 : 0;
}
