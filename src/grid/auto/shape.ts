// Everything in this folder computes with + − × ÷ and sqrt alone. Engines round the other Math functions each in their
// own way, and one different bit would send the search to another grid.

import { clamp, sum } from "../../base/numbers.ts";

export interface Box {
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
}

/** An area, its centroid and its box. */
interface Extent extends Box {
  readonly area: number;
  readonly x: number;
  readonly y: number;
}

/** A polygon, or a point as a ring of one vertex. Rings are flat x, y: the first anticlockwise, its holes clockwise. */
export interface Part extends Extent {
  readonly rings: readonly Float64Array[];
}

/** A region's land, with y up. It has at least one part, and the largest comes first. */
export interface Shape extends Extent {
  readonly parts: readonly Part[];
}

/** Two regions, by index. */
export type Pair = readonly [number, number];

export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export const length = (dx: number, dy: number): number => Math.sqrt(dx * dx + dy * dy);

export const grown = ({ minX, minY, maxX, maxY }: Box, by: number): Box => ({
  minX: minX - by,
  minY: minY - by,
  maxX: maxX + by,
  maxY: maxY + by,
});

export const gapBetween = (a: Box, b: Box): number =>
  length(Math.max(0, a.minX - b.maxX, b.minX - a.maxX), Math.max(0, a.minY - b.maxY, b.minY - a.maxY));

/** Several extents as one. Points count only where there is no area. */
export function extentOf(extents: readonly Extent[]): Extent {
  const area = sum(extents.map((extent) => extent.area));
  let [x, y, minX, minY, maxX, maxY] = [0, 0, Infinity, Infinity, -Infinity, -Infinity];
  for (const extent of extents) {
    const share = area > 0 ? extent.area / area : 1 / extents.length;
    x += share * extent.x;
    y += share * extent.y;
    minX = Math.min(minX, extent.minX);
    minY = Math.min(minY, extent.minY);
    maxX = Math.max(maxX, extent.maxX);
    maxY = Math.max(maxY, extent.maxY);
  }
  return { area, x, y, minX, minY, maxX, maxY };
}

export function shapeOf(parts: readonly Part[]): Shape {
  const sorted = parts.toSorted((a, b) => b.area - a.area || a.x - b.x || a.y - b.y);
  return { ...extentOf(sorted), parts: sorted };
}

/** Measures a polygon whose rings wind either way, and turns them in place. */
export function partOf(rings: readonly Float64Array[]): Part {
  const [outer] = rings;
  const [originX, originY] = outer;
  let [twice, momentX, momentY] = [0, 0, 0];
  for (const ring of rings) {
    if (moments(ring, ring[0], ring[1])[0] < 0 === (ring === outer)) reverse(ring);
    const [ringTwice, ringX, ringY] = moments(ring, originX, originY);
    twice += ringTwice;
    momentX += ringX;
    momentY += ringY;
  }
  let [minX, minY, maxX, maxY] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < outer.length; i += 2) {
    minX = Math.min(minX, outer[i]);
    minY = Math.min(minY, outer[i + 1]);
    maxX = Math.max(maxX, outer[i]);
    maxY = Math.max(maxY, outer[i + 1]);
  }
  // A ring that crosses itself can have its centroid anywhere.
  const x = twice > 0 ? clamp(originX + momentX / twice / 3, minX, maxX) : (minX + maxX) / 2;
  const y = twice > 0 ? clamp(originY + momentY / twice / 3, minY, maxY) : (minY + maxY) / 2;
  return { rings, area: Math.max(0, twice / 2), x, y, minX, minY, maxX, maxY };
}

function moments(ring: Float64Array, originX: number, originY: number): [number, number, number] {
  let [twice, x, y] = [0, 0, 0];
  forEachEdge(ring, (ax, ay, bx, by) => {
    const cross = (ax - originX) * (by - originY) - (bx - originX) * (ay - originY);
    twice += cross;
    x += cross * (ax + bx - 2 * originX);
    y += cross * (ay + by - 2 * originY);
  });
  return [twice, x, y];
}

function reverse(ring: Float64Array): void {
  ring.reverse();
  for (let i = 0; i < ring.length; i += 2) {
    const y = ring[i];
    ring[i] = ring[i + 1];
    ring[i + 1] = y;
  }
}

export function forEachEdge(ring: Float64Array, visit: (ax: number, ay: number, bx: number, by: number) => void): void {
  for (let to = 0, from = ring.length - 2; to < ring.length; from = to, to += 2) {
    visit(ring[from], ring[from + 1], ring[to], ring[to + 1]);
  }
}

export function squareAt(x: number, y: number, side: number): Part {
  const half = side / 2;
  return partOf([Float64Array.of(x - half, y - half, x + half, y - half, x + half, y + half, x - half, y + half)]);
}

/** The part scaled about the origin, and then shifted. */
export function transformed(part: Part, scaleX: number, scaleY: number, shiftX = 0, shiftY = 0): Part {
  const move = (value: number, i: number): number => (i & 1 ? value * scaleY + shiftY : value * scaleX + shiftX);
  return partOf(part.rings.map((ring) => ring.map(move)));
}

/** What the box holds of a shape, or the whole shape if that is no more than the area `least`. */
export function cropped(shape: Shape, { minX, minY, maxX, maxY }: Box, least: number): Shape {
  const within = (value: number, i: number): number => (i & 1 ? clamp(value, minY, maxY) : clamp(value, minX, maxX));
  const parts = shape.parts.map(({ rings }) => partOf(rings.map((ring) => ring.map(within))));
  return extentOf(parts).area > least ? shapeOf(parts.filter(({ area }) => area > 0)) : shape;
}

/** For each of `count` items, the lowest index that the pairs connect it to. */
export function components(count: number, pairs: Iterable<Pair>): number[] {
  const parent = Array.from({ length: count }, (_, i) => i);
  const root = (start: number): number => {
    let i = start;
    while (parent[i] !== i) i = parent[i] = parent[parent[i]];
    return i;
  };
  for (const [a, b] of pairs) {
    const [rootA, rootB] = [root(a), root(b)];
    parent[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
  }
  return parent.map((_, i) => root(i));
}
