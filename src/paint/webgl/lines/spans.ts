import { blend, inkOf, OPAQUE, type Surface } from "../raster/surface.ts";
import { greater, lesser } from "./bins.ts";
import type { Curve } from "./outline.ts";
import { type Pen, SUBPIXELS } from "./pen.ts";
import type { Sheaf } from "./sheaf.ts";

/** What the weights of a pixel column's samples add up to. */
const WHOLE = 256;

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

/** For each sample of a pixel column, where it starts in the sheaf, and its share of the column. */
const places = new Int32Array(16);
const weights = new Int32Array(16);

/**
 * Paints a sheaf. The surface's left edge is at sample `first`, each pixel is `across` samples on, and its top edge is
 * at height `shift`. A span adds to the changes at its two ends, so its length costs nothing, and one running sum
 * gives the coverage of all the run's lines.
 */
export function paintSpans(
  sheaf: Sheaf,
  runs: readonly Run[],
  surface: Surface,
  first: number,
  across: number,
  shift: number,
): void {
  const reach = Math.abs(across);
  for (let column = 0; column < surface.width; column++) {
    const start = first + (across > 0 ? column : column + 1) * across + 0.5;
    let count = 0;
    for (let sample = Math.floor(start) | 0, given = 0; given < WHOLE; sample++) {
      const share = lesser(WHOLE, ((WHOLE * (sample + 1 - start)) / reach + 0.5) | 0);
      if (share === given) continue;
      places[count] = sheaf.placeOf(sample);
      weights[count++] = share - given;
      given = share;
    }
    paintColumn(
      sheaf.spans,
      count,
      runs,
      surface.pixels,
      (surface.offset + column) | 0,
      surface.stride | 0,
      surface.height | 0,
      shift | 0,
    );
  }
}

function paintColumn(
  spans: Int32Array,
  count: number,
  runs: readonly Run[],
  pixels: Int32Array,
  offset: number,
  stride: number,
  height: number,
  shift: number,
): void {
  const floor = Math.imul(height, SUBPIXELS);
  for (let index = 0; index < runs.length; index++) {
    const { from, to, ink, alphas } = runs[index];
    let highest = floor;
    let lowest = 0;
    for (let sample = 0; sample < count; sample++) {
      const weight = weights[sample];
      const whole = weight << 8;
      const end = (places[sample] + (to << 1)) | 0;
      for (let at = (places[sample] + (from << 1)) | 0; at < end; at = (at + 2) | 0) {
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
