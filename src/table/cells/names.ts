import type { Note } from "../../base/note.ts";
import { listed, quoted } from "../../base/words.ts";

/** Distinct names for headers that may be empty or repeated. A header that is unique is never changed. */
export function uniqueNames(
  headers: readonly string[],
  positions?: readonly number[],
): { names: string[]; notes: Note[] } {
  const taken = new Set(headers);
  const repeats = new Map<string, number>();
  const changes: string[] = [];
  const names = headers.map((header, index) => {
    const position = (positions?.[index] ?? index) + 1;
    let count = repeats.get(header) ?? 0;
    let name = header || `Column ${position}`;
    if (!header || count > 0) {
      const stem = name;
      while (taken.has(name)) name = `${stem}_${++count}`;
      taken.add(name);
      changes.push(`column ${position} is ${quoted(name)}`);
    }
    if (header) repeats.set(header, Math.max(1, count));
    return name;
  });
  const message = `Empty or repeated headers were given names of their own: ${listed(changes)}.`;
  return { names, notes: changes.length > 0 ? [{ kind: "renamed-columns", message, count: changes.length }] : [] };
}
