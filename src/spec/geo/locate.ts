import type { Note } from "../../base/note.ts";
import type { Pacer } from "../../base/task.ts";
import { counted, quoted } from "../../base/words.ts";
import { WGS84 } from "../../geometry/crs.ts";
import { createLocator } from "../../geometry/locator.ts";
import { listGrids, loadBuiltin } from "../../grid/catalogue.ts";
import type { Grid } from "../../grid/types.ts";
import { requireColumn, textColumn } from "../../table/columns.ts";
import type { Column, Table } from "../../table/types.ts";
import { isNumbers } from "../profile.ts";
import { codeIn, tabulate } from "../rows.ts";
import type { Locate } from "../types.ts";
import { inSystem, loadBoundaries, positionsIn, systemName } from "./boundaries.ts";
import type { LoadOptions, RegionShapes } from "./types.ts";

/** How many points choose the built-in grid. */
const SAMPLE = 2000;
/** The share of the points on land that a grid must hold to be chosen over a wider one. */
const MOST = 0.9;

/** Built-in grids of several countries, narrowest first. */
const CONTINENTS = ["europe", "oceania", "africa", "asia", "americas"];

async function positionsOf(table: Table, locate: Locate, system: string): Promise<[Float64Array, Float64Array]> {
  const [x, y] = (["longitude", "latitude"] as const).map((axis) => {
    const column = requireColumn(table, locate[axis], `the ${axis}`);
    if (isNumbers(column)) return column.values;
    throw new Error(`locate.${axis}: column ${quoted(column.name)} does not hold numbers.`);
  });
  return positionsIn(x, y, locate.crs === undefined ? system : systemName(locate.crs), system);
}

/** A column of each row's region code, by the shape that holds its position. On a border, the first region has it. */
export async function locateRows(
  table: Table,
  name: string,
  locate: Locate,
  { entries }: Grid,
  shapes: RegionShapes,
  pacer: Pacer,
): Promise<{ column: Column; notes: Note[] }> {
  // Shapes in no known system can only be in that of the positions.
  const system = shapes.boundaries.crs && WGS84;
  const [x, y] = await positionsOf(table, locate, system);
  const owners = shapes.features.flatMap((features, entry) => features.map(() => entry));
  const features = await inSystem(shapes.features.flat(), shapes.boundaries.crs, system);
  const locator = createLocator(features, { manifold: system ? "sphere" : "plane" });
  const seen = new Map<string, number>();
  let [outside, blank] = [0, 0];
  const codes = await tabulate(table.rowCount, pacer, (row) => {
    const isPlaced = Number.isFinite(x[row] + y[row]);
    const found = isPlaced ? locator.find(x[row], y[row]) : -1;
    if (found >= 0) return codeIn(seen, entries[owners[found]].code);
    if (isPlaced) outside++;
    else blank++;
    return -1;
  });
  const columns = `${quoted(locate.longitude)} and ${quoted(locate.latitude)}`;
  if (seen.size === 0) {
    throw new Error(
      `No point of ${columns} is in any region. Check that they are longitude and latitude, in that order.`,
    );
  }
  const simplified = shapes.boundaries.builtin ? " Built-in shapes are simplified, so some may be on a coast." : "";
  const notes = [
    {
      kind: "outside",
      count: outside,
      message: `Left out ${counted(outside, "point")} outside all regions.${simplified}`,
    },
    { kind: "no-position", count: blank, message: `Left out ${counted(blank, "row")} with no position in ${columns}.` },
  ];
  return { column: textColumn(name, codes, [...seen.keys()]), notes: notes.filter(({ count }) => count > 0) };
}

/** The narrowest built-in grid that holds nearly all the points that are on land. */
export async function gridAround(table: Table, locate: Locate, options: LoadOptions): Promise<string> {
  const [x, y] = await positionsOf(table, locate, WGS84);
  const stride = Math.ceil(x.length / SAMPLE);
  const codesIn = async (name: string): Promise<string[]> => {
    const { features } = await loadBoundaries(name, "shapes", options);
    const { find } = createLocator(features, { manifold: "sphere" });
    const codes: string[] = [];
    for (let row = 0; row < x.length; row += stride) {
      const found = find(x[row], y[row]);
      if (found >= 0) codes.push(String(features[found].id));
    }
    return codes;
  };
  const commonest = (codes: readonly string[]): string | undefined =>
    [...new Set(codes)].find((code) => codes.filter((other) => other === code).length >= MOST * codes.length);
  const within = (prefix: string): string | undefined =>
    listGrids().find((name) => name.startsWith(`${prefix.toLowerCase()}_`));

  const countries = await codesIn("world");
  const { entries } = await loadBuiltin("world");
  const country = entries.find(({ code }) => code === commonest(countries))?.metadata.code_alpha2;
  if (country === "US") {
    const state = commonest(await codesIn("us_states"));
    return (state && within(`us_${state}`)) || "us_states";
  }
  const own = country && within(country);
  if (own) return own;
  for (const name of countries.length > 0 ? CONTINENTS : []) {
    const members = new Set(
      (await loadBuiltin(name)).entries.map(({ code, metadata }) => metadata.code_alpha3 ?? code),
    );
    if (countries.filter((code) => members.has(code)).length >= MOST * countries.length) return name;
  }
  return "world";
}
