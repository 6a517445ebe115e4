import type { Feature, Geometry } from "geojson";
import type { Pacer } from "../base/task.ts";
import { listed, quoted } from "../base/words.ts";
import type { Budget } from "./limits.ts";
import type { Log } from "./log.ts";
import type { ReadFeaturesOptions } from "./types.ts";

/** What every reader is given beside the bytes. */
export interface Reading extends Pick<ReadFeaturesOptions, "layer" | "encoding"> {
  readonly log: Log;
  /** To add to: the file's layers. */
  readonly layers: string[];
  readonly spend: Budget;
  readonly pacer: Pacer;
}

/** An open layer of a file. */
export interface Source {
  readonly crs: string | undefined;
  readonly count: number;
  /** The collection's other members, which only GeoJSON has. */
  readonly members?: Readonly<Record<string, unknown>>;
  /** Called once for each index, in order. Gives a feature that is yet to be checked, or `undefined` to skip it. */
  feature(index: number): unknown;
  close?(): void;
}

/** The column that holds features' ids in a format of tables. It fits the 10 bytes of a Shapefile's names. */
export const ID_COLUMN = "_featureid";

/** The layer that was asked for, or else the first. */
export function chooseLayer(names: readonly string[], { layer, layers, log }: Reading): string {
  if (names.length === 0) throw new Error("The file has no layer of features.");
  const chosen = layer ?? names[0];
  const others = listed(names.filter((name) => name !== chosen).map(quoted), 20);
  if (!names.includes(chosen)) throw new Error(`There is no layer ${quoted(chosen)}. The file has ${others}.`);
  layers.push(...names);
  if (names.length > 1) {
    log.say("layers", `Read the layer ${quoted(chosen)}. The file also has ${others}.`);
  }
  return chosen;
}

/** The feature that a row of a table stands for. */
export function featureOfRow(
  geometry: Geometry | null,
  names: readonly string[],
  values: readonly unknown[],
): Feature<Geometry | null> {
  const entries = names.map((name, column) => [name, values[column]] as const);
  const id = values[names.indexOf(ID_COLUMN)];
  const properties = Object.fromEntries(entries.filter(([name]) => name !== ID_COLUMN));
  const hasId = typeof id === "string" || typeof id === "number";
  return { type: "Feature", ...(hasId && { id }), properties, geometry };
}
