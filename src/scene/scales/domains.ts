import type { Pacer } from "../../base/task.ts";
import type { Scale } from "../../spec/scale-types.ts";
import { EVERY_FACET, type Primitive } from "../primitives.ts";
import type { Labels } from "../types.ts";
import type { Domain } from "../view.ts";
import { meshBox } from "../viewport.ts";
import { extentOf } from "./extent.ts";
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
  const add = (facet: number, values: Float64Array, margin: number): void => {
    const { min, max, count } = extentOf(values);
    if (count > 0) widen(facet === EVERY_FACET ? everywhere : reaches[facet], { min, max, margin });
  };
  for (const { primitives, labels = [], tight } of drawn) {
    for (const batch of labels) add(batch.facet, batch[along], 0.08);
    for (const primitive of primitives) {
      for (const [facet, values, margin] of coordinates(primitive, along)) {
        add(facet, values, tight ? 0 : margin);
        if (values.length > 20_000 || facet % 16 === 0) if (pacer.due()) await pacer.pause();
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

function* coordinates(
  primitive: Primitive,
  along: "x" | "y",
): Generator<[facet: number, values: Float64Array, margin: number]> {
  const across = along === "x";
  switch (primitive.kind) {
    case "lines":
      for (const { facet, x, y } of primitive.batches) {
        // A line may run to the edge, but the dot of a lone first or last value must not be cut in half.
        const lone =
          y.length < 2 ||
          (Number.isNaN(y[1]) && !Number.isNaN(y[0])) ||
          (Number.isNaN(y[y.length - 2]) && !Number.isNaN(y[y.length - 1]));
        yield across ? [facet, x, primitive.ordered ? (lone && y.length <= 200 ? 0.025 : 0) : 0.05] : [facet, y, 0.05];
      }
      break;
    case "bands":
      for (const { facet, x, lower, upper } of primitive.batches)
        for (const values of across ? [x] : [lower, upper]) yield [facet, values, across ? 0 : 0.05];
      break;
    case "points":
      for (const batch of primitive.batches)
        yield [batch.facet, batch[along], typeof batch.size === "number" && batch.size < 8 ? 0.06 : 0.1];
      break;
    case "rects":
    case "rules":
      for (const { facet, x0, x1, y0, y1 } of primitive.batches)
        for (const values of across ? [x0, x1] : [y0, y1]) yield [facet, values, 0.04];
      break;
    case "polygons":
      for (const { facet, mesh } of primitive.fitted ? [] : primitive.batches) {
        const [west, south, east, north] = meshBox(mesh);
        yield [facet, Float64Array.of(...(across ? [west, east] : [south, north])), 0.05];
      }
  }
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
