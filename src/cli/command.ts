import type { Note } from "../base/note.ts";
import { quoted } from "../base/words.ts";

interface Flag {
  /** What stands for its value in the help. A flag with none is a switch. */
  readonly value?: string;
  readonly short?: string;
  readonly help: string;
}

/** The flags that were given, by name. */
export type Flags = ReadonlyMap<string, string>;

export interface Command {
  readonly argument: string;
  readonly summary: string;
  readonly flags: Readonly<Record<string, Flag>>;
  run(file: string, flags: Flags): Promise<void>;
}

export function wholeNumber(flags: Flags, name: string, least = 1, most = 100_000): number | undefined {
  const text = flags.get(name);
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new Error(`--${name} takes a whole number from ${least} to ${most}, not ${quoted(text)}.`);
}

/** Writes to standard error. A file's text may hold control characters, which a terminal would obey. */
export function say(text: string): void {
  console.error(text.replace(/(?!\n)\p{Cc}/gu, " "));
}

export function printNote({ message, fixes = [] }: Note): void {
  const offers = fixes.slice(0, 3).map(({ label, spec }) => `  ${label}, in the spec: ${JSON.stringify(spec)}`);
  say([`note: ${message}`, ...offers].join("\n"));
}
