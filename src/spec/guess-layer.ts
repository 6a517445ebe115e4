import type { Pacer } from "../base/task.ts";
import { listed, quoted } from "../base/words.ts";
import { findColumn } from "../table/columns.ts";
import type { Column, Table } from "../table/types.ts";
import { statsOf, usedColumns } from "./channels.ts";
import { guessAlong, isOrdinal, mostComparable } from "./guess-axes.ts";
import { headerScale } from "./guess-fold.ts";
import { FEW, fewRecur, guessSeries } from "./guess-series.ts";
import type { Channel, Layer, MarkName } from "./layer-types.ts";
import { namesAverage, namesRate, namesStep } from "./names.ts";
import { isNumbers, measuresOf, variesInRegions } from "./profile.ts";
import type { Placed } from "./resolved.ts";
import type { Scale } from "./scale-types.ts";
import type { Stat } from "./stat-types.ts";

export interface GuessedLayer {
  readonly layer: Layer;
  /** Options that suit what was guessed. The spec's own override them. */
  readonly scales: Record<string, Scale>;
}

export interface LayerContext {
  readonly placed: Placed;
  /** The columns that choose the facet. */
  readonly facetColumns: readonly string[];
  /** The column of headers, where the table was folded. */
  readonly foldKey?: string;
  readonly pacer: Pacer;
}

/** Stats that need only x. */
export const OF_X = new Set<Stat["type"]>(["histogram", "density", "frequency"]);

/** Stats that take all the rows of a group together, however many share an x. */
export const OF_ROWS = new Set<Stat["type"]>([...OF_X, "linear", "smooth", "expectation"]);
const ACROSS_SERIES = new Set<Stat["type"]>(["sum", "mean", "median"]);

/** The characters of category names that fit side by side under a facet. */
const LABEL_ROOM = 20;
/** Up to this many rows in a region can each have a bar. */
const MOST_BARS = 12;

const columnFor = (table: Table, channel: Channel | string[] | null | undefined): Column | undefined =>
  typeof channel === "string" ? findColumn(table, channel) : undefined;

/** Whether a guess would look for a column of values. */
export function needsValues(layer: Layer): boolean {
  const { mark = "line" } = layer;
  const isOfX = statsOf(layer).some(({ type }) => OF_X.has(type));
  return layer.y === undefined && !layer.lower && !isOfX && ["line", "area", "point", "bar"].includes(mark);
}

/** Fills in the mark, x, y, series and colour, with `null` for a channel that stays unused. */
export async function guessLayer(given: Layer, context: LayerContext): Promise<GuessedLayer> {
  if (given.mark === "shape" || given.mark === "triplot") return { layer: given, scales: {} };
  const { table } = context.placed;
  const layer = { ...given };
  const scales: Record<string, Scale> = {};
  const used = (): Set<string> => usedColumns(layer, context.facetColumns);

  layer.mark ??= impliedMark(layer);
  const isScatter = await guessPosition(layer, used, context);
  layer.x ??= null;
  layer.y ??= null;
  const [x, y] = [columnFor(table, layer.x), columnFor(table, layer.y)];
  layer.mark ??= markFor(x, y, layer);

  const category = [x, y].find((column) => column?.type === "text");
  const isGuessedCategory = category?.type === "text" && given.x !== category.name && given.y !== category.name;
  const isFoldKey = category !== undefined && category.name === context.foldKey;
  if (category && (isFoldKey || (isGuessedCategory && !isOrdinal(category)))) {
    scales[category === x ? "x" : "y"] = {
      order: "data",
      ...(isFoldKey && isGuessedCategory && headerScale(category)),
    };
  }

  const stats = statsOf(layer).map(({ type }) => type);
  if (layer.series === undefined) {
    const position = layer.mark === "bar" && category ? category : x;
    // Only the first stat that looks beyond one row decides: a rolling mean before a fit still needs its series.
    const first = stats.find((type) => type !== "perCapita");
    const by = [isScatter ? null : position?.name, layer.color, layer.dash, layer.shape];
    const isApart = !["cell", "rule", "text"].includes(layer.mark) && !(first && OF_ROWS.has(first));
    const keys = by.filter((name) => typeof name === "string");
    layer.series = isApart && !layer.duplicates ? await guessSeries(context.placed, keys, used(), context.pacer) : null;
    // Guessed series are never piled up where their sum might mean nothing.
    const value = (category === y ? x : y)?.name ?? "";
    if (layer.series !== null && (!given.mark || namesRate(value) || namesAverage(value) || context.foldKey)) {
      if (layer.mark === "bar") layer.position ??= "dodge";
      if (layer.mark === "area") layer.position ??= "overlay";
    }
  }

  if (layer.color === undefined) {
    const series = columnFor(table, layer.series);
    const isMerged = stats.some((type) => ACROSS_SERIES.has(type)) || layer.label !== undefined;
    const isNamed = isGuessedCategory && !series && !isOrdinal(category) && category.labels.length <= FEW;
    if (layer.mark === "cell")
      layer.color = stats.some((type) => OF_X.has(type)) ? null : (measuresOf(table, used())[0]?.name ?? null);
    else if (isMerged) layer.color = null;
    else if (series && (await fewRecur(context.placed, series, context.pacer))) layer.color = series.name;
    else layer.color = isNamed && layer.mark === "bar" ? category.name : null;
    if (layer.color === context.foldKey)
      scales.color = { order: "data", ...headerScale(columnFor(table, layer.color)) };
    else if (isNamed && layer.color === category.name) scales.color = { order: "data" };
  }
  return { layer, scales };
}

