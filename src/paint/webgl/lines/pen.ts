import { type Bands, EVERY_FACET, type Lines } from "../../../scene/primitives.ts";
import { dotSize } from "../../../scene/symbols.ts";
import type { Pane, Panes } from "../panes.ts";

/** Heights in outlines are whole numbers of these parts of a pixel. */
export const SUBPIXELS = 256;

/** Up to this many samples in a frame, lines are sampled finer than they must be, for smoother steep strokes. */
const SPARE_SAMPLES = 300_000;

/** In pixels. The outlines shader reads no more samples for a pixel than this allows. */
const FINEST_PITCH = 1 / 6;

/** How the lines or bands of one primitive are sampled along x. */
export interface Pen {
  /** Pixels from one sample to the next. Between two samples lies a bin. */
  readonly pitch: number;
  /** Half the stroke's height at a sample, in subpixels: around the value there, then around each bin outwards. */
  readonly nib: Int32Array;
  /** The same for the dot of a lone value, around each bin outwards. */
  readonly dot: Int32Array;
  /** The share of their opacity that lines keep. One thinner than a pixel is drawn a pixel wide, and fainter. */
  readonly strength: number;
  /** Whether there are so many lines that speed comes before the last few levels of anti-aliasing. */
  readonly crowded: boolean;
}

/** The pixel columns that all batches cross. Those for every facet count once. */
function columnsOf({ batches }: Lines | Bands, panes: Panes): number {
  const first = panes.find(Boolean);
  let columns = 0;
  for (const { facet } of batches) columns += (facet === EVERY_FACET ? first : panes[facet])?.width ?? 0;
  return columns;
}

export function penFor(primitive: Lines | Bands, panes: Panes, ratio: number): Pen {
  const wanted = Math.max(FINEST_PITCH, columnsOf(primitive, panes) / SPARE_SAMPLES);
  if (primitive.kind === "bands") {
    const none = new Int32Array(0);
    return { pitch: Math.min(1, Math.max(0.25, wanted)), nib: none, dot: none, strength: 1, crowded: wanted > 0.5 };
  }
  const width = primitive.width * ratio;
  const radius = Math.max(1, width) / 2;
  // The stroke is a whole number of bins wide, so that it is as thick where steep as where flat.
  const bins = Math.max(Math.ceil(radius - 0.01), Math.min(4, Math.floor(radius / wanted + 0.01)));
  const pitch = radius / bins;
  // A bin's extent reaches to its far edge, so the circle is measured near there: a diagonal is then right to 2%.
  // With a single bin that would leave noisy lines 4% too light.
  const disc = (size: number, across: number): number[] =>
    Array.from({ length: Math.round(size / pitch) }, (_, bin) =>
      Math.round(SUBPIXELS * Math.sqrt(Math.max(0, size ** 2 - ((bin + across) * pitch) ** 2))),
    );
  return {
    pitch,
    nib: Int32Array.of(SUBPIXELS * radius, ...disc(radius, bins > 1 ? 0.9 : 0.82)),
    dot: Int32Array.from(disc((dotSize(primitive.width) * ratio) / 2, 0.5)),
    strength: Math.min(1, width),
    crowded: wanted > 0.5,
  };
}

/** Where the samples of a pane are. They are fixed in scale space, so a pan neither changes them nor makes them shimmer. */
export interface Lattice {
  readonly pen: Pen;
  /** The x of sample 0, and the step to the next, which is positive on a reversed axis too. */
  readonly origin: number;
  readonly step: number;
  /** The y at height 0, and subpixels to a unit of y. */
  readonly top: number;
  readonly scale: number;
}

/** `start` is any x of the data. Samples are in step with it, so the picture does not depend on earlier views. */
export function latticeFor(pen: Pen, { viewport, scaleX, scaleY }: Pane, start: number): Lattice {
  const step = pen.pitch / Math.abs(scaleX);
  const origin = viewport.left - ((viewport.left - start) % step || 0);
  return { pen, origin, step, top: viewport.top, scale: scaleY * SUBPIXELS };
}

/** The sample, with its fraction, at a number of pixels from the pane's left edge. */
export function sampleAt({ origin, step }: Lattice, pane: Pane, pixels: number): number {
  return (pane.viewport.left - origin + pixels / pane.scaleX) / step;
}
