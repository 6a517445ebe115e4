import earcut, { deviation, flatten } from "earcut";
import { createLocator, type Locator } from "../../geometry/locator.ts";
import { validPolygons } from "../../geometry/overlay.ts";
import { asMultiPolygon, closed, type Rings } from "../../geometry/parts.ts";
import type { Mesh } from "../primitives.ts";
import type { Box } from "../viewport.ts";

/** The share of a polygon's area that its triangles may miss before it is repaired. */
const MOST_DEVIATION = 1e-3;

interface Piece {
  readonly vertices: readonly number[];
  /** The vertex at which each ring starts. */
  readonly starts: readonly number[];
  readonly triangles: readonly number[];
}

function pieceOf(polygon: Rings): Piece & { readonly sound: boolean } {
  const open = polygon.map((ring) =>
    closed(ring)
      .slice(0, -1)
      .map((position) => position.slice(0, 2)),
  );
  const { vertices, holes } = flatten(open.filter(({ length }) => length > 0));
  const triangles = earcut(vertices, holes);
  return {
    vertices,
    starts: [0, ...holes],
    triangles,
    sound: deviation(vertices, holes, 2, triangles) < MOST_DEVIATION,
  };
}

const known = new WeakMap<Rings, readonly Piece[]>();

function piecesOf(polygon: Rings): readonly Piece[] {
  let pieces = known.get(polygon);
  if (!pieces) {
    const piece = polygon[0].length < 3 ? undefined : pieceOf(polygon);
    pieces = !piece ? [] : piece.sound ? [piece] : validPolygons([polygon]).map(pieceOf);
    known.set(polygon, pieces);
  }
  return pieces;
}

/** Cuts polygons into triangles ahead of `meshOf`, for a caller that paces its work. */
export function prepareMesh(polygons: readonly Rings[]): void {
  polygons.forEach(piecesOf);
}

/** One mesh of several shapes. Meshes with the same `frame` have the same bounds, and so are fitted alike. */
export function meshOf(all: readonly (readonly Rings[])[], frame: Box | readonly [] = []): Mesh {
  const pieces = all.map((polygons) => polygons.flatMap(piecesOf));
  const total = (key: keyof Piece): number => pieces.flat().reduce((sum, piece) => sum + piece[key].length, 0);
  const vertices = new Float64Array(total("vertices") + frame.length);
  const rings = new Uint32Array(total("starts") + 1);
  const shapes = new Uint32Array(all.length + 1);
  const triangles = new Uint32Array(total("triangles"));
  let [vertex, ring, corner] = [0, 0, 0];
  for (const [shape, own] of pieces.entries()) {
    for (const piece of own) {
      vertices.set(piece.vertices, 2 * vertex);
      for (const start of piece.starts) rings[ring++] = vertex + start;
      for (const index of piece.triangles) triangles[corner++] = vertex + index;
      vertex += piece.vertices.length / 2;
    }
    shapes[shape + 1] = ring;
  }
  rings[ring] = vertex;
  vertices.set(frame, 2 * vertex);
  return { vertices, rings, shapes, triangles };
}

/** Finds the last of some shapes that holds a position, as that one is drawn on top; -1 for none. */
export function finderOf(all: readonly (readonly Rings[])[]): (x: number, y: number) => number {
  let locator: Locator | undefined;
  // Every shape of a mesh may ask about one position in turn.
  let [lastX, lastY, last] = [NaN, NaN, -1];
  return (x, y) => {
    if (x === lastX && y === lastY) return last;
    locator ??= createLocator(all.map((polygons) => asMultiPolygon([...polygons])).reverse());
    const found = locator.find(x, y);
    [lastX, lastY, last] = [x, y, found < 0 ? -1 : all.length - 1 - found];
    return last;
  };
}
