import { groupBy } from "../../base/collections.ts";
import type { Group } from "../group.ts";
import { lengthOf, type MarkContext } from "./mark.ts";

/** A group's x in scale space. Without one, every point is at the one place of its facet. */
export function positionsOf({ position }: MarkContext, group: Group): Float64Array {
  return group.values.x ? position.forwardAll(group.values.x) : new Float64Array(lengthOf(group));
}

/** The least distance between different values of some arrays; 1 if there are not two. */
export function leastGap(arrays: Iterable<Float64Array>): number {
  const distinct = new Set<number>();
  for (const values of new Set(arrays)) for (const value of values) if (Number.isFinite(value)) distinct.add(value);
  const sorted = Float64Array.from(distinct).sort();
  let least = Infinity;
  for (let i = 1; i < sorted.length; i++) least = Math.min(least, sorted[i] - sorted[i - 1]);
  return Number.isFinite(least) ? least : 1;
}

/** The most kinds of group for which each keeps the same slot in every facet. */
const MOST_FIXED_SLOTS = 24;

/** Where each group stands within the space of one x: its offset from that x, its width, and that of all slots. */
export function slots(context: MarkContext): (group: Group) => { offset: number; width: number; whole: number } {
  const { layer, groups, fields } = context;
  const space = fields.x?.categories ? 1 : leastGap(groups.map((group) => positionsOf(context, group)));
  const whole = space * ((layer.mark === "bar" ? layer.width : undefined) ?? 0.8);
  if (layer.position !== "dodge") return () => ({ offset: 0, width: whole, whole });
  const kindOf = ({ style, series }: Group): string => JSON.stringify([style, series]);
  const all = [...new Set(groups.map(kindOf))];
  const byFacet = groupBy(groups, ({ facet }) => facet);
  return (group) => {
    const neighbours = byFacet.get(group.facet) ?? [];
    const [slot, count] =
      all.length <= MOST_FIXED_SLOTS
        ? [all.indexOf(kindOf(group)), all.length]
        : [neighbours.indexOf(group), neighbours.length];
    return { offset: ((slot + 0.5) / count - 0.5) * whole, width: whole / count, whole };
  };
}

/** Each group's x in scale space, moved into its slot if the layer dodges. */
export function dodged(context: MarkContext): (group: Group) => Float64Array {
  if (context.layer.position !== "dodge") return (group) => positionsOf(context, group);
  const slotOf = slots(context);
  return (group) => {
    const { offset } = slotOf(group);
    return positionsOf(context, group).map((position) => position + offset);
  };
}

/** The corners of boxes that run from one position to another, and from one value to another. */
export function oriented(
  { horizontal }: MarkContext,
  [from, to]: readonly Float64Array[],
  [lower, upper]: readonly Float64Array[],
): Record<"x0" | "x1" | "y0" | "y1", Float64Array> {
  return horizontal ? { x0: lower, x1: upper, y0: from, y1: to } : { x0: from, x1: to, y0: lower, y1: upper };
}
