import type { PointBatch, Points, Shape } from "../../../scene/primitives.ts";
import { exitInset } from "../../../scene/symbols.ts";
import type { Work } from "../layer.ts";
import { type Pane, paneX, paneY } from "../panes.ts";
import { Cloud, CLOUD_PIECE } from "./cloud.ts";
import { LARGEST_STAMP, paintPoint, PHASES, SHAPE_REACH, type Stamp, stampOf } from "./stamps.ts";
import { alphaOf, blend, type Brush, inkOf, type Surface } from "./surface.ts";

/** Points in a piece of work, times their area in pixels. */
const PIXELS_IN_A_PIECE = 2 ** 22;

/** Sizes that vary are rounded to this part of a pixel, so that they share stamps. */
const SIZE_STEPS = 8;

export class PointBrush implements Brush<PointBatch> {
  readonly slides: boolean;
  readonly #exits: boolean;
  readonly #cloud = new Cloud();
  /** By shape, then by size and phase. */
  readonly #stamps = new Map<Shape, (Stamp | undefined)[]>();

  static make(primitive: Points): PointBrush {
    return new PointBrush(primitive);
  }

  constructor({ exits = false }: Points) {
    this.#exits = exits;
    this.slides = !exits;
  }

  *paint(batches: readonly PointBatch[], surface: Surface, pane: Pane): Work {
    for (const batch of batches) {
      const { color, x } = batch;
      const size = typeof batch.size === "number" ? batch.size * pane.ratio : Infinity;
      const piece = Math.min(CLOUD_PIECE, Math.ceil(PIXELS_IN_A_PIECE / (Math.min(size, 2 * LARGEST_STAMP) + 2) ** 2));
      const crowded =
        size <= LARGEST_STAMP && Math.min(piece, x.length) * (size + 1) ** 2 > surface.width * surface.height;
      for (let from = 0; from < x.length; from += piece) {
        const to = Math.min(x.length, from + piece);
        if (crowded && typeof color === "number" && !this.#exits)
          this.#cloud.paint(batch, color, size, from, to, surface, pane);
        else this.#stamp(batch, from, to, surface, pane);
        yield;
      }
    }
  }

  #stamp(batch: PointBatch, from: number, to: number, surface: Surface, pane: Pane): void {
    const { pixels, offset, stride, width, height } = surface;
    const stamps =
      this.#stamps.get(batch.shape) ?? Array.from({ length: 2 * (LARGEST_STAMP * SIZE_STEPS + 1) * PHASES ** 2 });
    this.#stamps.set(batch.shape, stamps);
    for (let i = from; i < to; i++) {
      const size = (typeof batch.size === "number" ? batch.size : batch.size[i]) * pane.ratio;
      const x = paneX(pane, batch.x[i]);
      let y = paneY(pane, batch.y[i]);
      const flipped = this.#exits && y > pane.y + pane.height;
      if (this.#exits)
        y = flipped ? pane.y + pane.height - exitInset(size) : y < pane.y ? pane.y + exitInset(size) : NaN;
      const reach = SHAPE_REACH * size + 1.25;
      if (!(size > 0 && x > -reach && y > -reach && x < width + reach && y < height + reach)) continue;
      const color = typeof batch.color === "number" ? batch.color : batch.color[i];
      const ink = inkOf(color);
      const alpha = alphaOf(color);
      if (size > LARGEST_STAMP) {
        paintPoint(surface, batch.shape, x, y, flipped ? -size : size, ink, alpha);
        continue;
      }
      const across = Math.floor(x * PHASES) | 0;
      const down = Math.floor(y * PHASES) | 0;
      const steps = (size * SIZE_STEPS + 0.5) | 0;
      const phase = (down & (PHASES - 1)) * PHASES + (across & (PHASES - 1));
      const key = (2 * steps + (flipped ? 1 : 0)) * PHASES ** 2 + phase;
      const stamp = (stamps[key] ??= stampOf(batch.shape, (flipped ? -steps : steps) / SIZE_STEPS, phase));
      const inside = x > reach && y > reach && x < width - reach && y < height - reach;
      for (let k = 0; k < stamp.length; k += 3) {
        const column = (across >> 2) + stamp[k];
        const row = (down >> 2) + stamp[k + 1];
        if (!inside && (column < 0 || row < 0 || column >= width || row >= height)) continue;
        const at = offset + row * stride + column;
        pixels[at] = blend(pixels[at], ink, (stamp[k + 2] * alpha + 128) >> 8);
      }
    }
  }
}
