import { groupBy } from "../../base/collections.ts";
import type { Note } from "../../base/note.ts";
import type { Pacer } from "../../base/task.ts";
import { counted, listed, quoted } from "../../base/words.ts";
import { WGS84 } from "../../geometry/crs.ts";
import { createLocator } from "../../geometry/locator.ts";
import { type Parts, partsOf } from "../../geometry/parts.ts";
import type { AnyFeature } from "../../geometry/validate.ts";
import { matchRegions } from "../../grid/match.ts";
import { inSystem } from "../../spec/geo/boundaries.ts";
import type { LayerShapes, RegionShapes } from "../../spec/geo/types.ts";
import type { Gathered, GatheredLayer } from "../data/gather.ts";
import type { Group, Variables } from "../group.ts";
import { EVERY_FACET } from "../primitives.ts";
import { innerPoint, joinedByList } from "./rings.ts";
import { summaryField, summaryOf } from "./values.ts";

/** A group of a `shape` layer that has found its area. Its facet is that of the area, or -1 outside all facets. */
export interface AreaGroup extends Group {
  readonly area: number;
}

/** A shape layer with one value for each group, since a shape has one colour. */
export function summarised(layer: GatheredLayer, { resolved }: Gathered): GatheredLayer {
  const summary = resolved.spec.map?.summary ?? "mean";
  const fields: GatheredLayer["fields"] = {};
  const variables = (["color", "size"] as const).filter((variable) => layer.fields[variable]);
  const isMany = layer.groups.some(({ values }) => variables.some((variable) => Number(values[variable]?.length) > 1));
  for (const variable of variables) {
    const field = layer.fields[variable];
    fields[variable] = field && isMany ? summaryField(field, summary) : field;
  }
  const groups = layer.groups.map((group): Group => {
    // A group needs one point to be pointed at.
    const values: Variables = layer.fields.color ? {} : { x: Float64Array.of(NaN) };
    for (const variable of variables) {
      const all = group.values[variable] ?? new Float64Array(1).fill(NaN);
      values[variable] = isMany ? Float64Array.of(summaryOf([...all], summary, fields[variable])) : all;
    }
    return { ...group, values };
  });
  return { ...layer, fields, groups };
}

/** The parts of each list of features, in another system. */
export async function partsIn(lists: readonly (readonly AnyFeature[])[], from: string, to: string): Promise<Parts[]> {
  return joinedByList(lists, (await inSystem(lists.flat(), from, to)).map(partsOf));
}

/** The facet that each area is in, or -1. */
export async function homesOf(
  { boundaries, areas }: LayerShapes,
  regions: RegionShapes,
  facets: Int32Array,
  pacer: Pacer,
): Promise<number[]> {
  const system = regions.boundaries.crs;
  const owners = regions.features.flatMap((features, entry) => features.map(() => facets[entry]));
  const { find } = createLocator(regions.features.flat(), { manifold: system === WGS84 ? "sphere" : "plane" });
  const lists = areas.map(({ features }) => features);
  const homes: number[] = [];
  for (const parts of await partsIn(lists, boundaries.crs, system)) {
    const [x, y] = innerPoint(parts) ?? [NaN, NaN];
    homes.push(owners[find(x, y)] ?? -1);
    if (pacer.due()) await pacer.pause();
  }
  return homes;
}

/** Gives each group its area. A name is looked for in its own region first, as many have a Washington County. */
export async function withAreas(
  { groups, source }: GatheredLayer,
  { areas, own }: LayerShapes,
  homes: readonly number[],
  pacer: Pacer,
  notes: Note[],
): Promise<AreaGroup[]> {
  if (own) {
    return groups.map((group) => {
      const area = Number(group.series);
      return { ...group, area, facet: homes[area], series: areas[area].name };
    });
  }
  const matchAmong = (indices: readonly number[], some: readonly Group[]): number[] => {
    const entries = indices.map((index, col) => ({ ...areas[index], row: 1, col: col + 1 }));
    const labels = [...new Set(some.map(({ series }) => series))];
    const matches = matchRegions({ entries, notes: [] }, labels);
    const found = new Map(labels.map((label, i) => [label, indices[matches[i]] ?? -1]));
    return some.map(({ series }) => found.get(series) ?? -1);
  };
  const matched: AreaGroup[] = [];
  const unmatched: Group[] = [];
  const sort = (some: readonly Group[], found: readonly number[]): void =>
    some.forEach((group, i) => {
      const area = found[i];
      const facet = group.facet === EVERY_FACET ? homes[area] : group.facet;
      if (area < 0) unmatched.push(group);
      else matched.push({ ...group, area, facet, series: areas[area].name });
    });
  const local = groupBy(areas.keys(), (index) => homes[index]);
  for (const [facet, some] of groupBy(groups, ({ facet }) => facet)) {
    sort(some, matchAmong((facet !== EVERY_FACET && local.get(facet)) || [], some));
    if (pacer.due()) await pacer.pause();
  }
  const rest = unmatched.splice(0);
  if (rest.length > 0) {
    // By its code an area may be in any region. By its name only if the shapes put it in none.
    const isFree = (group: Group, area: number): boolean =>
      group.facet === EVERY_FACET ||
      homes[area] < 0 ||
      Number(areas[area].code) === Number(group.series) ||
      areas[area].code === group.series;
    sort(
      rest,
      matchAmong([...areas.keys()], rest).map((area, i) => (area >= 0 && isFree(rest[i], area) ? area : -1)),
    );
  }
  if (unmatched.length > 0) {
    const names = listed(
      unmatched.map(({ series }) => (series ? quoted(series) : "a blank")),
      4,
    );
    const message = `No shape matches ${counted(unmatched.length, "value")} of ${quoted(source.layer.subregion ?? "")}: ${names}.`;
    notes.push({ kind: "unmatched-subregions", message, count: unmatched.length });
  }
  return matched;
}
