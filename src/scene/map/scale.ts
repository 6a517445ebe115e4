import { nice } from "d3-array";
import type { Scale } from "../../spec/scale-types.ts";
import type { Theme } from "../types.ts";

/** Yellow through green to blue. Neither starts so near the paper's colour that borders and coasts are lost. */
const ON_LIGHT = ["#e8f1b4", "#b2deb5", "#66c2bf", "#2a9cc1", "#2367ab", "#24398f", "#0f1f5e"];
const ON_DARK = ["#2b3a73", "#2a5fa5", "#2593bf", "#56bcc0", "#a5dab7", "#f0f7bd"];

/** How many values the range is found from, at most. */
const SAMPLE = 50_000;
/** The share of the values at each end that may lie beyond the colourbar. */
const TAIL = 0.02;
/** Tails are cut off where they would leave the rest less than this share of the colours. */
const LEAST_SHARE = 0.6;

/** The range of all but the extreme values, where those would make the others look alike. */
function bulkOf(arrays: readonly Float64Array[], fromZero: boolean): Scale["domain"] {
  const stride = Math.ceil(arrays.reduce((total, { length }) => total + length, 0) / SAMPLE);
  const sample: number[] = [];
  let [seen, least, most] = [0, Infinity, -Infinity];
  for (const values of arrays) {
    for (const value of values) {
      if (!Number.isFinite(value)) continue;
      if (value < least) least = value;
      if (value > most) most = value;
      if (seen++ % stride === 0) sample.push(value);
    }
  }
  const sorted = Float64Array.from(sample).sort();
  const cut = Math.floor(TAIL * sorted.length);
  const [low, high] = nice(fromZero ? Math.min(0, least) : sorted[cut], sorted[sorted.length - 1 - cut], 6);
  if (!(high > low && high - low < LEAST_SHARE * (most - least))) return undefined;
  return [low > least ? low : null, high < most ? high : null];
}

/** A scale of numbers with the defaults of a map: more is further from the paper's colour, and far tails are cut. */
export function withMapDefaults(scale: Scale, arrays: readonly Float64Array[], { dark }: Theme): Scale {
  const isFree = !scale.domain && !scale.type && !Array.isArray(scale.bins) && scale.outliers !== "show";
  const bulk = isFree ? bulkOf(arrays, scale.zero ?? false) : undefined;
  const { center } = scale;
  const holdsCenter =
    center === undefined || (Number(bulk?.[0] ?? -Infinity) < center && center < Number(bulk?.[1] ?? Infinity));
  return {
    ...(center === undefined && { palette: dark ? ON_DARK : ON_LIGHT }),
    ...(bulk && holdsCenter && { domain: bulk }),
    ...scale,
  };
}
