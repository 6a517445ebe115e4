import type { Pacer } from "../../base/task.ts";
import { type Land, landOf } from "./land.ts";
import { longitudeScale } from "./longitude.ts";
import { nearPairs, survey } from "./nearby.ts";
import { type Ranks, rankValues } from "./order.ts";
import { components, extentOf, gapBetween, type Pair, type Shape, shapeOf, transformed } from "./shape.ts";

/** What a link over water is worth, a border being worth 1. */
const OVER_WATER = 0.5;

/** What the search knows of a map, whatever the size of the grid. */
export interface Plan {
  readonly count: number;
  /** The regions where the grid should show them. */
  readonly shapes: readonly Shape[];
  readonly land: Land;
  readonly across: Ranks;
  readonly down: Ranks;
  /** A region's links are those from `linkStart[region]` up to `linkStart[region + 1]`. */
  readonly linkStart: Int32Array;
  readonly linkTo: Int32Array;
  readonly linkWeight: Float64Array;
  /** For a region, 1 at each other region that lies so far over the sea that their cells should not touch. */
  readonly apart: Uint8Array | undefined;
}

export async function planLayout(given: readonly Shape[], geographic: boolean, pacer: Pacer): Promise<Plan> {
  const scale = geographic ? longitudeScale(given) : 1;
  const scaled = given.map(({ parts }) => shapeOf(parts.map((part) => transformed(part, scale, 1))));
  const { shapes, borders } = await survey(scaled, pacer);
  const count = shapes.length;
  const mass = components(count, borders);
  const cell = Math.sqrt(extentOf(shapes).area / count);
  const crossings = nearPairs(shapes, [...shapes.keys()]).filter(
    ([a, b]) => mass[a] !== mass[b] && gapBetween(shapes[a], shapes[b]) < cell,
  );
  return {
    count,
    shapes,
    land: landOf(shapes),
    across: rankValues(shapes.map(({ x }) => x)),
    down: rankValues(shapes.map(({ y }) => -y)),
    ...linksOf(count, borders, crossings),
    apart: undefined,
  };
}

function linksOf(
  count: number,
  borders: readonly Pair[],
  crossings: readonly Pair[],
): Pick<Plan, "linkStart" | "linkTo" | "linkWeight"> {
  const links = Array.from({ length: count }, (): { to: number; weight: number }[] => []);
  for (const [i, [a, b]] of [...borders, ...crossings].entries()) {
    const weight = i < borders.length ? 1 : OVER_WATER;
    links[a].push({ to: b, weight });
    links[b].push({ to: a, weight });
  }
  const linkStart = new Int32Array(count + 1);
  for (const [region, own] of links.entries()) linkStart[region + 1] = linkStart[region] + own.length;
  return {
    linkStart,
    linkTo: Int32Array.from(links.flat(), ({ to }) => to),
    linkWeight: Float64Array.from(links.flat(), ({ weight }) => weight),
  };
}
