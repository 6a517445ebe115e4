import type { Position } from "geojson";
import { orient2d } from "robust-predicates";
import { closed, type Path, type Rings, samePosition } from "./parts.ts";

/** Where a point is with respect to a geometry. */
export type Location = "inside" | "boundary" | "outside";

/** An extent in the form that rbush takes. */
export interface Box {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

export type Edge = readonly [from: Position, to: Position];

/** With no positions, each minimum is above its maximum. */
export function boxOf(paths: readonly (readonly Position[])[], margin = 0): Box {
  let [minX, minY, maxX, maxY] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const path of paths) {
    for (const position of path) {
      minX = Math.min(minX, position[0]);
      minY = Math.min(minY, position[1]);
      maxX = Math.max(maxX, position[0]);
      maxY = Math.max(maxY, position[1]);
    }
  }
  return { minX: minX - margin, minY: minY - margin, maxX: maxX + margin, maxY: maxY + margin };
}

/** The size of the largest coordinate, which sets the size of rounding errors. */
export const magnitude = (box: Box): number => Math.max(0, -box.minX, -box.minY, box.maxX, box.maxY);

export const boxRing = ({ minX, minY, maxX, maxY }: Box): Path => [
  [minX, minY],
  [maxX, minY],
  [maxX, maxY],
  [minX, maxY],
  [minX, minY],
];

export const edgesOf = (path: Path): Edge[] => path.slice(1).map((to, i) => [path[i], to]);

export const comparePositions = (a: Position, b: Position): number => a[0] - b[0] || a[1] - b[1];

export const gap = (a: Position, b: Position): number => Math.hypot(b[0] - a[0], b[1] - a[1]);

/** Exactly: 1 if `p` is left of the line from `a` to `b`, -1 if right, 0 if on it. */
export const side = (a: Position, b: Position, p: Position): number =>
  -Math.sign(orient2d(a[0], a[1], b[0], b[1], p[0], p[1]));

/** The position a share `t` of the way from `a` to `b`, in every dimension that both have. */
export const between = (a: Position, b: Position, t: number): Position =>
  a.slice(0, b.length).map((value, i) => value + (b[i] - value) * t);

