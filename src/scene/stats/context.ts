import type { Note } from "../../base/note.ts";
import type { Pacer } from "../../base/task.ts";
import type { GridEntry } from "../../grid/types.ts";
import type { Layer } from "../../spec/layer-types.ts";
import type { Transform } from "../scales/transform.ts";

/** What a statistic knows of the axis that a variable is drawn along. */
export interface StatAxis extends Transform {
  readonly linked: boolean;
}

export interface StatContext {
  readonly layer: Layer;
  /** The layer's path in the spec, for errors. */
  readonly place: string;
  /** The grid entry of each facet. */
  readonly entries: readonly GridEntry[];
  readonly x: StatAxis;
  readonly y: StatAxis;
  readonly pacer: Pacer;
  /** To add to. */
  readonly notes: Note[];
}
