import type { Pacer } from "../../base/task.ts";
import type { Scale } from "../../spec/scale-types.ts";
import { EVERY_FACET, type Primitive } from "../primitives.ts";
import type { Labels } from "../types.ts";
import type { Domain } from "../view.ts";
import { meshBox } from "../viewport.ts";
import { type Extent, extentOf, NO_EXTENT } from "./extent.ts";
import { fixedEnds } from "./options.ts";
import type { Ruler } from "./ticks.ts";

/** What marks cover along an axis in scale space, and the share of that to leave free at each end. */
export interface Reach {
  min: number;
  max: number;
  margin: number;
}

export const noReach = (): Reach => ({ min: Infinity, max: -Infinity, margin: 0 });

/** Something drawn along an axis. `zero` says that its values are measured from zero. */
export interface Drawn {
  readonly primitives: readonly Primitive[];
  readonly labels?: readonly Labels[];
  readonly zero: boolean;
  /** Whether the axis is that of its values, and not of its positions. */
  readonly valued: boolean;
  /** Whether it fills the facet from edge to edge, as a heatmap does. */
  readonly tight: boolean;
}

/** The reach of marks along x or y, for each facet. */
export async function reachOf(
  drawn: readonly Drawn[],
  along: "x" | "y",
  facetCount: number,
  pacer: Pacer,
): Promise<Reach[]> {
  const reaches = Array.from({ length: facetCount }, noReach);
  const everywhere = noReach();
  let last: { values?: Float64Array; extent: Extent } = { extent: NO_EXTENT };
  const add: Add = (facet, values, margin) => {
    if (values !== last.values) last = { values, extent: extentOf(values) };
    const reach = facet === EVERY_FACET ? everywhere : reaches[facet];
    const { min, max, count } = last.extent;
    if (count === 0) return;
    if (min < reach.min) reach.min = min;
    if (max > reach.max) reach.max = max;
    if (margin > reach.margin) reach.margin = margin;
  };
  for (const { primitives, labels = [], tight, valued } of drawn) {
    for (const batch of labels) add(batch.facet, batch[along], valued ? 0.25 : 0.08);
    for (const primitive of primitives) {
      for (let i = 0; i < primitive.batches.length; i++) {
        addBatch(primitive, i, along === "x", tight ? 0 : 1, add);
        if ((i % 64 === 63 || last.extent.count > 20_000) && pacer.due()) await pacer.pause();
      }
    }
  }
  for (const reach of reaches) widen(reach, everywhere);
  return reaches;
}

export function widen(reach: Reach, other: Reach): Reach {
  reach.min = Math.min(reach.min, other.min);
  reach.max = Math.max(reach.max, other.max);
  reach.margin = Math.max(reach.margin, other.margin);
  return reach;
}

type Add = (facet: number, values: Float64Array, margin: number) => void;

/** Adds a batch's coordinates along x (`across`) or y, with its usual margin times `loose`. */
function addBatch(primitive: Primitive, index: number, across: boolean, loose: number, add: Add): void {
  if (primitive.kind === "lines") {
    const { facet, x, y } = primitive.batches[index];
    if (across) add(facet, x, primitive.ordered ? (endsInDot(y) ? 0.025 : 0) : 0.05);
    else add(facet, y, 0.05);
  } else if (primitive.kind === "bands") {
    const { facet, x, lower, upper } = primitive.batches[index];
    for (const values of across ? [x] : [lower, upper]) add(facet, values, across ? 0 : 0.05);
  } else if (primitive.kind === "points") {
    const { facet, x, y, size } = primitive.batches[index];
    add(facet, across ? x : y, typeof size === "number" && size < 8 ? 0.06 : 0.1);
  } else if (primitive.kind !== "polygons") {
    const { facet, x0, x1, y0, y1 } = primitive.batches[index];
    for (const values of across ? [x0, x1] : [y0, y1]) add(facet, values, 0.04 * loose);
  } else if (!primitive.fitted) {
    const { facet, mesh } = primitive.batches[index];
    const [west, south, east, north] = meshBox(mesh);
    add(facet, across ? Float64Array.of(west, east) : Float64Array.of(south, north), 0.05);
  }
}

/** A line may run to the edge, but in a short one the dot of a lone first or last value must not be cut in half. */
function endsInDot(y: Float64Array): boolean {
  const lone = (end: number, next: number): boolean => !Number.isNaN(y[end]) && !Number.isFinite(y[next]);
  return y.length <= 200 && (lone(0, 1) || lone(y.length - 1, y.length - 2));
}

/** The initial domain, in data units, that shows a reach. `zero` says that marks stand on zero. */
export function domainFor(ruler: Ruler, { min, max, margin }: Reach, zero: boolean, linked: boolean): Domain {
  const { name, options, field, type, forward, inverse } = ruler;
  if (field.categories) {
    const whole = linked || min > max;
    return whole
      ? [-0.5, Math.max(1, field.categories.length) - 0.5]
      : [Math.round(min + 0.01) - 0.5, Math.round(max - 0.01) + 0.5];
  }
  const fixed = fixedEnds(name, options, field);
  if (fixed[0] !== undefined && fixed[1] !== undefined)
    return [Math.min(fixed[0], fixed[1]), Math.max(fixed[0], fixed[1])];
  const anchored = includesZero(options, type, zero);
  let [low, high] = min > max ? [0, 1] : anchored ? [Math.min(0, min), Math.max(0, max)] : [min, max];
  if (fixed[0] !== undefined) [low, high] = [forward(fixed[0]), Math.max(high, forward(fixed[0]))];
  if (fixed[1] !== undefined) [low, high] = [Math.min(low, forward(fixed[1])), forward(fixed[1])];
  const flat = type === "time" ? 43_200_000 : ruler.years || type === "log" ? 0.5 : Math.abs(low) / 10 || 1;
  const room = high > low ? (high - low) * margin : flat;
  const [under, over] = anchored ? [low < 0 ? room : 0, high > 0 || low === 0 ? room : 0] : [room, room];
  return [fixed[0] ?? inverse(low - under), fixed[1] ?? inverse(high + over)];
}

function includesZero(options: Scale, type: Ruler["type"], zero: boolean): boolean {
  return type !== "log" && type !== "time" && (options.zero ?? zero);
}
