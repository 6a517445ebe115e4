import frag from "../../../../shaders/outlines.frag?raw";
import vert from "../../../../shaders/outlines.vert?raw";
import { faded } from "../../../scene/color.ts";
import { type Bands, EVERY_FACET, type Lines } from "../../../scene/primitives.ts";
import type { Device, Program } from "../device.ts";
import type { Work } from "../layer.ts";
import { AnchoredMesh, MOTION } from "../mesh/anchored.ts";
import { Table } from "../mesh/table.ts";
import { byFacet, type Pane, type Panes, paneX, sameZoom } from "../panes.ts";
import { EMPTY } from "./bins.ts";
import { type Curve, curvesOf, outline } from "./outline.ts";
import { type Lattice, latticeFor, type Pen, penFor, sampleAt, SUBPIXELS } from "./pen.ts";

const PROGRAM: Program = {
  vert,
  frag,
  attributes: { position: 2, firstTexel: 2, startAndPane: 2, color: 1 },
  uniforms: [...MOTION, "outlines", "outlinesSize", "samplesPerPixel"],
};

/** The samples in one quad, and how many more on each side its pixels may read. */
const QUAD_SAMPLES = 32;
const PAD = 4;

/** A sample takes 8 bytes, and a quad four vertices and six indices. */
const SAMPLE_BYTES = 8 + (4 * 28 + 6 * 4) / QUAD_SAMPLES;

/** While all outlines come to fewer samples than this, they reach three views to each side, and otherwise one. */
const FEW_SAMPLES = 300_000;

/** The samples that a facet's curves are outlined over. */
interface Window {
  readonly curves: readonly Curve[];
  readonly lattice: Lattice;
  readonly from: number;
  readonly to: number;
  /** The part of scale space that may be shown with these, which is endless on a side where the data ends. */
  readonly least: number;
  readonly greatest: number;
}

function windowsFor(primitive: Lines | Bands, panes: Panes, pen: Pen): (Window | undefined)[] {
  const groups = byFacet<Curve>(primitive.batches);
  const few = (primitive.batches.length * (panes.find(Boolean)?.width ?? 0)) / pen.pitch < FEW_SAMPLES;
  return panes.map((pane, facet) => {
    const curves = pane && [...(groups.get(EVERY_FACET) ?? []), ...(groups.get(facet) ?? [])].flatMap(curvesOf);
    if (!curves?.length || !pane) return undefined;
    let [start, end] = [Infinity, -Infinity];
    for (const { x } of curves) {
      if (x[0] < start) start = x[0];
      if (x[x.length - 1] > end) end = x[x.length - 1];
    }
    const lattice = latticeFor(pen, pane, curves[0].x[0]);
    const { origin, step } = lattice;
    const margin = (few ? 3 : 1) * pane.width;
    const [a, b] = [sampleAt(lattice, pane, -margin), sampleAt(lattice, pane, pane.width + margin)];
    const [near, far] = [Math.min(a, b), Math.max(a, b)];
    const ink = pen.dot.length + PAD + 1;
    const [first, last] = [(start - origin) / step - ink, (end - origin) / step + ink];
    const from = Math.floor(Math.max(near, first));
    const quads = Math.max(0, Math.ceil((Math.min(far, last) - from) / QUAD_SAMPLES)) || 0;
    const least = first >= near ? -Infinity : origin + near * step;
    const greatest = last <= far ? Infinity : origin + far * step;
    return { curves, lattice, from, to: from + quads * QUAD_SAMPLES, least, greatest };
  });
}

function samplesIn(windows: readonly (Window | undefined)[]): number {
  let samples = 0;
  for (const window of windows) if (window) samples += window.curves.length * (window.to - window.from + 2 * PAD) || 0;
  return samples;
}

/** The mesh strategy: outlines in a texture, and quads around them whose pixels read it. */
export class OutlineMesh extends AnchoredMesh<Lines | Bands> {
  readonly #outlines: Table;
  #windows: readonly (Window | undefined)[] = [];
  #pitch = 1;

  static bytes(primitive: Lines | Bands, panes: Panes, ratio: number): number {
    const samples = samplesIn(windowsFor(primitive, panes, penFor(primitive, panes, ratio)));
    return samples > 2 ** 23 ? Infinity : samples * SAMPLE_BYTES;
  }

  static make(primitive: Lines | Bands, device: Device): OutlineMesh {
    return new OutlineMesh(primitive, device);
  }

  constructor(primitive: Lines | Bands, device: Device) {
    super(primitive, device, PROGRAM);
    this.#outlines = new Table(device, 2);
  }

  protected override holds(anchor: Pane, pane: Pane, facet: number): boolean {
    const { least = -Infinity, greatest = Infinity } = this.#windows[facet] ?? {};
    const { left, right } = pane.viewport;
    const covered = Math.min(left, right) >= least && Math.max(left, right) <= greatest;
    return covered && sameZoom(anchor, pane) && super.holds(anchor, pane, facet);
  }

  protected *build(anchors: Panes): Work {
    const pen = penFor(this.primitive, anchors, this.ratio);
    this.#pitch = pen.pitch;
    this.#windows = windowsFor(this.primitive, anchors, pen);
    const data = this.#outlines.allocate(samplesIn(this.#windows));
    let entry = 0;
    for (const [facet, window] of this.#windows.entries()) {
      const pane = anchors[facet];
      if (!window || !pane || !(window.to > window.from)) continue;
      const { lattice, from, to } = window;
      const count = to - from + 2 * PAD;
      const spans = new Int32Array(2 * count);
      // Outlines run from left to right on a reversed axis too.
      const forwards = pane.scaleX > 0;
      const start = paneX(pane, lattice.origin) + (forwards ? from : 1 - to) * pen.pitch;
      for (const curve of window.curves) {
        outline(curve, lattice, from - PAD, to + PAD, spans, forwards ? 0 : 2 * count - 2, forwards ? 2 : -2);
        data.set(spans, 2 * entry);
        this.#enclose(spans, entry, start, facet, faded(curve.color, pen.strength));
        entry += count;
        yield;
      }
    }
    this.#outlines.upload(data);
    this.vertices.upload();
  }

  /** Adds quads side by side around an outline, whose first sample after the pad is at `start`. */
  #enclose(spans: Int32Array, entry: number, start: number, facet: number, color: number): void {
    const [width] = this.#outlines.size;
    for (let first = 0; first + 2 * PAD < spans.length / 2; first += QUAD_SAMPLES) {
      let [top, bottom] = [EMPTY, -EMPTY];
      for (let at = 2 * first; at < 2 * (first + QUAD_SAMPLES + 2 * PAD); at += 2) {
        if (spans[at] < top) top = spans[at];
        if (spans[at + 1] > bottom) bottom = spans[at + 1];
      }
      if (top >= bottom) continue;
      const texel = entry + first + PAD;
      for (let corner = 0; corner < 4; corner++) {
        this.vertices
          .pair(
            start + (first + (corner & 1) * QUAD_SAMPLES) * this.#pitch,
            corner & 2 ? bottom / SUBPIXELS + 1 : top / SUBPIXELS - 1,
          )
          .pair(texel % width, Math.floor(texel / width))
          .pair(start + first * this.#pitch, facet)
          .color(color);
      }
    }
  }

  protected render(uniforms: object): void {
    const { texture, size } = this.#outlines;
    this.vertices.draw({ ...uniforms, outlines: texture, outlinesSize: size, samplesPerPixel: 1 / this.#pitch });
  }

  override dispose(): void {
    super.dispose();
    this.#outlines.texture.destroy();
  }
}
