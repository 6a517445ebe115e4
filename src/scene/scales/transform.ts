import type { Scale } from "../../spec/scale-types.ts";

/** Between data units and scale space. */
export interface Transform {
  forward(value: number): number;
  inverse(position: number): number;
  /** The array itself where nothing changes, and otherwise one copy however often it is asked for. */
  forwardAll(values: Float64Array): Float64Array;
  /** The copies made so far; none for a linear scale. */
  readonly copies?: WeakMap<Float64Array, Float64Array>;
}

const same = <Value>(value: Value): Value => value;

export const LINEAR: Transform = { forward: same, inverse: same, forwardAll: same };

function curved(forward: (value: number) => number, inverse: (position: number) => number): Transform {
  const copies = new WeakMap<Float64Array, Float64Array>();
  const forwardAll = (values: Float64Array): Float64Array => {
    const copy = copies.get(values) ?? values.map(forward);
    copies.set(values, copy);
    return copy;
  };
  return { forward, inverse, forwardAll, copies };
}

const CURVES: Partial<Record<NonNullable<Scale["type"]>, Transform>> = {
  log: curved(
    (value) => (value > 0 ? Math.log10(value) : NaN),
    (position) => 10 ** position,
  ),
  symlog: curved(
    (value) => Math.sign(value) * Math.log1p(Math.abs(value)),
    (position) => Math.sign(position) * Math.expm1(Math.abs(position)),
  ),
  sqrt: curved(
    (value) => Math.sign(value) * Math.sqrt(Math.abs(value)),
    (position) => Math.sign(position) * position ** 2,
  ),
};

export function transformOf(type: Scale["type"]): Transform {
  return (type && CURVES[type]) ?? LINEAR;
}
