import { lay, type Surface } from "../raster/surface.ts";
import { greater, lesser } from "./bins.ts";
import { Ring } from "./ring.ts";
import type { Sheaf } from "./sheaf.ts";
import { inked, paintColumn, type Run } from "./spans.ts";
import { places, tap, weights, WHOLE } from "./taps.ts";

/** From this many pixels between samples, a pixel column has three of them at most. */
export const FILM_PITCH = 0.5;

/** What is left of the panel's colour under each alpha. Its first entry is that colour. */
const grounds = new Int32Array(256);

/**
 * A facet's lines, blended into one column of pixels for each sample. A pan along x only mixes the same columns in other
 * shares, at a cost that does not depend on how many lines there are.
 */
export class Film extends Ring {
  readonly #height: number;
  /** Column after column, premultiplied. */
  readonly #pixels: Int32Array;
  /** Each column's first row with ink, and the row after its last. */
  readonly #rows: Int32Array;

  constructor(capacity: number, height: number) {
    super(capacity);
    this.#height = height;
    this.#pixels = new Int32Array(capacity * height);
    this.#rows = new Int32Array(2 * capacity);
  }

  wipe(from: number, to: number): void {
    for (let sample = from; sample < to; sample++) {
      const place = this.placeOf(sample);
      const start = place * this.#height;
      this.#pixels.fill(0, start + this.#rows[2 * place], start + this.#rows[2 * place + 1]);
      this.#rows[2 * place] = this.#height;
      this.#rows[2 * place + 1] = 0;
    }
  }

  /** Blends a sheaf into the columns of these samples. It must hold them, and have the film's capacity. */
  expose(sheaf: Sheaf, runs: readonly Run[], shift: number, from: number, to: number): void {
    const rows = this.#rows;
    weights[0] = WHOLE;
    for (let sample = from; sample < to; sample++) {
      const place = (places[0] = this.placeOf(sample));
      paintColumn(sheaf, 1, runs, this.#pixels, place * this.#height, 1, this.#height, shift | 0);
      rows[2 * place] = lesser(rows[2 * place], inked[0]);
      rows[2 * place + 1] = greater(rows[2 * place + 1], inked[1]);
    }
  }

  /** Lays the film over a surface of its height. `first` and `across` are as for `tap`. */
  print({ pixels, offset, stride, width }: Surface, first: number, across: number): void {
    const ground = pixels[offset + stride + 1] | 0;
    if (ground !== grounds[0])
      grounds.forEach((_, alpha) => (grounds[alpha] = lay(ground, alpha << 24) - (alpha << 24)));
    for (let column = 0; column < width; column++) {
      for (let spare = tap(this, first, across, column); spare < 3; spare++) {
        places[spare] = places[0];
        weights[spare] = 0;
      }
      printColumn(this.#pixels, this.#rows, this.#height, pixels, (offset + column) | 0, stride | 0);
    }
  }
}

function printColumn(
  film: Int32Array,
  rows: Int32Array,
  height: number,
  pixels: Int32Array,
  offset: number,
  stride: number,
): void {
  const top = lesser(lesser(rows[2 * places[0]], rows[2 * places[1]]), rows[2 * places[2]]);
  const bottom = greater(greater(rows[2 * places[0] + 1], rows[2 * places[1] + 1]), rows[2 * places[2] + 1]);
  const startA = Math.imul(places[0], height);
  const startB = Math.imul(places[1], height);
  const startC = Math.imul(places[2], height);
  const ground = grounds[0];
  const weightA = weights[0];
  const weightB = weights[1];
  const weightC = weights[2];
  for (let row = top, at = (offset + Math.imul(top, stride)) | 0; row < bottom; row++, at = (at + stride) | 0) {
    const a = film[(startA + row) | 0];
    const b = film[(startB + row) | 0];
    const c = film[(startC + row) | 0];
    const even =
      Math.imul(a & 0xff00ff, weightA) + Math.imul(b & 0xff00ff, weightB) + Math.imul(c & 0xff00ff, weightC) + 0x800080;
    const odd =
      Math.imul((a >>> 8) & 0xff00ff, weightA) +
      Math.imul((b >>> 8) & 0xff00ff, weightB) +
      Math.imul((c >>> 8) & 0xff00ff, weightC) +
      0x800080;
    const above = ((even >>> 8) & 0xff00ff) | (odd & 0xff00ff00);
    const under = pixels[at];
    pixels[at] = under === ground ? (above + grounds[above >>> 24]) | 0 : lay(under, above);
  }
}
