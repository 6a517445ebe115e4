import type { Note } from "../../base/note.ts";
import type { Pacer } from "../../base/task.ts";
import { counted, listed, quoted } from "../../base/words.ts";
import type { GridEntry } from "../../grid/types.ts";
import { statsOf } from "../../spec/channels.ts";
import type { Layer } from "../../spec/layer-types.ts";
import type { Resolved, ResolvedLayer } from "../../spec/resolved.ts";
import type { Group, Grouped } from "../group.ts";
import { extentOf } from "../scales/extent.ts";
import { fullValue } from "../scales/intl.ts";
import { axisOptions, isLinked, own, yAxisName } from "../scales/options.ts";
import { transformOf } from "../scales/transform.ts";
import { type AxisKinds, axisKinds, channelsOf } from "./channels.ts";

import { groupRows } from "./grouping.ts";
import { isStrict } from "./sort.ts";

export interface GatheredLayer extends Grouped {
  readonly source: ResolvedLayer;
  readonly horizontal: boolean;
  /** The categories of each style channel, in the order of the data. */
  readonly levels: ReadonlyMap<string, readonly string[]>;
}

/** The data of a figure, grouped and with its statistics computed, before any scale is fitted to it. */
export interface Gathered {
  readonly resolved: Resolved;
  /** The grid entry of each facet. */
  readonly entries: readonly GridEntry[];
  /** The facet of each grid entry, or -1. */
  readonly facets: Int32Array;
  readonly kinds: AxisKinds;
  readonly layers: readonly GatheredLayer[];
  readonly notes: readonly Note[];
}

export async function gather(resolved: Resolved, locale: string, pacer: Pacer): Promise<Gathered> {
  const shown = shownEntries(resolved);
  if (pacer.due()) await pacer.pause();
  let count = 0;
  const facets = Int32Array.from(shown, (isShown) => (isShown ? count++ : -1));
  const entries = resolved.grid.entries.filter((_, index) => shown[index]);
  const kinds = axisKinds(resolved.layers, resolved.spec);
  const notes: Note[] = [];
  const layers: GatheredLayer[] = [];
  for (let index = 0; index < resolved.layers.length; index++) {
    layers.push(await gatherLayer({ resolved, entries, facets, kinds }, index, locale, pacer, notes));
  }
  return { resolved, entries, facets, kinds, layers, notes };
}

/** Which grid entries get a facet, by the spec's `missing`. */
function shownEntries({ spec, grid, layers }: Resolved): Uint8Array {
  const shown = Uint8Array.from(grid.entries, ({ code }) => Number(own(spec.facetErrors, code) !== undefined));
  const placed = new Set(layers.flatMap(({ regions }) => (regions ? [regions] : [])));
  for (const regions of placed)
    for (let row = 0; row < regions.length; row++) if (regions[row] >= 0) shown[regions[row]] = 1;
  if (spec.missing === "empty" || (placed.size === 0 && layers.length > 0)) return shown.fill(1);
  const absent = grid.entries
    .filter((_, index) => !shown[index])
    .map(({ code, name }) => (name === code ? code : `${name} (${code})`));
  if (spec.missing === "error" && absent.length > 0) {
    throw new Error(
      `${counted(absent.length, "region of the grid has", "regions of the grid have")} no data: ${listed(absent, 8)}. Set missing to "skip" or "empty" to draw the rest.`,
    );
  }
  return shown;
}

/** Marks that have one value at each place. */
const SINGLE_VALUED: readonly Layer["mark"][] = ["line", "area", "band", "linesfill", "bar", "cell"];

/** Statistics that take one value at each x of a series. The others are meant for repeated values. */
const SERIES_STATS = ["rolling", "change", "index", "perCapita"];

export async function gatherLayer(
  { resolved, entries, facets, kinds }: Omit<Gathered, "layers" | "notes">,
  index: number,
  locale: string,
  pacer: Pacer,
  notes: Note[],
): Promise<GatheredLayer> {
  const { spec } = resolved;
  const source = resolved.layers[index];
  const { layer } = source;
  const place = `layers[${index}]`;
  const channels = channelsOf(source, spec, kinds, place);
  const { fields, horizontal } = channels;
  const { groups: raw, unplaced } = await groupRows(source, channels, facets, pacer);
  if (unplaced > 0) {
    const message = `${counted(unplaced, "row has", "rows have")} no ${quoted(fields.x?.label ?? "x")}, and cannot be drawn.`;
    notes.push({ kind: "missing-x", message, count: unplaced });
  }

  const stats = statsOf(layer);
  const merging = layer.duplicates === "sum" || layer.duplicates === "mean";
  const watched =
    !layer.duplicates && SINGLE_VALUED.includes(layer.mark) && stats.every(({ type }) => SERIES_STATS.includes(type));
  const repeats =
    (merging || watched) && raw.some(({ values: { x } }) => !x || !isStrict(x))
      ? await import("./duplicates.ts")
      : undefined;
  const groups: Group[] = [];
  let infinite = 0;
  for (const group of raw) {
    const { y } = group.values;
    const count = y && extentOf(y).count < y.length ? countInfinite(y) : 0;
    const finite =
      y && count > 0
        ? { ...group, values: { ...group.values, y: y.map((value) => (Number.isFinite(value) ? value : NaN)) } }
        : group;
    infinite += count;
    groups.push(repeats && merging ? repeats.merged(finite, layer) : finite);
    if (pacer.due()) await pacer.pause();
  }
  if (infinite > 0) {
    const message = `${counted(infinite, "infinite value")} of ${quoted(fields.y?.label ?? "y")} cannot be drawn.`;
    notes.push({ kind: "infinite", message, count: infinite });
  }

  if (repeats && watched) {
    const note = repeats.duplicatesNote(groups, source, channels, index, ({ facet, series, values: { x } }, point) =>
      [entries[facet]?.name, series, x && fields.x && fullValue(fields.x, x[point], locale)].filter(Boolean).join(", "),
    );
    if (note) notes.push(note);
  }

  let grouped: Grouped = { groups, fields };
  if (stats.length > 0) {
    const { applyStats } = await import("../stats/apply.ts");
    const [across, along] = ["x", yAxisName(layer)].map((name) => ({
      ...transformOf(axisOptions(spec, name).type),
      linked: isLinked(spec, name),
    }));
    const [x, y] = horizontal ? [along, across] : [across, along];
    grouped = await applyStats(grouped, stats, { layer, place, entries, x, y, pacer, notes });
  }
  const levels = new Map<string, string[]>();
  for (const [channel, { labels }] of channels.styles) {
    const used = new Set(raw.map(({ style }) => style[channel]));
    levels.set(
      channel,
      [...labels, ""].filter((label) => used.has(label)),
    );
  }
  return { ...grouped, source, horizontal, levels };
}

function countInfinite(values: Float64Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) === Infinity) count++;
  return count;
}
