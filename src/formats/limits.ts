import { counted } from "../base/words.ts";

const LIMITS = {
  bytes: 2 ** 30,
  "unpacked bytes": 2 ** 29,
  features: 5_000_000,
  /** At about 60 bytes each as arrays, these fill half of the smallest usual heap. */
  positions: 20_000_000,
  "property values": 50_000_000,
};

/** Of arrays and objects in JSON, and so of whatever is to be written as JSON. */
export const MAX_DEPTH = 100;

/** Counts what a reader is about to allocate, and throws once the file has asked for too much. */
export type Budget = (amount: number, unit: keyof typeof LIMITS) => void;

export function createBudget(): Budget {
  const left = { ...LIMITS };
  return (amount, unit) => {
    left[unit] -= Math.max(0, amount || 0);
    if (left[unit] >= 0) return;
    throw new Error(`The file is over the limit of ${counted(LIMITS[unit], unit, unit)}. Simplify it or split it.`);
  };
}
