import { createPacer } from "../../base/task.ts";
import { WGS84 } from "../../geometry/crs.ts";
import type { Table } from "../../table/types.ts";
import { usedColumns } from "../channels.ts";
import type { Layer } from "../layer-types.ts";
import type { Resolved } from "../resolved.ts";
import { freeName } from "../rows.ts";
import type { Spec } from "../types.ts";
import type { ShapeLayer } from "./layers.ts";
import { isOpen, isPositioned, layerOfPlaces } from "./positions.ts";
import { findRegions } from "./regions.ts";
import type { LoadOptions } from "./types.ts";

type ResolveTables = (tables: ReadonlyMap<string, Table>, spec: Spec, options: LoadOptions) => Promise<Resolved>;

const isOutline = ({ mark, shapes, subregion }: Layer): boolean => mark === "shape" && !shapes && !subregion;

/** Resolves a spec that may need geometry: shapes and positions become a grid, regions and series before the rest. */
export async function resolveWithShapes(
  given: ReadonlyMap<string, Table>,
  input: Spec,
  options: LoadOptions,
  resolveTables: ResolveTables,
): Promise<Resolved> {
  const [[mainName, raw]] = given;
  const used = new Set((input.layers ?? []).flatMap((layer) => [...usedColumns(layer)]));
  const context = { ...options, used, pacer: createPacer(options) };
  const found = await findRegions(raw, input, context);
  const isMap = input.layout === "map";
  const isSpatial = input.layers?.some(({ mark }) => mark === "shape" || mark === "triplot");
  const places = !isSpatial && found.spec === input ? layerOfPlaces(raw, input) : undefined;
  if (places) {
    const resolved = await resolveTables(given, { ...input, layers: [places] }, options);
    const shapes = await (await import("./grids.ts")).shapesOfGrid(resolved.spec, resolved.grid, options);
    return shapes
      ? resolveWithShapes(given, { ...input, layers: [{ mark: "shape" }, places] }, options, resolveTables)
      : resolved;
  }
  // A chart of a table that merely has a longitude and a latitude loads no more than this.
  if (!isMap && !isSpatial && found.spec === input) return resolveTables(given, input, options);

  const [{ colouringOf, impliedLayers, resolveShapeLayer }, { shapesOfGrid }, { sourceOf, systemName }] =
    await Promise.all([import("./layers.ts"), import("./grids.ts"), import("./boundaries.ts")]);
  const tables = new Map(given).set(mainName, found.table);
  const { region, locate } = found.spec;
  const layers: ShapeLayer[] = [];
  for (const layer of impliedLayers(found.spec, found.table, new Set([region ?? ""]), found.value)) {
    const table = tables.get(layer.table ?? mainName);
    const shaped =
      layer.mark === "shape" && table
        ? await resolveShapeLayer(layer, table, `layers[${layers.length}]`, { ...context, region })
        : { stated: layer, drawn: layer };
    const name = freeName("shapes", tables.keys());
    if (shaped.table) tables.set(name, shaped.table);
    layers.push(shaped.table ? { ...shaped, drawn: { ...shaped.drawn, table: name } } : shaped);
  }

  const inner = { ...lookOfPlaces(layers, found.spec), layers: layers.map(({ drawn }) => drawn) };
  const resolved = await resolveTables(tables, inner, options);
  const isBlank =
    isMap &&
    raw.columns.length > 0 &&
    isOpen(input) &&
    layers.every(({ stated }) => isOutline(stated) && !stated.color);
  if (isBlank) return resolveWithShapes(given, colouringOf(input, raw, resolved.spec.region), options, resolveTables);
  const needsShapes = isMap || layers.some(({ stated }) => stated.mark === "shape");
  const matched =
    found.shapes || !(needsShapes || input.shapes)
      ? undefined
      : await shapesOfGrid(resolved.spec, resolved.grid, options);
  const regions = found.shapes ?? matched;
  if (!regions && needsShapes) {
    throw new Error(
      `${isMap ? "A map" : "The shape mark"} needs the regions' boundaries, and no built-in ones fit. Give a boundary file as "shapes".`,
    );
  }

  const { code } = matched ?? {};
  const spec: Spec = {
    ...resolved.spec,
    ...(found.spec.shapes && code !== undefined && { shapes: { ...sourceOf(found.spec.shapes), code } }),
    ...found.stated,
    layers: layers.map(({ stated }, index) => (stated.mark === "shape" ? stated : resolved.layers[index].layer)),
  };
  const { yDown } = regions?.boundaries ?? {};
  if (spec.shapes && yDown !== undefined) spec.shapes = { ...sourceOf(spec.shapes), yDown };
  const unsaid = [...(isMap ? ["sparse-grid"] : []), ...(found.stated.locate ? ["blank-region"] : [])];
  const degrees = regions?.boundaries.crs === "" ? "" : WGS84;
  const systemOf = ({ crs = locate?.crs }: Layer): string => (crs === undefined ? degrees : systemName(crs));
  return {
    ...resolved,
    spec: Object.fromEntries(Object.entries(spec).filter(([, value]) => value !== undefined)),
    notes: [
      ...found.notes,
      ...resolved.notes.filter(({ kind }) => !unsaid.includes(kind)),
      ...(needsShapes ? (matched?.notes ?? []) : []),
      ...layers.flatMap(({ shapes }) => shapes?.boundaries.notes ?? []),
    ],
    geo: {
      regions,
      shapes: layers.map(({ shapes }) => shapes),
      positions: resolved.layers.map(({ layer }) => (isPositioned(layer, locate) ? systemOf(layer) : undefined)),
    },
  };
}

/** Facets that are small maps each show their own region, and need no axes. */
function lookOfPlaces(layers: readonly ShapeLayer[], spec: Spec): Spec {
  const placed = layers.filter(({ stated }) => isPositioned(stated, spec.locate));
  const areMaps = layers.every((layer) => layer.stated.mark === "shape" || placed.includes(layer));
  if (!areMaps || (placed.length > 0 && !layers.some(({ stated }) => isOutline(stated) || stated.mark === "triplot")))
    return spec;
  return {
    link: "none",
    ...(placed.length > 0 && { aspect: 1.2 }),
    ...spec,
    axes: { labels: false, gridlines: false, label: "", ...spec.axes },
  };
}
