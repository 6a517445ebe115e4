import { blend, OPAQUE, type Surface } from "./surface.ts";

/** Fills closed paths by the even-odd rule, with each pixel's exact area. */
export class Filler {
  /** How the covered area changes from each pixel to the next in its row. All zeros between paths. */
  #changes = new Float32Array(0);
  #left = 0;
  #top = 0;
  #width = 0;
  #height = 0;

  /** Starts a path whose visible part lies within these whole pixels. */
  begin(left: number, top: number, right: number, bottom: number): void {
    this.#left = left;
    this.#top = top;
    this.#width = right - left;
    this.#height = bottom - top;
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

  fill({ pixels, offset, stride }: Surface, ink: number, alpha: number): void {
    const changes = this.#changes;
    const width = this.#width;
    for (let row = 0; row < this.#height; row++) {
      const base = row * (width + 2);
      const shift = offset + (this.#top + row) * stride + this.#left - base;
      let area = 0;
      let strength = 0;
      for (let at = base; at < base + width; at++) {
        if (changes[at] !== 0) {
          area += changes[at];
          changes[at] = 0;
          const coverage = Math.abs(area - 2 * Math.floor(area / 2 + 0.5));
          strength = coverage < 1 ? (coverage * alpha + 0.5) | 0 : alpha;
        }
        if (strength === OPAQUE) pixels[at + shift] = ink;
        else if (strength > 0) pixels[at + shift] = blend(pixels[at + shift], ink, strength);
      }
      changes[base + width] = changes[base + width + 1] = 0;
    }
  }
}
