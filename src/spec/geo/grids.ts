import type { Note } from "../../base/note.ts";
import { counted, listed, quoted } from "../../base/words.ts";
import { withCrs } from "../../geometry/crs.ts";
import { partsOf, pathsOf, shapesOf } from "../../geometry/parts.ts";
import type { AnyFeature } from "../../geometry/validate.ts";
import { builtinName } from "../../grid/catalogue.ts";
import { rankGrids } from "../../grid/guess.ts";
import type { Grid, GridCell } from "../../grid/types.ts";
import type { Spec } from "../types.ts";
import { areasOf, matchGrid } from "./areas.ts";
import { arePoints, loadBoundaries, sourceOf } from "./boundaries.ts";
import type { Area, Boundaries, Features, LoadOptions, RegionShapes } from "./types.ts";

interface MadeGrid {
  readonly cells: GridCell[];
  readonly notes: readonly Note[];
}

/** The share of a grid's regions that built-in shapes must have to be taken for its own. */
const LEAST_FIT = 0.8;

const made = new WeakMap<Boundaries, Map<string, MadeGrid>>();

/** A grid of the features' regions. A map shows no cells, so for one a `rough` grid spares the search for a good one. */
export async function gridOfShapes(
  boundaries: Boundaries,
  code: string | undefined,
  rough: boolean,
  options: LoadOptions,
): Promise<MadeGrid> {
  const known = made.get(boundaries) ?? new Map<string, MadeGrid>();
  const key = JSON.stringify([code, rough]);
  let grid = known.get(key);
  if (!grid) {
    const { areas, notes } = areasOf(boundaries.features, code);
    const drawn = areas.filter(({ features }) => features.some((feature) => pathsOf(partsOf(feature)).length > 0));
    if (drawn.length === 0) throw new Error("shapes: no feature with a code has a geometry.");
    const empty = areas.length === drawn.length ? [] : areas.filter((area) => !drawn.includes(area));
    const message = `Left out ${counted(empty.length, "feature")} with no geometry: ${listed(empty.map(({ name }) => quoted(name)))}.`;
    if (empty.length > 0) notes.push({ kind: "no-geometry", message, count: empty.length });
    const places = rough ? roughPlaces(drawn) : await searchedPlaces(drawn, boundaries.crs, options);
    const cells = drawn.map(({ code: own, name, metadata }, index) => ({
      code: own,
      name,
      ...places[index],
      ...(Object.keys(metadata).length > 0 && { metadata }),
    }));
    grid = { cells: cells.sort((a, b) => a.row - b.row || a.col - b.col), notes };
    made.set(boundaries, known.set(key, grid));
  }
  return grid;
}

type Place = Pick<GridCell, "row" | "col">;

/** Rows of one length from north to south, each from west to east. */
function roughPlaces(areas: readonly Area[]): Place[] {
  const at = areas.map(({ features }) => features.flatMap((feature) => pathsOf(partsOf(feature)))[0][0]);
  const order = [...areas.keys()].sort((a, b) => at[b][1] - at[a][1]);
  const cols = Math.ceil(Math.sqrt(areas.length));
  const places: Place[] = [];
  for (let row = 0; row * cols < order.length; row++) {
    const line = order.slice(row * cols, (row + 1) * cols).sort((a, b) => at[a][0] - at[b][0]);
    line.forEach((area, col) => (places[area] = { row: row + 1, col: col + 1 }));
  }
  return places;
}

async function searchedPlaces(areas: readonly Area[], crs: string, options: LoadOptions): Promise<Place[]> {
  const { autoGrid } = await import("../../grid/auto/index.ts");
  const features = areas.map(({ code, features: parts }): AnyFeature => ({
    type: "Feature",
    properties: { code },
    geometry: { type: "GeometryCollection", geometries: parts.flatMap(shapesOf) },
  }));
  const collection: Features = { type: "FeatureCollection", features };
  const { signal, onProgress } = options;
  const { entries } = await autoGrid(crs ? withCrs(collection, crs) : collection, { code: "code", signal, onProgress });
  const places = new Map(entries.map(({ code, row, col }) => [code, { row, col }]));
  return areas.map(({ code }) => places.get(code) ?? { row: 0, col: 0 });
}

/** The built-in grid that has shapes for a spec's grid: that grid itself, or one of the same regions. */
async function builtinFor(spec: Spec, { entries }: Grid): Promise<string | undefined> {
  const own = typeof spec.grid === "string" ? builtinName(spec.grid) : undefined;
  if (own || spec.grid === undefined) return own;
  for (const key of ["name", "code"] as const) {
    const values = [...new Set(entries.map((entry) => entry[key]))];
    // Letters and small numbers are the codes of many countries' regions, and of much else.
    if (values.every((value) => /^(.|\d\d)$/.test(value))) continue;
    const [fit] = await rankGrids(values);
    if (fit && fit.matched >= LEAST_FIT * values.length) return fit.name;
  }
  return undefined;
}

/** The features of each region of a grid: the spec's own, or built-in ones. None if there are neither. */
export async function shapesOfGrid(
  spec: Spec,
  grid: Grid,
  options: LoadOptions,
): Promise<(RegionShapes & { code?: string; notes: Note[] }) | undefined> {
  const shapes = spec.shapes ?? (await builtinFor(spec, grid));
  if (shapes === undefined) return undefined;
  const boundaries = await loadBoundaries(shapes, "shapes", options);
  // Points hold no positions: they are the rows.
  if (spec.shapes && spec.locate && arePoints(boundaries.features))
    return shapesOfGrid({ ...spec, shapes: undefined }, grid, options);
  const features = grid.entries.map((): AnyFeature[] => []);
  const { code, entries } = entriesOf(boundaries, sourceOf(shapes).code, spec, grid);
  entries.forEach((entry, index) => features[entry]?.push(boundaries.features[index]));
  if (features.every(({ length }) => length === 0)) {
    const codes = listed(
      grid.entries.map((entry) => quoted(entry.code)),
      3,
    );
    throw new Error(
      `shapes: no feature matches a region of the grid, which has ${codes}. Name the property in shapes.code.`,
    );
  }
  const count = boundaries.builtin ? 0 : entries.filter((entry) => entry < 0).length;
  const message = `Left out ${counted(count, "feature")} of the shapes that the grid has no region for.`;
  return { boundaries, features, code, notes: count > 0 ? [{ kind: "unmatched-shapes", message, count }] : [] };
}

function entriesOf(
  { features, builtin }: Boundaries,
  code: string | undefined,
  spec: Spec,
  grid: Grid,
): ReturnType<typeof matchGrid> {
  if (!builtin || typeof spec.grid !== "string" || builtinName(spec.grid) !== builtin) {
    return matchGrid(features, grid, code, spec.aliases);
  }
  const places = new Map(grid.entries.map((entry, index) => [entry.code, index]));
  return { entries: Int32Array.from(features, ({ id }) => places.get(String(id)) ?? -1) };
}

/** The shapes of a grid that was made of them. */
export function shapesOfCells(boundaries: Boundaries, code: string | undefined, { entries }: Grid): RegionShapes {
  const areas = new Map(areasOf(boundaries.features, code).areas.map((area) => [area.code, area.features]));
  return { boundaries, features: entries.map((entry) => areas.get(entry.code) ?? []) };
}