function impliedMark(layer: Layer): MarkName | undefined {
  const stats = statsOf(layer);
  const has = (...types: Stat["type"][]): boolean => stats.some(({ type }) => types.includes(type));
  const last = stats.at(-1);
  if (last?.type === "linear") return last.interval === "none" ? "line" : "linesfill";
  if (stats.some((stat) => "band" in stat && stat.band)) return "linesfill";
  if (has(...OF_X) && layer.x && layer.y) return "cell";
  if (has("histogram", "frequency")) return "bar";
  if (has("density", "smooth")) return "line";
  if (layer.text) return "text";
  if (layer.error) return "errorbar";
  if (layer.lower && layer.upper) return layer.y ? "linesfill" : "band";
  return layer.size || layer.shape ? "point" : undefined;
}

function markFor(x: Column | undefined, y: Column | undefined, layer: Layer): MarkName {
  if (x?.type === "text" && y?.type === "text") return "point";
  const isOnePoint = x && "lists" in x && x.lists.every(({ length }) => length === 1);
  if (layer.x === null || y?.type === "text" || isOnePoint) return "bar";
  if (x?.type === "text") return x.labels.length > MOST_BARS && (isOrdinal(x) || namesStep(x.name)) ? "line" : "bar";
  return "line";
}

/** Sets x and y where they are left out and needed. Tells whether it took the rows to be things apart, not steps along x. */
async function guessPosition(layer: Layer, used: () => Set<string>, { placed, pacer }: LayerContext): Promise<boolean> {
  const { table } = placed;
  const { mark } = layer;
  const measures = (): ReturnType<typeof measuresOf> => measuresOf(table, used());
  const list = (): Column | undefined =>
    table.columns.findLast((column) => "lists" in column && !used().has(column.name));
  // A column that sets the look of the marks may be their value too, if there is no other.
  const styled = (): Column | undefined =>
    measuresOf(table, new Set()).find(({ name }) => name === layer.color || name === layer.size);
  const value = (): string => (list() ?? measures()[0] ?? styled() ?? nothingToDraw(table)).name;
  const stat = statsOf(layer).find(({ type }) => OF_X.has(type));

  if (mark === "rule") {
    if (!layer.x && !layer.y && layer.y !== null) layer.y = value();
    return false;
  }
  if (stat) {
    if (layer.y && !layer.x && (mark === "bar" || mark === "line")) layer.orientation ??= "horizontal";
    for (const axis of mark === "cell" ? (["x", "y"] as const) : layer.y ? [] : (["x"] as const)) {
      if (layer[axis] !== undefined) continue;
      const along = stat.type === "frequency" ? (await guessAlong(placed, used(), pacer)).column : undefined;
      layer[axis] = along?.name ?? value();
    }
    return false;
  }
  const wantsY = layer.y === undefined && !(layer.lower && layer.upper && mark !== "linesfill");
  if (columnFor(table, layer.y)?.type === "text" && mark !== "cell" && layer.x === undefined) layer.x = value();
  if (layer.x !== undefined && !wantsY) return false;

  const isFree = layer.x === undefined;
  const along = isFree ? await guessAlong(placed, used(), pacer) : undefined;
  if (along?.column) layer.x = along.column.name;
  if (along && !along.column) {
    if (wantsY)
      layer.y =
        (measures().length === 2 && along.rowsEach > 1 ? measures()[1] : mostComparable(measures()))?.name ?? value();
    if (along.rowsEach === 1 && (!mark || mark === "bar")) return true;
    const other = mark === "bar" ? undefined : (measures().find(({ name }) => namesAverage(name)) ?? measures()[0]);
    if (other) {
      layer.x = other.name;
      layer.mark ??= layer.stat ? "line" : "point";
    } else if (!mark && !layer.stat && wantsY && along.rowsEach > MOST_BARS) {
      Object.assign(layer, { mark: "bar", x: layer.y, y: null, stat: { type: "histogram" } } satisfies Layer);
    }
    return true;
  }
  if (wantsY) {
    const x = columnFor(table, layer.x);
    const wantsCategory = mark === "cell" || (x && isNumbers(x) && !isFree && measures().length === 0);
    const across = wantsCategory ? (await guessAlong(placed, used(), pacer)).column : undefined;
    const isByCategory = x?.type === "text" && !namesStep(x.name);
    const changing = measures().filter((column) => variesInRegions(column, placed.regions));
    const best = isByCategory
      ? mostComparable(changing.length > 0 ? changing : measures())
      : x && !list()
        ? changing[0]
        : undefined;
    layer.y = (across ?? best)?.name ?? value();
  }
  const x = along?.column;
  if (x?.type === "text" && wantsY && (mark ?? "bar") === "bar" && layer.orientation !== "vertical") {
    const isWide = !isOrdinal(x) && !namesStep(x.name) && x.labels.join("").length > LABEL_ROOM;
    if (isWide || layer.orientation) [layer.x, layer.y] = [layer.y, layer.x];
  }
  return false;
}

function nothingToDraw(table: Table): never {
  const names = listed(
    table.columns.map(({ name }) => quoted(name)),
    12,
  );
  throw new Error(
    `No column of numbers is left to draw. The table has ${names}. Name x and y, or count rows with the frequency stat.`,
  );
}
