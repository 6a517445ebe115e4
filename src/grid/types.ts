import type { Note } from "../base/note.ts";

/** A region's cell. The top left one is row 1, column 1. */
export interface GridEntry {
  readonly code: string;
  readonly name: string;
  readonly row: number;
  readonly col: number;
  /** The grid file's other columns, as written. */
  readonly metadata: Readonly<Record<string, string>>;
}

/** Regions in their cells, with what was assumed or left out in making them. */
export interface Grid {
  readonly entries: readonly GridEntry[];
  readonly notes: readonly Note[];
}

/** A grid entry as a spec or a program gives it. */
export interface GridCell {
  code: string;
  row: number;
  col: number;
  name?: string;
  metadata?: Record<string, string>;
}
