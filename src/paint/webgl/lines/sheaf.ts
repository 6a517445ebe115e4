import type { Work } from "../layer.ts";
import { type Curve, outline } from "./outline.ts";
import type { Lattice } from "./pen.ts";
import { Ring } from "./ring.ts";

/** About 1 ms of scanning. */
const VALUES_IN_A_PIECE = 500_000;

/** The outlines of some curves of one facet, over a ring of samples. */
export class Sheaf extends Ring {
  readonly curves: readonly Curve[];
  /** For each sample, the top and the bottom of every curve in turn. */
  readonly spans: Int32Array;

  constructor(curves: readonly Curve[], capacity: number, spans: Int32Array) {
    super(capacity);
    this.curves = curves;
    this.spans = spans;
  }

  /** Outlines whichever of these samples are missing. */
  trace(lattice: Lattice, from: number, to: number): Work {
    return this.cover(from, to, (first, last) => this.#outline(lattice, first, last));
  }

  *#outline(lattice: Lattice, from: number, to: number): Work {
    const stride = 2 * this.curves.length;
    let values = 0;
    for (let start = from; start < to;) {
      const place = this.placeOf(start);
      const end = Math.min(to, start + this.capacity - place);
      for (let i = 0; i < this.curves.length; i++) {
        outline(this.curves[i], lattice, start, end, this.spans, place * stride + 2 * i, stride);
        values += this.curves[i].x.length;
        if (values < VALUES_IN_A_PIECE) continue;
        values = 0;
        yield;
      }
      start = end;
    }
  }
}
