import { Inflate } from "fflate";
import { viewOf } from "../../base/bytes.ts";
import { quoted } from "../../base/words.ts";
import { createLog } from "../log.ts";
import type { Reading } from "../source.ts";
import { guessingDecoder } from "../text.ts";

/** A file in a zip. fflate's own reader neither checks sums nor stops at the size that an entry declares. */
interface Entry {
  readonly name: string;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly packed: Uint8Array;
}

const [ENTRY, END, END_64_LOCATOR] = [0x02014b50, 0x06054b50, 0x07064b50];
const [STORED, DEFLATED] = [0, 8];

/** Deflate grows at most about a thousandfold, so a piece overshoots the declared size by 16 MB at worst. */
const PIECE_BYTES = 2 ** 14;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, value) => {
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
  return value;
});

export function holdsShapefile(bytes: Uint8Array): boolean {
  try {
    return listZip(bytes).some(({ name }) => /\.shp$/i.test(name));
  } catch {
    // With the directory lost, the first entry's name is all there is to go by.
    return /\.(shp|shx|dbf|prj|cpg)/i.test(new TextDecoder().decode(bytes.subarray(30, 30 + bytes[26])));
  }
}

/** The files in a zip, without the hidden ones that macOS adds. */
export function listZip(bytes: Uint8Array): Entry[] {
  try {
    return readDirectory(bytes).filter(({ name }) => !/(^|\/)(__MACOSX\/|\._)/.test(name));
  } catch (cause) {
    throw new Error("The zip is cut short or damaged: its list of files is missing. Download it again.", { cause });
  }
}

/** Throws a RangeError where an offset leads out of the file. */
function readDirectory(bytes: Uint8Array): Entry[] {
  const view = viewOf(bytes);
  const uint16 = (at: number): number => view.getUint16(at, true);
  const uint32 = (at: number): number => view.getUint32(at, true);
  const uint64 = (at: number): number => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (uint32(end) !== END) if (bytes.length - --end > 22 + 0xffff) throw new RangeError("No end record.");
  const is64 = end >= 20 && uint32(end - 20) === END_64_LOCATOR;
  const decode = guessingDecoder(createLog());
  const entries: Entry[] = [];
  for (let at = is64 ? uint64(uint64(end - 12) + 48) : uint32(end + 16); uint32(at) === ENTRY;) {
    const extras = at + 46 + uint16(at + 28);
    const comment = extras + uint16(at + 30);
    let wide = extras;
    while (wide + 4 <= comment && uint16(wide) !== 1) wide += 4 + uint16(wide + 2);
    // A number too large for its field follows in the ZIP64 extra, in this order.
    const [size, length, header] = [24, 20, 42].map((field) =>
      uint32(at + field) === 0xffffffff ? uint64((wide += 8) - 4) : uint32(at + field),
    );
    const start = header + 30 + uint16(header + 26) + uint16(header + 28);
    entries.push({
      name: decode(bytes.subarray(at + 46, extras)).replaceAll("\\", "/"),
      isEncrypted: (uint16(at + 8) & 1) === 1,
      method: uint16(at + 10),
      crc: uint32(at + 16),
      size,
      packed: bytes.subarray(start, start + length),
    });
    at = comment + uint16(at + 32);
  }
  return entries;
}

export async function unpack(entry: Entry, { spend, pacer }: Reading): Promise<Uint8Array> {
  const { name, method, packed, size } = entry;
  if (entry.isEncrypted || (method !== STORED && method !== DEFLATED)) {
    throw new Error(`${quoted(name)} has a password or an unusual compression. Unpack the zip and zip it again.`);
  }
  spend(size, "unpacked bytes");
  const damaged = (cause?: unknown): Error =>
    new Error(`${quoted(name)} is damaged in the zip. Download it again.`, { cause });
  const bytes = new Uint8Array(size);
  let length = 0;
  let crc = -1;
  const append = (piece: Uint8Array): void => {
    bytes.set(piece, length);
    length += piece.length;
    let sum = crc;
    for (let i = 0; i < piece.length; i++) sum = CRC_TABLE[(sum ^ piece[i]) & 255] ^ (sum >>> 8);
    crc = sum;
  };
  const inflate = new Inflate(append);
  for (let at = 0; at < packed.length; at += PIECE_BYTES) {
    const piece = packed.subarray(at, at + PIECE_BYTES);
    try {
      if (method === STORED) append(piece);
      else inflate.push(piece, at + PIECE_BYTES >= packed.length);
    } catch (cause) {
      throw damaged(cause);
    }
    if (pacer.due()) await pacer.pause(at / packed.length, "Unpacking");
  }
  if (length !== size || ~crc >>> 0 !== entry.crc) throw damaged();
  return bytes;
}