/** The share of the way from `a` to `b` at which the segment is nearest to `p`. */
export function along(p: Position, a: Position, b: Position): number {
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  return Math.max(0, Math.min(1, ((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / (dx * dx + dy * dy) || 0));
}

export function gapToSegment(p: Position, a: Position, b: Position): number {
  const t = along(p, a, b);
  const dx = p[0] - a[0] - (b[0] - a[0]) * t;
  const dy = p[1] - a[1] - (b[1] - a[1]) * t;
  return Math.sqrt(dx * dx + dy * dy);
}

const within = (value: number, a: number, b: number): boolean =>
  (a <= value && value <= b) || (b <= value && value <= a);

export const onSegment = (p: Position, a: Position, b: Position): boolean =>
  within(p[0], a[0], b[0]) && within(p[1], a[1], b[1]) && side(a, b, p) === 0;

/** Whether each segment passes from one side of the other to its other side. */
export const crosses = ([a, b]: Edge, [c, d]: Edge): boolean =>
  side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;

/** Where the lines through two edges meet; not finite if they are parallel. Exact along a level or upright edge. */
export function meeting([a, b]: Edge, [c, d]: Edge): Position {
  const [dx, dy] = [d[0] - c[0], d[1] - c[1]];
  const [above, below] = [(c[0] - a[0]) * dy - (c[1] - a[1]) * dx, (b[0] - a[0]) * dy - (b[1] - a[1]) * dx];
  const position = a.slice(0, b.length).map((value, i) => value + ((b[i] - value) * above) / below);
  if (dx === 0) position[0] = c[0];
  if (dy === 0) position[1] = c[1];
  return position;
}

/** Positive for an anticlockwise ring, which may be open. Taken about its first position, to keep the digits. */
export function ringArea(ring: Path): number {
  let twice = 0;
  for (let i = 2; i < ring.length; i++) {
    twice +=
      (ring[i - 1][0] - ring[0][0]) * (ring[i][1] - ring[0][1]) -
      (ring[i][0] - ring[0][0]) * (ring[i - 1][1] - ring[0][1]);
  }
  return twice / 2;
}

/** The area of a valid polygon in either winding. */
export const polygonArea = (rings: Rings): number =>
  rings.reduce((sum, ring, i) => sum + (i === 0 ? 1 : -1) * Math.abs(ringArea(ring)), 0);

export function pathLength(path: Path, distance = gap): number {
  let sum = 0;
  for (let i = 1; i < path.length; i++) sum += distance(path[i - 1], path[i]);
  return sum;
}

/** What an edge adds to the winding number about (x, y), exactly; NaN if the point is on the edge. */
export function winding(x: number, y: number, ax: number, ay: number, bx: number, by: number): number {
  if ((ay < y && by < y) || (ay > y && by > y) || (ax < x && bx < x)) return 0;
  const rise = Number(by > y) - Number(ay > y);
  if (ax > x && bx > x) return rise;
  const turn = orient2d(ax, ay, bx, by, x, y);
  if (turn === 0) return NaN;
  return turn * rise < 0 ? rise : 0;
}

export const locationOf = (turns: number): Location =>
  Number.isNaN(turns) ? "boundary" : turns === 0 ? "outside" : "inside";

/** By the non-zero rule. The ring may be open. */
export function locateInRing(ring: Path, x: number, y: number): Location {
  let turns = 0;
  for (let i = 0, j = ring.length - 1; i < ring.length; j = i++)
    turns += winding(x, y, ring[j][0], ring[j][1], ring[i][0], ring[i][1]);
  return locationOf(turns);
}

/** In the first ring and in none of the others. `locate` tests one ring, in whatever form they have. */
export function locateInRings<Ring>(
  rings: readonly Ring[],
  x: number,
  y: number,
  locate: (ring: Ring, x: number, y: number) => Location,
): Location {
  let location = locate(rings[0], x, y);
  for (let i = 1; i < rings.length && location !== "outside"; i++) {
    const inHole = locate(rings[i], x, y);
    if (inHole !== "outside") location = inHole === "inside" ? "outside" : "boundary";
  }
  return location;
}

/** The ring, closed, with no position twice running. */
export const tidy = (ring: Path): Path =>
  closed(ring).filter((position, i, all) => i === 0 || !samePosition(position, all[i - 1]));

/** Whether a tidy ring is sure to enclose an area without touching itself. False where finding out would be slow. */
export function isSimple(ring: Path): boolean {
  const count = ring.length - 1;
  if (count < 3 || ringArea(ring) === 0) return false;
  const left = ring.slice(1).map((to, i) => Math.min(ring[i][0], to[0]));
  const order = left.map((_, i) => i).sort((i, j) => left[i] - left[j]);
  let budget = 200 * count;
  for (let at = 0; at < count; at++) {
    const i = order[at];
    const a = ring[i];
    const b = ring[i + 1];
    const right = Math.max(a[0], b[0]);
    for (let next = at + 1; next < count && left[order[next]] <= right; next++) {
      if (budget-- === 0) return false;
      const j = order[next];
      const c = ring[j];
      const d = ring[j + 1];
      if (Math.max(c[1], d[1]) < Math.min(a[1], b[1]) || Math.min(c[1], d[1]) > Math.max(a[1], b[1])) continue;
      // Each vertex ends one edge, so testing the far ends finds every touch.
      if ((j + 1) % count !== i && onSegment(d, a, b)) return false;
      if ((i + 1) % count !== j && onSegment(b, c, d)) return false;
      if (Math.abs(i - j) > 1 && crosses([a, b], [c, d])) return false;
    }
  }
  return true;
}
