import { listed, nearest, quoted } from "../base/words.ts";

/** The end of a message about a name that is not among the valid ones. */
export function advice(name: string, valid: readonly string[]): string {
  const near = nearest(name, valid);
  // Two edits turn a word of three letters into almost any other.
  const meant =
    name.length > 3 || (near?.toLowerCase().startsWith(name[0]?.toLowerCase()) && near.length <= name.length + 1)
      ? near
      : undefined;
  return meant === undefined ? `Use one of ${listed(valid.map(quoted), 40)}` : `Did you mean ${quoted(meant)}?`;
}

/** A whole message about a place in the spec. */
export function sentence(path: string, fault: string): string {
  return `In the spec, at ${path.replace(/^\./, "")}: ${fault}${fault.endsWith("?") ? "" : "."}`;
}
