import type { Spec } from "../spec/types.ts";

/** The figure's title as plain text. */
export function titleOf({ title }: Spec): string | undefined {
  const text = typeof title === "object" ? title.text : title;
  return (Array.isArray(text) ? text.map((run) => run.text).join("") : text) || undefined;
}
