import { type Pane, paneX, paneY, sameZoom, shifted } from "../panes.ts";
import type { Surface } from "./surface.ts";

/** A surface, and a pane in its pixels. */
export interface Cell {
  readonly slot: Surface;
  readonly pane: Pane;
  readonly facet: number;
}

/**
 * After a pan by whole pixels, moves what a cell shows and gives the strips that are left to paint. Otherwise gives the
 * whole cell.
 */
export function slide(cell: Cell, before: Pane | undefined): Cell[] {
  const { slot, pane, facet } = cell;
  const { pixels, offset, stride, width, height } = slot;
  if (!before || !sameZoom(before, pane)) return [cell];
  const moved = [paneX(pane, before.viewport.left) - pane.x, paneY(pane, before.viewport.top) - pane.y];
  const [right, down] = moved.map(Math.round);
  const whole = Math.abs(moved[0] - right) + Math.abs(moved[1] - down) < 1e-3;
  const ruled = [before, pane].some(({ viewport }) => viewport.columns.length + viewport.rows.length > 0);
  if (!whole || ruled || Math.abs(right) >= width || Math.abs(down) >= height) return [cell];

  const [across, rows] = [width - Math.abs(right), height - Math.abs(down)];
  for (let i = 0; i < rows; i++) {
    const row = down > 0 ? height - 1 - i : i;
    const from = offset + (row - down) * stride + Math.max(0, -right);
    pixels.copyWithin(offset + row * stride + Math.max(0, right), from, from + across);
  }
  const strips = [
    [0, down > 0 ? 0 : rows, width, height - rows],
    [right > 0 ? 0 : across, Math.max(0, down), width - across, rows],
  ];
  return strips
    .filter(([, , wide, high]) => wide * high > 0)
    .map(([x, y, wide, high]) => ({
      slot: { pixels, offset: offset + y * stride + x, stride, width: wide, height: high },
      pane: shifted(pane, x, y),
      facet,
    }));
}
