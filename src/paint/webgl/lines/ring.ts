import type { Work } from "../layer.ts";

/** A pan works out this many samples ahead, so that few frames pay a line's fixed costs. */
export const AHEAD = 16;

/** Keeps track of a range of samples that slides through a fixed number of places, so a pan makes only what is new. */
export class Ring {
  readonly capacity: number;
  #from = 0;
  #to = 0;

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  placeOf(sample: number): number {
    return ((sample % this.capacity) + this.capacity) % this.capacity;
  }

  forget(): void {
    this.#to = this.#from;
  }

  /** Makes sure of the samples `from` up to `to`, which must be `2 * AHEAD` fewer than the capacity. */
  *cover(from: number, to: number, make: (from: number, to: number) => Work): Work {
    if (this.#to === this.#from || to < this.#from || from > this.#to) this.#from = this.#to = from;
    const ahead = this.#to > this.#from ? AHEAD : 0;
    // What will be overwritten is given up first, because the work may be dropped halfway.
    if (to > this.#to) {
      const end = Math.max(to, this.#to + ahead);
      this.#from = Math.max(this.#from, end - this.capacity);
      yield* make(this.#to, end);
      this.#to = end;
    }
    if (from < this.#from) {
      const start = Math.min(from, this.#from - ahead);
      this.#to = Math.min(this.#to, start + this.capacity);
      yield* make(start, this.#from);
      this.#from = start;
    }
  }
}
