import { extent, resetExtent, widen, widenByComparing } from "./extent.ts";

/** Each block of a level sums up 2 ** SHIFT entries of the level below. */
const SHIFT = 4;
const BLOCK = 1 << SHIFT;

/** The least and greatest of any run of values in a few steps, for an eighth of their bytes. NaN is skipped. */
export class Pyramid {
  /** The least and the greatest of each whole block, in turn. */
  readonly #levels: Float64Array[] = [];
  #length = 0;
  /** The values that were read one by one, before there were any levels. */
  #scanned = 0;

  /** Takes in values past those that it has seen. It overwrites `extent`. */
  #extend(values: Float64Array): void {
    for (let level = 0; values.length >> (SHIFT * (level + 1)) > 0; level++) {
      const [done, blocks] = [this.#length, values.length].map((length) => length >> (SHIFT * (level + 1)));
      if (blocks <= done) break;
      if ((this.#levels[level]?.length ?? 0) < 2 * blocks) {
        // Only a series that has been appended to gets room to grow.
        const grown = new Float64Array(2 * (done > 0 ? blocks + (blocks >> 1) : blocks));
        grown.set(this.#levels[level] ?? []);
        this.#levels[level] = grown;
      }
      // A block above the first level reads both the least and the greatest of those under it.
      if (level === 0) summarize(values, BLOCK, this.#levels[0], done, blocks);
      else summarize(this.#levels[level - 1], 2 * BLOCK, this.#levels[level], done, blocks);
    }
    this.#length = values.length;
  }

  /** Widens `extent` by the values `from` up to `to`. */
  widen(values: Float64Array, from: number, to: number): void {
    // Building takes three times as long as one scan, so it waits until a first picture and some pans have been scanned.
    if (this.#length === 0 && (this.#scanned += to - from) < 1.25 * values.length)
      return widenByComparing(values, from, to);
    if (values.length > this.#length) {
      const before = extent.slice();
      this.#extend(values);
      extent.set(before);
    }
    let entries = values;
    // Above the values, each block is two entries.
    for (let level = 0, shift = 0; ; level++, shift = 1) {
      const first = (from + BLOCK - 1) >> SHIFT;
      const last = to >> SHIFT;
      if (first >= last) return widen(entries, from << shift, to << shift);
      widen(entries, from << shift, first << (SHIFT + shift));
      widen(entries, last << (SHIFT + shift), to << shift);
      entries = this.#levels[level];
      from = first;
      to = last;
    }
  }
}

/** A block with no value gets NaN, which the levels above skip in their turn. */
function summarize(entries: Float64Array, size: number, blocks: Float64Array, from: number, to: number): void {
  for (let block = from; block < to; block++) {
    resetExtent();
    widen(entries, block * size, (block + 1) * size);
    blocks[2 * block] = extent[0] <= extent[1] ? extent[0] : NaN;
    blocks[2 * block + 1] = extent[0] <= extent[1] ? extent[1] : NaN;
  }
}

const pyramids = new WeakMap<ArrayBufferLike, Map<number, Pyramid>>();

/** Found by where the values start, so that a series that was appended to only extends its pyramid. */
export function pyramidOf(values: Float64Array): Pyramid {
  let inBuffer = pyramids.get(values.buffer);
  if (!inBuffer) pyramids.set(values.buffer, (inBuffer = new Map()));
  let pyramid = inBuffer.get(values.byteOffset);
  if (!pyramid) inBuffer.set(values.byteOffset, (pyramid = new Pyramid()));
  return pyramid;
}
