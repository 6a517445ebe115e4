import { groupBy } from "../../base/collections.ts";
import { faded } from "../color.ts";
import type { Group } from "../group.ts";
import type { Dash, Line, Lines } from "../primitives.ts";
import type { Target } from "../types.ts";
import { lengthOf, type Mark, type MarkContext, valuesOf } from "./mark.ts";
import { steppedX, steppedY } from "./step.ts";

const SOLID: Dash = [];

/**
 * The opacity at which `count` overlapping marks show their density and are not one solid block. A line with more
 * `points` than a facet has pixels scribbles over more of it, and so needs less.
 */
export function crowdOpacity(count: number, points = 0): number {
  const scribble = Math.max(0.5, Math.min(1, (80 / points) ** 0.4));
  return count <= 4 ? 1 : Math.max(0.025, Math.min(1, (2.4 * scribble) / count ** 0.62));
}

/** For each group, how many of its own colour share its facet, and the most groups in any facet. */
export function crowding({ groups }: MarkContext): { countOf(group: Group): number; most: number } {
  const counts = new Map<number, number>();
  for (const { facet } of groups) counts.set(facet, (counts.get(facet) ?? 0) + 1);
  const colors = new Set(groups.map(({ style }) => style.color)).size;
  const most = Math.max(0, ...counts.values());
  // A few lines that each have a colour of their own are to be told apart, not summed.
  return { countOf: ({ facet }) => (most <= 12 && colors >= most ? 1 : (counts.get(facet) ?? 1)), most };
}

export const line: Mark = {
  needs: ["x", "y"],
  styles: ["color", "dash"],
  swatch: ["line"],
  async draw(context) {
    const { layer, groups, axis, horizontal, position, value, pacer } = context;
    const { countOf, most } = crowding(context);
    const { step } = layer;
    const treads = new Map<Float64Array, Float64Array>();
    const drawn: { dash: Dash; batch: Line }[] = [];
    const targets: Target[] = [];
    for (const group of groups) {
      const { color, dash = SOLID } = context.look(group);
      const { facet, style } = group;
      const along = position.forwardAll(valuesOf(group, "x"));
      const across = value.forwardAll(valuesOf(group, "y"));
      const ink = faded(color, layer.opacity ?? crowdOpacity(countOf(group), along.length));
      const batch: Line = { facet, style, color: ink, x: horizontal ? across : along, y: horizontal ? along : across };
      if (step) {
        const [x, y] = [treads.get(along) ?? steppedX(along, step), steppedY(across)];
        treads.set(along, x);
        drawn.push({ dash, batch: horizontal ? { ...batch, x: y, y: x } : { ...batch, x, y } });
      } else drawn.push({ dash, batch });
      targets.push(
        horizontal
          ? { kind: "points", group, batch: { ...batch, size: 4, shape: "circle" } }
          : { kind: "line", group, batch, step },
      );
      if ((targets.length % 64 === 0 || along.length > 20_000) && pacer.due()) await pacer.pause();
    }
    const sparse = most <= 12 && groups.every((group) => lengthOf(group) * Math.max(4, most) <= 1000);
    const width = layer.width ?? (sparse && groups.length <= 1000 ? 1.5 : 1);
    const primitives = Array.from(
      groupBy(drawn, ({ dash }) => dash),
      ([dash, lines]): Lines => ({
        kind: "lines",
        axis,
        width,
        dash,
        ordered: !horizontal,
        batches: lines.map(({ batch }) => batch),
      }),
    );
    return { primitives, targets };
  },
};
