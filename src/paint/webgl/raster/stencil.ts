import { blend, OPAQUE } from "./surface.ts";

/** The pixels that shapes cover, as runs, which can be inked in any colour and any number of times. */
export class Stencil {
  /** Where the next run goes. */
  end = 0;
  /** For each run, the index of its first pixel, and its length times 512 plus its coverage, `OPAQUE` being whole. */
  #runs = new Int32Array(1024);

  add(at: number, length: number, coverage: number): void {
    if (this.end === this.#runs.length) this.#grow();
    this.#runs[this.end++] = at;
    this.#runs[this.end++] = (length << 9) | coverage;
  }

  /** `from` and `to` are earlier values of `end`. */
  ink(from: number, to: number, pixels: Int32Array, ink: number, alpha: number): void {
    const runs = this.#runs;
    for (let run = from; run < to; run += 2) {
      const strength = (Math.imul(runs[run + 1] & 511, alpha) + 128) >> 8;
      const end = (runs[run] + (runs[run + 1] >> 9)) | 0;
      if (strength >= OPAQUE) for (let at = runs[run]; at < end; at++) pixels[at] = ink;
      else for (let at = runs[run]; at < end; at++) pixels[at] = blend(pixels[at], ink, strength);
    }
  }

  each(from: number, to: number, visit: (start: number, end: number, coverage: number) => void): void {
    const runs = this.#runs;
    for (let run = from; run < to; run += 2) visit(runs[run], runs[run] + (runs[run + 1] >> 9), runs[run + 1] & 511);
  }

  #grow(): void {
    const runs = new Int32Array(2 * this.end);
    runs.set(this.#runs);
    this.#runs = runs;
  }
}
