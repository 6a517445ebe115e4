import { counted, quoted } from "../../base/words.ts";
import { rankCodePages } from "../text/code-page.ts";
import { markedEncoding, toUtf8 } from "../text/encoding.ts";
import { toJob } from "./reader.ts";

/** Turns text that is not valid UTF-8 into UTF-8. */
export const job = toJob(async (bytes, { settings }, pacer) => {
  const { sound, broken, line } = countSequences(bytes);
  if (settings.encoding || markedEncoding(bytes) || sound > 2 * broken) {
    const message = `The file is UTF-8, but for ${counted(broken, "byte")}, starting on line ${line}. They are shown as \ufffd.`;
    const fixes = [{ label: "Read as windows-1252", spec: { read: { encoding: "windows-1252" } } }];
    const notes = [{ kind: "broken-text", message, count: broken, fixes }];
    return { next: "text", source: await toUtf8(bytes, "utf-8", pacer), settings, decoded: true, notes };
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
  return { next: "text", source: await toUtf8(bytes, best.encoding, pacer), settings, decoded: true, notes: [note] };
});

/** How many characters past ASCII are sound UTF-8, how many bytes are not, and the line of the first of those. */
function countSequences(bytes: Uint8Array): { sound: number; broken: number; line: number } {
  let [sound, broken, line] = [0, 0, 1];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (broken === 0 && (byte === 10 || (byte === 13 && bytes[at + 1] !== 10))) line++;
    if (byte < 0x80) continue;
    const tail = byte > 0xf4 ? 0 : byte >= 0xf0 ? 3 : byte >= 0xe0 ? 2 : byte >= 0xc2 ? 1 : 0;
    let found = 0;
    while (found < tail && (bytes[at + found + 1] & 0xc0) === 0x80) found++;
    if (tail === 0 || found < tail) broken++;
    else {
      sound++;
      at += tail;
    }
  }
  return { sound, broken, line };
}
