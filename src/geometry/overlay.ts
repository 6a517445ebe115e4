// Boolean operations on coordinates that are already checked.
import { ClipType, type Paths64 } from "clipper2-ts";
import { createLattice, type Lattice, stepsOf } from "./lattice.ts";
import type { Path, Rings } from "./parts.ts";
import { boxOf, isSimple, ringArea, tidy } from "./planar.ts";
import { sweep } from "./sweep.ts";

export type Operation = "union" | "intersection" | "difference" | "xor";

const anticlockwise = (ring: Path): Path => (ringArea(ring) < 0 ? ring.toReversed() : ring);

/** Paths that wind once around each point of the polygon, and not at all around any other. */
function fill(rings: Rings, lattice: Lattice): Paths64 {
  const [outer, ...holes] = rings
    .map(tidy)
    .map((ring) =>
      isSimple(ring) ? [lattice.snap(anticlockwise(ring))] : sweep(ClipType.Union, [lattice.snap(ring)]),
    );
  return holes.length > 0 ? sweep(ClipType.Difference, outer, holes.flat()) : outer;
}

/**
 * Unites neighbours first, and then their unions. One sweep over everything would find each crossing of each pair,
 * nearly all of them deep inside the result, and so take quadratic time on a heap of overlapping shapes.
 */
function unite(shapes: Paths64[], axis: "x" | "y" = "x"): Paths64 {
  if (shapes.length <= 8) return sweep(ClipType.Union, shapes.flat());
  const sorted = shapes.toSorted((a, b) => a[0][0][axis] - b[0][0][axis]);
  const halves = [sorted.slice(0, sorted.length >> 1), sorted.slice(sorted.length >> 1)];
  return sweep(
    ClipType.Union,
    halves.flatMap((half) => unite(half, axis === "x" ? "y" : "x")),
  );
}

function combine(operation: Operation, operands: readonly Rings[][]): Rings[] {
  const rings = operands.flat(2);
  const lattice = createLattice(rings);
  const region = (polygons: Rings[]): Paths64 =>
    unite(polygons.map((polygon) => fill(polygon, lattice)).filter((paths) => paths.length > 0));
  let paths: Paths64;
  if (operation === "union") paths = region(operands.flat());
  else if (operation === "difference")
    paths = sweep(ClipType.Difference, region(operands[0]), region(operands.slice(1).flat()));
  else
    paths = operands
      .map(region)
      .reduce((a, b) => sweep(operation === "xor" ? ClipType.Xor : ClipType.Intersection, a, b));
  return lattice.restore(paths);
}

const stretched = (polygons: Rings[], factor: number): Rings[] =>
  polygons.map((rings) => rings.map((ring) => ring.map((position) => position.with(0, position[0] * factor))));

/** Valid polygons, outer rings anticlockwise. Each operand is the union of its polygons. */
export function overlay(operation: Operation, operands: readonly Rings[][]): Rings[] {
  const box = boxOf(operands.flat(2));
  if (!(box.minX < box.maxX && box.minY < box.maxY)) return [];
  // Where one axis is far finer than the other, as with time against a rate, an exact stretch keeps its detail.
  const [stepX, stepY] = stepsOf(box);
  const factor = stepY / stepX;
  if (Math.abs(Math.log2(factor)) <= 4) return combine(operation, operands);
  return stretched(
    combine(
      operation,
      operands.map((polygons) => stretched(polygons, factor)),
    ),
    1 / factor,
  );
}

/** The same region as valid polygons, outer rings anticlockwise. */
export function validPolygons(polygons: Rings[]): Rings[] {
  const only = polygons.length === 1 && polygons[0].length === 1 ? tidy(polygons[0][0]) : undefined;
  return only && isSimple(only) ? [[anticlockwise(only)]] : overlay("union", [polygons]);
}
