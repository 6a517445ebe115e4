import type { Labels, Target } from "../types.ts";
import { type Mark, valuesOf } from "./mark.ts";
import { dodged } from "./slots.ts";

export const text: Mark = {
  needs: ["y"],
  styles: ["color", "size"],
  swatch: ["fill"],
  draw(context) {
    const { layer, groups, value } = context;
    const positions = dodged(context);
    const labels: Labels[] = [];
    const targets: Target[] = [];
    for (const group of groups) {
      const { facet, style, values } = group;
      const variable = values.text ? "text" : "y";
      const written = typeof layer.text === "object" ? String(layer.text.value) : undefined;
      const words = Array.from(
        valuesOf(group, variable),
        (found) => written ?? (Number.isNaN(found) ? "" : context.words(variable, found)),
      );
      const [x, y] = [positions(group), value.forwardAll(valuesOf(group, "y"))];
      const [color, size] = [context.colors(group, layer.opacity ?? 1), context.sizes(group, 10)];
      labels.push({ facet, style, x, y, text: words, color, size });
      targets.push({ kind: "points", group, batch: { facet, style, x, y, color, size, shape: "circle" } });
    }
    return { primitives: [], targets, labels };
  },
};
