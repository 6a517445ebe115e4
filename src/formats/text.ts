import { createDecoder, isUtf8, toUtf8 } from "../table/text/encoding.ts";
import type { Log } from "./log.ts";
import type { Reading } from "./source.ts";

export type Decode = (bytes: Uint8Array) => string;

export const encodeUtf8 = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);

export function decoderOf(encoding: string): Decode {
  const decoder = createDecoder(encoding);
  // Without `stream`, Node 20 reads windows-1252 as Latin-1 and loses the euro sign and curly quotes.
  return (bytes) => decoder.decode(bytes, { stream: true }) + decoder.decode();
}

const ADVICE = 'If it looks wrong, set the option "encoding".';

/** A file of JSON as UTF-8, by the caller's word or else by the look of its bytes. */
export async function jsonAsUtf8(
  bytes: Uint8Array,
  { encoding = utf16Of(bytes), log, pacer }: Reading,
): Promise<Uint8Array> {
  if (encoding !== undefined) return toUtf8(bytes, encoding, pacer);
  if (await isUtf8(bytes, pacer)) return bytes;
  const { utf8, note } = await (await import("../table/text/legacy.ts")).fromLegacy(bytes, pacer);
  log.say("encoding", `${note.message} ${ADVICE}`);
  return utf8;
}

/** A decoder for the cells of a table that names no encoding. One cell tells too little, so all of them are weighed. */
export async function decoderForCells(rows: Uint8Array, { log, pacer }: Reading): Promise<Decode> {
  const page = (await isUtf8(rows, pacer)) ? undefined : (await import("../table/text/legacy.ts")).likelyCodePage(rows);
  if (page === undefined) return guessingDecoder(log);
  const decode = decoderOf(page);
  return (bytes) => {
    if (bytes.some((byte) => byte > 127)) log.say("encoding", `Text that is not UTF-8 was read as ${page}. ${ADVICE}`);
    return decode(bytes);
  };
}

/** Reads UTF-8, and whatever is not UTF-8 in the commonest code page, with a note. */
export function guessingDecoder(log: Log): Decode {
  const strict = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  return (bytes) => {
    try {
      return strict.decode(bytes);
    } catch {
      log.say("encoding", `Text that is not UTF-8 was read as windows-1252. ${ADVICE}`);
      return decoderOf("windows-1252")(bytes);
    }
  };
}

/** The encoding of text that starts with an ASCII character, if that is UTF-16, with or without a byte-order mark. */
export function utf16Of([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return undefined;
}

/** The start of `text` that fits `length` bytes of UTF-8, cut between characters. */
export function cutToBytes(text: string, length: number): string {
  return text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(length)).read);
}
