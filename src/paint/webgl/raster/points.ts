import type { PointBatch, Points, Shape } from "../../../scene/primitives.ts";
import { exitInset } from "../../../scene/symbols.ts";
import type { Work } from "../layer.ts";
import { type Pane, paneX, paneY } from "../panes.ts";
import { LARGEST_STAMP, pathOf, PHASES, SHAPE_REACH, type Stamp, stampOf } from "./stamps.ts";
import { alphaOf, blend, type Brush, inkOf, type Surface } from "./surface.ts";

/** Points in a piece of work, times their area in pixels. */
const PIXELS_IN_A_PIECE = 2 ** 21;

/** Sizes that vary are rounded to this part of a pixel, so that they share stamps. */
const SIZE_STEPS = 8;

export class PointBrush implements Brush<PointBatch> {
  readonly #exits: boolean;
  /** By shape, then by size and phase. */
  readonly #stamps = new Map<Shape, (Stamp | undefined)[]>();

  static make(primitive: Points): PointBrush {
    return new PointBrush(primitive);
  }

  constructor({ exits = false }: Points) {
    this.#exits = exits;
  }

  *paint(batches: readonly PointBatch[], surface: Surface, pane: Pane): Work {
    for (const batch of batches) {
      const size = typeof batch.size === "number" ? batch.size * pane.ratio : LARGEST_STAMP;
      const piece = Math.ceil(PIXELS_IN_A_PIECE / (size + 2) ** 2);
      for (let from = 0; from < batch.x.length; from += piece) {
        this.#stamp(batch, from, Math.min(batch.x.length, from + piece), surface, pane);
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
        pathOf(batch.shape, x, y, flipped ? -size : size, width, height).fill(surface, ink, alpha);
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
