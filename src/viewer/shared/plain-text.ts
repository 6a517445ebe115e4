import type { Text } from "../../index.ts";

/** The words of a title, without their styles. */
export function plainText(text: Text | undefined): string {
  const words = typeof text === "object" ? text?.text : text;
  return Array.isArray(words) ? words.map((run) => run.text).join("") : (words ?? "");
}
