import type { Layer } from "../../spec/layer-types.ts";

type Step = NonNullable<Layer["step"]>;

/** The x of a stepped line: each point becomes the two ends of its tread. */
export function steppedX(x: Float64Array, step: Step): Float64Array {
  const share = { before: 0, middle: 0.5, after: 1 }[step];
  const riser = (i: number): number => (share === 1 ? x[i + 1] : x[i] + (x[i + 1] - x[i]) * share);
  const stepped = new Float64Array(2 * x.length);
  for (let i = 0; i < x.length; i++) {
    stepped[2 * i] = i > 0 ? riser(i - 1) : x[i];
    stepped[2 * i + 1] = i + 1 < x.length ? riser(i) : x[i];
  }
  return stepped;
}

export function steppedY(y: Float64Array): Float64Array {
  const stepped = new Float64Array(2 * y.length);
  for (let i = 0; i < y.length; i++) stepped[2 * i] = stepped[2 * i + 1] = y[i];
  return stepped;
}
