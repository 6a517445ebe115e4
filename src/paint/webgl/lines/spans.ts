import { blend, inkOf, OPAQUE, type Surface } from "../raster/surface.ts";
import { greater, lesser } from "./bins.ts";
import type { Curve } from "./outline.ts";
import { type Pen, SUBPIXELS } from "./pen.ts";
import type { Sheaf } from "./sheaf.ts";
import { places, tap, weights } from "./taps.ts";

/** A table of alphas has this many entries for each line over a pixel. */
const LEVELS = 64;
const TO_LEVEL = 10;

/** Up to this opacity, adding up lines' coverage before blending is within 3% of blending each. */
const FAINT = 64;

/** Curves that follow each other in one colour, and are blended at once. */
export interface Run {
  readonly from: number;
  readonly to: number;
  readonly ink: number;
  /** By the sum of their coverage. The last entry is for all greater sums. */
  readonly alphas: Uint16Array;
}

export function runsOf(curves: readonly Curve[], { strength, crowded }: Pen): Run[] {
  const runs: Run[] = [];
  for (let from = 0, to = 1; from < curves.length; from = to++) {
    const { color } = curves[from];
    const opacity = Math.round((color & 255) * strength);
    if (crowded || opacity <= FAINT) while (to < curves.length && curves[to].color === color) to++;
    if (opacity > 0) runs.push({ from, to, ink: inkOf(color), alphas: alphasFor(opacity, to - from) });
  }
  return runs;
}

const tables = new Map<number, Uint16Array>();

function alphasFor(opacity: number, lines: number): Uint16Array {
  const alpha = opacity / 255;
  const depth = Math.min(lines, Math.ceil(Math.log(0.5 / OPAQUE) / Math.log(1 - alpha)) || 1);
  let table = tables.get(opacity);
  if (!table || table.length <= depth * LEVELS) {
    table = new Uint16Array(depth * LEVELS + 1);
    for (let level = 0; level < table.length; level++) {
      const clear = (1 - alpha) ** Math.floor(level / LEVELS) * (1 - (alpha * (level % LEVELS)) / LEVELS);
      table[level] = Math.round(OPAQUE * (1 - clear));
    }
    tables.set(opacity, table);
  }
  return table;
}

/** The tallest surface. Arrays of a fixed length let the compiler drop half the checks in the loops below. */
export const TALLEST = 8192;

/** How coverage changes down one pixel column. All zeros between uses. */
const changes = new Int32Array(2 * TALLEST + 2);

/** The first row that the last `paintColumn` inked, and the row after its last. */
export const inked = new Int32Array(2);

/** Paints a sheaf. `first` and `across` are as for `tap`, and the surface's top edge is at height `shift`. */
export function paintSpans(
  sheaf: Sheaf,
  runs: readonly Run[],
  { pixels, offset, stride, width, height }: Surface,
  first: number,
  across: number,
  shift: number,
): void {
  for (let column = 0; column < width; column++) {
    const count = tap(sheaf, first, across, column);
    paintColumn(sheaf, count, runs, pixels, (offset + column) | 0, stride | 0, height | 0, shift | 0);
  }
}

/**
 * Paints the first `count` of `places` and `weights`. A span adds to the changes at its two ends, so its length costs
 * nothing, and one running sum gives the coverage of all the run's lines.
 */
export function paintColumn(
  { spans, curves }: Sheaf,
  count: number,
  runs: readonly Run[],
  pixels: Int32Array,
  offset: number,
  stride: number,
  height: number,
  shift: number,
): void {
  const floor = Math.imul(height, SUBPIXELS);
  inked[0] = height;
  inked[1] = 0;
  for (let index = 0; index < runs.length; index++) {
    const { from, to, ink, alphas } = runs[index];
    let highest = floor;
    let lowest = 0;
    for (let sample = 0; sample < count; sample++) {
      const weight = weights[sample];
      const whole = weight << 8;
      const place = Math.imul(places[sample], curves.length);
      const end = (place + to) << 1;
      for (let at = (place + from) << 1; at < end; at = (at + 2) | 0) {
        let top = (spans[at] - shift) | 0;
        let bottom = (spans[(at + 1) | 0] - shift) | 0;
        if (top < 0) top = 0;
        if (bottom > floor) bottom = floor;
        if (top >= bottom) continue;
        const late = Math.imul(weight, top & 255);
        const early = Math.imul(weight, bottom & 255);
        const upper = (top >> 8) & 0x3fff;
        const lower = (bottom >> 8) & 0x3fff;
        changes[upper] = (changes[upper] + whole - late) | 0;
        changes[upper + 1] = (changes[upper + 1] + late) | 0;
        changes[lower] = (changes[lower] - whole + early) | 0;
        changes[lower + 1] = (changes[lower + 1] - early) | 0;
        highest = lesser(highest, top);
        lowest = greater(lowest, bottom);
      }
    }
    if (lowest === 0) continue;
    const last = (lowest - 1) >> 8;
    inked[0] = lesser(inked[0], highest >> 8);
    inked[1] = greater(inked[1], last + 1);
    const deepest = alphas.length - 1;
    let sum = 1 << (TO_LEVEL - 1);
    for (
      let row = highest >> 8, at = (offset + Math.imul(row, stride)) | 0;
      row <= last;
      row++, at = (at + stride) | 0
    ) {
      sum = (sum + changes[row]) | 0;
      changes[row] = 0;
      pixels[at] = blend(pixels[at], ink, alphas[lesser(sum >> TO_LEVEL, deepest)]);
    }
    changes[last + 1] = changes[last + 2] = 0;
  }
}
