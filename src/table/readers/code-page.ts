import { fromLegacy } from "../text/legacy.ts";
import { refuseBinary } from "../text/refuse.ts";
import { toJob } from "./reader.ts";

/** Turns text that is not valid UTF-8 into UTF-8, and refuses what is no text. */
export const job = toJob(async (bytes, { settings }, pacer) => {
  refuseBinary(bytes);
  const { utf8, note } = await fromLegacy(bytes, pacer, Boolean(settings.encoding));
  return { next: "text", source: utf8, settings, decoded: true, notes: [note] };
});
