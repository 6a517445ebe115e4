import { viewOf } from "../../base/bytes.ts";
import type { Column } from "../columns.ts";
import type { Log } from "../log.ts";
import type { Writing } from "../sink.ts";
import { ID_COLUMN } from "../source.ts";
import { cutToBytes, encodeUtf8 } from "../text.ts";
import type { Json } from "../values.ts";

interface Field {
  readonly name: string;
  readonly type: "C" | "N" | "L";
  readonly width: number;
  readonly decimals: number;
  readonly cells: readonly string[];
}

const MAX_TEXT_BYTES = 254;

/** The header and a row each have 16 bits for their length. */
const MAX_BYTES = 0xffff;

const longest = (cells: readonly string[], lengthOf: (cell: string) => number): number =>
  cells.reduce((most, cell) => Math.max(most, lengthOf(cell)), 1);

export function fieldOf({ name, type, values }: Column, log: Log): Field {
  if (type === "boolean") {
    return { name, type: "L", width: 1, decimals: 0, cells: values.map((v) => (v === null ? "?" : v ? "T" : "F")) };
  }
  if (type === "integer" || type === "number") {
    // The shortest text that reads back as the same number. A fixed count of decimals would round.
    const cells = values.map((value) =>
      value === null ? "" : String(value).replace(/^(-?\d{16,})$/, type === "number" ? "$1.0" : "$1"),
    );
    const fraction = longest(cells, (cell) => (cell.includes("e-") ? Infinity : (cell.split(".")[1]?.length ?? 0)));
    const decimals = type === "integer" ? 0 : Math.min(15, fraction);
    const width = longest(cells, (cell) =>
      Math.max(cell.length, cell.split(".")[0].length + (decimals && decimals + 1)),
    );
    return { name, type: "N", width, decimals, cells: cells.map((cell) => cell.padStart(width)) };
  }
  const cells = values.map((value) => (value === null ? "" : textOf(value, name, log)));
  return { name, type: "C", width: longest(cells, (cell) => encodeUtf8(cell).length), decimals: 0, cells };
}

function textOf(value: Json, name: string, log: Log): string {
  const note = (kind: string, what: string): void => log.count(kind, what, "value", name);
  if (typeof value !== "string")
    note("value-as-text", "Arrays, objects and values in columns of mixed types became text");
  const whole = typeof value === "string" ? value : JSON.stringify(value);
  const cut = whole.length * 3 > MAX_TEXT_BYTES ? cutToBytes(whole, MAX_TEXT_BYTES) : whole;
  if (cut !== whole) note("text-cut", `Text was cut to ${MAX_TEXT_BYTES} bytes`);
  const text = cut.replace(/[\0\p{Surrogate}]/gu, "?").replace(/ +$/, "");
  if (text !== cut || text === "") {
    note("text-changed", "Empty text became null, spaces at the end were dropped, or broken characters were replaced");
  }
  return text;
}

/** A table of the given rows of the fields. */
export async function writeDbf(
  given: readonly Field[],
  rows: readonly number[],
  { pacer, log }: Writing,
): Promise<Uint8Array> {
  // Other programs refuse a table with no field.
  const fields = given.length > 0 ? given : [fieldOf({ name: ID_COLUMN, type: "integer", values: [] }, log)];
  const start = 33 + 32 * fields.length;
  const rowBytes = fields.reduce((sum, { width }) => sum + width, 1);
  if (Math.max(start, rowBytes) > MAX_BYTES || rowBytes * rows.length >= 2 ** 31) {
    throw new Error("The properties are too many or too long for a Shapefile. Write a GeoPackage or GeoParquet.");
  }
  if (fields.length > 255)
    log.say("many-properties", "Some programs read only the first 255 properties of a Shapefile.");
  const bytes = new Uint8Array(start + rowBytes * rows.length + 1).fill(0x20, start);
  const view = viewOf(bytes);
  // dBASE III, with a fixed date so that the same features give the same file.
  bytes.set([3, 100, 1, 1]);
  view.setUint32(4, rows.length, true);
  view.setUint16(8, start, true);
  view.setUint16(10, rowBytes, true);
  bytes[start - 1] = 0x0d;
  bytes[bytes.length - 1] = 0x1a;
  const encoder = new TextEncoder();
  let offset = start + 1;
  for (const [place, { name, type, width, decimals, cells }] of fields.entries()) {
    bytes.set(encoder.encode(name), 32 + 32 * place);
    bytes.set([type.charCodeAt(0), 0, 0, 0, 0, width, decimals], 43 + 32 * place);
    for (const [row, feature] of rows.entries()) {
      encoder.encodeInto(cells[feature] ?? "", bytes.subarray(offset + row * rowBytes));
    }
    offset += width;
    if (pacer.due()) await pacer.pause();
  }
  return bytes;
}
