import RBush from "rbush";
import type { Pacer } from "../../base/task.ts";
import { type Box, forEachEdge, grown, length, median, type Pair, type Shape } from "./shape.ts";

/** Borders that were drawn twice count as one within this share of the median region's width. */
const TOLERANCE = 0.002;
/** Such borders must run together for this many tolerances, which two regions that meet at a corner do not. */
const LEAST_RUN = 20;

interface Edge extends Box {
  readonly region: number;
  readonly ax: number;
  readonly ay: number;
  readonly bx: number;
  readonly by: number;
}

/** The pairs of regions with a common border, in order. A common point is not a border. */
export async function findBorders(shapes: readonly Shape[], pacer: Pacer): Promise<Pair[]> {
  const count = shapes.length;
  const keyOf = (a: number, b: number): number => Math.min(a, b) * count + Math.max(a, b);
  const tolerance = TOLERANCE * Math.sqrt(median(shapes.map(({ area }) => area)));
  const parts = new RBush<Box & { region: number }>().load(
    shapes.flatMap((shape, region) => shape.parts.map((part) => ({ ...grown(part, tolerance), region }))),
  );

  // Most files repeat a common edge exactly, which is quick to find.
  const found = new Set<number>();
  const single = new Map<number, Edge[]>();
  for (const [region, shape] of shapes.entries()) {
    for (const part of shape.parts) {
      const near = parts.search(part).filter((other) => other.region !== region);
      for (const edge of edgesWithin(part.rings, near, region)) {
        const hash = hashOf(edge);
        const alike = single.get(hash);
        const twin = alike?.findIndex((other) => other.region !== region && isReverse(edge, other)) ?? -1;
        if (!alike) single.set(hash, [edge]);
        else if (twin < 0) alike.push(edge);
        else found.add(keyOf(region, alike.splice(twin, 1)[0].region));
      }
      if (pacer.due()) await pacer.pause();
    }
  }

  const rest = [...single.values()].flat();
  const index = new RBush<Edge>().load(rest);
  const runs = new Map<number, number>();
  for (const [i, edge] of rest.entries()) {
    for (const other of index.search(grown(edge, tolerance))) {
      if (other.region <= edge.region) continue;
      const key = keyOf(edge.region, other.region);
      runs.set(key, (runs.get(key) ?? 0) + runAlong(edge, other, tolerance));
    }
    if (i % 256 === 0 && pacer.due()) await pacer.pause();
  }
  for (const [key, run] of runs) if (run > LEAST_RUN * tolerance) found.add(key);
  return [...found].sort((a, b) => a - b).map((key) => [Math.floor(key / count), key % count]);
}

function edgesWithin(rings: readonly Float64Array[], boxes: readonly Box[], region: number): Edge[] {
  const edges: Edge[] = [];
  for (const ring of rings) {
    forEachEdge(ring, (ax, ay, bx, by) => {
      if (ax === bx && ay === by) return;
      const [minX, minY, maxX, maxY] = [Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by)];
      if (boxes.some((box) => box.minX <= maxX && box.maxX >= minX && box.minY <= maxY && box.maxY >= minY)) {
        edges.push({ region, ax, ay, bx, by, minX, minY, maxX, maxY });
      }
    });
  }
  return edges;
}

const middle = new Float64Array(2);
const middleBits = new Int32Array(middle.buffer);

function hashOf({ ax, ay, bx, by }: Edge): number {
  middle[0] = ax + bx;
  middle[1] = ay + by;
  return middleBits.reduce((hash, bits) => Math.imul(hash ^ bits ^ (hash >>> 15), 0x2c1b3c6d), 0) >> 2;
}

const isReverse = (a: Edge, b: Edge): boolean => a.ax === b.bx && a.ay === b.by && a.bx === b.ax && a.by === b.ay;

/** The length over which `other` runs beside `edge`, if it stays within the tolerance there. */
function runAlong(edge: Edge, other: Edge, tolerance: number): number {
  const size = length(edge.bx - edge.ax, edge.by - edge.ay);
  const [ux, uy] = [(edge.bx - edge.ax) / size, (edge.by - edge.ay) / size];
  const along = (x: number, y: number): number => (x - edge.ax) * ux + (y - edge.ay) * uy;
  const across = (x: number, y: number): number => (y - edge.ay) * ux - (x - edge.ax) * uy;
  const [start, end] = [along(other.ax, other.ay), along(other.bx, other.by)];
  const [from, to] = [Math.max(0, Math.min(start, end)), Math.min(size, Math.max(start, end))];
  if (!(from < to)) return 0;
  const offset = across(other.ax, other.ay);
  const slope = (across(other.bx, other.by) - offset) / (end - start);
  return [from, to].every((at) => Math.abs(offset + slope * (at - start)) <= tolerance) ? to - from : 0;
}
