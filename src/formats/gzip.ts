import { Gunzip } from "fflate";
import { joinBytes } from "../table/text/bytes.ts";

/** Enough for the members before the features, and too few to swell to much. */
const START_BYTES = 1 << 14;

/** What the first bytes of a gzip file unpack to, or nothing if they are damaged. */
export function gunzipStart(bytes: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  try {
    new Gunzip((part) => parts.push(part)).push(bytes.subarray(0, START_BYTES));
  } catch {
    // Whichever reader gets the file says what is wrong with it.
  }
  return joinBytes(parts);
}
