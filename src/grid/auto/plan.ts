import { sum } from "../../base/numbers.ts";
import type { Pacer } from "../../base/task.ts";
import { evenOut } from "./even.ts";
import { gather, homeland } from "./gather.ts";
import { type Land, landOf } from "./land.ts";
import { longitudeScale } from "./longitude.ts";
import { nearPairs, survey, usualSpacing } from "./nearby.ts";
import { type Ranks, rankValues } from "./order.ts";
import {
  components,
  extentOf,
  gapBetween,
  length,
  median,
  type Pair,
  type Shape,
  shapeOf,
  squareAt,
  transformed,
} from "./shape.ts";

/** What a link over water is worth, a border being worth 1. */
const OVER_WATER = 0.5;
/** A border that no third region shares in, so that the land would come apart without it. */
const ISTHMUS = 5;
const MOST_NEIGHBOURS = 7;
/** On a cartogram every region has a place of about a cell, and is held near it. On a true map only islands are. */
const ANCHOR = 0.4;
const ISLAND_ANCHOR = 1;
const ISLAND_REGIONS = 3;
/** With more regions than this, a channel is many cells long and the outline alone keeps it open. */
const MOST_KEPT_APART = 1000;

/** What the search knows of a map, whatever the size of the grid. */
export interface Plan {
  readonly count: number;
  /** The regions where the grid should show them. */
  readonly shapes: readonly Shape[];
  readonly land: Land;
  readonly borders: readonly Pair[];
  readonly across: Ranks;
  readonly down: Ranks;
  /** A region's links are those from `linkStart[region]` up to `linkStart[region + 1]`. */
  readonly linkStart: Int32Array;
  readonly linkTo: Int32Array;
  readonly linkWeight: Float64Array;
  /** The true direction of each link, as a unit vector. */
  readonly linkEast: Float64Array;
  readonly linkSouth: Float64Array;
  /** What each cell between a region and its place in `shapes` costs. */
  readonly anchor: Float64Array;

  /** Whether `land` is the true outline, which the grid must then span from edge to edge. */
  readonly faithful: boolean;
  /** For a region, 1 at each other region that lies so far over the sea that their cells should not touch. */
  readonly apart: Uint8Array | undefined;
}

type Links = Pick<Plan, "linkStart" | "linkTo" | "linkWeight" | "linkEast" | "linkSouth">;

export async function planLayout(given: readonly Shape[], geographic: boolean, pacer: Pacer): Promise<Plan> {
  const scale = geographic ? longitudeScale(given) : 1;
  const scaled = given.map(({ parts }) => shapeOf(parts.map((part) => transformed(part, scale, 1))));
  const reach = cellSide(scaled);
  const { shapes: homes, borders } = await survey(
    scaled.map((shape) => homeland(shape, reach)),
    pacer,
  );
  const count = homes.length;
  const cell = cellSide(homes);
  const mass = components(count, borders);
  const massSize = new Int32Array(count);
  for (const root of mass) massSize[root]++;
  const gathered = gather(homes, cell);
  const evened = evenOut(gathered, cell);

  // An island needs a cell of land however small it is.
  const bordered = new Set(borders.flat());
  const side = evened === gathered ? cell : Math.sqrt(extentOf(evened).area / count);
  const shapes = evened.map((shape, region) =>
    bordered.has(region) || shape.area > (side * side) / 2 ? shape : shapeOf([squareAt(shape.x, shape.y, 0.9 * side)]),
  );
  const isApart = (a: number, b: number): boolean => mass[a] !== mass[b] && gapBetween(homes[a], homes[b]) > cell;
  const crossings = nearPairs(
    homes,
    [...homes.keys()].filter((region) => 2 * massSize[mass[region]] <= count),
  ).filter(([a, b]) => mass[a] !== mass[b] && !isApart(a, b));
  return {
    count,
    shapes,
    land: landOf(shapes),
    across: rankValues(gathered.map(({ x }, region) => x + evened[region].x)),
    down: rankValues(gathered.map(({ y }, region) => -y - evened[region].y)),
    ...linksOf(homes, borders, crossings),
    anchor: Float64Array.from(mass, (root) =>
      massSize[root] <= ISLAND_REGIONS ? ISLAND_ANCHOR : evened === gathered ? 0 : ANCHOR,
    ),
    borders,
    faithful: shapes.every((shape, region) => shape === homes[region]),
    apart: count <= MOST_KEPT_APART ? tableOf(count, isApart) : undefined,
  };
}

/** The side of the land that one cell stands for: a usual region's width, or the usual way from one to the next. */
function cellSide(shapes: readonly Shape[]): number {
  const areas = shapes.map(({ area }) => area);
  const most = 4 * median(areas);
  return Math.max(Math.sqrt(sum(areas.map((area) => Math.min(area, most))) / areas.length), usualSpacing(shapes)) || 1;
}

function tableOf(count: number, holds: (a: number, b: number) => boolean): Uint8Array | undefined {
  const table = new Uint8Array(count * count).map((_, at) => Number(holds(Math.floor(at / count), at % count)));
  return table.includes(1) ? table : undefined;
}

function borderWeight(a: ReadonlySet<number>, b: ReadonlySet<number>): number {
  if (![...a].some((third) => b.has(third)) && Math.min(a.size, b.size) < 4) return ISTHMUS;
  // A region with more neighbours than a cell can touch would otherwise be dragged into their midst.
  return Math.min(1, MOST_NEIGHBOURS / Math.max(a.size, b.size));
}

function linksOf(shapes: readonly Shape[], borders: readonly Pair[], crossings: readonly Pair[]): Links {
  const count = shapes.length;
  const links = shapes.map((): { to: number; weight: number; east: number; south: number }[] => []);
  const neighbours = shapes.map(() => new Set<number>());
  for (const [a, b] of borders) {
    neighbours[a].add(b);
    neighbours[b].add(a);
  }
  for (const [i, [a, b]] of [...borders, ...crossings].entries()) {
    const weight = i < borders.length ? borderWeight(neighbours[a], neighbours[b]) : OVER_WATER;
    const [dx, dy] = [shapes[b].x - shapes[a].x, shapes[a].y - shapes[b].y];
    const distance = length(dx, dy) || 1;
    links[a].push({ to: b, weight, east: dx / distance, south: dy / distance });
    links[b].push({ to: a, weight, east: -dx / distance, south: -dy / distance });
  }
  const linkStart = new Int32Array(count + 1);
  for (const [region, own] of links.entries()) linkStart[region + 1] = linkStart[region] + own.length;
  return {
    linkStart,
    linkTo: Int32Array.from(links.flat(), ({ to }) => to),
    linkWeight: Float64Array.from(links.flat(), ({ weight }) => weight),
    linkEast: Float64Array.from(links.flat(), ({ east }) => east),
    linkSouth: Float64Array.from(links.flat(), ({ south }) => south),
  };
}
