import type { BoxBatch } from "../primitives.ts";
import type { Transform } from "../scales/transform.ts";
import { type Mark, valuesOf } from "./mark.ts";
import { leastGap } from "./slots.ts";

export const cell: Mark = {
  needs: ["x", "y"],
  styles: ["color"],
  swatch: ["fill"],
  async draw(context) {
    const { layer, groups, fields, axis, position, value, pacer } = context;
    /** The edges of cells along one axis: those of their bins, or halfway to the nearest neighbour that any has. */
    const edges = (variable: "x" | "y", first: "from" | "lower", second: "to" | "upper", { forwardAll }: Transform) => {
      const binned = groups.every(({ values }) => values[first] && values[second]);
      const gap =
        binned || fields[variable]?.categories
          ? 1
          : leastGap(groups.map((group) => forwardAll(valuesOf(group, variable))));
      const half = (gap * (layer.width ?? 1)) / 2;
      return (index: number): Float64Array[] =>
        binned
          ? [first, second].map((end) => forwardAll(valuesOf(groups[index], end)))
          : [-half, half].map((shift) => forwardAll(valuesOf(groups[index], variable)).map((centre) => centre + shift));
    };
    const [across, down] = [edges("x", "from", "to", position), edges("y", "lower", "upper", value)];
    const batches: BoxBatch[] = [];
    for (const [index, group] of groups.entries()) {
      const [[x0, x1], [y0, y1]] = [across(index), down(index)];
      batches.push({
        facet: group.facet,
        style: group.style,
        x0,
        x1,
        y0,
        y1,
        color: context.colors(group, layer.opacity ?? 1),
      });
      if (pacer.due()) await pacer.pause();
    }
    const targets = batches.map((batch, i) => ({ kind: "boxes" as const, group: groups[i], batch }));
    return { primitives: [{ kind: "rects", axis, batches }], targets };
  },
};
