import { lowerBound } from "../base/numbers.ts";
import type { Work } from "./work.ts";

/**
 * Sums of f(x) × mass over many points, for many f, at a cost that hardly depends on how many f there are.
 *
 * A block of neighbouring points is replaced by masses on Chebyshev nodes that have the same moments. The sum over the
 * nodes is then the sum over the points for every polynomial f of a degree below `NODES`. LOESS needs degree 13: 9 for
 * the tricube and 4 for the moments of a parabola.
 */
const NODES = 14;

/** Smaller blocks save less than they cost. */
const LEAST_BLOCK = 4 * NODES;

/** Samples up to this size are summed point by point. */
const LEAST_SAMPLE = 2000;

const ANGLES = Array.from({ length: NODES }, (_, node) => (Math.PI * (node + 0.5)) / NODES);

/** For each node, what each Chebyshev moment adds to its mass. */
const SHARES = ANGLES.map((angle) =>
  Float64Array.from(ANGLES, (_, degree) => ((degree ? 2 : 1) * Math.cos(degree * angle)) / NODES),
);

/** Positions, counted from `origin`, with one or more masses for each. */
export interface Masses {
  readonly origin: number;
  readonly x: Float64Array;
  readonly masses: readonly Float64Array[];
}

interface Block extends Masses {
  /** The points that it stands for. */
  readonly start: number;
  readonly end: number;
}

export interface Condensed extends Masses {
  readonly blocks: readonly Block[];
  readonly starts: Float64Array;
}

/** `x` is in order. No block is wider than `width`. */
export function* condense(x: Float64Array, masses: readonly Float64Array[], width = Infinity): Work<Condensed> {
  const blocks: Block[] = [];
  // Balances the blocks inside a window against the single points at its ends.
  const size = Math.ceil(2 * Math.sqrt(x.length));
  for (let start = 0; x.length > LEAST_SAMPLE && start < x.length;) {
    const end = Math.max(start + 1, Math.min(start + size, lowerBound(x, x[start] + width)));
    if (end - start >= LEAST_BLOCK) {
      blocks.push(blockOf(x, masses, start, end));
      yield end / x.length;
    }
    start = end;
  }
  return { origin: 0, x, masses, blocks, starts: Float64Array.from(blocks, ({ start }) => start) };
}

function blockOf(x: Float64Array, masses: readonly Float64Array[], start: number, end: number): Block {
  const origin = x[start];
  const half = (x[end - 1] - origin) / 2;
  const scale = half > 0 ? 1 / half : 0;
  const onNodes = (mass: Float64Array): Float64Array => {
    const moments = new Float64Array(NODES);
    for (let i = start; i < end; i++) {
      const u = (x[i] - origin) * scale - 1;
      let previous = mass[i];
      let current = previous * u;
      moments[0] += previous;
      for (let degree = 1; degree < NODES; degree++) {
        moments[degree] += current;
        const next = 2 * u * current - previous;
        previous = current;
        current = next;
      }
    }
    return Float64Array.from(SHARES, (shares) => shares.reduce((sum, share, i) => sum + share * moments[i], 0));
  };
  const nodes = Float64Array.from(ANGLES, (angle) => half * (1 + Math.cos(angle)));
  return { origin, x: nodes, masses: masses.map(onNodes), start, end };
}

/** Visits the points from `start` up to `end`, with each block that is wholly among them in place of its points. */
export function eachRun(
  condensed: Condensed,
  start: number,
  end: number,
  visit: (run: Masses, from: number, to: number) => void,
): void {
  const { blocks, starts } = condensed;
  let next = start;
  for (let i = lowerBound(starts, start); i < blocks.length && blocks[i].end <= end; i++) {
    if (next < blocks[i].start) visit(condensed, next, blocks[i].start);
    visit(blocks[i], 0, NODES);
    next = blocks[i].end;
  }
  if (next < end) visit(condensed, next, end);
}
