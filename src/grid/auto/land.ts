import { clamp } from "../../base/numbers.ts";
import { type Box, extentOf, forEachEdge, type Shape } from "./shape.ts";

const SIDE = 768;

/** The union of some shapes, stretched to its box. */
export interface Land {
  readonly box: Box;
  /** The share of the box that is land. */
  readonly share: number;
  /** The share of each cell that is land, row by row from the top. */
  cover(rows: number, cols: number): Float64Array;
}

export function landOf(shapes: readonly Shape[]): Land {
  const box: Box = extentOf(shapes);
  const table = summedArea(shapes, box);
  const upTo = (x: number, y: number): number => sample(table, SIDE + 1, x * SIDE, y * SIDE) / (SIDE * SIDE);
  return {
    box,
    share: upTo(1, 1),
    cover: (rows, cols) =>
      Float64Array.from({ length: rows * cols }, (_, cell) => {
        const [row, col] = [Math.floor(cell / cols), cell % cols];
        const [left, right, top, bottom] = [col / cols, (col + 1) / cols, row / rows, (row + 1) / rows];
        return rows * cols * (upTo(right, bottom) - upTo(left, bottom) - upTo(right, top) + upTo(left, top));
      }),
  };
}

/** The value between the nodes of a square lattice, `side` nodes wide. */
export function sample(values: Int32Array | Float64Array, side: number, x: number, y: number): number {
  const col = clamp(Math.floor(x), 0, side - 2);
  const row = clamp(Math.floor(y), 0, side - 2);
  const u = clamp(x - col, 0, 1);
  const v = clamp(y - row, 0, 1);
  const at = row * side + col;
  const upper = values[at] + u * (values[at + 1] - values[at]);
  const lower = values[at + side] + u * (values[at + side + 1] - values[at + side]);
  return upper + v * (lower - upper);
}

/**
 * Adds a shape to a raster of `side` rows, each `side + 1` long, as steps: the running sum along a row is `value`
 * at the pixels whose centre is inside.
 */
export function addSteps(steps: Float64Array, side: number, box: Box, shape: Shape, value: number): void {
  const [scaleX, scaleY] = [side / (box.maxX - box.minX), side / (box.maxY - box.minY)];
  const addEdge = (ax: number, ay: number, bx: number, by: number): void => {
    const [from, to] = [(box.maxY - ay) * scaleY, (box.maxY - by) * scaleY];
    const end = Math.min(side, Math.round(Math.max(from, to)));
    for (let row = Math.max(0, Math.round(Math.min(from, to))); row < end; row++) {
      const x = (ax + ((bx - ax) * (row + 0.5 - from)) / (to - from) - box.minX) * scaleX;
      steps[row * (side + 1) + clamp(Math.round(x), 0, side)] += to > from ? value : -value;
    }
  };
  for (const { rings } of shape.parts) for (const ring of rings) forEachEdge(ring, addEdge);
}

/** The count of land pixels above and left of each pixel corner. */
function summedArea(shapes: readonly Shape[], box: Box): Int32Array {
  const stride = SIDE + 1;
  const steps = new Float64Array(SIDE * stride);
  for (const shape of shapes) addSteps(steps, SIDE, box, shape, 1);
  const table = new Int32Array(stride * stride);
  for (let row = 0; row < SIDE; row++) {
    let [depth, inRow] = [0, 0];
    for (let at = row * stride; at < row * stride + SIDE; at++) {
      depth += steps[at];
      if (depth !== 0) inRow++;
      table[at + stride + 1] = table[at + 1] + inRow;
    }
  }
  return table;
}

/** The intersection over union of some cells and the land. */
export function overlap(cover: Float64Array, cells: Iterable<number>): number {
  let [filled, both] = [0, 0];
  for (const cell of cells) {
    filled++;
    both += cover[cell];
  }
  return clamp(both / (filled + cover.reduce((total, share) => total + share, 0) - both), 0, 1);
}
