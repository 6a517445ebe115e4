import { groupBy } from "../../base/collections.ts";
import { statsOf } from "../../spec/channels.ts";
import { faded } from "../color.ts";
import type { Group } from "../group.ts";
import type { Band } from "../primitives.ts";
import type { Target } from "../types.ts";
import { drawBands, reaching, steppedBand } from "./band.ts";
import { type Mark, valuesOf } from "./mark.ts";

export const area: Mark = {
  needs: ["x", "y"],
  styles: ["color"],
  fromZero: true,
  swatch: ["fill"],
  async draw(context) {
    const { layer, groups, axis, position, pacer } = context;
    // Densities each sum to one, and so make no whole together.
    const usual = statsOf(layer).at(-1)?.type === "density" ? "overlay" : "stack";
    if ((layer.position ?? usual) === "overlay" || layer.lower) return drawBands(context, layer.opacity ?? 0.45);
    const batches: Band[] = [];
    const targets: Target[] = [];
    for (const stack of groupBy(groups, ({ facet }) => facet).values()) {
      const shared = sharedX(stack);
      const [above, below] = [new Float64Array(shared.length), new Float64Array(shared.length)];
      for (const group of stack) {
        const { heights, own } = heightsAt(shared, group, layer.step !== undefined);
        const lower = heights.map((height, i) => (height < 0 ? below[i] : above[i]));
        const upper = heights.map((height, i) =>
          Number.isNaN(height) ? NaN : ((height < 0 ? below : above)[i] += height),
        );
        const batch = {
          facet: group.facet,
          style: group.style,
          x: position.forwardAll(shared),
          lower: reaching(context, lower),
          upper: reaching(context, upper),
          color: faded(context.look(group).color, layer.opacity ?? 0.85),
        };
        const picked = (values: Float64Array): Float64Array =>
          own ? Float64Array.from(own, (i) => values[i]) : values;
        batches.push(steppedBand(batch, layer.step));
        targets.push({
          kind: "band",
          group,
          batch: { ...batch, x: picked(batch.x), lower: picked(batch.lower), upper: picked(batch.upper) },
        });
        if (pacer.due()) await pacer.pause();
      }
    }
    return { primitives: [{ kind: "bands", axis, batches }], targets };
  },
};

/** Every x that any group of a stack has. */
function sharedX(stack: readonly Group[]): Float64Array {
  const arrays = [...new Set(stack.map((group) => valuesOf(group, "x")))];
  if (arrays.length === 1) return arrays[0];
  const all = new Set<number>();
  for (const x of arrays) for (const value of x) all.add(value);
  return Float64Array.from(all).sort();
}

/** A group's values at the shared x, joined up between its own points, and where among them its own points are. */
function heightsAt(shared: Float64Array, group: Group, stepped: boolean): { heights: Float64Array; own?: Uint32Array } {
  const [x, y] = [valuesOf(group, "x"), valuesOf(group, "y")];
  if (x === shared) return { heights: y };
  const heights = new Float64Array(shared.length).fill(NaN);
  const own = new Uint32Array(x.length);
  for (let at = 0, i = 0; at < shared.length && i < x.length; at++) {
    if (shared[at] < x[i] && i > 0) {
      heights[at] = y[i - 1] + (stepped ? 0 : ((y[i] - y[i - 1]) * (shared[at] - x[i - 1])) / (x[i] - x[i - 1]));
    }
    for (; x[i] === shared[at]; i++) [heights[at], own[i]] = [y[i], at];
  }
  return { heights, own };
}
