import type { Bands, Lines } from "../../../scene/primitives.ts";
import type { Work } from "../layer.ts";
import { type Pane, type Panes, sameZoom } from "../panes.ts";
import type { Brush, Surface } from "../raster/surface.ts";
import { type Curve, curvesOf } from "./outline.ts";
import { type Lattice, latticeFor, type Pen, penFor, sampleAt } from "./pen.ts";
import { AHEAD, Sheaf } from "./sheaf.ts";
import { paintSpans, type Run, runsOf } from "./spans.ts";

/** A sheaf is traced or painted in a few milliseconds, and its sums fit 32 bits. */
const SHEAF_SAMPLES = 2 ** 19;
const SHEAF_CURVES = 4096;

/** Outlines are kept for the next frame up to this, and half the bytes of the values, in all. */
const KEPT_BYTES = 20 * 2 ** 20;

/** Heights stay exact for a pan of this many pixels. */
const FARTHEST_PAN = 30_000;

interface Kept {
  pane: Pane;
  lattice: Lattice;
  readonly parts: readonly { readonly sheaf: Sheaf; readonly runs: readonly Run[]; readonly lasting: boolean }[];
}

/** The spans strategy. */
export class OutlineBrush implements Brush<Curve> {
  readonly #primitive: Lines | Bands;
  readonly #kept = new Map<number, Kept>();
  #pen: Pen | undefined;
  #room = 0;
  #scratch: Int32Array | undefined;

  static make(primitive: Lines | Bands): OutlineBrush {
    return new OutlineBrush(primitive);
  }

  constructor(primitive: Lines | Bands) {
    this.#primitive = primitive;
  }

  layOut(panes: Panes, ratio: number): void {
    this.#pen = penFor(this.#primitive, panes, ratio);
    this.#kept.clear();
    this.#room = KEPT_BYTES;
    for (const { x } of this.#primitive.batches) this.#room += x.byteLength / 2;
  }

  *paint(curves: readonly Curve[], surface: Surface, pane: Pane, facet: number): Work {
    if (!this.#pen) return;
    const { lattice, parts } = this.#keptFor(curves, this.#pen, surface, pane, facet);
    const first = sampleAt(lattice, pane, -pane.x);
    const across = 1 / (pane.scaleX * lattice.step);
    const last = first + across * surface.width;
    if (!Number.isFinite(last + lattice.scale)) return;
    const shift = Math.round((pane.viewport.top - lattice.top - pane.y / pane.scaleY) * lattice.scale);
    for (const { sheaf, runs, lasting } of parts) {
      if (!lasting) sheaf.forget();
      yield* sheaf.cover(lattice, Math.floor(Math.min(first, last)), Math.ceil(Math.max(first, last)) + 1);
      paintSpans(sheaf, runs, surface, first, across, shift);
      yield;
    }
  }

  #keptFor(batches: readonly Curve[], pen: Pen, surface: Surface, pane: Pane, facet: number): Kept {
    let kept = this.#kept.get(facet);
    if (kept) {
      const { left, top } = kept.pane.viewport;
      const moved = Math.hypot((pane.viewport.left - left) * pane.scaleX, (pane.viewport.top - top) * pane.scaleY);
      if (sameZoom(kept.pane, pane) && moved < FARTHEST_PAN) return kept;
      for (const { sheaf } of kept.parts) sheaf.forget();
      return Object.assign(kept, { pane, lattice: latticeFor(pen, pane, batches[0].x[0]) });
    }
    const curves = batches.flatMap(curvesOf);
    const capacity = Math.ceil(surface.width / pen.pitch) + 2 * AHEAD + 4;
    const size = Math.max(1, Math.min(SHEAF_CURVES, Math.floor(SHEAF_SAMPLES / capacity)));
    const parts = [];
    for (let from = 0; from < curves.length; from += size) {
      const some = curves.slice(from, from + size);
      const bytes = 8 * capacity * some.length;
      const lasting = bytes <= this.#room;
      if (lasting) this.#room -= bytes;
      const spans = lasting ? undefined : (this.#scratch ??= new Int32Array(2 * SHEAF_SAMPLES));
      parts.push({ sheaf: new Sheaf(some, capacity, spans), runs: runsOf(some, pen), lasting });
    }
    this.#kept.set(facet, (kept = { pane, lattice: latticeFor(pen, pane, batches[0].x[0]), parts }));
    return kept;
  }
}
