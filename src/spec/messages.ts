import { listed, nearest, quoted } from "../base/words.ts";

/** The end of a message about a name that is not among the valid ones. */
export function advice(name: string, valid: readonly string[]): string {
  const meant = nearest(name, valid);
  return meant === undefined ? `Use one of ${listed(valid.map(quoted), 40)}` : `Did you mean ${quoted(meant)}?`;
}

/** A whole message about a place in the spec. */
export function sentence(path: string, fault: string): string {
  return `In the spec, at ${path.replace(/^\./, "")}: ${fault}${fault.endsWith("?") ? "" : "."}`;
}
