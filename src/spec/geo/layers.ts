import type { Pacer } from "../../base/task.ts";
import { quoted } from "../../base/words.ts";
import { loadBuiltin } from "../../grid/catalogue.ts";
import { MAX_FACETS } from "../../grid/grid.ts";
import { rankGrids } from "../../grid/guess.ts";
import { findColumn, requireColumn } from "../../table/columns.ts";
import type { Table } from "../../table/types.ts";
import { columnsOf } from "../channels.ts";
import { mostComparable } from "../guess-axes.ts";
import { regionCandidates } from "../guess-region.ts";
import type { Layer } from "../layer-types.ts";
import { namesCode, namesPosition } from "../names.ts";
import { measuresOf } from "../profile.ts";
import { categoriesOf, freeName } from "../rows.ts";
import type { Spec } from "../types.ts";
import { areasOf, checkCode, guessCode, keysOf, matchColumn } from "./areas.ts";
import { loadBoundaries, sourceOf } from "./boundaries.ts";
import { guessPositions, isPositioned } from "./positions.ts";
import { columnOfText, tableOf } from "./properties.ts";
import type { Area, Boundaries, LayerShapes, LoadOptions } from "./types.ts";

/** Columns of boundary files that describe the shape and not the place. */
const OF_SHAPE =
  /^(a(land|water)\d*|shape_?(area|len\w*)|area|perimeter|intpt\w+|(object|f|g)id|lsad|\w*fp\d*|\w+ns|scalerank|labelrank)$/i;

/** As many as the palette has colours. */
const MOST_CLASSES = 10;

/** Of the features' properties, the one most worth mapping. */
export function guessProperty(table: Table, code: string): string | undefined {
  const measures = measuresOf(table, new Set([code])).filter(({ name }) => !namesPosition(name));
  const own = measures.filter(({ name }) => !OF_SHAPE.test(name));
  const isClass = (count: number): boolean => count > 1 && count <= Math.min(MOST_CLASSES, table.rowCount / 2);
  const category = table.columns.find(
    (column) =>
      column.type === "text" && !namesCode(column.name) && !OF_SHAPE.test(column.name) && isClass(column.labels.length),
  );
  return (mostComparable(own) ?? category ?? measures.find(({ name }) => /area|land/i.test(name)))?.name;
}

/** A spec that colours a map from a table with no numbers: by its categories, or else by each region's count of rows. */
export function colouringOf(spec: Spec, { columns }: Table, region: string | undefined): Spec {
  const category = columns.find(
    (column) =>
      column.type === "text" &&
      column.name !== region &&
      !namesCode(column.name) &&
      column.labels.length > 1 &&
      column.labels.length <= MOST_CLASSES,
  );
  return category
    ? { ...spec, layers: [{ mark: "shape", color: category.name }] }
    : { ...spec, map: { ...spec.map, summary: "count" } };
}

/** The layers with what a map or a table of places implies: its value, its marks, and the x and y of positions. */
export function impliedLayers(spec: Spec, table: Table, used: ReadonlySet<string>, usual?: string): Layer[] {
  const positions = spec.locate ?? guessPositions(table);
  const [first = {}, ...rest] = (spec.layers ?? []).map((layer) => {
    const isOpen = layer.x === undefined && layer.y === undefined && layer.table === undefined;
    const isSpatial = layer.mark === "triplot" || (layer.mark === "point" && (spec.layout === "map" || spec.locate));
    const placed =
      positions && isOpen && isSpatial ? { ...layer, x: positions.longitude, y: positions.latitude } : layer;
    return placed.mark === undefined && isPositioned(placed, spec.locate)
      ? { ...placed, mark: "point" as const }
      : placed;
  });
  if (first.mark !== undefined || first.table !== undefined || first.stat !== undefined) return [first, ...rest];
  const isCounted = spec.layout === "map" && spec.map?.summary === "count" && spec.map.value === undefined;
  if (isCounted && first.x === undefined && first.y === undefined) return [{ ...first, mark: "shape" }, ...rest];
  const typeOf = (name: unknown): string | undefined =>
    typeof name === "string" ? findColumn(table, name)?.type : undefined;
  const mapped =
    spec.layout === "map" && (typeOf(first.color) === "number" || first.x === undefined) ? first.color : undefined;
  const value = first.y ?? spec.map?.value ?? (typeOf(mapped) === "number" ? mapped : usual);
  const isBare = measuresOf(table, used).every(({ name }) => namesPosition(name));
  if (
    first.x === undefined &&
    typeOf(value) === "text" &&
    (first.y === undefined ? isBare || usual : isBare || spec.layout === "map")
  ) {
    return [{ ...first, y: undefined, mark: "shape", color: value }, ...rest];
  }
  if (value !== undefined && typeOf(value) !== "text") return [{ ...first, y: value }, ...rest];
  if (!isBare || first.x !== undefined || first.y !== undefined || table.columns.some((column) => "lists" in column))
    return [first, ...rest];
  if (spec.locate)
    return [{ mark: "shape" }, { ...first, mark: "point", x: spec.locate.longitude, y: spec.locate.latitude }, ...rest];
  return spec.layout === "map" || spec.shapes ? [{ ...first, mark: "shape" }, ...rest] : [first, ...rest];
}

