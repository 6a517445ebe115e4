import RBush from "rbush";
import { clamp } from "../../base/numbers.ts";
import {
  type Box,
  components,
  extentOf,
  gapBetween,
  grown,
  length,
  type Pair,
  cropped,
  type Shape,
  shapeOf,
  squareAt,
  transformed,
} from "./shape.ts";

// `cell` is everywhere the side of the land that one cell stands for, in the map's units.

/** A part smaller than this share of its region's largest is no stepping stone to further parts. */
const STEPPING_STONE = 0.02;
/** A region of more cells than this does not get to widen the map by itself. */
const GIANT = 8;
/** The sea between a group that is brought in and the rest, in cells. A large group has more. */
const CHANNEL = 0.7;
/** What a cell more of width or height costs, against a cell further from the true place. A large group minds the latter more. */
const GROWTH = 2.5;

/** A region without its far-off parts, such as France without Guiana. */
export function homeland(shape: Shape, cell: number): Shape {
  const [main] = shape.parts;
  const reach = Math.max(cell, Math.sqrt(main.area) / 5);
  const stones = shape.parts.filter(({ area }) => area >= STEPPING_STONE * main.area);
  let home = extentOf([main]);
  for (const part of stones.sort((a, b) => gapBetween(a, main) - gapBetween(b, main))) {
    if (gapBetween(part, home) < reach) home = extentOf([home, part]);
  }
  return shapeOf(shape.parts.filter((part) => gapBetween(part, home) < reach));
}

/** Brings far-off groups of regions in to the edge of the largest, each at the size that its cells will have. */
export function gather(shapes: readonly Shape[], cell: number): Shape[] {
  const result = [...shapes];
  const taken = new RBush<Box>();
  const placed: number[] = [];
  let map = extentOf([]);

  const groups = groupsOf(shapes, cell);
  for (const group of groups) {
    const own = cropGiants(
      group.map((region) => shapes[region]),
      cell,
    );
    let moved = own;
    if (placed.length > 0) {
      // A group goes along with the nearest one before it, as an island does with its continent.
      const extent = extentOf(own);
      const guide = placed.reduce((a, b) => (gapBetween(shapes[b], extent) < gapBetween(shapes[a], extent) ? b : a));
      const [dx, dy] = groups[0].includes(guide)
        ? [0, 0]
        : [result[guide].x - shapes[guide].x, result[guide].y - shapes[guide].y];
      moved = broughtIn(
        resized(own, cell).map((shape) => movedShape(shape, 1, dx, dy)),
        map,
        taken,
        cell,
      );
    }
    for (const [i, region] of group.entries()) result[region] = moved[i];
    const channel = cell * Math.max(CHANNEL, Math.sqrt(group.length) / 20);
    taken.load(moved.map((shape) => grown(shape, channel)));
    placed.push(...group);
    map = extentOf([map, ...moved]);
  }
  return result;
}

/** Regions joined by gaps of less than a cell. The group with most regions comes first, and then the nearest to it. */
function groupsOf(shapes: readonly Shape[], cell: number): number[][] {
  const index = new RBush<Box & { region: number }>().load(
    shapes.map((shape, region) => ({ ...grown(shape, cell), region })),
  );
  const near = shapes.flatMap((shape, a) =>
    index
      .search(shape)
      .flatMap(({ region: b }): Pair[] => (a < b && gapBetween(shape, shapes[b]) < cell ? [[a, b]] : [])),
  );
  const members = shapes.map((): number[] => []);
  for (const [region, root] of components(shapes.length, near).entries()) members[root].push(region);
  const [main, ...rest] = members
    .filter((regions) => regions.length > 0)
    .map((regions) => ({ regions, extent: extentOf(regions.map((region) => shapes[region])) }))
    .sort((a, b) => b.regions.length - a.regions.length || b.extent.area - a.extent.area);
  const remoteness = ({ extent }: typeof main): number => gapBetween(extent, main.extent);
  return [main, ...rest.sort((a, b) => remoteness(a) - remoteness(b))].map(({ regions }) => regions);
}

/** Cuts a vast region off a little beyond the others, as a map of Europe does with Russia. */
function cropGiants(shapes: readonly Shape[], cell: number): readonly Shape[] {
  const isGiant = ({ area }: Shape): boolean => area > GIANT * cell * cell;
  const usual = shapes.filter((shape) => !isGiant(shape));
  if (usual.length === 0) return shapes;
  const box = grown(extentOf(usual), cell);
  return shapes.map((shape) => (isGiant(shape) ? cropped(shape, box, cell * cell) : shape));
}

function resized(shapes: readonly Shape[], cell: number): readonly Shape[] {
  const { area, x, y, minX, minY, maxX, maxY } = extentOf(shapes);
  if (shapes.length === 1) return [shapeOf([squareAt(x, y, cell)])];
  const side = Math.sqrt(shapes.length) * cell;
  // Specks in a wide sea would be flung apart if they were enlarged to their cells' area.
  const scale = side / Math.max(Math.sqrt(area), Math.max(maxX - minX, maxY - minY) / 1.8);
  return shapes.map((shape) => movedShape(shape, scale, x * (1 - scale), y * (1 - scale)));
}

const movedShape = ({ parts }: Shape, scale: number, dx: number, dy: number): Shape =>
  shapeOf(parts.map((part) => transformed(part, scale, scale, dx, dy)));

/** The group at the free place that is nearest to its own side of `map`, and that widens it least. */
function broughtIn(shapes: readonly Shape[], map: Box, taken: RBush<Box>, cell: number): Shape[] {
  const own = extentOf(shapes);
  // A group that is at the map already has no need to come in.
  const far = gapBetween(own, map) > cell ? 1 : 0;
  const startX = far * clamp(0, map.minX + cell - own.maxX, Math.max(map.maxX, map.minX + cell) - cell - own.minX);
  const startY = far * clamp(0, map.minY + cell - own.maxY, Math.max(map.maxY, map.minY + cell) - cell - own.minY);
  const shifted = ({ minX, minY, maxX, maxY }: Box, dx: number, dy: number): Box => ({
    minX: minX + dx,
    minY: minY + dy,
    maxX: maxX + dx,
    maxY: maxY + dy,
  });
  const step = (cell / 2) * Math.max(1, Math.sqrt(shapes.length) / 4);
  const heft = Math.max(1, Math.sqrt(shapes.length) / 1.5);
  const outward = length(startX, startY) || 1;
  let best = { cost: Infinity, dx: 0, dy: 0 };
  for (let ring = 0; (ring * step) / 2 < best.cost; ring++) {
    for (let i = -ring; i <= ring; i++) {
      for (let j = -ring; j <= ring; j += Math.abs(i) === ring ? 1 : 2 * ring) {
        const [dx, dy] = [startX + i * step, startY + j * step];
        const box = shifted(own, dx, dy);
        const growth =
          Math.max(0, map.minX - box.minX) +
          Math.max(0, box.maxX - map.maxX) +
          Math.max(0, map.minY - box.minY) +
          Math.max(0, box.maxY - map.maxY);
        // A step back toward the true place costs half as much as one sideways.
        const sideways = Math.abs(i * startY - j * startX) / outward;
        const way = length(i, j) + (i * startX + j * startY) / outward / 2 + (heft - 1) * sideways;
        const cost = step * way + (far * GROWTH * growth) / heft;
        if (cost < best.cost && !shapes.some((shape) => taken.collides(shifted(shape, dx, dy))))
          best = { cost, dx, dy };
      }
    }
  }
  return shapes.map((shape) => movedShape(shape, 1, best.dx, best.dy));
}
