import type { ReaderName } from "../readers/reader.ts";

const SAVE = "Save the table as CSV, XLSX or Parquet.";

/** Files that are often taken for tables, by their first bytes. */
const REFUSED: readonly [RegExp, string][] = [
  [
    /^\xd0\xcf.\xe0\xa1\xb1/,
    "an old Excel workbook (.xls), or one with a password. Save it as XLSX or CSV, with no password.",
  ],
  [/^%PDF-/, `a PDF document. ${SAVE}`],
  [/^SQLite format 3/, `an SQLite database or a GeoPackage. ${SAVE}`],
  [/^(?:\x89PNG|\xff\xd8\xff|GIF8[79]a)/, `a picture. ${SAVE}`],
  [/^(?:\(\xb5\/\xfd|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\W)/, "compressed in a way other than gzip. Unpack it first."],
  [/^FEA1/, "in version 1 of Feather. Save it as version 2, or as Parquet."],
];

const firstBytes = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 16));

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** The reader of a binary file, or nothing for what may be text. */
export function binaryReader(bytes: Uint8Array): ReaderName | undefined {
  const start = firstBytes(bytes);
  // A header may well start with "PAR1" or "PK", but it has no control character next.
  const isBinary = bytes.subarray(0, 16).some((byte) => byte < 9 || (byte > 13 && byte < 32));
  if (isBinary && /^PAR[1E]/.test(start)) return "parquet";
  if (isBinary && start.startsWith("PK") && bytes[2] < 9) return "xlsx";
  if (isBinary && /^(?:ARROW1|\xff{4})/.test(start)) return "arrow";
  const refusal = REFUSED.find(([magic]) => magic.test(start));
  if (refusal) throw new Error(`The file is ${refusal[1]}`);
  return undefined;
}

export function refuseBinary(bytes: Uint8Array): void {
  const head = bytes.subarray(0, 4096);
  if (head.filter((byte) => byte < 9).length * 50 > head.length) {
    throw new Error(`The file is not text, nor in a format that can be read. ${SAVE}`);
  }
}

export function refuseMarkup(head: string): void {
  if (/^\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype html|!--|(?:html|head|body|table|meta|script|div)[\s>])/i.test(head)) {
    throw new Error(
      'The file is a web page (HTML), not a table. Use the link to the data itself, often called "Raw" or "Download".',
    );
  }
  if (/^\s*<\?xml/.test(head)) throw new Error(`The file is XML, which cannot be read. ${SAVE}`);
  if (head.startsWith("version https://git-lfs")) {
    throw new Error("The file is a Git LFS pointer, not the data. Download the file that it stands for.");
  }
}

/** A header such as `[id],name` also starts with a bracket. Comments may come first. */
export const isJson = (head: string): boolean =>
  /^\s*(?:\/\/.*\s+)*(?:\{\s*(?:["'}]|\w+\s*:|\/[/*]|$)|\[\s*(?:[[{"\]]|\/[/*]|$|(?:-?[\d.]+|null|true|false)\s*(?:,|\]\s*$)))/.test(
    head,
  );
