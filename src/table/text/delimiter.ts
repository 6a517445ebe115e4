import { isNumber } from "../cells/number.ts";

/** In the order in which they win a tie: a comma is the likeliest to be part of a cell. */
const DELIMITERS = ["\t", ";", "|", ","];
const QUOTED = /(^|[,;\t|]) *"[^"]*(?:""[^"]*)*"/gm;
const [SAMPLE_LINES, SAMPLE_CELLS] = [100, 12];

/** The delimiter that splits the start of a file most evenly, into cells that do not look as if they held more. */
export function guessDelimiter(head: string): string {
  const all = head
    .replace(QUOTED, '$1"')
    .split(/[\r\n]+/, 1000)
    .filter((line) => line.trim());
  const uncommented = all.filter((line) => line[0] !== "#");
  const lines = (uncommented.length > 1 ? uncommented : all).slice(0, SAMPLE_LINES);
  const present = DELIMITERS.filter((delimiter) => lines.some((line) => line.includes(delimiter)));
  // One column of numbers with commas in them.
  if (!lines[0]?.includes(",") && present.join() === "," && lines.slice(1).every(isNumber)) return ";";
  if (present.length < 2) return present[0] ?? ",";
  const scores = present.map((delimiter) => score(lines, delimiter));
  return present[scores.indexOf(Math.max(...scores))];
}

function score(lines: readonly string[], delimiter: string): number {
  const rowsOfWidth = new Map<number, number>();
  let total = 0;
  for (const line of lines) {
    const cells = line.split(delimiter);
    if (cells.length === 1) continue;
    rowsOfWidth.set(cells.length, (rowsOfWidth.get(cells.length) ?? 0) + 1);
    const isUnsplit = cells
      .slice(0, SAMPLE_CELLS)
      .some((cell) => /[,;\t|] ?[-\d"]/.test(cell.trim()) && !isNumber(cell.trim()));
    total += isUnsplit ? 0.5 : 1;
  }
  return total + Math.max(...rowsOfWidth.values()) / 2;
}
