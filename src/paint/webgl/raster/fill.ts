import type { Stencil } from "./stencil.ts";
import { OPAQUE, type Surface } from "./surface.ts";

/** Fills closed paths by the even-odd rule, with each pixel's exact area. */
export class Filler {
  /** How the covered area changes from each pixel to the next in its row. All zeros between paths. */
  #changes = new Float32Array(0);
  #left = 0;
  #top = 0;
  #width = 0;
  #height = 0;

  /** Starts a path that lies within these edges. */
  begin({ width, height }: Surface, left: number, top: number, right: number, bottom: number): void {
    this.#left = Math.min(width, Math.max(0, Math.floor(left))) | 0;
    this.#top = Math.min(height, Math.max(0, Math.floor(top))) | 0;
    this.#width = Math.max(0, Math.min(width, Math.ceil(right)) - this.#left) | 0;
    this.#height = Math.max(0, Math.min(height, Math.ceil(bottom)) - this.#top) | 0;
    const size = (this.#width + 2) * this.#height;
    if (this.#changes.length < size) this.#changes = new Float32Array(Math.ceil(size * 1.25));
  }

  edge(ax: number, ay: number, bx: number, by: number): void {
    const changes = this.#changes;
    const width = this.#width;
    const sign = by > ay ? 1 : -1;
    const slope = (bx - ax) / (by - ay);
    const top = Math.max(0, (sign > 0 ? ay : by) - this.#top);
    const bottom = Math.min(this.#height, (sign > 0 ? by : ay) - this.#top);
    if (!(top < bottom)) return;
    let x = ax - this.#left + (top + this.#top - ay) * slope;
    for (let row = top | 0, y = top; y < bottom; row++) {
      const end = row + 1 < bottom ? row + 1 : bottom;
      const next = x + (end - y) * slope;
      let west = slope < 0 ? next : x;
      const east = slope < 0 ? x : next;
      const drop = (end - y) * sign;
      const base = row * (width + 2);
      x = next;
      y = end;
      if (west >= width) continue;
      if (east <= 0) changes[base] += drop;
      else if (west >= 0 && east <= (west | 0) + 1) {
        const beyond = drop * ((west + east) / 2 - (west | 0));
        changes[base + (west | 0)] += drop - beyond;
        changes[base + (west | 0) + 1] += beyond;
      } else {
        const perPixel = drop / (east - west);
        if (west < 0) {
          changes[base] -= west * perPixel;
          west = 0;
        }
        for (let column = west | 0; column < east && column < width; west = ++column) {
          const stop = column + 1 < east ? column + 1 : east;
          const part = (stop - west) * perPixel;
          const beyond = part * ((west + stop) / 2 - column);
          changes[base + column] += part - beyond;
          changes[base + column + 1] += beyond;
        }
      }
    }
  }

  /** Adds the path to a stencil. */
  cut({ offset, stride }: Surface, stencil: Stencil): void {
    const changes = this.#changes;
    const width = this.#width;
    for (let row = 0; row < this.#height; row++) {
      const base = row * (width + 2);
      const shift = offset + (this.#top + row) * stride + this.#left - base;
      const end = base + width;
      let area = 0;
      for (let at = base; at < end;) {
        area += changes[at];
        changes[at] = 0;
        const coverage = (Math.abs(area - 2 * Math.floor(area / 2 + 0.5)) * OPAQUE + 0.5) | 0;
        const start = at++;
        while (at < end && changes[at] === 0) at++;
        if (coverage > 0) stencil.add(start + shift, at - start, coverage);
      }
      changes[base + width] = changes[base + width + 1] = 0;
    }
  }
}
