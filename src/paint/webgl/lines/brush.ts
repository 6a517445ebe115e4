import type { Bands, Lines } from "../../../scene/primitives.ts";
import type { Work } from "../layer.ts";
import { type Pane, type Panes, sameZoom } from "../panes.ts";
import type { Brush, Surface } from "../raster/surface.ts";
import { Film, FILM_PITCH } from "./film.ts";
import { type Curve, curvesOf } from "./outline.ts";
import { type Lattice, latticeFor, type Pen, penFor, sampleAt } from "./pen.ts";
import { AHEAD } from "./ring.ts";
import { Sheaf } from "./sheaf.ts";
import { paintSpans, type Run, runsOf } from "./spans.ts";

/** A sheaf is traced or painted in a few milliseconds, and its sums fit 32 bits. */
const SHEAF_SAMPLES = 2 ** 19;
const SHEAF_CURVES = 4096;

/** With fewer curves, painting their spans costs no more than printing a film. */
const FILM_CURVES = 8;

/** Outlines and films are kept for the next frame up to this, and half the bytes of the values, in all. */
const KEPT_BYTES = 20 * 2 ** 20;

const SLAB = 2 ** 16;

/** Heights stay exact for a pan of this many pixels. */
const FARTHEST_PAN = 30_000;

interface Kept {
  pane: Pane;
  lattice: Lattice;
  /** The height of the top edge in the last painting on this lattice. */
  shift?: number;
  /** Whether there is room and reason for a film. */
  readonly filmed: boolean;
  film?: Film;
  readonly parts: readonly { readonly sheaf: Sheaf; readonly runs: readonly Run[]; readonly lasting: boolean }[];
}

/** The spans strategy. */
export class OutlineBrush implements Brush<Curve> {
  readonly #primitive: Lines | Bands;
  readonly #kept = new Map<number, Kept>();
  #pen: Pen | undefined;
  #room = 0;
  #slab = new Int32Array();
  #allotted = 0;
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
    const kept = this.#keptFor(curves, this.#pen, surface, pane, facet);
    const { lattice, parts } = kept;
    const first = sampleAt(lattice, pane, -pane.x);
    const across = 1 / (pane.scaleX * lattice.step);
    const last = first + across * surface.width;
    if (!Number.isFinite(last + lattice.scale)) return;
    const shift = Math.round((pane.viewport.top - lattice.top - pane.y / pane.scaleY) * lattice.scale);
    const [from, to] = [Math.floor(Math.min(first, last)), Math.ceil(Math.max(first, last)) + 1];
    // A film takes longer to make than one picture does, so it waits for the first pan along x.
    if (kept.filmed && kept.shift === shift) {
      const film = (kept.film ??= new Film(parts[0].sheaf.capacity, surface.height));
      yield* film.cover(from, to, (start, end) => expose(film, kept, shift, start, end));
      film.print(surface, first, across);
      return yield;
    }
    kept.film?.forget();
    for (const { sheaf, runs, lasting } of parts) {
      if (!lasting) sheaf.forget();
      yield* sheaf.trace(lattice, from, to);
      paintSpans(sheaf, runs, surface, first, across, shift);
      yield;
    }
    kept.shift = shift;
  }

  /** Whether there is room to keep so many bytes, which then count as kept. */
  #keeps(bytes: number): boolean {
    const fits = bytes <= this.#room;
    if (fits) this.#room -= bytes;
    return fits;
  }

  /** Small arrays share a buffer, as each buffer takes microseconds to make and to collect. */
  #allot(length: number): Int32Array {
    if (length > SLAB / 16) return new Int32Array(length);
    if (this.#allotted + length > this.#slab.length) [this.#slab, this.#allotted] = [new Int32Array(SLAB), 0];
    return this.#slab.subarray(this.#allotted, (this.#allotted += length));
  }

  #keptFor(batches: readonly Curve[], pen: Pen, surface: Surface, pane: Pane, facet: number): Kept {
    let kept = this.#kept.get(facet);
    if (kept) {
      const { left, top } = kept.pane.viewport;
      const moved = Math.hypot((pane.viewport.left - left) * pane.scaleX, (pane.viewport.top - top) * pane.scaleY);
      if (sameZoom(kept.pane, pane) && moved < FARTHEST_PAN) return kept;
      for (const { sheaf } of kept.parts) sheaf.forget();
      return Object.assign(kept, { pane, shift: undefined, lattice: latticeFor(pen, pane, batches[0].x[0]) });
    }
    const curves = batches.flatMap(curvesOf);
    const capacity = Math.ceil(surface.width / pen.pitch) + 2 * AHEAD + 4;
    const size = Math.max(1, Math.min(SHEAF_CURVES, Math.floor(SHEAF_SAMPLES / capacity)));
    const filmed =
      curves.length >= FILM_CURVES && pen.pitch >= FILM_PITCH && this.#keeps(4 * capacity * surface.height);
    const parts = [];
    for (let from = 0; from < curves.length; from += size) {
      const some = curves.slice(from, from + size);
      const length = 2 * capacity * some.length;
      const lasting = this.#keeps(4 * length);
      const spans = lasting ? this.#allot(length) : (this.#scratch ??= new Int32Array(2 * SHEAF_SAMPLES));
      parts.push({ sheaf: new Sheaf(some, capacity, spans), runs: runsOf(some, pen), lasting });
    }
    this.#kept.set(facet, (kept = { pane, lattice: latticeFor(pen, pane, batches[0].x[0]), filmed, parts }));
    return kept;
  }
}

function* expose(film: Film, { parts, lattice }: Kept, shift: number, from: number, to: number): Work {
  film.wipe(from, to);
  for (const { sheaf, runs, lasting } of parts) {
    if (!lasting) sheaf.forget();
    yield* sheaf.trace(lattice, from, to);
    film.expose(sheaf, runs, shift, from, to);
    yield;
  }
}
