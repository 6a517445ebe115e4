import type { Work } from "../layer.ts";
import type { Stencil } from "./stencil.ts";
import { OPAQUE } from "./surface.ts";

/** One use of a part of a stencil: its runs from `from` up to `to`, in the ink of that index. */
export type Coating = readonly [from: number, to: number, ink: number, alpha: number];

const PIXELS_IN_A_PIECE = 1 << 17;

/**
 * What share of each pixel each ink has once a stencil is inked, in the order of memory. Inking anew from this is one
 * pass that writes each pixel once, and on a map of counties takes a quarter of the time.
 */
export class Mixture {
  /**
   * A plain run is its first pixel, its length and its ink. A mixed pixel is its index, minus the count of its inks, the
   * share of what was under it, and then each ink times 512 plus its share. Shares add up to `OPAQUE`.
   */
  #steps = new Int32Array(0);

  *make(stencil: Stencil, coatings: readonly Coating[], size: number): Work {
    /** For each pixel, its topmost coat as an index into `coats`, or minus one more than an ink that covers it. */
    const tops = new Int32Array(size);
    /** Each coat is its ink times 512 plus its strength, and then what is under it, as in `tops`. */
    const coats = [0, 0];
    for (const [index, [from, to, ink, alpha]] of coatings.entries()) {
      stencil.each(from, to, (start, end, coverage) => {
        const strength = (coverage * alpha + 128) >> 8;
        if (strength >= OPAQUE) for (let at = start; at < end; at++) tops[at] = -1 - ink;
        else if (strength > 0)
          for (let at = start; at < end; at++) tops[at] = coats.push((ink << 9) | strength, tops[at]) - 2;
      });
      if (index % 256 === 0) yield;
    }
    const steps: number[] = [];
    for (let at = 0, pause = 0; at < size;) {
      const top = tops[at];
      const start = at++;
      if (top > 0) addMixed(steps, start, top, coats);
      else {
        while (tops[at] === top) at++;
        if (top < 0) steps.push(start, at - start, -1 - top);
      }
      if (at < pause) continue;
      pause = at + PIXELS_IN_A_PIECE;
      yield;
    }
    this.#steps = Int32Array.from(steps);
  }

  ink(pixels: Int32Array, inks: Int32Array): void {
    const steps = this.#steps;
    for (let step = 0; step < steps.length;) {
      const at = steps[step++];
      const count = steps[step++];
      const third = steps[step++];
      if (count > 0) {
        const ink = inks[third];
        for (let i = at, end = (at + count) | 0; i < end; i++) pixels[i] = ink;
        continue;
      }
      const under = pixels[at];
      let even = (Math.imul(under & 0xff00ff, third) + 0x800080) | 0;
      let odd = (Math.imul((under >>> 8) & 0xff00ff, third) + 0x800080) | 0;
      for (const end = step - count; step < end; step++) {
        const ink = inks[steps[step] >> 9];
        const share = steps[step] & 511;
        even = (even + Math.imul(ink & 0xff00ff, share)) | 0;
        odd = (odd + Math.imul((ink >>> 8) & 0xff00ff, share)) | 0;
      }
      pixels[at] = ((even >>> 8) & 0xff00ff) | (odd & 0xff00ff00);
    }
  }
}

/** Each coat takes its share of what those over it have left. */
function addMixed(steps: number[], at: number, top: number, coats: readonly number[]): void {
  const first = steps.push(at, 0, 0);
  let left = OPAQUE;
  for (let coat = top; coat !== 0 && left > 0; coat = coat > 0 ? coats[coat + 1] : 0) {
    const ink = coat > 0 ? coats[coat] >> 9 : -1 - coat;
    const share = coat > 0 ? (left * (coats[coat] & 511) + 128) >> 8 : left;
    let term = first;
    while (term < steps.length && steps[term] >> 9 !== ink) term++;
    if (term < steps.length) steps[term] += share;
    else steps.push((ink << 9) | share);
    left -= share;
  }
  steps[first - 2] = first - steps.length;
  steps[first - 1] = left;
}
