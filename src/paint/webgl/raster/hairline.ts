import type { Stencil } from "./stencil.ts";
import { OPAQUE, type Surface } from "./surface.ts";

/**
 * Adds edges, four numbers each, as strokes a pixel wide, in a fifth of the `Stroker`'s time. Each step along an edge
 * shares its ink between the two pixels beside it. A diagonal step has more than a pixel's worth.
 */
export function hairlines(edges: Float64Array, end: number, surface: Surface, stencil: Stencil): void {
  const { offset, stride, width, height } = surface;
  for (let edge = 0; edge < end; edge += 4) {
    const dx = edges[edge + 2] - edges[edge];
    const dy = edges[edge + 3] - edges[edge + 1];
    const steep = Math.abs(dy) > Math.abs(dx) ? 1 : 0;
    const start = edges[edge + steep];
    const stop = edges[edge + 2 + steep];
    // Steps are at the pixel centres that an edge passes, so edges that meet share none.
    const first = Math.max(0, Math.ceil(Math.min(start, stop) - 0.5));
    const last = Math.min(steep ? height : width, Math.ceil(Math.max(start, stop) - 0.5));
    if (!(first < last)) continue;
    const slope = steep ? dx / dy : dy / dx;
    const strength = OPAQUE * Math.sqrt(1 + slope * slope);
    const along = steep ? stride : 1;
    const aside = steep ? 1 : stride;
    const room = steep ? width : height;
    // From the centre of the pixel before the first, so that truncation rounds down.
    let position = edges[edge + 1 - steep] + (first + 0.5 - start) * slope + 0.5;
    for (let step = first | 0; step < last; step++, position += slope) {
      if (!(position >= 0 && position < room + 1)) continue;
      const second = position | 0;
      const share = strength * (position - second);
      const at = (offset + Math.imul(step, along) + Math.imul(second, aside)) | 0;
      if (second > 0) stencil.add(at - aside, 1, (strength - share + 0.5) | 0);
      if (second < room) stencil.add(at, 1, (share + 0.5) | 0);
    }
  }
}
