import type { Layer } from "../../spec/layer-types.ts";
import { faded } from "../color.ts";
import type { Group } from "../group.ts";
import type { Band } from "../primitives.ts";
import type { Drawing } from "../types.ts";
import { crowding, crowdOpacity } from "./line.ts";
import { lengthOf, type Mark, type MarkContext, valuesOf } from "./mark.ts";
import { steppedX, steppedY } from "./step.ts";

/** In scale space, with what a log axis cannot show running off its low end. */
export function reaching({ value }: MarkContext, values: Float64Array): Float64Array {
  const positions = value.forwardAll(values);
  return positions === values
    ? values
    : positions.map((position, i) => (Number.isNaN(position) && values[i] <= 0 ? -Infinity : position));
}

export function steppedBand(batch: Band, step: Layer["step"]): Band {
  return step
    ? { ...batch, x: steppedX(batch.x, step), lower: steppedY(batch.lower), upper: steppedY(batch.upper) }
    : batch;
}

/** The area from each group's `lower`, or zero, to its `upper`, or its y. */
export function drawBands(context: MarkContext, opacity: number): Drawing {
  const { layer, groups, axis, position } = context;
  const { countOf } = crowding(context);
  const batchOf = (group: Group): Band => ({
    facet: group.facet,
    style: group.style,
    x: position.forwardAll(valuesOf(group, "x")),
    lower: reaching(context, group.values.lower ?? new Float64Array(lengthOf(group))),
    upper: reaching(context, group.values.upper ?? valuesOf(group, "y")),
    color: faded(context.look(group).color, opacity * (layer.opacity === undefined ? crowdOpacity(countOf(group)) : 1)),
  });
  const targets = groups.map((group) => ({ kind: "band" as const, group, batch: batchOf(group) }));
  return {
    primitives: [{ kind: "bands", axis, batches: targets.map(({ batch }) => steppedBand(batch, layer.step)) }],
    targets,
  };
}

export const band: Mark = {
  needs: ["x", "lower", "upper"],
  styles: ["color"],
  swatch: ["fill"],
  draw: (context) => drawBands(context, context.layer.opacity ?? 0.3),
};
