import type { Fix, Note } from "../../base/note.ts";
import { counted, listed, quoted } from "../../base/words.ts";
import type { ReadSettings } from "../types.ts";
import type { Strays } from "./convert.ts";
import type { Decimal } from "./number.ts";

export type ColumnSettings = NonNullable<ReadSettings["columns"]>[string];

/** A wide table can have the same fault in hundreds of columns. Past this many, notes of one kind are joined. */
const MOST_NOTES = 3;

const NOUNS = { number: "number", time: "date or time" };

export const forColumns = (names: readonly string[], settings: ColumnSettings): ReadSettings => ({
  columns: Object.fromEntries(names.map((name) => [name, settings])),
});

const readAs = (name: string, type: "number" | "time" | "text"): Fix => ({
  label: `Read ${quoted(name)} as ${type === "text" ? type : `${type}s`}`,
  spec: { read: forColumns([name], { type }) },
});

const columnsPhrase = (names: readonly string[]): string =>
  `${names.length > 1 ? "columns" : "column"} ${listed(names.map(quoted))}`;

/** `Column "price", row 9: "ask" is not a number.` */
export const misfit = (name: string, type: "number" | "time", { row, text }: Strays): string =>
  `Column ${quoted(name)}, row ${row}: ${quoted(text)} is not a ${NOUNS[type]}.`;

export function strayNote(name: string, type: "number" | "time", strays: Strays): Note {
  const { count } = strays;
  const message = `${misfit(name, type, strays)} ${counted(count, "such cell was", "such cells were")} read as missing.`;
  return { kind: "stray-cells", message, count, fixes: [readAs(name, "text")] };
}

export function mixedNote(name: string, type: "number" | "time", count: number): Note {
  const message = `Column ${quoted(name)} was read as text: ${counted(count, "cell")} in it cannot be read as a ${NOUNS[type]} like the rest.`;
  return { kind: "mixed-column", message, count, fixes: [readAs(name, type)] };
}

export function longNote(name: string, count: number): Note {
  const message = `Column ${quoted(name)} was read as text: as numbers, ${counted(count, "cell")} would lose digits.`;
  return { kind: "long-numbers", message, count, fixes: [readAs(name, "number")] };
}

export function flagNote(name: string, count: number): Note {
  const message = `Column ${quoted(name)}: the flag or star after ${counted(count, "number")} was left out.`;
  return { kind: "flagged-numbers", message, count, fixes: [readAs(name, "text")] };
}

export function unitsNote(name: string, units: Iterable<string>): Note {
  const message = `Column ${quoted(name)} mixes ${listed([...units])}. Its numbers were read as written, not converted.`;
  return { kind: "mixed-units", message, fixes: [readAs(name, "text")] };
}

/** `shown` is the mark in the cells. If the columns are `all` that a decimal mark bears on, one setting mends them. */
export function ambiguousNumberNote(names: readonly string[], shown: Decimal, taken: Decimal, all: boolean): Note {
  const decimal = taken === "." ? "," : ".";
  const role = (mark: Decimal): string =>
    `the ${shown === "." ? "point" : "comma"} as ${mark === shown ? "a decimal mark" : "a thousands separator"}`;
  const read = all && names.length > MOST_NOTES ? { decimal } : forColumns(names, { decimal });
  return {
    kind: "ambiguous-number",
    message: `Numbers of the form 1${shown}234 in ${columnsPhrase(names)} are ambiguous. They were read with ${role(taken)}.`,
    fixes: [{ label: `Read ${role(decimal)}`, spec: { read } }],
  };
}

export function numericTimesNote(name: string, form: string): Note {
  const message = `The numbers in column ${quoted(name)} were read as ${form}.`;
  return { kind: "numeric-dates", message, fixes: [readAs(name, "number")] };
}

/** The first few notes of each kind, and one more that counts the rest. */
export function joinNotes(notes: readonly { name: string; note: Note }[]): Note[] {
  return [...new Set(notes.map(({ note }) => note.kind))].flatMap((kind) => {
    const alike = notes.filter(({ note }) => note.kind === kind);
    const rest = alike.length > MOST_NOTES + 1 ? alike.splice(MOST_NOTES) : [];
    const shown = alike.map(({ note }) => note);
    if (rest.length === 0) return shown;
    const message = `The same holds for ${columnsPhrase(rest.map(({ name }) => name))}. ${rest[0].note.message}`;
    return [...shown, { kind, message, count: rest.reduce((sum, { note }) => sum + (note.count ?? 1), 0) }];
  });
}
