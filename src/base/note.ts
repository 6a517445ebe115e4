/** A change that answers a note. */
export interface Fix {
  readonly label: string;
  /** A part of a spec. `applyFix` merges it into a whole one. */
  readonly spec: Readonly<Record<string, unknown>>;
}

/** Something that was assumed, changed or left out, and that the user should know. */
export interface Note {
  /** A stable word for programs, such as `unmatched` or `ambiguous-date`. */
  readonly kind: string;
  readonly message: string;
  /** How many rows, values or regions it is about. */
  readonly count?: number;
  readonly fixes?: readonly Fix[];
}
