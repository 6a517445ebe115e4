import type { Note } from "../../base/note.ts";
import { DAY } from "../../base/numbers.ts";
import type { Pacer } from "../../base/task.ts";
import { counted } from "../../base/words.ts";
import { type Cells, LABEL, NUMBER, putNumber, putText, TIME } from "../cells/cells.ts";
import { addColumn, createSheet, makeRoom, type Sheet } from "../cells/sheet.ts";
import { EXCEL_EPOCH } from "../time.ts";
import type { Workbook } from "./workbook.ts";
import { attribute, elements, pieces, richText, unescapeXml } from "./xml.ts";

const [rowsIn, cellsIn, valuesIn, mergesIn] = ["row", "c", "v", "mergeCell"].map(elements);
const [placeOf, typeOf, styleOf, rangeOf] = ["r", "t", "s", "ref"].map(attribute);

/** The serial number of 1 January 1970 where days count from 1904. */
const EPOCH_1904 = 24_107;
/** The serial number of the year 10000, where Excel's calendar ends. */
const LAST_SERIAL = 2_958_466;

export async function readWorksheet(
  bytes: Uint8Array,
  book: Workbook,
  pacer: Pacer,
): Promise<{ sheet: Sheet; notes: Note[] }> {
  const sheet = createSheet();
  let row = -1;
  let uncomputed = 0;
  let merged = 0;
  for (const { xml, share } of pieces(bytes, "row")) {
    for (const [rowAttributes, rowContent] of rowsIn(xml)) {
      row = Math.max(1, Number.parseInt(placeOf(rowAttributes) ?? "") || row + 2) - 1;
      let column = -1;
      for (const [attributes, content] of cellsIn(rowContent)) {
        const place = placeOf(attributes);
        column = place ? columnOf(place) : column + 1;
        if (!content) continue;
        const type = typeOf(attributes) ?? "n";
        const value = type === "inlineStr" ? richText(content) : valuesIn(content)[0]?.[1];
        if (!value && type === "n" && /<(?:\w+:)?f\b/.test(content)) uncomputed++;
        if (!value || (type === "s" && !book.strings[Number(value)])) continue;
        putCell(claim(sheet, row, column), row, value, type, Number(styleOf(attributes) ?? 0), book);
      }
    }
    if (share === 1) for (const [merge] of mergesIn(xml)) merged += fillDown(sheet, rangeOf(merge) ?? "");
    if (pacer.due()) await pacer.pause(0.8 * share, "Reading");
  }
  const notes: Note[] = [];
  if (uncomputed > 0) {
    const message = `${counted(uncomputed, "formula has", "formulas have")} no saved result, and so no value. Open the workbook in a spreadsheet and save it.`;
    notes.push({ kind: "uncomputed-formulas", message, count: uncomputed });
  }
  if (merged > 0) {
    const message = `Text that is merged over several rows was repeated in each, which filled ${counted(merged, "cell")}.`;
    notes.push({ kind: "merged-cells", message, count: merged });
  }
  return { sheet, notes };
}

/** The index of the column in a place such as `AB12`. */
function columnOf(place: string): number {
  let column = 0;
  for (let at = 0; place.charCodeAt(at) > 64; at++) column = column * 26 + (place.charCodeAt(at) & 31);
  return Math.max(1, column) - 1;
}

/** Counts a cell as filled, and gives its column. */
function claim(sheet: Sheet, row: number, column: number): Cells {
  if (row >= sheet.filled.length) makeRoom(sheet, row);
  sheet.rowCount = Math.max(sheet.rowCount, row + 1);
  sheet.filled[row]++;
  return sheet.columns[column] ?? addColumn(sheet, column);
}

function putCell(cells: Cells, row: number, value: string, type: string, style: number, book: Workbook): void {
  if (type === "s") return putText(cells, row, book.strings[Number(value)]);
  if (type === "b") return putText(cells, row, String(value === "1" || value === "true"));
  const number = type === "n" ? Number(value) : NaN;
  if (Number.isNaN(number)) return putText(cells, row, type === "inlineStr" ? value : unescapeXml(value).trim());
  const format = number >= 0 && number < LAST_SERIAL ? book.formats[style] : undefined;
  if (format === "date") {
    // Excel has a 29 February 1900, which never was.
    const days = book.from1904 ? number - EPOCH_1904 : number - EXCEL_EPOCH + Number(number < 60);
    putNumber(cells, row, Math.round(days * DAY), TIME);
  } else if (format === "clock") {
    const seconds = Math.round((number * DAY) / 1000);
    const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
    putText(cells, row, parts.map((part) => String(part).padStart(2, "0")).join(":"));
  } else if (format && Number.isInteger(number) && value.length < format)
    putText(cells, row, value.padStart(format, "0"));
  else putNumber(cells, row, number, NUMBER);
}

/** Repeats a text that is merged over rows, such as a region beside its years, and gives how often. Numbers are not. */
function fillDown(sheet: Sheet, range: string): number {
  const [, left, top, right, bottom] = /^([A-Z]+)(\d+):([A-Z]+)(\d+)$/.exec(range) ?? [];
  const cells = left && left === right ? sheet.columns[columnOf(left)] : undefined;
  const first = Number(top) - 1;
  if (cells?.kinds[first] !== LABEL) return 0;
  let count = 0;
  for (let row = first + 1; row < Math.min(Number(bottom), sheet.rowCount); row++) {
    if (cells.kinds[row] || !sheet.filled[row]) continue;
    putText(claim(sheet, row, columnOf(left)), row, cells.labels[cells.values[first]]);
    count++;
  }
  return count;
}
