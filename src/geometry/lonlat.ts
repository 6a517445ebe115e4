// Longitudes wrap. These functions lay lines and rings out flat, so that planar code can work on them.
import type { Position } from "geojson";
import { closed, type Parts, type Path, type Rings } from "./parts.ts";
import { between, boxOf, comparePositions, ringArea, tidy } from "./planar.ts";

export const RADIANS = Math.PI / 180;

/** Degrees by which rounding in a file may miss a pole or the antimeridian. */
const SLACK = 1e-6;

/** A position, and the whole turns to add to its longitude. Kept apart so that no turns means no rounding. */
type Turned = readonly [position: Position, turns: number];

export const wrapLongitude = (x: number): number => (Math.abs(x) <= 180 ? x : x - 360 * Math.round(x / 360));

export function checkLonLat(position: Position): void {
  if (Math.abs(position[1]) <= 90 + 1e-3 && Math.abs(position[0]) <= 720) return;
  throw new Error(
    `[${position.join(", ")}] is not a longitude and a latitude. If the two are swapped, flip them. ` +
      'If they are projected, reproject them, naming their system with "from" or a "crs" member.',
  );
}

/** Whether an edge is the top or bottom of a shape that goes right round the globe, as a box from -180 to 180 has. */
function spansGlobe(path: Path, i: number, isRing: boolean): boolean {
  const [a, b] = [path[i - 1], path[i]];
  if (Math.abs(Math.abs(b[0] - a[0]) - 360) > SLACK) return false;
  if (!isRing) return path.length === 2;
  const [before, after] = [path[i > 1 ? i - 2 : path.length - 2], path[i + 1 < path.length ? i + 1 : 1]];
  return (
    Math.abs(before[0] - a[0]) < SLACK &&
    Math.abs(after[0] - b[0]) < SLACK &&
    (before[1] - a[1]) * (after[1] - b[1]) > 0
  );
}

/** Takes each edge the short way round. */
function follow(path: Path, isRing: boolean): Turned[] {
  let turns = 0;
  return path.map((position, i) => {
    checkLonLat(position);
    const step = i > 0 ? position[0] - path[i - 1][0] : 0;
    if (Math.abs(step) > 180 && !spansGlobe(path, i, isRing)) turns -= Math.round(step / 360);
    return [position, turns];
  });
}

const laid = (path: Turned[], more = 0): Path =>
  path.map(([position, turns]) =>
    turns + more === 0 ? position : position.with(0, position[0] + 360 * (turns + more)),
  );

/** The path with no jump in longitude. A ring around a pole ends a whole turn from its start. */
export const continuous = (path: Path, isRing: boolean): Path => laid(follow(isRing ? tidy(path) : path, isRing));

/** Whether the longitudes of a path jump, as they do across the antimeridian. */
export const jumps = (path: Path, isRing: boolean): boolean =>
  follow(isRing ? tidy(path) : path, isRing).some(([, turns]) => turns !== 0);

const turnsOf = (ring: Turned[]): number => ring[ring.length - 1][1];

/** The mean sine of the latitude of a ring that goes round a pole. */
function height(ring: Turned[]): number {
  const path = laid(ring);
  let sum = 0;
  for (let i = 1; i < path.length; i++)
    sum += (path[i][0] - path[i - 1][0]) * Math.sin(((path[i][1] + path[i - 1][1]) / 2) * RADIANS);
  return sum / (360 * turnsOf(ring));
}

/** Closes a ring through its pole, from the vertex nearest to it, so that the seam crosses no edge. */
function capped(ring: Turned[], pole: number): Turned[] {
  const lap = turnsOf(ring);
  if (lap === 0) return ring;
  const start = ring.reduce((best, [position], i) => (position[1] * pole > ring[best][0][1] * pole ? i : best), 0);
  const [position, turns] = ring[start];
  const atPole = position.with(1, pole);
  const rest = ring.slice(1, start + 1).map(([passed, turned]): Turned => [passed, turned + lap]);
  return [...ring.slice(start), ...rest, [atPole, turns + lap], [atPole, turns], ring[start]];
}

