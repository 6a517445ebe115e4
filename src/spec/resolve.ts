import type { Note } from "../base/note.ts";
import { type Pacer, type TaskOptions, createPacer } from "../base/task.ts";
import { listed, quoted } from "../base/words.ts";
import type { Grid } from "../grid/types.ts";
import { findColumn, requireColumn } from "../table/columns.ts";
import type { Table } from "../table/types.ts";
import { columnsOf, statsOf } from "./channels.ts";
import { guessLayer } from "./guess-layer.ts";
import type { Layer } from "./layer-types.ts";
import { type Placement, placeRows, restrict, strayNotes } from "./place.ts";
import { type Main, resolveMain } from "./resolve-main.ts";
import type { Placed, Resolved, ResolvedLayer } from "./resolved.ts";
import type { Scale } from "./scale-types.ts";
import { advice, sentence } from "./messages.ts";
import { namesLatitude } from "./names.ts";
import { isPlain } from "./plain.ts";
import { type Source, filtered, shapeTable } from "./source.ts";
import { tablesOf } from "./tables.ts";
import type { Data, Spec } from "./types.ts";

export interface ResolveOptions extends TaskOptions {
  /** What a relative URL in the spec is relative to. */
  readonly base?: string;
}

/** What the layers share, and what they add to. */
interface Context {
  readonly spec: Spec;
  readonly main: Main;
  readonly pacer: Pacer;
  readonly notes: Note[];
  readonly unmatched: Set<string>;
  readonly scales: Map<string, Scale>;
}

/** Checks a spec, shapes the tables, loads the grid, and guesses whatever is left out. */
export async function resolve(data: Data, input: Spec, options: ResolveOptions = {}): Promise<Resolved> {
  // The tables are read while the schema loads, but a fault in the spec is the one to report.
  const reading = tablesOf(data ?? [], options);
  reading.catch(() => {});
  const spec = withOneLayout(isPlain(input) ? input : (await import("./validate.ts")).validateSpec(input));
  const tables = await reading;
  const [{ columns }] = tables.values();
  const mayNeedShapes =
    spec.shapes ||
    spec.locate ||
    spec.layout === "map" ||
    spec.layers?.some(({ mark }) => mark === "shape" || mark === "triplot") ||
    columns.some(({ name }) => namesLatitude(name));
  if (!mayNeedShapes) return resolveTables(tables, spec, options);
  return (await import("./geo/resolve.ts")).resolveWithShapes(tables, spec, options, resolveTables);
}

async function resolveTables(
  tables: ReadonlyMap<string, Table>,
  spec: Spec,
  options: ResolveOptions,
): Promise<Resolved> {
  const pacer = createPacer(options);
  const [[mainName, raw]] = tables;
  const given = spec.layers?.length ? spec.layers : [{}];
  const isMain = ({ table = mainName }: Layer): boolean => table === mainName;

  const main = await resolveMain(raw, spec, given.filter(isMain), { ...options, pacer });
  const { layout, source, placement } = main;
  const notes = [...source.notes, ...layout.notes, ...layout.grid.notes];
  const context: Context = {
    spec,
    main,
    pacer,
    notes,
    unmatched: new Set(),
    scales: new Map(Object.entries(spec.scales ?? {})),
  };
  report(placement, source, context);
  checkFigureColumns(spec, source.table, layout.grid);

  const layers: ResolvedLayer[] = [];
  for (const [index, layer] of given.entries()) {
    const table = isMain(layer) ? source.table : tables.get(layer.table ?? "");
    if (!table) throw unknownTable(layer.table ?? "", index, [...tables.keys()]);
    const isShaped = isMain(layer) && !layer.fold;
    const own = isShaped ? source : await shapeTable(table, spec, { fold: layer.fold, layers: [layer] }, pacer);
    const stated = !isShaped && own.fold ? { ...layer, fold: own.fold } : layer;
    layers.push(await resolveLayer(stated, given.length > 1 ? ` of layer ${index + 1}` : "", own, context));
  }

  const { version = 1, link = "both", missing = "skip", layout: view = "grid", ...rest } = spec;
  return {
    spec: {
      version,
      ...rest,

      ...layout.chosen,
      fold: source.fold,
      link,
      missing,
      layout: view,
      layers: layers.map(({ layer }) => layer),
      ...(context.scales.size > 0 && { scales: Object.fromEntries(context.scales) }),
    },
    grid: layout.grid,
    ...(layout.pages && { pages: layout.pages }),
    main: { table: placement.table, regions: placement.regions },
    layers,
    unmatched: [...context.unmatched],
    notes: [...new Map(notes.map((note) => [note.message, note])).values()],
  };
}

