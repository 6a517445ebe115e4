import { statsOf } from "../../spec/channels.ts";
import type { BoxBatch } from "../primitives.ts";
import { reaching } from "./band.ts";
import { type Mark, valuesOf } from "./mark.ts";
import { oriented, positionsOf, slots } from "./slots.ts";

export const bar: Mark = {
  needs: ["y"],
  styles: ["color"],
  fromZero: true,
  swatch: ["fill"],
  async draw(context) {
    const { layer, groups, axis, position, pacer } = context;
    const slotOf = slots(context);
    const stacked = (layer.position ?? "stack") === "stack" && !layer.lower;
    // A histogram's bins touch, but periods are separate things.
    const share = layer.width ?? (statsOf(layer).at(-1)?.type === "histogram" ? 1 : 0.85);
    // For each facet and x, how high the positive values reach and how low the negative ones.
    const stacks = new Map<number, Map<number, [number, number]>>();
    const batches: BoxBatch[] = [];
    for (const group of groups) {
      const centres = positionsOf(context, group);
      const lower = group.values.lower?.slice() ?? new Float64Array(centres.length);
      const upper = valuesOf(group, "y").slice();
      const reached = stacks.get(group.facet) ?? new Map<number, [number, number]>();
      stacks.set(group.facet, reached);
      for (let i = 0; i < upper.length; i++) {
        if (Number.isNaN(upper[i])) lower[i] = NaN;
        else if (stacked) {
          const ends = reached.get(centres[i]) ?? [0, 0];
          const side = upper[i] < 0 ? 1 : 0;
          lower[i] = ends[side];
          upper[i] = ends[side] += upper[i];
          reached.set(centres[i], ends);
        }
      }

      const { offset, width, whole } = slotOf(group);
      const { from, to } = group.values;
      const [starts, ends] = from && to ? [position.forwardAll(from), position.forwardAll(to)] : [];
      const edge = (side: number): Float64Array =>
        centres.map((centre, i) => {
          const shift = offset + (side * width) / 2;
          // A bin fills its own edges, whatever the distance to the next.
          return starts && ends
            ? (starts[i] + ends[i]) / 2 + (shift / whole) * share * (ends[i] - starts[i])
            : centre + shift;
        });
      batches.push({
        facet: group.facet,
        style: group.style,
        ...oriented(context, [edge(-1), edge(1)], [reaching(context, lower), reaching(context, upper)]),
        color: context.colors(group, layer.opacity ?? (layer.position === "overlay" ? 0.6 : 1)),
      });
      if (pacer.due()) await pacer.pause();
    }
    const targets = batches.map((batch, i) => ({ kind: "boxes" as const, group: groups[i], batch }));
    return { primitives: [{ kind: "rects", axis, batches }], targets };
  },
};
