import { clamp } from "../../base/numbers.ts";
import type { Pacer } from "../../base/task.ts";
import { findBorders } from "./borders.ts";
import { extentOf, grown, length, median, type Pair, partOf, type Shape, shapeOf } from "./shape.ts";

const CANDIDATES = 8;
/** A point's land is this many times as wide as the way to its third nearest, so that scattered points join up. */
const POINT_SPREAD = 1.3;

type Nearest = { other: number; distance: number }[];

/** A search for the few regions whose centroids are nearest to one's own, nearest first. */
function nearestAmong(shapes: readonly Shape[]): (region: number) => Nearest {
  const xs = Float64Array.from(shapes, ({ x }) => x);
  const ys = Float64Array.from(shapes, ({ y }) => y);
  return (region) => {
    const found: Nearest = [];
    let limit = Infinity;
    for (let other = 0; other < xs.length; other++) {
      if (Math.abs(xs[other] - xs[region]) >= limit) continue;
      const distance = length(xs[other] - xs[region], ys[other] - ys[region]);
      if (other === region || distance >= limit) continue;
      found.splice(found.findLastIndex((each) => each.distance <= distance) + 1, 0, { other, distance });
      if (found.length > CANDIDATES) found.pop();
      if (found.length === CANDIDATES) limit = found[CANDIDATES - 1].distance;
    }
    return found;
  };
}

/** The median distance from a region's centroid to the nearest other, from a sample of the regions. */
export function usualSpacing(shapes: readonly Shape[]): number {
  const nearestTo = nearestAmong(shapes);
  const every = Math.ceil(shapes.length / 500);
  const sampled = [...shapes.keys()].filter((region) => region % every === 0);
  return median(sampled.map((region) => nearestTo(region).find(({ distance }) => distance > 0)?.distance ?? 0));
}

/** Pairs of one of `regions` and a near region with no third between them: an edge of the Gabriel graph. */
export function nearPairs(shapes: readonly Shape[], regions: readonly number[]): Pair[] {
  const nearestTo = nearestAmong(shapes);
  const pairs = new Map<number, Pair>();
  for (const region of regions) {
    const near = nearestTo(region).map(({ other }) => other);
    for (const other of near) {
      const [a, b] = [shapes[region], shapes[other]];
      const isBetween = ({ x, y }: Shape): boolean => (a.x - x) * (b.x - x) + (a.y - y) * (b.y - y) < 0;
      if (near.some((third) => isBetween(shapes[third]))) continue;
      const pair: Pair = [Math.min(region, other), Math.max(region, other)];
      pairs.set(pair[0] * shapes.length + pair[1], pair);
    }
  }
  return [...pairs.values()];
}

/** The part of a convex ring that is nearer to the origin than to the point `x`, `y`. */
function nearerHalf(ring: readonly number[][], x: number, y: number): number[][] {
  const beyond = ring.map(([u, v]) => u * x + v * y - (x * x + y * y) / 2);
  return ring.flatMap((corner, i) => {
    const next = (i + 1) % ring.length;
    const kept = beyond[i] <= 0 ? [corner] : [];
    if (beyond[i] * beyond[next] >= 0) return kept;
    const share = beyond[i] / (beyond[i] - beyond[next]);
    return [...kept, corner.map((value, axis) => value + share * (ring[next][axis] - value))];
  });
}

/** Regions that all have an area, and which of them are neighbours. */
export interface Territory {
  readonly shapes: readonly Shape[];
  readonly borders: readonly Pair[];
}

/** Finds the borders. A point has neither land nor borders, so it gets the ground nearest to it, and its near regions. */
export async function survey(shapes: readonly Shape[], pacer: Pacer): Promise<Territory> {
  const borders = await findBorders(shapes, pacer);
  const points = [...shapes.keys()].filter((region) => shapes[region].area === 0);
  if (points.length === 0) return { shapes, borders };
  const nearestTo = nearestAmong(shapes);
  const nearest = points.map((region) => nearestTo(region).filter(({ distance }) => distance > 0));
  const spacings = nearest.map((near) => near.slice(0, 3).at(-1)?.distance ?? 0);
  const usual = median(spacings.filter((spacing) => spacing > 0)) ?? 1;
  // The land ends half a step beyond the outermost points, so that points in a line stay in one.
  const box = grown(extentOf(shapes), (usualSpacing(shapes) || usual) / 2);
  const landed = [...shapes];
  points.forEach((region, i) => {
    const side = POINT_SPREAD * Math.min(spacings[i] || usual, 3 * usual);
    const { x, y } = shapes[region];
    const corners = [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ].map(([u, v]) => [
      clamp((u * side) / 2, box.minX - x, box.maxX - x),
      clamp((v * side) / 2, box.minY - y, box.maxY - y),
    ]);
    const own = nearest[i].reduce(
      (ring, { other }) => nearerHalf(ring, shapes[other].x - x, shapes[other].y - y),
      corners,
    );
    landed[region] = { ...shapeOf([partOf([Float64Array.from(own.flatMap(([u, v]) => [x + u, y + v]))])]), x, y };
  });
  const known = new Set(borders.map(String));
  return {
    shapes: landed,
    borders: [...borders, ...nearPairs(shapes, points).filter((pair) => !known.has(String(pair)))],
  };
}
