import { checkLimit, MAX_JSON_BYTES, MAX_JSON_DEPTH, MAX_ROWS } from "../../base/limits.ts";
import type { Pacer } from "../../base/task.ts";
import { messageOf } from "../../base/words.ts";

const [LF, QUOTE, STAR, SLASH, BACKSLASH] = [10, 34, 42, 47, 92];
/** With the bit for lower case set, square brackets are curly ones. */
const [CASE_BIT, OPEN, CLOSE] = [32, 123, 125];

const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;
const COMMENT = new RegExp(String.raw`(${STRING})|//.*|/\*[^]*?\*/`, "g");
const LOOSE = new RegExp(String.raw`${STRING}|,(?=\s*[\]}])|NaN|-?Infinity|-?\d[\d.eE+-]*`, "g");
const LONG_INTEGER = /[:,[]\s*\d{16,}\s*[,\]}]/;

const decoder = new TextDecoder();

/** The objects and arrays at the top level: one in a JSON document, and one for each line in JSON Lines. */
export async function parseJson(bytes: Uint8Array, pacer: Pacer): Promise<unknown[]> {
  const documents: unknown[] = [];
  for (let start = skipBlanks(bytes, 0); start < bytes.length;) {
    const end = findEnd(bytes, start);
    checkLimit(end - start, MAX_JSON_BYTES, "byte", "The JSON document");
    try {
      documents.push(parseLoosely(decoder.decode(bytes.subarray(start, end))));
    } catch (error) {
      const line = bytes.subarray(0, start).reduce((count, byte) => count + Number(byte === LF), 1);
      throw new Error(`The JSON that starts on line ${line} is not valid, or is cut short: ${messageOf(error)}`);
    }
    checkLimit(documents.length, MAX_ROWS, "row");
    start = skipBlanks(bytes, end);
    if (documents.length % 256 === 0 && pacer.due()) await pacer.pause((0.7 * start) / bytes.length, "Reading");
  }
  return documents;
}

function skipBlanks(bytes: Uint8Array, from: number): number {
  let at = from;
  for (; at < bytes.length; at++) {
    if (bytes[at] <= 32) continue;
    const end = endOfComment(bytes, at);
    if (end === at) break;
    at = end;
  }
  return at;
}

/** The last byte of the comment that starts at a place, or that place if none does. */
function endOfComment(bytes: Uint8Array, start: number): number {
  const second = bytes[start + 1];
  if (bytes[start] !== SLASH || (second !== SLASH && second !== STAR)) return start;
  let at = start + 2;
  while (at < bytes.length && (second === SLASH ? bytes[at] !== LF : bytes[at - 1] !== STAR || bytes[at] !== SLASH))
    at++;
  return at;
}

/** Just past the bracket that closes the first one. Checks the depth, before anything is built. */
function findEnd(bytes: Uint8Array, start: number): number {
  for (let at = start, depth = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
    } else if ((byte | CASE_BIT) === OPEN) checkLimit(++depth, MAX_JSON_DEPTH, "level", "The JSON's nesting depth");
    else if ((byte | CASE_BIT) === CLOSE && --depth <= 0) return at + 1;
    else if (byte === SLASH) at = endOfComment(bytes, at);
  }
  return bytes.length;
}

/** Also takes Python's NaN, comments and trailing commas, and keeps as text the integers that would lose digits. */
function parseLoosely(text: string): unknown {
  try {
    if (!LONG_INTEGER.test(text)) return JSON.parse(text);
  } catch {
    // The second try throws if the fault is not one that it mends.
  }
  const mend = (token: string): string =>
    token === "," ? " " : /^(?:\d{16,}$|NaN|-?I)/.test(token) ? `"${token}"` : token;
  return JSON.parse(text.replace(COMMENT, "$1").replace(LOOSE, mend));
}
