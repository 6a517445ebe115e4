import { check, type Values } from "./input.ts";
import { sampleOf } from "./sample.ts";

/** The value below which a share of the values lie, as R's `quantile` (type 7). NaN if there are none. */
export function quantile(values: Values, share: number): number {
  check("share", share, share >= 0 && share <= 1, "from 0 to 1");
  return selectQuantile(sampleOf(values, undefined, undefined).x, share);
}

/** Reorders the values, of which none may be missing. */
export function selectQuantile(values: Float64Array, share: number): number {
  if (values.length === 0) return NaN;
  const place = (values.length - 1) * share;
  const rank = Math.floor(place);
  select(values, rank);
  if (place === rank) return values[rank];
  let next = Infinity;
  for (let i = rank + 1; i < values.length; i++) if (values[i] < next) next = values[i];
  return values[rank] + (place - rank) * (next - values[rank]);
}

/** Hoare's selection: puts the value of a rank in its place, with none greater before it and none less after. */
function select(values: Float64Array, rank: number): void {
  let low = 0;
  let high = values.length - 1;
  for (let round = 1; low < high; round++) {
    // Pivots at golden-ratio steps keep sorted and periodic input from taking quadratic time.
    const pivot = values[low + Math.floor(((round * 0.618_033_988_75) % 1) * (high - low + 1))];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
}
