import { unzipSync } from "fflate";
import { checkLimit, MAX_BYTES } from "../../base/limits.ts";
import { listed, quoted } from "../../base/words.ts";
import { attribute, elements, pieces, richText, unescapeXml } from "./xml.ts";

/** How a number is shown, where that changes what it is: a date, a time of day, or a code of so many digits. */
type Format = "date" | "clock" | number | undefined;

export interface Workbook {
  readonly sheets: readonly { name: string; hidden: boolean; read(): Uint8Array }[];
  readonly strings: readonly string[];
  /** By the index of a cell's style. */
  readonly formats: readonly Format[];
  /** Whether days count from 1904, as in workbooks from old Macs. */
  readonly from1904: boolean;
}

const [id, name, state, formatId, formatCode] = ["id", "name", "state", "numFmtId", "formatCode"].map(attribute);
const [linkId, linkType, linkTarget] = ["Id", "Type", "Target"].map(attribute);

export function openWorkbook(zip: Uint8Array): Workbook {
  const paths: string[] = [];
  unzip(zip, (path) => paths.push(path) < 0);
  let unpacked = 0;
  const part = (wanted: string | undefined): Uint8Array => {
    const files = unzip(zip, (path, size) => {
      if (path.replaceAll("\\", "/").toLowerCase() !== wanted?.toLowerCase()) return false;
      unpacked += size;
      return unpacked <= MAX_BYTES;
    });
    checkLimit(unpacked, MAX_BYTES, "byte", "The decompressed workbook");
    return Object.values(files)[0] ?? new Uint8Array();
  };
  const xml = (path: string | undefined): string => new TextDecoder().decode(part(path));

  const main = paths.map((path) => path.replaceAll("\\", "/")).find((path) => /^xl\/workbook\d*\.xml$/i.test(path));
  if (!main) throw new Error(`The file is ${describeZip(paths)}`);
  const links = elements("Relationship")(xml(`xl/_rels/${main.slice(3)}.rels`)).map(([link]) => ({
    id: linkId(link),
    type: linkType(link)?.split("/").at(-1),
    path: linkTarget(link)?.replace(/^\/|^(?:\.\/)?/, (start) => (start === "/" ? "" : "xl/")),
  }));
  const pathOf = (type: string): string | undefined => links.find((link) => link.type === type)?.path;
  const book = xml(main);
  const sheets = elements("sheet")(book).flatMap(([sheet]) => {
    const link = links.find((other) => other.id === id(sheet) && other.type === "worksheet");
    const hidden = (state(sheet) ?? "visible") !== "visible";
    return link ? [{ name: unescapeXml(name(sheet) ?? ""), hidden, read: () => part(link.path) }] : [];
  });
  const items = elements("si");
  const strings = [];
  for (const piece of pieces(part(pathOf("sharedStrings")), "si")) {
    for (const [, item] of items(piece.xml)) strings.push(richText(item));
  }
  return {
    sheets,
    strings,
    formats: readFormats(xml(pathOf("styles"))),
    from1904: /date1904=["'](?:1|true)/.test(book),
  };
}

/** fflate gives each file the room that the archive declares and no more, so the declared size bounds the memory. */
function unzip(zip: Uint8Array, wanted: (path: string, size: number) => boolean): Record<string, Uint8Array> {
  try {
    return unzipSync(zip, { filter: (file) => wanted(file.name, file.originalSize) });
  } catch {
    throw new Error("The workbook or zip archive is damaged or cut short. Download or save it again.");
  }
}

function describeZip(paths: readonly string[]): string {
  const has = (pattern: RegExp): boolean => paths.some((path) => pattern.test(path));
  if (has(/^xl\/workbook\.bin$/)) return "a binary Excel workbook (.xlsb). Save it as XLSX or CSV.";
  if (has(/^content\.xml$/)) return "an OpenDocument file (.ods). Save it as XLSX or CSV.";
  if (has(/\.iwa$/)) return "a Numbers document. Export it as XLSX or CSV.";
  if (has(/\.shp$/i))
    return "a zipped Shapefile: boundaries, not a table. Give it as shapes, or read it with readFeatures.";
  const content = paths.length > 0 ? listed(paths.map(quoted), 3) : "nothing";
  return `a zip archive with ${content} in it, not an XLSX workbook. Unpack it, and open the table.`;
}

function readFormats(styles: string): Format[] {
  const codes = new Map(
    elements("numFmt")(elements("numFmts")(styles)[0]?.[1] ?? "").map(([format]) => [
      formatId(format),
      formatCode(format),
    ]),
  );
  return elements("xf")(elements("cellXfs")(styles)[0]?.[1] ?? "").map(([style]) => {
    const code = codes.get(formatId(style));
    return code === undefined ? builtInFormat(Number(formatId(style))) : customFormat(unescapeXml(code));
  });
}

/** From ECMA-376, part 1, 18.8.30. The ids past 26 are those of East Asian editions. */
function builtInFormat(format: number): Format {
  const within = (low: number, high: number): boolean => format >= low && format <= high;
  if (within(18, 21) || within(32, 35) || within(45, 47)) return "clock";
  return within(14, 22) || within(27, 36) || within(50, 58) ? "date" : undefined;
}

function customFormat(code: string): Format {
  if (/^00+$/.test(code)) return code.length;
  const letters = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|am\/pm/gi, "");
  if (/[yd]/i.test(letters)) return "date";
  return /[hs]/i.test(letters) ? "clock" : /m/i.test(letters) ? "date" : undefined;
}
