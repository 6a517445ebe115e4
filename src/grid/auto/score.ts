import { createPacer } from "../../base/task.ts";
import { quoted } from "../../base/words.ts";
import { fold } from "../keys.ts";
import type { Grid, GridEntry } from "../types.ts";
import { type Land, landOf, overlap } from "./land.ts";
import { survey, type Territory } from "./nearby.ts";
import { countInversions, type Ranks, rankValues } from "./order.ts";
import { type Features, readRegions } from "./regions.ts";
import type { Pair } from "./shape.ts";
import type { GridScores } from "./types.ts";

interface Surveyed extends Territory {
  readonly codes: readonly string[];
  /** The part of the map that the last grid had. Moving a cell leaves it as it is. */
  last?: Subset;
}

interface Subset {
  readonly key: string;
  readonly borders: readonly Pair[];
  readonly across: Ranks;
  readonly down: Ranks;
  readonly land: Land;
}

const surveyed = new WeakMap<Features, { code: string; count: number; map: Promise<Surveyed> }>();

export async function scoreAgainstMap(
  grid: Grid,
  features: Features,
  options: { readonly code: string },
): Promise<GridScores> {
  const map = await surveyOnce(features, options?.code);
  const matched = matchEntries(grid, map.codes);
  const regions = [...matched.keys()].filter((region) => matched[region]);
  const entries = matched.filter((entry) => entry !== undefined);
  if (map.last?.key !== regions.join()) map.last = subsetOf(map, regions);
  const { borders, across, down, land } = map.last;

  const [rows, height] = fromZero(entries.map(({ row }) => row));
  const [cols, width] = fromZero(entries.map(({ col }) => col));
  const touching = borders.filter(([a, b]) => Math.abs(rows[a] - rows[b]) < 2 && Math.abs(cols[a] - cols[b]) < 2);
  const comparisons = entries.length * (entries.length - 1);
  return {
    neighbours: borders.length > 0 ? touching.length / borders.length : 1,
    inverted: comparisons > 0 ? (countInversions(across, cols) + countInversions(down, rows)) / comparisons : 0,
    outline: overlap(land.cover(height, width), new Set(rows.map((row, i) => row * width + cols[i]))),
  };
}

function surveyOnce(features: Features, code: string): Promise<Surveyed> {
  const kept = surveyed.get(features);
  if (kept && kept.code === code && kept.count === features.features.length) return kept.map;
  const pacer = createPacer();
  const map = readRegions(features, { code }, pacer).then(async ({ regions, shapes }) => ({
    ...(await survey(shapes, pacer)),
    codes: regions.map((region) => region.code),
  }));
  if (Array.isArray(features?.features)) surveyed.set(features, { code, count: features.features.length, map });
  return map;
}

/** The entry for each code, by whichever of the grid's columns holds most of them. */
function matchEntries({ entries }: Grid, codes: readonly string[]): (GridEntry | undefined)[] {
  const columns: ((entry: GridEntry) => string)[] = [(entry) => entry.code, (entry) => entry.name];
  for (const key of Object.keys(entries[0]?.metadata ?? {})) columns.push((entry) => String(entry.metadata[key]));
  let best: (GridEntry | undefined)[] = [];
  let most = 0;
  for (const keyOf of [String, fold]) {
    for (const column of columns) {
      if (most === Math.min(entries.length, codes.length)) break;
      const byKey = new Map(entries.map((entry) => [keyOf(column(entry)), entry]));
      const matched = codes.map((code) => byKey.get(keyOf(code)));
      const count = new Set([...matched, undefined]).size - 1;
      if (count > most) [best, most] = [matched, count];
    }
  }
  if (most > 0) return best;
  throw new Error(
    `No region of the grid is among the features, whose codes are like ${quoted(codes[0])}. Give as "code" a property that holds the grid's codes or names.`,
  );
}

function subsetOf(map: Territory, regions: readonly number[]): Subset {
  const position = new Int32Array(map.shapes.length).fill(-1);
  for (const [i, region] of regions.entries()) position[region] = i;
  const shapes = regions.map((region) => map.shapes[region]);
  return {
    key: regions.join(),
    borders: map.borders.map(([a, b]): Pair => [position[a], position[b]]).filter(([a, b]) => a >= 0 && b >= 0),
    across: rankValues(shapes.map(({ x }) => x)),
    down: rankValues(shapes.map(({ y }) => -y)),
    land: landOf(shapes),
  };
}

/** Rows or columns counted from the first that is used, and how many they span. */
function fromZero(lines: readonly number[]): [Int32Array, number] {
  const least = lines.reduce((a, b) => Math.min(a, b));
  return [Int32Array.from(lines, (line) => line - least), lines.reduce((a, b) => Math.max(a, b)) - least + 1];
}
