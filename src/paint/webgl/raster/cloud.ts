import type { PointBatch } from "../../../scene/primitives.ts";
import type { Pane } from "../panes.ts";
import { PHASES, reachOf, stampOf } from "./stamps.ts";
import { alphaOf, blend, inkOf, OPAQUE, type Surface } from "./surface.ts";

/** Optical density is in these parts, and from `DENSEST` on lets nothing through. */
const UNIT = 1024;
const DENSEST = 7 * UNIT;

/** So many opaque points on one pixel still fit 32 bits. */
export const CLOUD_PIECE = 250_000;

const ALPHAS = Uint16Array.from({ length: DENSEST + 1 }, (_, density) =>
  Math.round(OPAQUE * (1 - Math.exp(-density / UNIT))),
);

/**
 * Many points of one colour, size and shape. The order of such points does not matter, so their optical densities are
 * added up and each pixel is blended once, which takes a third of the time.
 */
export class Cloud {
  #sums = new Int32Array(0);
  #key = "";
  /** Each phase's pixels in turn, as an offset into the sums and a density, from `starts[phase]`. */
  #entries = new Int32Array(0);
  readonly #starts = new Int32Array(PHASES ** 2 + 1);

  paint(batch: PointBatch, color: number, size: number, from: number, to: number, surface: Surface, pane: Pane): void {
    // The margin holds whole stamps around centres that are just outside.
    const reach = reachOf(size);
    const stride = surface.width + 4 * reach;
    const length = stride * (surface.height + 4 * reach);
    if (this.#sums.length < length) this.#sums = new Int32Array(length);
    const key = [batch.shape, size, color & 255, stride].join();
    if (key !== this.#key) {
      this.#key = key;
      const entries: number[] = [];
      for (let phase = 0; phase < PHASES ** 2; phase++) {
        const stamp = stampOf(batch.shape, size, phase);
        for (let k = 0; k < stamp.length; k += 3) {
          const density = -UNIT * Math.log(1 - (stamp[k + 2] * alphaOf(color)) / OPAQUE ** 2);
          entries.push(stamp[k] + reach + (stamp[k + 1] + reach) * stride, Math.min(DENSEST, Math.round(density)));
        }
        this.#starts[phase + 1] = entries.length;
      }
      this.#entries = Int32Array.from(entries);
    }
    this.#add(
      batch,
      from,
      to,
      { ...pane, x: pane.x + reach, y: pane.y + reach },
      stride,
      stride - 2 * reach,
      surface.height + 2 * reach,
    );
    resolve(this.#sums, 2 * reach * (stride + 1), stride, inkOf(color), surface);
    this.#sums.fill(0, 0, length);
  }

  #add(
    { x, y }: PointBatch,
    from: number,
    to: number,
    pane: Pane,
    stride: number,
    width: number,
    height: number,
  ): void {
    const sums = this.#sums;
    const entries = this.#entries;
    const starts = this.#starts;
    const { left, top } = pane.viewport;
    const { x: west, y: north, scaleX, scaleY } = pane;
    for (let i = from; i < to; i++) {
      const across = west + (x[i] - left) * scaleX;
      const down = north + (y[i] - top) * scaleY;
      if (!(across >= 0 && across < width && down >= 0 && down < height)) continue;
      const column = (across * PHASES) | 0;
      const row = (down * PHASES) | 0;
      const phase = ((row & 3) << 2) | (column & 3);
      const base = (Math.imul(row >> 2, stride) + (column >> 2)) | 0;
      for (let k = starts[phase], end = starts[phase + 1]; k < end; k = (k + 2) | 0) {
        const at = (base + entries[k]) | 0;
        sums[at] = (sums[at] + entries[(k + 1) | 0]) | 0;
      }
    }
  }
}

function resolve(
  sums: Int32Array,
  first: number,
  step: number,
  ink: number,
  { pixels, offset, stride, width, height }: Surface,
): void {
  for (let row = 0; row < height; row++) {
    const shift = (offset + row * stride - first - row * step) | 0;
    for (let at = (first + row * step) | 0, end = at + width; at < end; at++) {
      const density = sums[at];
      if (density > 0) pixels[at + shift] = blend(pixels[at + shift], ink, ALPHAS[Math.min(density, DENSEST)]);
    }
  }
}
