import type { Note } from "../../base/note.ts";
import type { Pacer } from "../../base/task.ts";
import { counted, quoted } from "../../base/words.ts";
import { rankCodePages } from "./code-page.ts";
import { markedEncoding, toUtf8 } from "./encoding.ts";

/** Turns text that is not valid UTF-8 into UTF-8. If `declared` as UTF-8, only its faulty bytes are changed. */
export async function fromLegacy(
  bytes: Uint8Array,
  pacer: Pacer,
  declared = false,
): Promise<{ utf8: Uint8Array; note: Note }> {
  const { sound, broken, line } = countSequences(bytes);
  if (declared || markedEncoding(bytes) || sound > broken) {
    const message = `The file is UTF-8, but for ${counted(broken, "byte")}, starting on line ${line}. Those were read as Windows-1252.`;
    const fixes = [{ label: "Read all as windows-1252", spec: { read: { encoding: "windows-1252" } } }];
    return { utf8: mend(bytes, broken), note: { kind: "mixed-encoding", message, count: broken, fixes } };
  }
  const [best, ...others] = rankCodePages(bytes);
  const note = {
    kind: "guessed-encoding",
    message: `The file is not UTF-8. Its encoding was taken to be ${best.encoding}, which gives ${quoted(best.example)}.`,
    fixes: others.map(({ encoding, example }) => ({
      label: `Read as ${encoding} (${quoted(example)})`,
      spec: { read: { encoding } },
    })),
  };
  return { utf8: await toUtf8(bytes, best.encoding, pacer), note };
}

/** The code page of text that is not valid UTF-8, or nothing if most of it is UTF-8 all the same. */
export function likelyCodePage(bytes: Uint8Array): string | undefined {
  const { sound, broken } = countSequences(bytes);
  return sound > broken ? undefined : rankCodePages(bytes)[0].encoding;
}

/** The length of the UTF-8 character that starts at a place, or 0 if none does. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const byte = bytes[at];
  const length = byte < 0x80 ? 1 : byte < 0xc2 || byte > 0xf4 ? 0 : byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
  for (let tail = 1; tail < length; tail++) if ((bytes[at + tail] & 0xc0) !== 0x80) return 0;
  return length;
}

/** How many characters past ASCII are sound UTF-8, how many bytes are not, and the line of the first of those. */
function countSequences(bytes: Uint8Array): { sound: number; broken: number; line: number } {
  let [sound, broken, line] = [0, 0, 1];
  for (let at = 0, length = 0; at < bytes.length; at += length || 1) {
    if (broken === 0 && (bytes[at] === 10 || (bytes[at] === 13 && bytes[at + 1] !== 10))) line++;
    length = sequenceLength(bytes, at);
    if (length === 0) broken++;
    else if (length > 1) sound++;
  }
  return { sound, broken, line };
}

/** Files that were pasted together mix the two encodings. A character of Windows-1252 is up to three bytes of UTF-8. */
function mend(bytes: Uint8Array, broken: number): Uint8Array {
  const decoder = new TextDecoder("windows-1252");
  const characters = Array.from({ length: 256 }, (_, byte) =>
    new TextEncoder().encode(decoder.decode(Uint8Array.of(byte), { stream: true })),
  );
  const mended = new Uint8Array(bytes.length + 2 * broken);
  let written = 0;
  for (let at = 0; at < bytes.length;) {
    const end = at + sequenceLength(bytes, at);
    if (end === at) for (const byte of characters[bytes[at++]]) mended[written++] = byte;
    while (at < end) mended[written++] = bytes[at++];
  }
  return mended.subarray(0, written);
}
