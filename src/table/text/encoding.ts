import { checkLimit, MAX_BYTES } from "../../base/limits.ts";
import type { Pacer } from "../../base/task.ts";
import { quoted } from "../../base/words.ts";
import { joinBytes } from "./bytes.ts";

const STEP_BYTES = 1 << 20;

/** The encoding that a byte-order mark shows, or, for UTF-16 without one, the zeros in its ASCII characters. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe && d === 0xff)) {
    throw new Error("The file is in UTF-32, which cannot be read. Save it as UTF-8.");
  }
  if (a === 0xff && b === 0xfe) return "utf-16le";
  if (a === 0xfe && b === 0xff) return "utf-16be";
  const head = bytes.subarray(0, 2048);
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  if (Math.max(...zeros) < head.length / 8 || Math.min(...zeros) * 8 >= Math.max(...zeros)) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

export async function isUtf8(bytes: Uint8Array, pacer: Pacer): Promise<boolean> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = Math.min(bytes.length, start + STEP_BYTES);
    for (let more = 0; more < 3 && (bytes[end] & 0xc0) === 0x80; more++) end++;
    try {
      decoder.decode(bytes.subarray(start, end));
    } catch {
      return false;
    }
    if (pacer.due()) await pacer.pause();
  }
  return true;
}

export function createDecoder(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw new Error(`The encoding ${quoted(encoding)} is not known. Use a label such as "utf-8" or "windows-1250".`);
  }
}

export async function toUtf8(bytes: Uint8Array, encoding: string, pacer: Pacer): Promise<Uint8Array> {
  const decoder = createDecoder(encoding);
  const encoder = new TextEncoder();
  const chunks = [];
  for (let at = 0, length = 0; at < bytes.length; at += STEP_BYTES) {
    // Always as a stream: otherwise Node 20 decodes Windows-1252 as Latin-1, and loses the euro sign.
    const chunk = encoder.encode(decoder.decode(bytes.subarray(at, at + STEP_BYTES), { stream: true }));
    checkLimit((length += chunk.length), MAX_BYTES, "byte", "The decoded file");
    chunks.push(chunk);
    if (pacer.due()) await pacer.pause(0, "Decoding");
  }
  return joinBytes([...chunks, encoder.encode(decoder.decode())]);
}
