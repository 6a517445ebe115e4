import Constrainautor from "@kninnug/constrainautor";
import Delaunator from "delaunator";
import type { Position } from "geojson";
import { counted } from "../base/words.ts";
import { cancelled, interner, noder, snapper } from "./graph.ts";
import { checkPosition, checkSize } from "./options.ts";
import { validPolygons } from "./overlay.ts";
import { closed, partsOf, pathsOf } from "./parts.ts";
import { between, boxOf, type Edge, edgesOf, gap, magnitude, ringArea } from "./planar.ts";
import { type GeoObject, validate } from "./validate.ts";

/** Triangles in flat arrays. */
export interface Mesh {
  /** x, y of each vertex. */
  vertices: Float64Array;
  /** Three vertex indices for each triangle, anticlockwise. */
  triangles: Uint32Array;
}

/** A mesh whose first vertices are the points that it was made from, in their order. */
export interface DelaunayMesh extends Mesh {
  /** The vertices of the convex hull, anticlockwise. */
  hull: Uint32Array;
  /** Two vertex indices for each edge that `edges` or `boundary` forced. */
  constrained: Uint32Array;
  /** Two vertex indices for each edge with a triangle on its left only. Ghost edges start from these. */
  outline: Uint32Array;
}

/** Constraints on a Delaunay triangulation. */
export interface DelaunayOptions {
  /** Pairs of indices of points that must be joined. Where two cross, a vertex is added. */
  edges?: readonly (readonly [number, number])[];
  /** Polygons to fill, in place of the convex hull. Their holes stay empty. */
  boundary?: GeoObject;
  /** Vertices are added until no triangle is larger. */
  maxArea?: number;
}

const MOST_TRIANGLES = 1_000_000;

/** An edge that the mesh must have. A wall has the mesh on its left only. */
interface Constraint {
  from: number;
  to: number;
  kind: "edge" | "wall" | "hull";
}

const following = (half: number): number => (half % 3 === 2 ? half - 2 : half + 1);

/** One number for a directed edge. Vertex indices stay under 2²⁶. */
const keyOf = (from: number, to: number): number => from * 2 ** 26 + to;

const eitherWay = (a: number, b: number): number => keyOf(Math.min(a, b), Math.max(a, b));

/** The constrained triangulation. Its triangles are clockwise, and `kept` lists the first corner of those inside. */
function build(positions: Position[], constraints: Constraint[], isWalled: boolean) {
  const mesh = Delaunator.from(positions);
  const { triangles, halfedges } = mesh;
  if (constraints.length > 0 && triangles.length > 0)
    new Constrainautor(
      mesh,
      constraints.map(({ from, to }) => [from, to]),
    ).delaunify(true);
  const inside = new Uint8Array(triangles.length / 3).fill(isWalled ? 0 : 1);
  const walls = new Set(constraints.filter(({ kind }) => kind !== "edge").map(({ from, to }) => keyOf(to, from)));
  const isWall = (half: number): boolean => walls.has(keyOf(triangles[half], triangles[following(half)]));
  const pending = isWalled ? [...triangles.keys()].filter(isWall) : [];
  for (let half = pending.pop(); half !== undefined; half = pending.pop()) {
    const first = half - (half % 3);
    if (inside[first / 3]) continue;
    inside[first / 3] = 1;
    for (let own = first; own < first + 3; own++) if (halfedges[own] >= 0 && !isWall(own)) pending.push(halfedges[own]);
  }
  const kept = [...inside.keys()].filter((triangle) => inside[triangle]).map((triangle) => 3 * triangle);
  return { mesh, inside, kept };
}

/** Breaks the constraints wherever they cross or pass through a vertex, and adds the vertices that this needs. */
function constrain(
  positions: Position[],
  options: DelaunayOptions,
  intern: (position: Position) => Position,
): Constraint[] {
  const { edges = [], boundary } = options;
  const needsHull = options.maxArea !== undefined;
  const points = [...positions];
  const rings = boundary
    ? validPolygons(partsOf(boundary).polygons).flat()
    : needsHull
      ? [closed(Array.from(Delaunator.from(points).hull, (i) => points[i]).reverse())]
      : [];
  const walls = rings.flatMap((ring) => edgesOf(ring.map(intern)));
  const joins = edges.map(([a, b]) => [points[a], points[b]] as const).filter(([a, b]) => a !== b);
  const node = noder([...walls, ...joins], points);
  const indices = new Map(points.map((point, i) => [point, i]));
  const indexOf = (position: Position): number => {
    const index = indices.get(position) ?? positions.push(position) - 1;
    indices.set(position, index);
    return index;
  };
  const indexed = (pieces: Edge[], kind: Constraint["kind"]): Constraint[] =>
    pieces.map(([a, b]) => ({ from: indexOf(a), to: indexOf(b), kind }));
  // Where a boundary is thinner than rounding, its two sides fall together and enclose nothing.
  return [
    ...indexed(cancelled(walls.flatMap(node)), boundary ? "wall" : "hull"),
    ...indexed(joins.flatMap(node), "edge"),
  ];
}

