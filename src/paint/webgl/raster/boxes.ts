import type { BoxBatch, Rects, Rules } from "../../../scene/primitives.ts";
import { type BoxVisitor, dashLead, eachBox, THIN_BOOST, touching } from "../boxes.ts";
import type { Work } from "../layer.ts";
import type { Pane } from "../panes.ts";
import { DASH_STEPS, dashTable } from "./dashes.ts";
import { alphaOf, blend, type Brush, fillRect, inkOf, type Surface } from "./surface.ts";

const BOXES_IN_A_PIECE = 4096;

export class BoxBrush implements Brush<BoxBatch> {
  readonly #primitive: Rects | Rules;
  readonly #snapped: [boolean, boolean];

  static make(primitive: Rects | Rules): BoxBrush {
    return new BoxBrush(primitive);
  }

  constructor(primitive: Rects | Rules) {
    this.#primitive = primitive;
    this.#snapped = touching(primitive);
  }

  *paint(batches: readonly BoxBatch[], surface: Surface, pane: Pane): Work {
    const visit = this.#visitor(surface, pane);
    for (const batch of batches) {
      for (let from = 0; from < batch.x0.length; from += BOXES_IN_A_PIECE) {
        eachBox(this.#primitive, batch, pane, from, from + BOXES_IN_A_PIECE, visit);
        yield;
      }
    }
  }

  #visitor(surface: Surface, pane: Pane): BoxVisitor {
    const { pixels, offset, stride, width, height } = surface;
    const [snapX, snapY] = this.#snapped;
    const pattern = this.#primitive.kind === "rules" ? dashTable(this.#primitive.dash, pane.ratio) : undefined;
    const lead = dashLead(this.#primitive, pane.ratio);
    return (x0, y0, x1, y1, padX, padY, color) => {
      let [left, top, right, bottom] = [x0 - padX, y0 - padY, x1 + padX, y1 + padY];
      if (!(left < right && top < bottom && right > 0 && left < width && bottom > 0 && top < height)) return;
      let alpha = alphaOf(color);
      if (snapX) {
        alpha *= Math.min(1, THIN_BOOST * (right - left));
        const thin = Math.round(left) === Math.round(right);
        left = thin ? Math.floor((left + right) / 2) : Math.round(left);
        right = thin ? left + 1 : Math.round(right);
      }
      if (snapY) {
        alpha *= Math.min(1, THIN_BOOST * (bottom - top));
        const thin = Math.round(top) === Math.round(bottom);
        top = thin ? Math.floor((top + bottom) / 2) : Math.round(top);
        bottom = thin ? top + 1 : Math.round(bottom);
      }
      const ink = inkOf(color);
      if (snapX && snapY) return fillRect(surface, left, top, right, bottom, ink, Math.round(alpha));
      const dashes = padX <= 0 || padY <= 0 ? pattern : undefined;
      const start = padX <= 0 ? Math.max(x0, pane.x - lead) : Math.max(y0, pane.y - lead);
      const [west, east] = [Math.max(0, Math.floor(left)), Math.min(width, Math.ceil(right))];
      for (let row = Math.max(0, Math.floor(top)); row < Math.min(height, bottom); row++) {
        const inRow = alpha * (Math.min(bottom, row + 1) - Math.max(top, row));
        for (let column = west, at = offset + row * stride + west; column < east; column++, at++) {
          let share = column === west || column === east - 1 ? Math.min(right, column + 1) - Math.max(left, column) : 1;
          if (dashes) {
            share *=
              dashes[Math.floor(Math.abs((padX <= 0 ? column : row) + 0.5 - start) * DASH_STEPS) % dashes.length];
          }
          pixels[at] = blend(pixels[at], ink, (inRow * share + 0.5) | 0);
        }
      }
    };
  }
}
