import { hasControls } from "./sniff.ts";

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

/** Throws for a file that is not text, and says what it is. */
export function refuseBinary(bytes: Uint8Array): void {
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  const refusal = REFUSED.find(([magic]) => magic.test(start));
  if (refusal) throw new Error(`The file is ${refusal[1]}`);
  if (hasControls(bytes)) throw new Error(`The file is not text, nor in a format that can be read. ${SAVE}`);
}

/** Throws for text that is no table, and says what it is. */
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