/** The turns that bring some of a path between two longitudes. */
function turnsInto(path: Turned[], west: number, east: number): number[] {
  const { minX, maxX } = boxOf([laid(path)]);
  const first = Math.ceil((west - maxX) / 360);
  return Array.from({ length: Math.floor((east - minX) / 360) - first + 1 }, (_, i) => first + i);
}

/** Each ring closed on the plane, through a pole if it goes round one. */
function cappedRings(rings: Rings): Turned[][] {
  const [outer, ...holes] = rings.map((ring) => follow(tidy(ring), true));
  // A ring round the globe holds its smaller side, unless a hole that also goes round shows which side is meant.
  const polarHole = turnsOf(outer) === 0 ? undefined : holes.find((hole) => turnsOf(hole) !== 0);
  const poleOf = (ring: Turned[]): number =>
    (polarHole ? height(polarHole) - height(outer) : height(ring)) < 0 ? -90 : 90;
  return [outer, ...holes].map((ring) => capped(ring, poleOf(ring)));
}

function unwrap(rings: Rings): Turned[][] {
  const [shell, ...holes] = cappedRings(rings);
  const { minX, maxX } = boxOf([laid(shell)]);
  const copies = holes.flatMap((hole) =>
    turnsInto(hole, minX, maxX).map((more) => hole.map(([position, turns]): Turned => [position, turns + more])),
  );
  return [shell, ...copies];
}

/** The polygon in one piece on the plane, though it may pass ±180°. */
export const flatPolygon = (rings: Rings): Rings => unwrap(rings).map((ring) => laid(ring));

/** Flat copies of each part, a turn apart, enough to show everything within 180° of the longitude `centre`. */
export function flatParts({ points, lines, polygons }: Parts, centre: number): Parts {
  const turns = (path: Turned[]): number[] => turnsInto(path, centre - 180, centre + 180);
  const copies = (line: Path): Path[] => {
    const path = follow(line, false);
    return turns(path).map((more) => laid(path, more));
  };
  return {
    points: points.flatMap((point) => copies([point]).flat()),
    lines: lines.flatMap(copies),
    polygons: polygons
      .map(unwrap)
      .flatMap((rings) => turns(rings[0]).map((more) => rings.map((ring) => laid(ring, more)))),
  };
}

/** Whether each ring of a polygon holds more than half the globe, as only a box or a side of a band can. */
export const holdMost = (rings: Rings): boolean[] =>
  cappedRings(rings).map((ring) => Math.abs(ringArea(laid(ring).map(([x, y]) => [x, Math.sin(y * RADIANS)]))) > 360);

/** The latitudes of the poles that a polygon's outer ring goes round and no hole does. */
export function polesIn(rings: Rings): number[] {
  const [shell, ...holes] = cappedRings(rings);
  const reaches = (ring: Turned[], pole: number): boolean => ring.some(([position]) => position[1] === pole);
  return [-90, 90].filter((pole) => reaches(shell, pole) && !holes.some((hole) => reaches(hole, pole)));
}

/** The path with each edge in `piecesOf` equal pieces. Neighbours get the same new positions on a shared edge. */
export function divided(path: Path, piecesOf: (a: Position, b: Position) => number, at = between): Path {
  const result = path.slice(0, 1);
  for (let i = 1; i < path.length; i++) {
    const forward = comparePositions(path[i - 1], path[i]) < 0;
    const [a, b] = forward ? [path[i - 1], path[i]] : [path[i], path[i - 1]];
    const pieces = Math.ceil(piecesOf(a, b));
    for (let k = 1; k < pieces; k++) result.push(at(a, b, (forward ? k : pieces - k) / pieces));
    result.push(path[i]);
  }
  return result;
}

/** The path with no edge longer than `step` degrees, so that it keeps its course when its edges become arcs. */
export function stepped(path: Path, isRing: boolean, step: number): Path {
  const steps = divided(
    continuous(path, isRing),
    (a, b) => Math.max(Math.abs(b[0] - a[0]), Math.abs(b[1] - a[1])) / step,
  );
  const wrapped = steps.map((position) =>
    Math.abs(position[0]) <= 180 ? position : position.with(0, wrapLongitude(position[0])),
  );
  return isRing ? closed(wrapped) : wrapped;
}
