import type { Work } from "../layer.ts";
import { type Curve, outline } from "./outline.ts";
import type { Lattice } from "./pen.ts";

/** A pan works out this many samples ahead, so that few frames pay a line's fixed costs. */
export const AHEAD = 16;

/** About 3 ms of scanning. */
const VALUES_IN_A_PIECE = 2_000_000;

/** The outlines of some curves of one facet over a range of samples that slides, so a pan traces only what is new. */
export class Sheaf {
  readonly curves: readonly Curve[];
  /** A ring of samples, each with the top and the bottom of every curve in turn. */
  readonly spans: Int32Array;
  readonly #capacity: number;
  #from = 0;
  #to = 0;

  constructor(
    curves: readonly Curve[],
    capacity: number,
    spans: Int32Array = new Int32Array(2 * capacity * curves.length),
  ) {
    this.curves = curves;
    this.#capacity = capacity;
    this.spans = spans;
  }

  /** Where a sample starts in `spans`. */
  placeOf(sample: number): number {
    return 2 * this.curves.length * (((sample % this.#capacity) + this.#capacity) % this.#capacity);
  }

  /** For a new lattice. */
  forget(): void {
    this.#to = this.#from;
  }

  /** Makes sure of the samples `from` up to `to`, which must be `2 * AHEAD` fewer than the capacity. */
  *cover(lattice: Lattice, from: number, to: number): Work {
    if (this.#to === this.#from || to <= this.#from || from >= this.#to) this.#from = this.#to = from;
    const ahead = this.#to > this.#from ? AHEAD : 0;
    // What will be overwritten is given up first, because the work may be dropped halfway.
    if (to > this.#to) {
      const end = Math.max(to, this.#to + ahead);
      this.#from = Math.max(this.#from, end - this.#capacity);
      yield* this.#trace(lattice, this.#to, end);
      this.#to = end;
    }
    if (from < this.#from) {
      const start = Math.min(from, this.#from - ahead);
      this.#to = Math.min(this.#to, start + this.#capacity);
      yield* this.#trace(lattice, start, this.#from);
      this.#from = start;
    }
  }

  *#trace(lattice: Lattice, from: number, to: number): Work {
    const stride = 2 * this.curves.length;
    let values = 0;
    for (let start = from; start < to;) {
      const place = this.placeOf(start);
      const end = Math.min(to, start + this.#capacity - place / stride);
      for (let i = 0; i < this.curves.length; i++) {
        outline(this.curves[i], lattice, start, end, this.spans, place + 2 * i, stride);
        values += this.curves[i].x.length;
        if (values < VALUES_IN_A_PIECE) continue;
        values = 0;
        yield;
      }
      start = end;
    }
  }
}
