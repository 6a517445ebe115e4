import { startsWith } from "../bytes.ts";
import { MAX_DEPTH } from "../limits.ts";
import { decoderOf, encodeUtf8, utf16Of } from "../text.ts";

const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [
  0x22, 0x5c, 0x2c, 0x3a, 0x5b, 0x5d, 0x7b, 0x7d,
];
const SPACE = 0x20;

/** Finds where the values of JSON start and end, without building them. `JSON.parse` checks what is inside. */
export interface Cursor {
  /** How many arrays have been skipped so far. */
  arrays(): number;
  /** The next character that is not white space, or "" at the end. */
  peek(): string;
  /** Moves past one value, and gives its bytes. */
  skip(): Uint8Array;
  /** Enters an object. The caller moves past the value of each key. */
  keys(): Generator<string>;
  /** Enters an array. The caller moves past each item. */
  items(): Generator<void>;
  rewind(): void;
}

const cutShort = (): Error => new Error("The file is cut short. Download or export it again.");

export function createCursor(content: Uint8Array): Cursor {
  const encoding = utf16Of(content);
  const bytes = encoding === undefined ? content : encodeUtf8(decoderOf(encoding)(content));
  const origin = startsWith(bytes, "\xef\xbb\xbf") ? 3 : 0;
  let at = origin;
  let arrays = 0;

  // Control characters count as white space, for the record separator of a GeoJSON sequence.
  const next = (): number => {
    while (at < bytes.length && bytes[at] <= SPACE) at++;
    return bytes[at];
  };
  const unexpected = (wanted: string): Error =>
    at < bytes.length ? new Error(`This is not valid JSON: ${wanted} should be at byte ${at + 1}.`) : cutShort();
  const expect = (byte: number): void => {
    if (next() !== byte) throw unexpected(`"${String.fromCharCode(byte)}"`);
    at++;
  };
  const skip = (): Uint8Array => {
    const first = next();
    const start = at;
    if (first === QUOTE) at = endOfString(bytes, at);
    else if (first === OPEN_ARRAY || first === OPEN_OBJECT) {
      const nest = endOfNest(bytes, at);
      at = nest.end;
      arrays += nest.arrays;
    } else
      while (bytes[at] > SPACE && bytes[at] !== COMMA && bytes[at] !== CLOSE_ARRAY && bytes[at] !== CLOSE_OBJECT) at++;
    if (at === start) throw unexpected("a value");
    return bytes.subarray(start, at);
  };
  function* entries(open: number, close: number): Generator<void> {
    expect(open);
    for (let first = true; next() !== close; first = false) {
      if (!first) expect(COMMA);
      yield;
    }
    at++;
  }
  const decoder = new TextDecoder();
  return {
    arrays: () => arrays,
    peek: () => (next() === undefined ? "" : String.fromCharCode(bytes[at])),
    skip,
    rewind() {
      at = origin;
    },
    items: () => entries(OPEN_ARRAY, CLOSE_ARRAY),
    *keys() {
      for (const _ of entries(OPEN_OBJECT, CLOSE_OBJECT)) {
        if (next() !== QUOTE) throw unexpected("a name in double quotes");
        const key = keyOf(decoder.decode(skip()));
        if (key === undefined) throw unexpected("the end of a valid name");
        expect(COLON);
        yield key;
      }
    },
  };
}

function keyOf(text: string): string | undefined {
  try {
    return String(JSON.parse(text));
  } catch {
    return undefined;
  }
}

function endOfString(bytes: Uint8Array, start: number): number {
  for (let at = start + 1; at < bytes.length; at++) {
    if (bytes[at] === QUOTE) return at + 1;
    if (bytes[at] === BACKSLASH) at++;
  }
  throw cutShort();
}

function endOfNest(bytes: Uint8Array, start: number): { end: number; arrays: number } {
  let depth = 0;
  let arrays = 0;
  for (let at = start; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) at = endOfString(bytes, at) - 1;
    else if (byte < OPEN_ARRAY) continue;
    else if (byte === OPEN_ARRAY || byte === OPEN_OBJECT) {
      if (byte === OPEN_ARRAY) arrays++;
      if (++depth > MAX_DEPTH) throw new Error(`It is nested more than ${MAX_DEPTH} levels deep.`);
    } else if ((byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) && --depth === 0) return { end: at + 1, arrays };
  }
  throw cutShort();
}
