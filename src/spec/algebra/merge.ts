import { addTo } from "../../base/collections.ts";
import type { Pacer } from "../../base/task.ts";
import { findColumn } from "../../table/columns.ts";
import type { Column, Table } from "../../table/types.ts";
import { CHANNELS, columnsOf } from "../channels.ts";
import type { Layer } from "../layer-types.ts";
import { freeName } from "../rows.ts";
import type { Scale } from "../scale-types.ts";
import { constantColumn, kindOf, stackTables, withColumns } from "./stack.ts";

/** A layer of one region. */
export interface RegionLayer {
  /** Text that matches this region and no other. */
  readonly region: string;
  readonly layer: Layer;
  readonly table: Table;
  /** Whether the table is just the region's rows of the main one. */
  readonly isMain: boolean;
}

export interface Merged {
  readonly layers: Layer[];
  readonly tables: Map<string, Table>;
  readonly scales: [string, Scale][];
}

type Key = (typeof CHANNELS)[number];

/** A channel's one value, where a column could hold it as well. Text along an axis may be a date or a category. */
function constantOf(layer: Layer, key: Key): string | number | undefined {
  const channel = layer[key];
  if (typeof channel !== "object" || channel === null) return undefined;
  return typeof channel.value === "number" || ["color", "shape", "dash", "text"].includes(key)
    ? channel.value
    : undefined;
}

/** The same for layers that differ only in their constants and their rows. */
function likeness({ layer, table, isMain }: RegionLayer): string {
  const options = new Map<string, unknown>(Object.entries(layer));
  for (const key of layer.table === undefined ? CHANNELS : []) {
    const constant = constantOf(layer, key);
    if (constant !== undefined) options.set(key, [typeof constant]);
  }
  const columns = isMain ? [] : table.columns.map((column) => [column.name, kindOf(column)]);
  return JSON.stringify([[...options].sort(([a], [b]) => (a < b ? -1 : 1)), isMain, columns]);
}

/** Whether a layer is one mark, such as a rule at a value, however many rows its table has. */
function isOneMark(layer: Layer): boolean {
  const isSet = layer.mark === "rule" ? layer.x || layer.y : layer.x && layer.y;
  return Boolean(isSet) && columnsOf(layer).length === 0 && !layer.filter && layer.table === undefined;
}

/**
 * Joins like layers of different regions, since the cost of drawing follows the number of layers.
 * `regionColumn` names the regions in the main table, which has rows for `regionCount` of them.
 */
export async function mergeLayers(
  byRegion: readonly (readonly RegionLayer[])[],
  {
    regionColumn,
    regionCount,
    tableNames,
  }: { regionColumn: string; regionCount: number; tableNames: readonly string[] },
  pacer: Pacer,
): Promise<Merged> {
  const groups = new Map<string, RegionLayer[]>();
  const depths = new Map<string, number>();
  for (const layers of byRegion) {
    const keys = layers.map(likeness);
    keys.forEach((like, depth) => {
      const key = keys.slice(0, depth).filter((other) => other === like).length + like;
      addTo(groups, key, layers[depth]);
      depths.set(key, Math.max(depth, depths.get(key) ?? 0));
    });
    if (pacer.due()) await pacer.pause();
  }

  const merged: Merged = { layers: [], tables: new Map(), scales: [] };
  // Constants along an axis take the name and the type of a column that is drawn along it.
  const sibling = (key: Key, { axis }: Layer): Column | undefined =>
    byRegion
      .flat()
      .filter(({ layer }) => key === "x" || (key === "y" && layer.axis === axis))
      .map(({ layer, table }) => findColumn(table, String(layer[key])))
      .find((column) => column !== undefined);
  for (const [, group] of [...groups].sort(([a], [b]) => (depths.get(a) ?? 0) - (depths.get(b) ?? 0))) {
    const [first] = group;
    const layer = { ...first.layer };
    const varying = CHANNELS.filter((key) =>
      group.some((one) => constantOf(one.layer, key) !== constantOf(layer, key)),
    );
    if (first.isMain && varying.length === 0) {
      const isEverywhere = group.length === regionCount && layer.region === undefined && layer.table === undefined;
      merged.layers.push(isEverywhere ? layer : { ...layer, regions: group.map(({ region }) => region) });
      continue;
    }
    const taken = [regionColumn, ...(isOneMark(layer) ? [] : first.table.columns.map(({ name }) => name))];
    const lifted = varying.map((key) => {
      const like = sibling(key, layer);
      const name = freeName(like?.name ?? key, taken);
      taken.push(name);
      return { key, name, time: like?.type === "time" };
    });
    const tables = group.map((one) => {
      const table = isOneMark(one.layer) ? { rowCount: 1, columns: [], notes: [] } : one.table;
      const columns = lifted.map(({ key, name, time }): Column => {
        const column = constantColumn(name, constantOf(one.layer, key) ?? "", table.rowCount);
        return time && column.type === "number" ? { ...column, type: "time" } : column;
      });
      return withColumns(table, [constantColumn(regionColumn, one.region, table.rowCount), ...columns]);
    });
    for (const { key, name } of lifted) {
      layer[key] = name;
      if (key !== "color" && key !== "size" && key !== "shape" && key !== "dash") continue;
      layer.scales = { ...layer.scales, [key]: `verbatim ${key}` };
      merged.scales.push([`verbatim ${key}`, { type: "identity" }]);
    }
    delete layer.region;
    layer.table = freeName(`layer${merged.layers.length + 1}`, tableNames);
    merged.tables.set(layer.table, await stackTables(tables, pacer));
    merged.layers.push(layer);
  }
  return merged;
}
