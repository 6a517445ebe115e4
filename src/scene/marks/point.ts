import type { PointBatch } from "../primitives.ts";
import { lengthOf, type Mark, valuesOf } from "./mark.ts";
import { dodged } from "./slots.ts";

export const point: Mark = {
  needs: ["y"],
  styles: ["color", "shape", "size"],
  swatch: ["point"],
  async draw(context) {
    const { layer, groups, axis, horizontal, value, pacer } = context;
    const counts = new Map<number, number>();
    for (const group of groups) counts.set(group.facet, (counts.get(group.facet) ?? 0) + lengthOf(group));
    const most = Math.max(0, ...counts.values());
    // Few facets are large ones.
    const crowded = counts.size <= 12 ? most / 8 : most;
    const usual = crowded <= 30 ? 5 : crowded <= 300 ? 3.5 : crowded <= 3000 ? 2.5 : 1.5;
    const positions = dodged(context);
    const batches: PointBatch[] = [];
    for (const group of groups) {
      const [along, across] = [positions(group), value.forwardAll(valuesOf(group, "y"))];
      // Facets of like size have one opacity, so that their colours match.
      const count = Math.min(most, 4 * (counts.get(group.facet) ?? 1));
      const crowd = Math.max(0.06, Math.min(group.values.size ? 0.7 : 0.9, 3 / count ** 0.3));
      batches.push({
        facet: group.facet,
        style: group.style,
        x: horizontal ? across : along,
        y: horizontal ? along : across,
        color: context.colors(group, layer.opacity ?? crowd),
        size: context.sizes(group, usual),
        shape: context.look(group).shape ?? "circle",
      });
      if (pacer.due()) await pacer.pause();
    }
    const targets = batches.map((batch, i) => ({ kind: "points" as const, group: groups[i], batch }));
    return { primitives: [{ kind: "points", axis, batches }], targets };
  },
};
