import { viewOf } from "../../base/bytes.ts";
import { quoted } from "../../base/words.ts";
import type { Log } from "../log.ts";
import type { Reading } from "../source.ts";
import { type Json, toJson } from "../values.ts";
import { dbfDecoder } from "./code-page.ts";

interface Dbf {
  readonly count: number;
  readonly names: readonly string[];
  /** `undefined` for a row that is marked as deleted. */
  row(index: number): Json[] | undefined;
}

const [END_OF_FIELDS, SPACE, DELETED] = [0x0d, 0x20, 0x2a];

export async function openDbf(bytes: Uint8Array, cpg: string | undefined, reading: Reading): Promise<Dbf> {
  const { log, spend } = reading;
  const view = viewOf(bytes);
  if (bytes.length < 32 || bytes.length < view.getUint16(8, true))
    throw new Error("The .dbf is cut short in its header.");
  const [count, start, rowBytes] = [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  const decode = await dbfDecoder(cpg, bytes[29], bytes.subarray(start), reading);
  const textOf = (cell: Uint8Array): string => {
    let end = cell.includes(0) ? cell.indexOf(0) : cell.length;
    while (cell[end - 1] === SPACE) end--;
    return decode(cell.subarray(0, end));
  };

  const fields = new Map<string, { type: string; offset: number; width: number }>();
  let offset = 1;
  for (let at = 32; at + 32 <= start && bytes[at] !== END_OF_FIELDS; at += 32) {
    const given = textOf(bytes.subarray(at, at + 11));
    let name = given;
    for (let number = 1; fields.has(name); number++) name = `${given}_${number}`;
    if (name !== given) log.count("renamed", "Repeated names of properties were numbered", "name", name);
    fields.set(name, { type: String.fromCharCode(bytes[at + 11]), offset, width: bytes[at + 16] });
    offset += bytes[at + 16];
  }
  if (offset > rowBytes) throw new Error("The .dbf is damaged: its fields are wider than its rows.");

  return {
    count,
    names: [...fields.keys()],
    row(index) {
      const row = bytes.subarray(start + index * rowBytes, start + (index + 1) * rowBytes);
      if (row.length < rowBytes) throw new Error("The .dbf is cut short. Download or export it again.");
      if (row[0] === DELETED) return undefined;
      spend(fields.size, "property values");
      return Array.from(fields, ([name, { type, offset, width }]) => {
        const cell = row.subarray(offset, offset + width);
        if (type === "I" && width === 4) return viewOf(cell).getInt32(0, true);
        if ("CNFLD".includes(type)) return valueOf(textOf(cell), type, name, log);
        log.count("unread-values", "Memo and binary fields were left out", "value", name);
        return null;
      });
    },
  };
}

function valueOf(text: string, type: string, name: string, log: Log): Json {
  if (type === "C") return text || null;
  const cell = text.trim();
  if (type === "L") return /^[ty]$/i.test(cell) ? true : /^[fn]$/i.test(cell) ? false : null;
  if (type === "D") return /^0*$/.test(cell) ? null : cell.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
  if (/^\**$/.test(cell)) return null;
  if (/^-?\d{16,19}$/.test(cell)) return toJson(BigInt(cell), name, log);
  // Programs in some locales write a decimal comma.
  const number = Number(cell.replace(",", "."));
  if (!Number.isNaN(number) || /nan|inf|#/i.test(cell)) return toJson(number, name, log);
  throw new Error(`Property ${quoted(name)} is of a numeric type, but holds ${quoted(cell)}.`);
}
