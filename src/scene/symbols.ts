import type { Shape } from "./primitives.ts";

const ARM = 0.36;
const PLUS = [
  -ARM,
  -1,
  ARM,
  -1,
  ARM,
  -ARM,
  1,
  -ARM,
  1,
  ARM,
  ARM,
  ARM,
  ARM,
  1,
  -ARM,
  1,
  -ARM,
  ARM,
  -1,
  ARM,
  -1,
  -ARM,
  -ARM,
  -ARM,
];

/** Corners as x and y in turn, with y down, in units of half the point's size. */
export const OUTLINES: Readonly<Record<Exclude<Shape, "circle">, readonly number[]>> = {
  square: [-0.88, -0.88, 0.88, -0.88, 0.88, 0.88, -0.88, 0.88],
  triangle: [0, -1.2, 1.2, 0.9, -1.2, 0.9],
  diamond: [0, -1.2, 1.2, 0, 0, 1.2, -1.2, 0],
  plus: PLUS.map((value) => value * 1.15),
  cross: PLUS.map((value, i) => (i % 2 ? PLUS[i - 1] + value : value - PLUS[i + 1]) * 1.15 * Math.SQRT1_2),
};

/** A pixel coordinate for SVG path data. */
export function rounded(pixels: number): number {
  return Math.round(pixels * 100) / 100;
}

/** SVG path data for a point `size` pixels across. `flipped` turns it upside down. */
export function symbolPath(shape: Shape, x: number, y: number, size: number, flipped = false): string {
  const r = rounded(size / 2);
  if (shape === "circle") {
    return `M${rounded(x - r)} ${rounded(y)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`;
  }
  const corners = OUTLINES[shape].map((unit, i) => rounded(i % 2 ? y + unit * (flipped ? -r : r) : x + unit * r));
  return `M${corners.join(" ")}z`;
}

/** The diameter of the dot for a value with a gap on both sides, on a line `width` pixels wide. */
export function dotSize(width: number): number {
  return width + 2;
}

/** How far inside the edge the centre of an exit mark `size` pixels across is. */
export function exitInset(size: number): number {
  return 0.6 * size;
}