function checkOptions(count: number, { edges = [], boundary, maxArea }: DelaunayOptions): void {
  for (const [i, edge] of edges.entries()) {
    if (edge.length === 2 && edge.every((end) => Number.isInteger(end) && end >= 0 && end < count)) continue;
    throw new Error(
      `Edge ${i + 1} is [${edge.join(", ")}]. It must be two indices, from 0, into the ${counted(count, "point")}.`,
    );
  }
  if (boundary) validate(boundary);
  if (maxArea !== undefined) checkSize(maxArea, "maxArea", "positive");
}

/** The Delaunay triangulation of points. Of points in one place the first is used; points on one line give none. */
export function delaunay(points: readonly Position[], options: DelaunayOptions = {}): DelaunayMesh {
  for (const [i, point] of points.entries()) checkPosition(point, `Point ${i + 1}`);
  checkOptions(points.length, options);
  const { maxArea = Infinity } = options;
  const isConstrained = Boolean(options.edges?.length || options.boundary || options.maxArea);
  // Delaunator skips a point that is a rounding error from another, and no constraint could then end on it.
  const extent = boxOf([points, ...pathsOf(partsOf(options.boundary ?? null))]);
  const intern = isConstrained ? snapper(magnitude(extent) * 2 ** -46) : interner();
  const own = points.map(([x, y]) => intern([x, y]));
  const positions = [...new Set(own)];
  const distinct = positions.length;
  const places = new Map(positions.map((position, i) => [position, i]));
  const placeOf = own.map((position) => places.get(position) ?? 0);
  const edges = options.edges?.map(([a, b]) => [placeOf[a], placeOf[b]] as const);
  let constraints = isConstrained ? constrain(positions, { ...options, edges }, intern) : [];
  for (;;) {
    const { mesh, inside, kept } = build(positions, constraints, Boolean(options.boundary) || maxArea < Infinity);
    const middles = maxArea < Infinity ? bisect(positions, mesh.triangles, kept, maxArea) : new Map<number, number>();
    constraints = constraints.flatMap((old) => {
      const middle = middles.get(eitherWay(old.from, old.to));
      return middle === undefined
        ? [old]
        : [
            { ...old, to: middle },
            { ...old, from: middle },
          ];
    });
    if (middles.size > 0) continue;

    const firsts = new Uint32Array(distinct);
    for (let i = points.length - 1; i >= 0; i--) firsts[placeOf[i]] = i;
    const outward = (indices: ArrayLike<number>): Uint32Array =>
      Uint32Array.from(indices, (i) => (i < distinct ? firsts[i] : i - distinct + points.length));
    const { triangles, halfedges } = mesh;
    const halves = kept.flatMap((first) => [first, first + 2, first + 1]);
    const rim = halves.filter((half) => halfedges[half] < 0 || !inside[Math.floor(halfedges[half] / 3)]);
    const forced = new Map(
      constraints.filter(({ kind }) => kind !== "hull").map(({ from, to }) => [eitherWay(from, to), [from, to]]),
    );
    return {
      vertices: Float64Array.from([...points, ...positions.slice(distinct)].flatMap(([x, y]) => [x, y])),
      triangles: outward(halves.map((half) => triangles[half])),
      hull: outward(mesh.hull).reverse(),
      constrained: outward([...forced.values()].flat()),
      outline: outward(rim.flatMap((half) => [triangles[following(half)], triangles[half]])),
    };
  }
}

/** Adds a vertex in the middle of the longest edge of each triangle that is too large. Gives them by edge. */
function bisect(positions: Position[], triangles: Uint32Array, kept: number[], maxArea: number): Map<number, number> {
  const middles = new Map<number, number>();
  const ends = (half: number): [Position, Position] => [
    positions[triangles[half]],
    positions[triangles[following(half)]],
  ];
  let total = 0;
  for (const first of kept) {
    const area = -ringArea([...ends(first), positions[triangles[first + 2]]]);
    total += area;
    if (area <= maxArea) continue;
    const longest = [first, first + 1, first + 2].reduce((a, b) => (gap(...ends(b)) > gap(...ends(a)) ? b : a));
    const key = eitherWay(triangles[longest], triangles[following(longest)]);
    if (!middles.has(key)) middles.set(key, positions.push(between(...ends(longest), 0.5)) - 1);
  }
  if (middles.size === 0 || (total / maxArea <= MOST_TRIANGLES && kept.length <= 4 * MOST_TRIANGLES)) return middles;
  throw new Error(
    `A maxArea of ${maxArea} needs over ${counted(MOST_TRIANGLES, "triangle")} for an area of ${total}. Raise it.`,
  );
}
