import type { ReaderName } from "../readers/reader.ts";

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** The reader of a binary file, or nothing for what may be text. */
export function binaryReader(bytes: Uint8Array): ReaderName | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  // A header may well start with "PAR1" or "PK", but it has no control character next.
  if (!bytes.subarray(0, 16).some((byte) => byte < 9 || (byte > 13 && byte < 32))) return undefined;
  if (/^PAR[1E]/.test(start)) return "parquet";
  if (start.startsWith("PK") && bytes[2] < 9) return "xlsx";
  return /^(?:ARROW1|\xff{4})/.test(start) ? "arrow" : undefined;
}

/** Whether a file starts with more control characters than text has. */
export function hasControls(bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, 4096);
  return head.filter((byte) => byte < 9).length * 50 > head.length;
}

/**
 * Whether text may be other than delimited: markup, a table drawn with rules, Eurostat's mix of commas and tabs, or
 * columns between spaces. The reader of printed tables has the last word.
 */
export function mayBePrinted(head: string, delimiter: string): boolean {
  const lines = head.trim().split(/[\r\n]+/, 9);
  return (
    /^(?:<|%PDF|version https|[^\t\\]+\\\w+ *\t)/.test(lines[0]) ||
    lines.some((line) => /^[ :+|┌]*[-─]{2,}[ :+|┬┼]/.test(line)) ||
    (!lines[0].includes(delimiter) && lines.every((line) => /[ \u00a0]/.test(line)))
  );
}

/** A header such as `[id],name` also starts with a bracket. Comments may come first. */
export const isJson = (head: string): boolean =>
  /^\s*(?:\/\/.*\s+)*(?:\{\s*(?:["'}]|\w+\s*:|\/[/*]|$)|\[\s*(?:[[{"\]]|\/[/*]|$|(?:-?[\d.]+|null|true|false)\s*(?:,|\]\s*$)))/.test(
    head,
  );
