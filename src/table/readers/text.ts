import { tableFromSheet } from "../cells/sheet-table.ts";
import { stage } from "../cells/steps.ts";
import { gunzip } from "../text/bytes.ts";
import { guessDelimiter } from "../text/delimiter.ts";
import { createDecoder, isUtf8, markedEncoding, toUtf8 } from "../text/encoding.ts";
import { scanText } from "../text/scan.ts";
import { checkSettings } from "../text/settings.ts";
import { binaryReader, hasControls, isGzip, isJson, mayBePrinted } from "../text/sniff.ts";
import { toJob } from "./reader.ts";

const HEAD_BYTES = 1 << 16;

/** Every file comes here first. Delimited UTF-8 or UTF-16 with regular quotes is read; the rest is handed over. */
export const job = toJob(async (file, { settings, decoded }, pacer) => {
  checkSettings(settings);
  let bytes = file;
  if (!decoded) {
    // Some servers compress a file that is compressed already.
    for (let layer = 0; layer < 2 && isGzip(bytes); layer++) bytes = await gunzip(bytes, pacer);
    const next = binaryReader(bytes);
    if (next) return { next, source: bytes, settings };
    const encoding = settings.encoding ? createDecoder(settings.encoding).encoding : markedEncoding(bytes);
    if (encoding && encoding !== "utf-8") bytes = await toUtf8(bytes, encoding, pacer);
    if (hasControls(bytes) || !(await isUtf8(bytes, pacer))) return { next: "code-page", source: bytes, settings };
  }
  bytes = unwrap(bytes);

  const head = new TextDecoder().decode(bytes.subarray(0, HEAD_BYTES));
  if (!settings.delimiter && isJson(head)) return { next: "json", source: bytes, settings };
  // The line end after Excel's `sep=;` stays, so that rows keep their numbers.
  const [line = "", declared] = /^"?sep=([^\r\n])"?[,;\t ]*(?=[\r\n])/i.exec(head) ?? [];
  bytes = bytes.subarray(new TextEncoder().encode(line).length);
  const delimiter = settings.delimiter ?? declared ?? guessDelimiter(head);
  if (!settings.delimiter && !declared && mayBePrinted(head, delimiter)) {
    return { next: "printed", source: bytes, settings: { ...settings, delimiter } };
  }
  const sheet = /^[ -~\t]$/.test(delimiter) ? await scanText(bytes, delimiter, pacer) : undefined;
  if (!sheet) return { next: "quotes", source: bytes, settings: { ...settings, delimiter } };
  return tableFromSheet(
    sheet,
    settings,
    stage(pacer, "Finding types", () => 0.9),
    delimiter,
  );
});

/** The text without byte-order marks, the Ctrl-Z or zeros that end some exports, or the fence of a Markdown block. */
function unwrap(text: Uint8Array): Uint8Array {
  let [start, end] = [0, text.length];
  while (text[start] === 0xef && text[start + 1] === 0xbb && text[start + 2] === 0xbf) start += 3;
  while (text[end - 1] === 0x1a || text[end - 1] === 0) end--;
  const fence = /^```\w*(?=[\r\n])/.exec(String.fromCharCode(...text.subarray(start, start + 16)))?.[0];
  const close = fence
    ? /```\s*$/.exec(String.fromCharCode(...text.subarray(Math.max(start + 3, end - 8), end)))?.[0]
    : "";
  return text.subarray(start + (fence?.length ?? 0), end - (close?.length ?? 0));
}
