import type { Note } from "../base/note.ts";
import { createPacer, type TaskOptions } from "../base/task.ts";
import { resolve } from "../spec/resolve.ts";
import type { Resolved } from "../spec/resolved.ts";
import type { Table } from "../table/types.ts";
import { axisKinds } from "./data/channels.ts";
import { type Gathered, type GatheredLayer, gatherLayer } from "./data/gather.ts";
import { composeFigure, gatheredFor } from "./figure.ts";
import { type Group, VARIABLES, type Variables } from "./group.ts";
import { extentOf, extents, joined } from "./scales/extent.ts";
import { axisOptions, yAxisName } from "./scales/options.ts";
import { type Transform, transformOf } from "./scales/transform.ts";
import type { Figure, Surroundings } from "./types.ts";

/**
 * A figure with more rows, at a cost that follows them and the number of series. That takes rows which continue or
 * add series of lines and points in the facets shown. For any others it gives nothing, and the figure is built again.
 */
export async function appendRows(
  figure: Figure,
  rows: Table,
  options: Surroundings & TaskOptions = {},
): Promise<Figure | undefined> {
  const before = gatheredFor.get(figure);
  if (!before || !canGrow(before)) return undefined;
  const { spec } = before.resolved;
  // Whatever keeps the new rows from standing alone, such as a filter that passes none, a full build handles or reports.
  const resolved = await resolve(rows, spec, options).catch(() => undefined);
  options.signal?.throwIfAborted();
  const facets = resolved && facetsFor(resolved, before);
  if (!resolved || !facets || resolved.notes.some(({ kind }) => COUNTED_NOTES.includes(kind))) return undefined;

  for (const [axis, { categories = [] }] of axisKinds(resolved.layers, spec)) {
    const known = new Set(before.kinds.get(axis)?.categories);
    if (!categories.every((category) => known.has(category))) return undefined;
  }
  const pacer = createPacer(options);
  const notes: Note[] = [];
  const layers: GatheredLayer[] = [];
  for (const [index, old] of before.layers.entries()) {
    const { layer } = old.source;
    // A rule at a constant, say, has no rows of its own.
    if (!layer.regions && old.levels.size === 0 && Object.values(old.fields).every(({ label }) => label === "")) {
      layers.push(old);
      continue;
    }
    const added = await gatherLayer({ ...before, resolved, facets }, index, figure.locale, pacer, notes);
    const [x, y] = ["x", yAxisName(layer)].map((name) => transformOf(axisOptions(spec, name).type));
    const grown = notes.length === 0 && grownLayer(old, added, old.horizontal ? { x: y, y: x } : { x, y });
    if (!grown) return undefined;
    layers.push(grown);
  }
  return composeFigure({ ...before, layers }, options, pacer);
}

/** Notes that count rows, which only a full build keeps right. */
const COUNTED_NOTES = ["unmatched", "ambiguous-region", "blank-region"];

function canGrow({ resolved: { spec, layers } }: Gathered): boolean {
  return (
    !spec.tint &&
    !spec.locate &&
    spec.layout !== "map" &&
    layers.every(
      ({ layer, table }) =>
        !layer.stat && !layer.table && !table.columns.some((column) => "lists" in column) && layer.mark !== "shape",
    )
  );
}

/** The figure's facet for each grid entry of the new rows, unless one of those rows would need a new facet. */
function facetsFor({ grid, layers }: Resolved, before: Gathered): Int32Array | undefined {
  const known = new Map(before.entries.map(({ code, name }, facet) => [`${code}\n${name}`, facet]));
  const facets = Int32Array.from(grid.entries, ({ code, name }) => known.get(`${code}\n${name}`) ?? -1);
  return layers.every(({ regions }) => !regions || regions.every((entry) => entry < 0 || facets[entry] >= 0))
    ? facets
    : undefined;
}

function grownLayer(
  old: GatheredLayer,
  added: GatheredLayer,
  transforms: Partial<Record<string, Transform>>,
): GatheredLayer | undefined {
  const keyOf = ({ facet, series, style }: Group): string => JSON.stringify([facet, series, style]);
  const groups = [...old.groups];
  const indices = new Map(groups.map((group, index) => [keyOf(group), index]));
  for (const group of added.groups) {
    const index = indices.get(keyOf(group));
    if (index === undefined) {
      groups.push(group);
      continue;
    }
    const { values } = groups[index];
    if (!values.x || !group.values.x || !(group.values.x[0] > values.x[values.x.length - 1])) return undefined;
    const grown: Variables = {};
    for (const variable of VARIABLES) {
      const [start, rest] = [values[variable], group.values[variable]];
      if (!start || !rest) continue;
      const whole = (grown[variable] = extended(start, rest));
      const transform = transforms[variable];
      transform?.copies?.set(whole, extended(transform.forwardAll(start), transform.forwardAll(rest)));
    }
    groups[index] = { ...group, values: grown };
  }
  const levels = new Map(
    [...old.levels].map(([channel, found]) => [
      channel,
      [...new Set([...found, ...(added.levels.get(channel) ?? [])])],
    ]),
  );
  return { ...old, groups, levels };
}

/** How many values are written in each buffer that has room to spare. */
const filled = new WeakMap<ArrayBufferLike, number>();

/** One array after another. Buffers grow by half, so that each value is copied only a few times in all. */
function extended(start: Float64Array, rest: Float64Array): Float64Array {
  const length = start.length + rest.length;
  let { buffer } = start;
  if (filled.get(buffer) !== start.length || buffer.byteLength < length * Float64Array.BYTES_PER_ELEMENT) {
    const spare = new Float64Array(Math.ceil(1.5 * length) + 16);
    spare.set(start);
    ({ buffer } = spare);
  }
  const whole = new Float64Array(buffer, 0, length);
  whole.set(rest, start.length);
  filled.set(buffer, length);
  extents.set(whole, joined(extentOf(start), extentOf(rest)));
  return whole;
}
