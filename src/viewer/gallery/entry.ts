import type { Composed, Spec, Table } from "../../index.ts";

interface Common {
  /** The entry's address in the page. */
  readonly id: string;
  readonly name: string;
  /** What to look for. Words between backticks are set as code. */
  readonly about: string;
  /** The figure's width over its height on a wide screen. Default 1.45. */
  readonly aspect?: number;
  readonly renderer?: "svg";
  /** Whether the card has a switch between the grid and the map. */
  readonly switchable?: boolean;
  /** Custom properties for the element. */
  readonly css?: Readonly<Record<string, string>>;
  /** The kinds of the notes that the figure is meant to give. Any other fails the tests. */
  readonly notes?: readonly string[];
}

export interface SpecEntry extends Common {
  /** The table's path from the site's root. None where the shapes hold the values. */
  readonly src?: string;
  readonly spec: Spec;
}

export interface CodeEntry extends Common {
  readonly src: string;
  readonly build: (table: Table) => Promise<Composed>;
  /** The text of the module that holds `build`. */
  readonly code: string;
}

export type Entry = SpecEntry | CodeEntry;

export interface Section {
  readonly name: string;
  readonly entries: readonly Entry[];
}
