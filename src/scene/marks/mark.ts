import type { Note } from "../../base/note.ts";
import type { Pacer } from "../../base/task.ts";
import type { Layer } from "../../spec/layer-types.ts";
import type { Gathered, GatheredLayer } from "../data/gather.ts";
import type { Group, Variable } from "../group.ts";
import type { Color } from "../primitives.ts";
import type { StyleChannel } from "../scales/options.ts";
import type { Look } from "../scales/styles.ts";
import type { Transform } from "../scales/transform.ts";
import type { Drawing, Swatch, Theme } from "../types.ts";

/** What a mark is given. Its groups are in drawing order. */
export interface MarkContext extends Omit<GatheredLayer, "source"> {
  readonly layer: Layer;
  /** The layer's path in the spec, for errors. */
  readonly place: string;
  readonly axis: number;
  /** For the groups' x and y. */
  readonly position: Transform;
  readonly value: Transform;
  readonly theme: Theme;
  readonly locale: string;
  readonly gathered: Gathered;
  readonly pacer: Pacer;
  /** To add to. */
  readonly notes: Note[];
  look(group: Group): Look & { readonly color: Color };
  /** One colour for a group, or one for each point where the colour is continuous. */
  colors(group: Group, opacity: number): Color | Uint32Array;
  sizes(group: Group, usual: number): number | Float32Array;
}

export interface Mark {
  /** What it cannot be drawn without. */
  readonly needs: readonly Variable[];
  /** The channels that change its look. */
  readonly styles: readonly StyleChannel[];
  /** Whether the value axis includes zero unless told otherwise. */
  readonly fromZero?: boolean;
  readonly swatch: readonly Swatch["kind"][];
  draw(context: MarkContext): Drawing | Promise<Drawing>;
}

const NOTHING = new Float64Array();

/** A group's values of a variable that the mark needs. */
export function valuesOf(group: Group, variable: Variable): Float64Array {
  return group.values[variable] ?? NOTHING;
}

/** How many points a group has. */
export function lengthOf({ values }: Group): number {
  return (values.x ?? values.y ?? values.lower ?? values.color ?? NOTHING).length;
}
