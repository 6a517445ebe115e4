/** Options for fast-check, so that every run tries the same cases. */
export const seeded = (numRuns = 100) => ({ seed: 20261221, numRuns });

/** A repeatable source of numbers in [0, 1), from a 32-bit linear congruence with its high bits folded in. */
export function random(seed = 1) {
  let state = seed >>> 0;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32;
  };
}