/** A `shape` layer as the spec keeps it, and as the rest of the figure sees it: with a series for each area. */
export interface ShapeLayer {
  readonly stated: Layer;
  readonly drawn: Layer;
  /** Its table, where that is the features' properties. */
  readonly table?: Table;
  readonly shapes?: LayerShapes;
}

interface Context extends LoadOptions {
  readonly pacer: Pacer;
  readonly region?: string;
}

export async function resolveShapeLayer(
  layer: Layer,
  table: Table,
  place: string,
  context: Context,
): Promise<ShapeLayer> {
  const { pacer, region } = context;
  const named = layer.subregion;
  const column =
    named === undefined
      ? undefined
      : await categoriesOf(requireColumn(table, named, `${place}.subregion`), pacer, MAX_FACETS);
  const shapes = layer.shapes ?? (column && (await rankGrids(column.labels))[0]?.name);
  if (shapes === undefined) {
    if (column)
      throw new Error(`${place}: no built-in shapes fit column ${quoted(column.name)}. Give the layer "shapes".`);
    return { stated: layer, drawn: layer };
  }
  const source = { crs: layer.crs, ...sourceOf(shapes) };
  const boundaries = await loadBoundaries(source, `${place}.shapes`, context);
  const { features, builtin } = boundaries;
  checkCode(features, source.code, `${place}.shapes`);
  const keys = keysOf(features);
  const isOwn = !column && columnsOf(layer).every(([, name]) => keys.includes(name) || !findColumn(table, name));
  if (isOwn) {
    const key = freeName("feature", keys);
    const numbers = columnOfText(
      key,
      features.map((_, index) => String(index)),
    );
    const drawn = { ...layer, region: null, series: key, fold: undefined };
    const own = { boundaries, areas: await areasIn(boundaries, undefined), own: true };
    return { stated: layer, drawn, table: await tableOf(features, numbers, context), shapes: own };
  }
  const candidates = column ? [column] : await regionCandidates(table, new Set([region ?? ""]), pacer);
  const match = matchColumn(features, candidates, source.code);
  const subregion = (column ?? match?.column)?.name;
  if (subregion === undefined)
    throw new Error(`${place}: no column matches the layer's shapes. Name it as "subregion".`);
  const code = source.code ?? match?.code ?? guessCode(features);
  return {
    stated: { ...layer, subregion, shapes: builtin ? shapes : { ...sourceOf(shapes), code } },
    drawn: { ...layer, subregion, series: subregion },
    shapes: { boundaries, areas: await areasIn(boundaries, code), own: false },
  };
}

const known = new WeakMap<Boundaries, Map<string | undefined, readonly Area[]>>();

/** Built-in areas are the entries of their grid, and so match by all of its names. */
async function areasIn(boundaries: Boundaries, code: string | undefined): Promise<readonly Area[]> {
  const { features, builtin } = boundaries;
  const byCode = known.get(boundaries) ?? new Map<string | undefined, readonly Area[]>();
  const kept = byCode.get(code);
  if (kept) return kept;
  const entries = new Map((builtin ? (await loadBuiltin(builtin)).entries : []).map((entry) => [entry.code, entry]));
  const areas = areasOf(features, builtin && code ? "code" : code).areas.map((area) => ({
    ...area,
    ...entries.get(String(area.features[0].id)),
  }));
  known.set(boundaries, byCode.set(code, areas));
  return areas;
}
