import { readTime } from "../time.ts";
import { isMissingValue } from "./missing.ts";
import { isNumber } from "./number.ts";
import { rowTexts, type Sheet } from "./sheet.ts";

/** How many rows that are not blank, and how many columns, are looked at. */
const [SAMPLE_ROWS, SAMPLE_COLUMNS] = [200, 40];

/** How titles, comments and footnotes start. */
export const REMARK =
  /^(?:#(?:\s|#|$)|\/\/|[*†©¹²³]|\(c\)|\(?\d\) |\[\d\] |(?:(?:data )?sources?|(?:foot)?notes?|quellen?|fuente|fonte|bron|stand|title|units?|(?:last )?updated?)\s?:|(?:table|figure) \d|copyright\b|(?:generated|exported|downloaded|extracted|last updated) )/i;

/** Headers that are seldom values. */
export const KEY =
  /^(?:state|count(?:r)?y|region|province|entity|geo(?:graphy)?|name|code|year|date)(?:[ _]?(?:name|code))?$/i;

type Look = "empty" | "word" | "year" | "number" | "time";

interface Line {
  readonly row: number;
  readonly texts: readonly string[];
  readonly looks: readonly Look[];
}

export function lookOf(text: string): Look {
  if (isMissingValue(text)) return "empty";
  if (/^(?:1[5-9]|2[01])\d\d$/.test(text)) return "year";
  if (isNumber(text)) return "number";
  return Number.isNaN(readTime(text)) ? "word" : "time";
}

const middle = (counts: number[]): number => counts.sort((a, b) => a - b)[counts.length >> 1];

const wordCount = ({ texts }: Line): number => texts.join(" ").trim().split(/ +/).length;

/** The first row of the table proper, whether it is a header or data already, and a second header under it. */
export function findHeader(sheet: Sheet): { row: number; isHeader: boolean; second?: number } {
  const { filled, widths } = sheet;
  const rows: number[] = [];
  for (let row = 0; row < sheet.rowCount && rows.length < SAMPLE_ROWS; row++) if (filled[row] > 0) rows.push(row);
  const full = rows.filter((row) => filled[row] > 1);
  const sample = full.length > 1 ? full : rows;
  const usual = middle(sample.map((row) => filled[row]));
  const usualWidth = middle(sample.map((row) => widths[row]));
  const lineAt = (index: number): Line => {
    const texts = rowTexts(sheet, rows[index], SAMPLE_COLUMNS);
    return { row: rows[index], texts, looks: texts.map(lookOf) };
  };
  const below = (index: number): Line[] => rows.slice(index + 1, index + 9).map((_, i) => lineAt(index + 1 + i));

  let index = 0;
  for (; index < rows.length - 1; index++) {
    const line = lineAt(index);
    const [next, ...body] = below(index);
    const { row } = line;
    const isRemark = REMARK.test(line.texts.find(Boolean) ?? "") || (line.texts[0][0] === "#" && filled[row] < usual);
    const isSetApart = next.row > row + 1 && body[0]?.row === next.row + 1;
    const isNarrow = filled[row] < filled[next.row] || (widths[row] !== usualWidth && widths[next.row] === usualWidth);
    const isSparse = filled[row] * 2 <= usual || (filled[row] < usual && next.row > row + 1 && !isData(next, body));
    // However few its names, a row that stands right above data and is as wide is its header.
    const headsData =
      widths[row] >= usualWidth - 1 && filled[row] + Number(!line.texts[0]) > 1 && hasValues(next, body);
    if (isRemark && isData(next, body) && filled[row] >= usual) break;
    if (isRemark || (isSparse && !headsData)) continue;
    if (isSecondHeader(next, line, body) && !isData(line, body)) {
      // A title is wordier than the header under it, and the names of groups of columns repeat.
      const isTitle =
        filled[next.row] >= filled[row] && wordCount(line) > wordCount(next) && !/[(%]/.test(next.texts.join());
      if (isTitle || repeats(line.texts.filter(Boolean))) continue;
      if (!isSetApart && !isNarrow) return { row, isHeader: true, second: next.row };
    }
    if (!(isSetApart || isNarrow) || !isHeading(next, body, isSetApart && isNarrow) || isData(line, body)) break;
  }
  // Nothing but remarks, it seemed: then the first row was the header after all.
  if (index > 0 && index === rows.length - 1 && filled[rows[index]] <= filled[rows[0]]) index = 0;
  return { row: rows[index], isHeader: !isData(lineAt(index), below(index)) };
}

/** The columns in which most of the body has numbers or times. */
function valueColumns(line: Line, body: readonly Line[]): number[] {
  return [...line.looks.keys()].filter((column) => {
    const looks = body.map((other) => other.looks[column]).filter((look) => look !== "empty");
    return looks.filter((look) => look !== "word").length * 2 > looks.length;
  });
}

/** Whether a line has names, years or dates above the values of the body. In a table of words, `otherwise` decides. */
function isHeading(line: Line, body: readonly Line[], otherwise: boolean): boolean {
  const columns = valueColumns(line, body);
  if (columns.length === 0) return otherwise;
  const names = columns.filter((column) => !["empty", "number"].includes(line.looks[column]));
  return (
    names.length * 2 > columns.length && !isData(line, body) && names.some((column) => differs(line, body, column))
  );
}

export const repeats = (texts: readonly string[]): boolean => new Set(texts).size < texts.length;

/** Whether a line is surely a heading, and not a first row whose values are withheld or happen to look like years. */
function isSecondHeader(line: Line, above: Line, body: readonly Line[]): boolean {
  const columns = valueColumns(line, body);
  if (body.length < 2 || !isHeading(line, body, false) || !columns.every((column) => differs(line, body, column)))
    return false;
  const words = new Set(columns.filter((column) => line.looks[column] === "word").map((column) => line.texts[column]));
  const isUnderGroups = repeats(above.texts) || above.texts.includes("");
  return (
    words.size > 1 || (!line.texts[0] && (words.size > 0 || isUnderGroups)) || line.texts.some((text) => KEY.test(text))
  );
}

const differs = (line: Line, body: readonly Line[], column: number): boolean =>
  body.every(({ looks }) => looks[column] !== line.looks[column]);

const filledValueColumns = (line: Line, body: readonly Line[]): number[] =>
  valueColumns(line, body).filter((column) => line.looks[column] !== "empty");

/** Whether a line has numbers, other than years, where the body has values, and no names or dates in their place. */
function hasValues(line: Line, body: readonly Line[]): boolean {
  const columns = filledValueColumns(line, body);
  const looks = columns.map((column) => line.looks[column]);
  if (!looks.includes("number") || looks.includes("word")) return false;
  return !columns.some((column) => line.looks[column] === "time" && differs(line, body, column));
}

/** Whether a line has values, and these are not the ages or days of a wide table's header. */
function isData(line: Line, body: readonly Line[]): boolean {
  if (!hasValues(line, body)) return false;
  const columns = filledValueColumns(line, body);
  const counts = (other: Line): boolean =>
    columns.every(
      (column, i) =>
        /^\d+$/.test(other.texts[column]) && (i === 0 || +other.texts[column] > +other.texts[columns[i - 1]]),
    );
  const isNamedAgain = line.texts.some(
    (text, column) => line.looks[column] === "word" && body.some(({ texts }) => texts[column] === text),
  );
  return isNamedAgain || columns.length < 2 || !counts(line);
}