/** Options for facets take the place of a grid. A grid takes the place of the plain wrapping that a guess leaves. */
function withOneLayout(spec: Spec): Spec {
  const { grid, facet, ...rest } = spec;
  if (grid === undefined || facet === undefined) return spec;
  return Object.keys(facet).length > 0 ? { ...rest, facet } : { ...rest, grid };
}

async function resolveLayer(given: Layer, where: string, source: Source, context: Context): Promise<ResolvedLayer> {
  const { spec, main, pacer, scales } = context;
  const placing = { layout: main.layout, aliases: spec.aliases, pacer };
  const usual = main.facetColumns.find((name) => findColumn(source.table, name)) ?? null;
  const region = given.region === undefined ? usual : given.region;
  const table = await filtered(source.table, given.filter ?? [], pacer);
  const isPlaced = source === main.source && region === usual;

  const placement = isPlaced && table === source.table ? main.placement : await placeRows(table, region, placing);
  if (!isPlaced) report(placement, source, context);
  let placed: Placed = { table: placement.table, regions: placement.regions };
  if (given.regions) {
    const [restricted, unknown] = await restrict(placed, given.regions, placing);
    placed = restricted;
    const message = `The regions${where} include ${listed(unknown.map(quoted))}, which the grid does not have.`;
    if (unknown.length > 0) context.notes.push({ kind: "unknown-region", message, count: unknown.length });
  }

  for (const [option, name] of columnsOf(given)) requireColumn(table, name, option + where);
  for (const stat of statsOf(given)) {
    if (stat.type === "perCapita")
      requireInTableOrGrid(stat.population, `the population${where}`, table, main.layout.grid);
  }
  const facetColumns = [...main.facetColumns, region ?? ""];
  const guessed = await guessLayer(given, {
    placed: placed.table.rowCount > 0 ? placed : placement,
    facetColumns,
    foldKey: source.fold?.as[0],
    pacer,
  });
  for (const [channel, scale] of Object.entries(guessed.scales)) {
    const name = channel === "color" ? (given.scales?.color ?? channel) : channel;
    scales.set(name, { ...scale, ...scales.get(name) });
  }
  return { ...placed, layer: guessed.layer };
}

function report({ strays }: Placement, source: Source, { main, notes, unmatched }: Context): void {
  notes.push(...source.notes);
  for (const lost of strays) {
    notes.push(...strayNotes(lost, main.layout, source.rowsPer));
    for (const { value } of lost.values) unmatched.add(value);
  }
}

function checkFigureColumns({ tint, map }: Spec, table: Table, grid: Grid): void {
  if (tint) requireInTableOrGrid(tint.column, "the tint", table, grid);
  if (map?.value !== undefined) requireColumn(table, map.value, "the map's value");
}

function requireInTableOrGrid(name: string, purpose: string, table: Table, { entries }: Grid): void {
  if (!entries.some(({ metadata }) => Object.hasOwn(metadata, name))) requireColumn(table, name, purpose);
}

function unknownTable(name: string, index: number, names: readonly string[]): Error {
  const help = names[0] === "" ? "The data is one table with no name" : advice(name, names);
  return new Error(sentence(`layers[${index}].table`, `there is no table ${quoted(name)}. ${help}`));
}
