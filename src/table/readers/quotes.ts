import Papa from "papaparse";
import { counted, quoted } from "../../base/words.ts";
import { joinBytes } from "../text/bytes.ts";
import { toJob } from "./reader.ts";

const STEP_BYTES = 1 << 22;

/**
 * Rewrites as regular CSV what the fast path does not take: quotes that are not doubled, or escaped with a backslash,
 * and delimiters that are not one ASCII character. A record with such quotes ends with its line, so that one stray
 * quote cannot swallow the rows after it.
 */
export const job = toJob(async (bytes, { settings }, pacer) => {
  const { delimiter = "," } = settings;
  if (/["\r\n]/.test(delimiter) || !delimiter) throw new Error("The delimiter cannot be empty, a quote or a line end.");
  const simple = /^[ -~\t]$/.test(delimiter) ? delimiter : ",";
  const decoder = new TextDecoder();
  const parts: Uint8Array[] = [];
  const odd = { count: 0, row: 0, line: "" };
  let text = "";
  let row = 0;
  for (let at = 0; at < bytes.length;) {
    text += decoder.decode(bytes.subarray(at, (at += STEP_BYTES)), { stream: true });
    const isLast = at >= bytes.length;
    let written = "";
    let start = 0;
    while (start < text.length) {
      const regularEnd = endOfRegular(text, start, delimiter);
      const end = regularEnd < 0 || regularEnd > text.length ? endOfLine(text, start) : regularEnd;
      // The record, or its CRLF, may go on in the bytes to come.
      if (!isLast && Math.max(end, regularEnd) >= text.length - 1 && (start > 0 || text.length < 4 * STEP_BYTES)) break;
      const record = text.slice(start, end);
      row++;
      if (end !== regularEnd && odd.count++ === 0) Object.assign(odd, { row, line: record });
      if (end === regularEnd && delimiter === simple) written += `${record}\n`;
      else {
        const cells = end === regularEnd ? split(record, { delimiter }) : undefined;
        const rewritten = (cells ?? splitOdd(record, delimiter, row)).map((cell) => `"${cell.replaceAll('"', '""')}"`);
        written += `${rewritten.join(simple)}\n`;
      }
      start = end + (text.startsWith("\r\n", end) ? 2 : 1);
    }
    text = text.slice(start);
    parts.push(new TextEncoder().encode(written));
    if (pacer.due()) await pacer.pause(0, "Mending quotes");
  }
  const message = `${counted(odd.count, "row has", "rows have")} quotes that are not doubled, starting at row ${odd.row}: ${quoted(odd.line)}. They were read as part of the text.`;
  const notes = odd.count > 0 ? [{ kind: "odd-quotes", message, count: odd.count }] : [];
  return { next: "text", source: joinBytes(parts), settings: { ...settings, delimiter: simple }, decoded: true, notes };
});

const LINE_END = /[\r\n]|$/g;

function endOfLine(text: string, start: number): number {
  LINE_END.lastIndex = start;
  return LINE_END.exec(text)?.index ?? text.length;
}

/** The end of the record if its quotes are regular, Infinity if one is still open at the end of the text, or else -1. */
function endOfRegular(text: string, start: number, delimiter: string): number {
  const endsCell = (at: number): boolean =>
    at >= text.length || text[at] === "\n" || text[at] === "\r" || text.startsWith(delimiter, at);
  for (let at = start; ; at += delimiter.length) {
    while (!endsCell(at) && (text[at] === " " || text[at] === "\t")) at++;
    if (text[at] === '"') {
      do at = text.indexOf('"', at + 1) + 1;
      while (at > 0 && text[at] === '"');
      if (at === 0) return Infinity;
      while (!endsCell(at) && (text[at] === " " || text[at] === "\t")) at++;
      if (!endsCell(at)) return -1;
    } else while (!endsCell(at)) at++;
    if (!text.startsWith(delimiter, at)) return at;
  }
}

/** The cells of one record, unless a quote in it is left open. */
function split(record: string, config: Papa.ParseConfig<string[]>): string[] | undefined {
  const { data, errors } = Papa.parse<string[]>(record, { ...config, newline: "\n" });
  return errors.some(({ code }) => code === "MissingQuotes") ? undefined : (data[0] ?? []);
}

function splitOdd(line: string, delimiter: string, row: number): string[] {
  const cells = split(line, { delimiter, escapeChar: line.includes('\\"') ? "\\" : '"' });
  if (cells) return cells;
  const literal = line.split(delimiter);
  if (literal.every((cell) => !cell.trimStart().startsWith('"') || cell.split('"').length > 2)) return literal;
  throw new Error(`Row ${row} has a quote that is never closed: ${quoted(line)}. Close it, or take it out.`);
}
