import { joinBytes } from "../text/bytes.ts";
import { findSplitter } from "../text/printed.ts";
import { refuseBinary, refuseMarkup } from "../text/refuse.ts";
import { toJob } from "./reader.ts";

const HEAD_BYTES = 1 << 16;
const STEP_BYTES = 1 << 20;

const written = (cell: string): string => (/[",]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);

/** Rewrites as CSV, line for line, a table that was printed and not delimited. Other text goes back as it came. */
export const job = toJob(async (bytes, { settings }, pacer) => {
  const head = new TextDecoder().decode(bytes.subarray(0, HEAD_BYTES));
  refuseBinary(bytes);
  refuseMarkup(head);
  const sample = head.split(/\r\n?|\n/);
  if (bytes.length > HEAD_BYTES && sample.length > 2) sample.pop();
  const split = findSplitter(sample, settings.delimiter);
  if (!split) return { next: "text", source: bytes, settings: { delimiter: ",", ...settings }, decoded: true };

  const decoder = new TextDecoder();
  const parts: Uint8Array[] = [];
  let rest = "";
  for (let at = 0; at < bytes.length;) {
    const text = rest + decoder.decode(bytes.subarray(at, (at += STEP_BYTES)), { stream: true });
    const lines = text.split(/\r\n|\r(?!$)|\n/);
    rest = at < bytes.length ? (lines.pop() ?? "") : "";
    parts.push(new TextEncoder().encode(lines.map((line) => `${split(line).map(written).join()}\n`).join("")));
    if (pacer.due()) await pacer.pause(0, "Finding columns");
  }
  return { next: "text", source: joinBytes(parts), settings: { ...settings, delimiter: "," }, decoded: true };
});
