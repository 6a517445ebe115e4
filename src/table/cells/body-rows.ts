import type { Note } from "../../base/note.ts";
import { counted, quoted } from "../../base/words.ts";
import { cellText, LABEL } from "./cells.ts";
import { lookOf, REMARK } from "./header-row.ts";
import { rowText, rowTexts, type Sheet } from "./sheet.ts";

/** The most rows at the end of a file that can be footnotes. */
const MOST_FOOTNOTES = 100;

/** Says that rows, of which there is at least one, were left out. */
export function skippedNote(sheet: Sheet, kind: string, what: string, rows: readonly number[]): Note {
  const message = `Left out ${counted(rows.length, "row")} ${what}, starting at row ${rows[0] + 1}: ${quoted(rowText(sheet, rows[0]))}.`;
  return { kind, message, count: rows.length };
}

/** The rows from `start` on that hold data: not blank ones, units, comments, repeats of the header or footnotes. */
export function findBody(sheet: Sheet, start: number, header: number | undefined): { rows: Int32Array; notes: Note[] } {
  const { filled, widths } = sheet;
  const lead = sheet.columns.find(Boolean);
  const model = header ?? start;
  const names = header === undefined ? [] : rowTexts(sheet, header);
  const leadName = header === undefined ? undefined : cellText(lead, header);
  const suspect = Uint8Array.from(lead?.labels ?? [], (label) =>
    Number(label === leadName || /^(?:#|\/\/)/.test(label)),
  );
  const all = new Int32Array(Math.max(0, sheet.rowCount - start));
  const comments: number[] = [];
  const repeats: number[] = [];
  let count = 0;
  for (let row = start; row < sheet.rowCount; row++) {
    if (filled[row] === 0) continue;
    if (lead?.kinds[row] !== LABEL || !suspect[lead.values[row]]) all[count++] = row;
    else if (cellText(lead, row) === leadName) {
      if (filled[row] > 1 && names.every((name, i) => cellText(sheet.columns[i], row) === name)) repeats.push(row);
      else all[count++] = row;
    } else if (
      filled[model] > 1 &&
      (filled[row] === 1 ? widths[row] < widths[model] || isRemark(sheet, row) : isRemark(sheet, row))
    )
      comments.push(row);
    else all[count++] = row;
  }
  const end = filled[model] > 1 ? findFootnotes(sheet, all.subarray(0, count), model) : count;
  const first = header !== undefined && end > 2 && isUnits(sheet, all[0], all[1]) ? 1 : 0;
  const notes = first > 0 ? [skippedNote(sheet, "skipped-rows", "of units", [all[0]])] : [];
  if (comments.length > 0) notes.push(skippedNote(sheet, "skipped-rows", "of comments", comments));
  if (repeats.length > 0) notes.push(skippedNote(sheet, "skipped-rows", "repeating the header", repeats));
  if (end < count) notes.push(skippedNote(sheet, "skipped-rows", "of footnotes", [...all.subarray(end, count)]));
  return { rows: all.subarray(first, end), notes };
}

/** Whether a row names nothing, and has words such as `(%)` wherever the next has numbers. */
function isUnits(sheet: Sheet, row: number, next: number): boolean {
  const texts = rowTexts(sheet, row, 40);
  const below = rowTexts(sheet, next, 40).map(lookOf);
  const overValues = texts.filter((text, column) => text && below[column] !== "word" && below[column] !== "empty");
  const namesNothing = texts.every((text, column) => below[column] !== "word" || /^(?:$|[([]|units?$)/i.test(text));
  const areWords = overValues.every((text) => ["word", "empty"].includes(lookOf(text)));
  return namesNothing && below.includes("word") && overValues.length > 0 && areWords;
}

/** Whether a row starts as a remark does, and does not go on as data. */
function isRemark(sheet: Sheet, row: number): boolean {
  const [first, ...rest] = rowTexts(sheet, row, 40).filter(Boolean);
  return REMARK.test(first) && !rest.some((text) => lookOf(text) === "number");
}

/** The index in `rows` at which footnotes start. `model` is a row of the table's full width. */
function findFootnotes(sheet: Sheet, rows: Int32Array, model: number): number {
  const { filled, widths } = sheet;
  const looksOf = (row: number): string[] => rowTexts(sheet, row, 40).map(lookOf);
  const dataLooks = looksOf(rows[0] ?? model);
  const isDoubleSpaced = rows.length > 2 && rows[1] > rows[0] + 1 && rows[2] > rows[1] + 1;
  let start = rows.length;
  for (let index = rows.length - 1; index > 0 && index >= rows.length - MOST_FOOTNOTES; index--) {
    const row = rows[index];
    const looks = looksOf(row);
    const column = looks.findIndex((look) => look !== "empty");
    const text = cellText(sheet.columns[column], row);
    const isShort = widths[row] < widths[model];
    const hasValues = looks.some(
      (look, i) => look !== "empty" && look !== "word" && dataLooks[i] !== "word" && i > column,
    );
    const remark = isRemark(sheet, row);
    if (hasValues && !remark) break;
    const isWord = looks[column] === "word";
    const isSetApart = !isDoubleSpaced && filled[row - 1] === 0 && (isShort || filled[row] * 2 <= filled[model]);
    // A name alone may be a region without values, unless it is in a column of numbers or times.
    const isProse =
      (isShort || filled[row] === 1) &&
      (text.split(" ").length > 5 || /: |[a-z]{4}\.$/.test(text) || dataLooks[column] !== "word");
    if (remark || (isWord && (isSetApart || isProse))) start = index;
    else if (!isShort && filled[row] >= filled[model]) break;
  }
  return start;
}
