import { picked } from "../../base/numbers.ts";
import type { Pacer } from "../../base/task.ts";
import { counted } from "../../base/words.ts";
import type { ResolvedLayer } from "../../spec/resolved.ts";
import type { Group, Variable, Variables } from "../group.ts";
import { EVERY_FACET } from "../primitives.ts";
import type { StyleChannel } from "../scales/options.ts";
import type { Channels } from "./channels.ts";
import { partition } from "./partition.ts";
import { isOrdered, isStrict, sortedIndices } from "./sort.ts";

const NOTHING = new Float64Array();

/**
 * A layer's rows as groups, and how many points were left out for having no x. `facets` has the facet of each grid
 * entry. Arrays that are in order already are used as they are, and equal x arrays become one.
 */
export async function groupRows(
  { table, regions, layer }: ResolvedLayer,
  channels: Channels,
  facets: Int32Array,
  pacer: Pacer,
): Promise<{ groups: Group[]; unplaced: number }> {
  const { sources, series, styles } = channels;
  const constant = sources.size > 0 && [...sources.values()].every((source) => typeof source === "number");
  // Marks at constants are drawn once, however many rows the table has.
  if (constant && styles.size === 0 && !layer.regions) {
    return { groups: [{ facet: EVERY_FACET, series: "", style: {}, values: rowValues(channels, [0]) }], unplaced: 0 };
  }
  const wholeSeries = [...sources.values()].some((source) => Array.isArray(source));
  const keys = [...series, ...styles.values()];
  const parts = wholeSeries
    ? singleRows(table.rowCount, regions)
    : await partition(table.rowCount, regions, facets.length, keys, pacer);

  const seriesOf = seriesReader(channels);
  const groups: Group[] = [];
  let unplaced = 0;
  let lastX: Float64Array = NOTHING;
  let lastSort: { of: Float64Array; order: Uint32Array } | undefined;
  for (const rows of parts) {
    const row = rows[0];
    const values = wholeSeries ? seriesOf(row) : rowValues(channels, constant ? [row] : rows);
    const { x, y } = values;
    if (x && (x === lastX || sameValues(x, lastX))) values.x = lastX;
    else if (x && !isStrict(x) && !isOrdered(x, y)) {
      if (lastSort?.of !== x) lastSort = { of: x, order: await sortedIndices(x, y, pacer) };
      const { order } = lastSort;
      unplaced += x.length - order.length;
      for (const variable of sources.keys()) values[variable] = picked(values[variable] ?? NOTHING, order);
      if (values.x && sameValues(values.x, lastX)) values.x = lastX;
    }
    // Only an x with no ties vouches for the order of another group's y.
    if (values.x && values.x !== lastX && isStrict(values.x)) lastX = values.x;

    const style: Partial<Record<StyleChannel, string>> = {};
    for (const [channel, column] of styles) style[channel] = column.get(row) ?? "";
    const name =
      series.length === 1 ? (series[0].get(row) ?? "") : series.flatMap((column) => column.get(row) ?? []).join(", ");
    groups.push({ facet: regions ? facets[regions[row]] : EVERY_FACET, series: name, style, values });
    if (pacer.due()) await pacer.pause(groups.length / parts.length, "Grouping");
  }
  return { groups, unplaced };
}

function singleRows(rowCount: number, regions: Int32Array | undefined): number[][] {
  const rows: number[][] = [];
  for (let row = 0; row < rowCount; row++) if (!regions || regions[row] >= 0) rows.push([row]);
  return rows;
}

function rowValues({ sources }: Channels, rows: Uint32Array | number[]): Variables {
  const [first, last] = [rows[0], rows[rows.length - 1]];
  const values: Variables = {};
  for (const [variable, source] of sources) {
    if (typeof source === "number") values[variable] = new Float64Array(rows.length).fill(source);
    else if (source instanceof Float64Array) {
      values[variable] = last - first + 1 === rows.length ? source.subarray(first, last + 1) : picked(source, rows);
    }
  }
  return values;
}

/** Reads the series of single rows. */
function seriesReader({ sources, fields }: Channels): (row: number) => Variables {
  const all = Array.from(sources, ([variable, source]) => ({ variable, source }));
  return (row) => {
    const values: Variables = {};
    let longest: Variable = "x";
    let length = 0;
    for (const { variable, source } of all) {
      const cell = typeof source === "number" ? source : source[row];
      if (typeof cell === "number" || cell.length <= length) continue;
      longest = variable;
      length = cell.length;
    }
    for (const { variable, source } of all) {
      const cell = typeof source === "number" ? source : source[row];
      if (typeof cell === "number") values[variable] = new Float64Array(length).fill(cell);
      else if (cell.length === length) values[variable] = cell;
      else if (cell.length === 0) values[variable] = new Float64Array(length).fill(NaN);
      else {
        const holds = (name: Variable, count: number): string =>
          `"${fields[name]?.label}" has ${counted(count, "value")}`;
        throw new Error(
          `Row ${row + 1}: ${holds(longest, length)} but ${holds(variable, cell.length)}. A series needs one of each for every point.`,
        );
      }
    }
    return values;
  };
}

function sameValues(a: Float64Array, b: Float64Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
