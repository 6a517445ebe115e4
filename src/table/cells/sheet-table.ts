import type { Note } from "../../base/note.ts";
import type { Pacer } from "../../base/task.ts";
import { counted } from "../../base/words.ts";
import type { ReadSettings, Table } from "../types.ts";
import { findBody, skippedNote } from "./body-rows.ts";
import { type Cells, createCells, EMPTY } from "./cells.ts";
import { findHeader, KEY, lookOf, repeats } from "./header-row.ts";
import { uniqueNames } from "./names.ts";
import { rowTexts, type Sheet } from "./sheet.ts";
import { inSteps } from "./steps.ts";
import { typeColumns } from "./type-columns.ts";

/** Finds the table in a sheet, and types its columns. The sheet is used up. */
export async function tableFromSheet(
  sheet: Sheet,
  settings: ReadSettings,
  pacer: Pacer,
  delimiter?: string,
): Promise<Table> {
  if (sheet.columnsInUse === 0) throw new Error("The file is empty. It needs a header and rows of data.");
  const { header, headers, start, notes } = placeHeader(sheet, settings.header);
  const { rows, notes: skipped } = findBody(sheet, start, header);
  const rowCount = rows.length;
  const hasRowNames = header !== undefined && lacksFirstName(sheet, rows, header);
  if (hasRowNames) {
    headers.unshift("Row name");
    const message = 'The header is one cell short, as R writes it, so the first column was named "Row name".';
    notes.push({ kind: "row-names", message });
  }
  notes.push(...skipped, ...(hasRowNames ? [] : raggedNotes(sheet, rows, header ?? start)));

  const kept: { position: number; cells: Cells }[] = [];
  for (const [position, cells = createCells(0)] of sheet.columns.entries()) {
    if (cells.kinds.length > 0) await inSteps(rowCount, pacer, (from, to) => moveUp(cells, rows, from, to));
    if (headers[position] || cells.kinds.subarray(0, rowCount).some((kind) => kind !== EMPTY))
      kept.push({ position, cells });
  }
  const positions = kept.map(({ position }) => position);
  const named = uniqueNames(
    positions.map((position) => headers[position] ?? ""),
    positions,
  );
  if (header !== undefined) notes.push(...named.notes);
  const untyped = kept.map(({ cells }, index) => ({ name: named.names[index], cells, rowCount }));
  const typed = await typeColumns(untyped, { settings, pacer, delimiter, rowNumber: (row) => rows[row] + 1 });
  return { rowCount, columns: typed.columns, notes: [...notes, ...typed.notes] };
}

function placeHeader(
  sheet: Sheet,
  given: number | undefined,
): { header?: number; headers: string[]; start: number; notes: Note[] } {
  const textsOf = (row: number): string[] => rowTexts(sheet, row).map((text) => text.replace(/\s*[\r\n]\s*/g, " "));
  if (given === 0) return { headers: [], start: 0, notes: [] };
  if (given !== undefined) {
    if (!sheet.filled[given - 1])
      throw new Error(`The header is set to row ${given}, but that row is empty or past the end.`);
    return { header: given - 1, headers: textsOf(given - 1), start: given, notes: [] };
  }
  const { row, isHeader, second } = findHeader(sheet);
  const useAsHeader = (other: number): Note["fixes"] => [
    { label: `Use row ${other + 1} as the header`, spec: { read: { header: other + 1 } } },
  ];
  const joined = isHeader && sheet.filled[row - 1] > 1 ? joinHeaders(textsOf(row - 1), textsOf(row)) : undefined;
  const titles = [];
  for (let above = 0; above < (joined ? row - 1 : row); above++) if (sheet.filled[above] > 0) titles.push(above);
  const notes: Note[] = [];
  if (titles.length > 0) {
    const note = skippedNote(sheet, "skipped-rows", "above the header", titles);
    const rival = titles.findLast((title) => sheet.filled[title] > 1);
    notes.push(rival === undefined ? note : { ...note, fixes: useAsHeader(rival) });
  }
  if (joined) {
    const message = `Rows ${row} and ${row + 1} were joined into one header.`;
    notes.push({ kind: "joined-headers", message, fixes: useAsHeader(row) });
  }
  if (second)
    notes.push({ ...skippedNote(sheet, "skipped-rows", "under the header", [second]), fixes: useAsHeader(second) });
  if (isHeader) return { header: row, headers: joined ?? textsOf(row), start: (second ?? row) + 1, notes };
  const message = `Row ${row + 1} looks like data and not like a header, so the columns are named by their position.`;
  return { headers: [], start: row, notes: [...notes, { kind: "no-header", message, fixes: useAsHeader(row) }] };
}

/** Names such as "Men 2020", if the names repeat and the groups above them tell them apart. A group runs on to the right. */
function joinHeaders(groups: readonly string[], names: readonly string[]): string[] | undefined {
  let group = "";
  const joined = names.map((name, column) =>
    `${name ? (group = groups[column] || group) : groups[column]} ${name}`.trim(),
  );
  const isNeeded = (repeats(names.filter(Boolean)) && !(groups[0] && names[0])) || repeats(groups.filter(Boolean));
  return isNeeded && !repeats(joined.filter(Boolean)) ? joined : undefined;
}

/** Whether every row has one cell more than the header, and the first, not the last, is the one with no name. */
function lacksFirstName(sheet: Sheet, rows: Int32Array, header: number): boolean {
  const width = sheet.widths[header];
  if (!sheet.columns[width] || rows.length === 0 || rows.some((row) => sheet.widths[row] !== width + 1)) return false;
  const firsts = Array.from(rows.subarray(0, 100), (row) => rowTexts(sheet, row, 1)[0]);
  // "state,rate" over "CA,1,5" has a decimal comma that lacks its quotes.
  const isNamed = KEY.test(rowTexts(sheet, header, 1)[0]) && lookOf(firsts[0]) === "word";
  return !repeats(firsts) && !isNamed;
}

/** Rows with fewer cells than the header has names, or with filled cells past its end. */
function raggedNotes({ widths, columns }: Sheet, rows: Int32Array, model: number): Note[] {
  const width = widths[model];
  if (width === 0) return [];
  const named = columns.findLastIndex((cells) => cells?.kinds[model]) + 1;
  const beyond = columns.slice(width).filter((cells) => cells !== undefined);
  const short = { count: 0, row: 0, what: "fewer", outcome: "The absent cells were read as missing." };
  const long = {
    count: 0,
    row: 0,
    what: "more",
    outcome: "The extra cells are in columns of their own; a cell with the delimiter in it needs quotes.",
  };
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (widths[row] === width) continue;
    const ragged = widths[row] < named ? short : beyond.some(({ kinds }) => kinds[row]) ? long : undefined;
    if (ragged && ragged.count++ === 0) ragged.row = row;
  }
  return [short, long]
    .filter(({ count }) => count > 0)
    .map(({ count, row, what, outcome }) => ({
      kind: "ragged-rows",
      message: `${counted(count, "row has", "rows have")} ${what} cells than the header, starting at row ${row + 1}. ${outcome}`,
      count,
    }));
}

/** Closes the gaps that the rows left out have made. */
function moveUp({ kinds, values }: Cells, rows: Int32Array, from: number, to: number): void {
  if (rows[to - 1] - rows[from] === to - 1 - from) {
    kinds.copyWithin(from, rows[from], rows[to - 1] + 1);
    values.copyWithin(from, rows[from], rows[to - 1] + 1);
    return;
  }
  for (let row = from; row < to; row++) {
    kinds[row] = kinds[rows[row]];
    values[row] = values[rows[row]];
  }
}
