/** What a spreadsheet would run, also behind spaces and in the full-width forms that East Asian editions accept. */
const FORMULA = /^(?:[\t\r\n]|\s*[-=+@－＝＋＠])/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?(?:e[-+]?\d+)?$/i;

/**
 * Rows as CSV, the header being the first. Text that a spreadsheet would run as a formula gets an apostrophe in
 * front. `null` and numbers that are not finite become empty cells.
 */
export function writeCsv(rows: Iterable<readonly (string | number | null)[]>): string {
  let csv = "";
  for (const row of rows) csv += `${row.map(writeCell).join(",")}\r\n`;
  return csv;
}

function writeCell(cell: string | number | null): string {
  if (typeof cell === "number") return Number.isFinite(cell) ? String(cell) : "";
  const text = String(cell ?? "");
  const safe = FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
  // Semicolons, tabs and pipes are quoted too: a spreadsheet that splits on them would find a new start of a cell.
  return /[",;|\t\r\n]|^\s|\s$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
