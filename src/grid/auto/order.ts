/** Where each region comes along one axis. Regions from rank `first` up to, but not including, `after` are level with it. */
export interface Ranks {
  readonly rank: Int32Array;
  readonly first: Int32Array;
  readonly after: Int32Array;
}

/** Centroids nearer than this share of the whole range differ only by rounding. */
const LEVEL = 1e-9;

export function rankValues(values: readonly number[]): Ranks {
  const count = values.length;
  const sorted = [...values.keys()].sort((a, b) => values[a] - values[b]);
  const tolerance = LEVEL * Math.max(Math.abs(values[sorted[0]]), Math.abs(values[sorted[count - 1]]));
  const [rank, first, after] = [new Int32Array(count), new Int32Array(count), new Int32Array(count)];
  for (let start = 0, end = 0; start < count; start = end) {
    while (end < count && values[sorted[end]] - values[sorted[start]] <= tolerance) end++;
    for (const [i, region] of sorted
      .slice(start, end)
      .sort((a, b) => a - b)
      .entries()) {
      rank[region] = start + i;
      first[region] = start;
      after[region] = end;
    }
  }
  return { rank, first, after };
}

/** The pairs whose lines (rows or columns) are in the opposite order to their ranks. */
export function countInversions({ first }: Ranks, lines: ArrayLike<number>): number {
  let count = 0;
  for (let a = 0; a < lines.length; a++) {
    for (let b = 0; b < a; b++) if ((first[a] - first[b]) * (lines[a] - lines[b]) < 0) count++;
  }
  return count;
}

/**
 * The ranks that each row (or each column) holds, as running counts in blocks of 32. They price a move in constant
 * time for each line that it crosses, whatever the number of regions.
 */
export class LineOrder {
  private readonly ranks: Ranks;
  private readonly blocks: number;
  private readonly beforeBlock: Int32Array;
  private readonly inBlock: Uint8Array;
  /** How many regions each line holds. */
  readonly sizes: Int32Array;

  constructor(ranks: Ranks, lines: number) {
    this.ranks = ranks;
    this.blocks = (ranks.rank.length >> 5) + 1;
    this.beforeBlock = new Int32Array(lines * this.blocks);
    this.inBlock = new Uint8Array(lines * this.blocks * 32);
    this.sizes = new Int32Array(lines);
  }

  /** Puts a region in a line with a `change` of 1, and takes it out with −1. */
  add(region: number, line: number, change: number): void {
    const at = line * this.blocks * 32 + this.ranks.rank[region];
    for (let i = at + 1; i & 31; i++) this.inBlock[i] += change;
    for (let i = (at >> 5) + 1, end = (line + 1) * this.blocks; i < end; i++) this.beforeBlock[i] += change;
    this.sizes[line] += change;
  }

  /** The change in inversions if `region` goes from one line to another and `other`, unless −1, goes the other way. */
  swapChange(region: number, other: number, from: number, to: number): number {
    if (from === to) return 0;
    const change = this.moveChange(region, from, to);
    if (other < 0) return change;
    // Each move alone sees the pair end in one line. In truth it is inverted either before or after.
    return change + this.moveChange(other, to, from) + (this.ranks.first[region] === this.ranks.first[other] ? 0 : 1);
  }

  private moveChange(region: number, from: number, to: number): number {
    const first = this.ranks.first[region];
    const after = this.ranks.after[region];
    let change = 0;
    for (let line = Math.min(from, to), end = Math.max(from, to); line < end; line++) {
      change += this.sizes[line] - this.below(line, after) - this.below(line + 1, first);
    }
    return from < to ? change : -change;
  }

  private below(line: number, rank: number): number {
    const at = line * this.blocks * 32 + rank;
    return this.beforeBlock[at >> 5] + this.inBlock[at];
  }
}
