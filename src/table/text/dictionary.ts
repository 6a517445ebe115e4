import { addLabel, type Cells } from "../cells/cells.ts";

/** Finds the label of a run of bytes without making a string of it, by open addressing. One for each column. */
export interface Dictionary {
  /** A label's index plus one, or 0 for a free slot. The length is a power of two, and at most half is in use. */
  slots: Int32Array;
  /** For each label: its hash, and the start and length of its first occurrence. */
  entries: Int32Array;
}

/** A file's bytes, with the stretch of them that was last decoded. */
export interface Text {
  readonly bytes: Uint8Array;
  window: string;
  windowStart: number;
}

/** Differs between runs, so that no file is slow every time. */
const SEED = (Math.random() * 2 ** 32) | 0;
/** A call of the decoder costs as much as decoding this many bytes. */
const WINDOW = 2048;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export const createDictionary = (): Dictionary => ({ slots: new Int32Array(8), entries: new Int32Array(12) });

/** The index in `cells.labels` of the text from `start` to `end`, which is added if it is new. */
export function findLabel(
  dictionary: Dictionary,
  cells: Cells,
  text: Text,
  start: number,
  end: number,
  escaped: boolean,
): number {
  const { bytes } = text;
  const { slots, entries } = dictionary;
  // The same bytes are another text between quotes, where a doubled quote is one.
  let hash = escaped ? ~SEED : SEED;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  hash ^= hash >>> 15;
  const length = end - start;
  const mask = slots.length - 1;
  let slot = hash & mask;
  for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
    const entry = 3 * (slots[slot] - 1);
    if (entries[entry] !== hash || entries[entry + 2] !== length) continue;
    const other = entries[entry + 1];
    let same = 0;
    while (same < length && bytes[start + same] === bytes[other + same]) same++;
    if (same === length) return slots[slot] - 1;
  }
  const label = addLabel(cells, tidy(decode(text, start, end), escaped));
  slots[slot] = label + 1;
  entries[3 * label] = hash;
  entries[3 * label + 1] = start;
  entries[3 * label + 2] = length;
  if (2 * (label + 1) === slots.length) grow(dictionary);
  return label;
}

function grow(dictionary: Dictionary): void {
  const { entries } = dictionary;
  const slots = (dictionary.slots = new Int32Array(dictionary.slots.length * 2));
  (dictionary.entries = new Int32Array(entries.length * 2)).set(entries);
  const mask = slots.length - 1;
  for (let label = 0; 3 * label < entries.length; label++) {
    let slot = entries[3 * label] & mask;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = label + 1;
  }
}

function decode(text: Text, start: number, end: number): string {
  if (end > text.windowStart + WINDOW) {
    const bytes = text.bytes.subarray(start, start + WINDOW);
    const window = decoder.decode(bytes);
    // Offsets in bytes hold in the string only if it is ASCII.
    text.window = window.length === bytes.length ? window : "";
    text.windowStart = start;
  }
  if (end > text.windowStart + text.window.length) return decoder.decode(text.bytes.subarray(start, end));
  return text.window.slice(start - text.windowStart, end - text.windowStart);
}

function tidy(text: string, escaped: boolean): string {
  const plain = (escaped ? text.replaceAll('""', '"') : text).trim();
  // `="06"` is how exports keep Excel from dropping a leading zero.
  return plain[0] === "=" ? plain.replace(/^="([^"]*)"$/, "$1") : plain;
}
