import type { Note } from "../base/note.ts";
import { counted, listed, messageOf, quoted } from "../base/words.ts";

/** Gathers notes, one for each kind. */
export interface Log {
  say(kind: string, message: string, count?: number): void;
  /** Counts one case. The note is `what`, then the count of `noun`, then the properties concerned, if any. */
  count(kind: string, what: string, noun: string, property?: string): void;
  notes(): Note[];
}

export function createLog(): Log {
  const entries = new Map<string, { what: string; noun?: string; count: number; properties: Set<string> }>();
  return {
    say(kind, what, count = 0) {
      entries.set(kind, { what, count, properties: new Set() });
    },
    count(kind, what, noun, property) {
      const entry = entries.get(kind) ?? { what, noun, count: 0, properties: new Set() };
      entries.set(kind, entry);
      entry.count++;
      if (property !== undefined) entry.properties.add(property);
    },
    notes: () =>
      Array.from(entries, ([kind, { what, noun, count, properties }]) => {
        if (noun === undefined) return { kind, message: what, ...(count > 0 && { count }) };
        const where = properties.size > 0 ? `: ${listed(Array.from(properties, quoted))}` : "";
        return { kind, count, message: `${what} (${counted(count, noun)}${where}).` };
      }),
  };
}

/** An error that says where another one happened. */
export function errorAt(place: string, cause: unknown): Error {
  return new Error(`${place}: ${messageOf(cause)}`, { cause });
}

/** Runs a step on one feature, and names the feature if it fails. Messages count features from 1. */
export function forFeature<Result>(index: number, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw errorAt(`Feature ${index + 1}`, error);
  }
}
