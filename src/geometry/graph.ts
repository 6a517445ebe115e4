// Edges here join shared position objects, so a vertex is known by its identity.
import type { Position } from "geojson";
import RBush from "rbush";
import { addTo } from "../base/collections.ts";
import type { Path, Rings } from "./parts.ts";
import {
  along,
  type Box,
  boxOf,
  crosses,
  type Edge,
  gapToSegment,
  locateInRing,
  magnitude,
  meeting,
  between,
  ringArea,
} from "./planar.ts";

/** A function that gives one object, the first that it saw, for all positions with the same x and y. */
export function interner(): (position: Position) => Position {
  const columns = new Map<number, Map<number, Position>>();
  return (position) => {
    let column = columns.get(position[0]);
    if (!column) columns.set(position[0], (column = new Map()));
    const known = column.get(position[1]);
    if (!known) column.set(position[1], position);
    return known ?? position;
  };
}

type Boxed<T> = Box & { item: T };

function boxed<T>(item: T, positions: readonly Position[]): Boxed<T> {
  const { minX, minY, maxX, maxY } = boxOf([positions]);
  return { minX, minY, maxX, maxY, item };
}

export const positionTree = (positions: Iterable<Position>): RBush<Boxed<Position>> =>
  new RBush<Boxed<Position>>().load(Array.from(positions, (position) => boxed(position, [position])));

export const edgeTree = (edges: readonly Edge[]): RBush<Boxed<Edge>> =>
  new RBush<Boxed<Edge>>().load(edges.map((edge) => boxed(edge, edge)));

/** Like `interner`, but slower, and for positions that differ by no more than `reach`. */
export function snapper(reach: number): (position: Position) => Position {
  const tree = positionTree([]);
  return (position) => {
    const [known] = tree.search(boxOf([[position]], reach));
    if (!known) tree.insert(boxed(position, [position]));
    return known?.item ?? position;
  };
}

/** The positions in a tree that are within `reach` of an edge. */
export const nearEdge = (tree: RBush<Boxed<Position>>, edge: Edge, reach: number): Position[] =>
  tree
    .search(boxOf([edge], reach))
    .map(({ item }) => item)
    .filter((position) => gapToSegment(position, edge[0], edge[1]) <= reach);

/** The edge in pieces, broken at each vertex that is on it or within `reach`. */
export function split(edge: Edge, vertices: RBush<Boxed<Position>>, reach: number): Edge[] {
  const [a, b] = edge;
  const stops = nearEdge(vertices, edge, reach).filter(
    (stop) => stop !== a && stop !== b && along(stop, a, b) % 1 !== 0,
  );
  if (stops.length === 0) return [edge];
  stops.sort((p, q) => along(p, a, b) - along(q, a, b));
  return [a, ...stops].map((from, i) => [from, stops[i] ?? b]);
}

/** A function that breaks any of `edges` wherever it meets another, or one of `points`. */
export function noder(edges: readonly Edge[], points: readonly Position[] = []): (edge: Edge) => Edge[] {
  const positions = new Set([...edges.flat(), ...points]);
  const reach = magnitude(boxOf([[...positions]])) * 2 ** -48;
  const [vertices, tree] = [positionTree(positions), edgeTree(edges)];
  for (const edge of edges) {
    for (const { item: other } of tree.search(boxOf([edge]))) {
      if (!crosses(edge, other)) continue;
      const crossing = meeting(edge, other);
      if (crossing.every(Number.isFinite) && !vertices.collides(boxOf([[crossing]], reach / 2)))
        vertices.insert(boxed(crossing, [crossing]));
    }
  }
  return (edge) => split(edge, vertices, reach);
}

/** The edges, less each pair that runs both ways between two vertices, as a dissolved border does. */
export function cancelled(edges: readonly Edge[]): Edge[] {
  const exits = new Map<Position, Position[]>();
  for (const [from, to] of edges) {
    const back = exits.get(to)?.indexOf(from) ?? -1;
    if (back >= 0) exits.get(to)?.splice(back, 1);
    else if (from !== to) addTo(exits, from, to);
  }
  return [...exits].flatMap(([from, ends]) => ends.map((to): Edge => [from, to]));
}

/** Of the ways on from `at`, the sharpest turn left. Going back comes last. */
function leftmost(from: Position, at: Position, ends: readonly Position[]): Position {
  const back = Math.atan2(from[1] - at[1], from[0] - at[0]);
  const sweep = (to: Position): number => {
    const angle = back - Math.atan2(to[1] - at[1], to[0] - at[0]);
    return angle > 0 ? angle : angle + 2 * Math.PI;
  };
  return ends.reduce((best, to) => (sweep(to) < sweep(best) ? to : best));
}

/** The closed rings around the faces that lie left of the edges. No ring passes a vertex twice. */
export function traceRings(edges: readonly Edge[]): Path[] {
  const exits = new Map<Position, Position[]>();
  for (const [from, to] of edges) addTo(exits, from, to);
  const rings: Path[] = [];
  for (const [start, firsts] of exits) {
    for (let first = firsts.pop(); first; first = firsts.pop()) {
      const trail = [start];
      const places = new Map([[start, 0]]);
      for (let from = start, at = first; ;) {
        const place = places.get(at);
        if (place === undefined) places.set(at, trail.push(at) - 1);
        else {
          const loop = trail.splice(place + 1);
          for (const passed of loop) places.delete(passed);
          if (loop.length > 1) rings.push([at, ...loop, at]);
        }
        const ends = exits.get(at) ?? [];
        if (ends.length === 0) break;
        const to: Position =
          at === start ? leftmost(from, at, [first, ...ends]) : ends.length > 1 ? leftmost(from, at, ends) : ends[0];
        if (at === start && to === first) break;
        ends.splice(ends.indexOf(to), 1);
        [from, at] = [at, to];
      }
    }
  }
  return rings;
}

function encloses(outer: Path, hole: Path): boolean {
  for (const t of [0, 0.5]) {
    for (let i = 1; i < hole.length; i++) {
      const [x, y] = between(hole[i - 1], hole[i], t);
      const location = locateInRing(outer, x, y);
      if (location !== "boundary") return location === "inside";
    }
  }
  return false;
}

/** Makes a polygon of each anticlockwise ring, and gives each clockwise one to the smallest that encloses it. */
export function nestRings(rings: readonly Path[]): Rings[] {
  const measured = rings.map((ring) => ({ ring, area: ringArea(ring) }));
  const outers = measured.filter(({ area }) => area > 0).map(({ ring, area }) => boxed({ area, rings: [ring] }, ring));
  const tree = new RBush<(typeof outers)[number]>().load(outers);
  for (const { ring, area } of measured) {
    if (area >= 0) continue;
    const around = tree
      .search(boxOf([[ring[0]]]))
      .map(({ item }) => item)
      .filter((outer) => outer.area > -area * (1 + 1e-12));
    around.sort((a, b) => a.area - b.area);
    around.find((outer, i) => i === around.length - 1 || encloses(outer.rings[0], ring))?.rings.push(ring);
  }
  return outers.map(({ item }) => item.rings);
}
