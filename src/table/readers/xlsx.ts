import type { Note } from "../../base/note.ts";
import { counted, listed, quoted } from "../../base/words.ts";
import { tableFromSheet } from "../cells/sheet-table.ts";
import { stage } from "../cells/steps.ts";
import { openWorkbook, type Workbook } from "../xlsx/workbook.ts";
import { readWorksheet } from "../xlsx/worksheet.ts";
import { toJob } from "./reader.ts";

/** Sheets of these names describe the data, and are read only if there is no other. */
const FRONT_MATTER =
  /^(?:read ?me|notes?|about|cover(?: ?sheet)?|(?:table of )?contents|info|metadata|summary|structure)$/i;

export const job = toJob(async (bytes, { settings }, pacer) => {
  const book = openWorkbook(bytes);
  let taken;
  for (const candidate of candidates(book, settings.sheet)) {
    const read = { name: candidate.name, ...(await readWorksheet(candidate.read(), book, pacer)) };
    const isTable = read.sheet.filled.filter((count) => count > 1).length > 1;
    if (isTable || (!taken && read.sheet.rowCount > 0)) taken = read;
    if (isTable) break;
  }
  if (!taken)
    throw new Error(
      `The ${settings.sheet === undefined ? "workbook" : `sheet ${quoted(String(settings.sheet))}`} is empty.`,
    );
  const table = await tableFromSheet(
    taken.sheet,
    settings,
    stage(pacer, "Finding types", () => 0.9),
  );
  return { ...table, notes: [...sheetNotes(book, taken.name), ...taken.notes, ...table.notes] };
});

/** The sheet that was asked for, or else all, in the order in which to look for a table. */
function candidates({ sheets }: Workbook, wanted: string | number | undefined): Workbook["sheets"] {
  const rank = ({ name, hidden }: Workbook["sheets"][number]): number =>
    2 * Number(hidden) + Number(FRONT_MATTER.test(name));
  if (wanted === undefined) return sheets.toSorted((a, b) => rank(a) - rank(b));
  const sheet = sheets.find(({ name }) => name === wanted) ?? sheets[Number(wanted) - 1];
  if (sheet) return [sheet];
  const names = listed(
    sheets.map(({ name }) => quoted(name)),
    12,
  );
  throw new Error(`There is no sheet ${quoted(String(wanted))}. The workbook has ${names}.`);
}

function sheetNotes({ sheets }: Workbook, taken: string): Note[] {
  const others = sheets.filter(({ name }) => name !== taken);
  if (others.length === 0) return [];
  const message = `The workbook has ${counted(sheets.length, "sheet")}. ${quoted(taken)} was read, and not ${listed(others.map(({ name }) => quoted(name)))}.`;
  const fixes = others.map(({ name }) => ({ label: `Read sheet ${quoted(name)}`, spec: { read: { sheet: name } } }));
  return [{ kind: "sheets", message, count: sheets.length, fixes }];
}
