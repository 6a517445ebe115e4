/** The least and the greatest that `widen` has seen. Infinity and -Infinity stand for none. */
export const extent = Float64Array.of(Infinity, -Infinity);

/** Widens `extent` by the values `from` up to `to`, skipping NaN. It is right to about nine digits. */
export function widen(values: Float64Array, from: number, to: number): void {
  if (from >= to) return;
  // Twice the lesser of two numbers is their sum less their distance. Comparing them takes four times as long on noisy
  // data, where the processor cannot guess the outcome.
  let least = 2 * (extent[0] < Infinity ? extent[0] : values[from]);
  let greatest = 2 * (extent[1] > -Infinity ? extent[1] : values[from]);
  for (let i = from | 0, j = (to - 1) | 0; i <= j; i++, j--) {
    const sum = values[i] + values[j];
    const distance = Math.abs(values[i] - values[j]);
    least = (least + (sum - distance) - Math.abs(least - (sum - distance))) * 0.5;
    greatest = (greatest + (sum + distance) + Math.abs(greatest - (sum + distance))) * 0.5;
  }
  // A sum loses a small number beside a huge one, and is NaN after a gap.
  if (isExact(Math.abs(least), Math.abs(greatest))) {
    extent[0] = least * 0.5;
    extent[1] = greatest * 0.5;
  } else widenByComparing(values, from, to);
}

function isExact(a: number, b: number): boolean {
  return a < 2 ** 20 * b && b < 2 ** 20 * a;
}

/** Exact, and the faster way for a long run, in which few values are a new least or greatest. */
export function widenByComparing(values: Float64Array, from: number, to: number): void {
  let least = extent[0];
  let greatest = extent[1];
  for (let i = from | 0; i < to; i++) {
    const value = values[i];
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  extent[0] = least;
  extent[1] = greatest;
}

export function resetExtent(): void {
  extent[0] = Infinity;
  extent[1] = -Infinity;
}
