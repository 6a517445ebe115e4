import { groupBy } from "../../base/collections.ts";
import type { BoxBatch, Rules } from "../primitives.ts";
import { reaching } from "./band.ts";
import { lengthOf, type Mark } from "./mark.ts";

/** A line across the facet at a y, or down it at an x. With both, it runs at x from zero, or from `lower`, to y. */
export const rule: Mark = {
  needs: [],
  styles: ["color", "dash"],
  swatch: ["line"],
  draw(context) {
    const { layer, groups, fields, axis, position, value, place } = context;
    if (!fields.x && !fields.y) throw new Error(`${place}: a rule needs an "x" or a "y".`);
    const targets = groups.map((group) => {
      const all = (constant: number): Float64Array => new Float64Array(lengthOf(group)).fill(constant);
      const { x, y, lower, upper = y } = group.values;
      const level = y ? value.forwardAll(y) : all(NaN);
      const at = x && position.forwardAll(x);
      const corners = at
        ? {
            x0: at,
            x1: at,
            y0: upper ? reaching(context, lower ?? all(0)) : all(-Infinity),
            y1: upper ? reaching(context, upper) : all(Infinity),
          }
        : { x0: all(-Infinity), x1: all(Infinity), y0: level, y1: level };
      const batch: BoxBatch = {
        facet: group.facet,
        style: group.style,
        ...corners,
        color: context.colors(group, layer.opacity ?? 1),
      };
      return { kind: "boxes" as const, group, batch };
    });
    const direction = fields.x ? "vertical" : "horizontal";
    const primitives = Array.from(
      groupBy(targets, ({ group }) => context.look(group).dash),
      ([dash = [], some]): Rules => ({
        kind: "rules",
        axis,
        direction,
        width: layer.width ?? 1,
        dash,
        cap: 0,
        batches: some.map(({ batch }) => batch),
      }),
    );
    return { primitives, targets };
  },
};
