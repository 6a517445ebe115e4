import type { Field, Group } from "../group.ts";
import { EVERY_FACET } from "../primitives.ts";
import { yAxisName } from "../scales/options.ts";
import type { GatheredLayer } from "./gather.ts";

/** The variable of a layer that is drawn along an axis, if it holds categories. */
function variableAlong({ source: { layer }, horizontal, fields }: GatheredLayer, axis: string): "x" | "y" | undefined {
  if (axis !== "x" && axis !== yAxisName(layer)) return undefined;
  const variable = (axis === "x") === horizontal ? "y" : "x";
  return fields[variable]?.categories ? variable : undefined;
}

/**
 * Closes the gaps on an unlinked axis whose facets have different categories, as states have different counties. Each
 * facet's categories get a run of indices of their own. Layers come back as they are if no facet has a gap.
 */
export function withoutGaps(
  layers: readonly GatheredLayer[],
  axis: string,
  facetCount: number,
): readonly GatheredLayer[] {
  const used = Array.from({ length: facetCount }, () => new Set<number>());
  let all: readonly string[] = [];
  for (const layer of layers) {
    const variable = variableAlong(layer, axis);
    if (!variable) continue;
    all = layer.fields[variable]?.categories ?? all;
    for (const { facet, values } of layer.groups) {
      // One array cannot have a place in every facet's run.
      if (facet === EVERY_FACET || layer.source.layer.others || (variable === "y" && values.lower)) return layers;
      for (const index of values[variable] ?? []) if (index >= 0) used[facet].add(index);
    }
  }
  const runs = used.map((indices) => Float64Array.from(indices).sort());
  if (runs.every((run) => run.length === 0 || run[run.length - 1] - run[0] < run.length)) return layers;

  const categories: string[] = [];
  const places = runs.map((run) => new Map(Array.from(run, (index) => [index, categories.push(all[index]) - 1])));
  return layers.map((layer) => {
    const variable = variableAlong(layer, axis);
    const field: Field | undefined = variable && layer.fields[variable];
    if (!variable || !field) return layer;
    const moved = (group: Group): Group => ({
      ...group,
      values: {
        ...group.values,
        [variable]: group.values[variable]?.map((index) => places[group.facet].get(index) ?? NaN),
      },
    });
    return {
      ...layer,
      groups: layer.groups.map(moved),
      fields: { ...layer.fields, [variable]: { ...field, categories } },
    };
  });
}
