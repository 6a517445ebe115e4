import type { Layer } from "./layer-types.ts";
import type { Stat } from "./stat-types.ts";
import type { Spec } from "./types.ts";

export const CHANNELS = ["x", "y", "lower", "upper", "error", "color", "size", "shape", "dash", "text"] as const;

export function statsOf(layer: Layer): Stat[] {
  return [layer.stat ?? []].flat();
}

const namesAmong = (values: readonly unknown[]): string[] => values.flat().filter((value) => typeof value === "string");

/** Each column that a layer needs in its table, after the option that names it. */
export function columnsOf(layer: Layer): [option: string, column: string][] {
  const options = [...CHANNELS, "series", "weights", "subregion"] as const;
  const named = [
    ...options.map((option) => [option, layer[option]] as const),
    ["mesh.constraints", layer.mesh?.constraints] as const,
  ];
  return named.flatMap(([option, value]) => namesAmong([value]).map((name): [string, string] => [option, name]));
}

/** The columns that already have a part in a layer, and so are not guessed for another. */
export function usedColumns(layer: Layer, others: readonly string[] = []): Set<string> {
  const populations = statsOf(layer).map((stat) => stat.type === "perCapita" && stat.population);
  return new Set(namesAmong([others, columnsOf(layer).map(([, name]) => name), populations]));
}

/** Every column that the spec and these layers name. A guess must leave them in the table. */
export function namedColumns(spec: Spec, layers: readonly Layer[]): Set<string> {
  const { region, facet, locate, tint, map, filter = [] } = spec;
  return new Set(
    namesAmong([
      [region, facet?.row, facet?.col, locate?.longitude, locate?.latitude, tint?.column, map?.value],
      [...filter, ...layers.flatMap((layer) => layer.filter ?? [])].map(({ column }) => column),
      layers.flatMap((layer) => [layer.region, ...usedColumns(layer)]),
    ]),
  );
}

/** The columns that set rows apart, and so must have one value in each row. */
export function categoryColumns({ region, facet }: Spec, layers: readonly Layer[]): Set<string> {
  const ofLayers = layers.flatMap((layer) => [layer.region, layer.series, layer.shape, layer.dash]);
  return new Set(namesAmong([region, facet?.row, facet?.col, ...ofLayers]));
}
