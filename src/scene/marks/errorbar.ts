import type { Group } from "../group.ts";
import type { BoxBatch } from "../primitives.ts";
import { reaching } from "./band.ts";
import type { Mark } from "./mark.ts";
import { dodged, oriented } from "./slots.ts";

export const errorbar: Mark = {
  needs: [],
  styles: ["color"],
  swatch: ["line"],
  draw(context) {
    const { layer, groups, axis, horizontal, place } = context;
    const positions = dodged(context);
    const endsOf = ({ values: { y, lower, upper, extra } }: Group): Float64Array[] => {
      if (lower && upper) return [lower, upper];
      if (y && extra && layer.error)
        return [-1, 1].map((side) => y.map((value, i) => value + side * Math.abs(extra[i])));
      throw new Error(`${place}: an error bar needs "lower" and "upper", or a value and "error".`);
    };
    const targets = groups.map((group) => {
      const along = positions(group);
      const ends = endsOf(group).map((values) => reaching(context, values));
      const color = context.colors(group, layer.opacity ?? 1);
      const batch: BoxBatch = {
        facet: group.facet,
        style: group.style,
        ...oriented(context, [along, along], ends),
        color,
      };
      return { kind: "boxes" as const, group, batch };
    });
    const batches = targets.map(({ batch }) => batch);
    const direction = horizontal ? "horizontal" : "vertical";
    return {
      primitives: [{ kind: "rules", axis, direction, width: layer.width ?? 1, dash: [], cap: 4, batches }],
      targets,
    };
  },
};
