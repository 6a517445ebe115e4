/** The least and greatest finite value, and how many there are. With none, `min` is above `max`. */
export interface Extent {
  readonly min: number;
  readonly max: number;
  readonly count: number;
}

export const NO_EXTENT: Extent = { min: Infinity, max: -Infinity, count: 0 };

/** Extents found so far. The arrays of a figure never change. */
export const extents = new WeakMap<Float64Array, Extent>();

export function extentOf(values: Float64Array): Extent {
  let extent = extents.get(values);
  if (!extent) extents.set(values, (extent = scan(values)));
  return extent;
}

function scan(values: Float64Array): Extent {
  let min = Infinity;
  let max = -Infinity;
  let count = values.length;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    // Nearly every value is inside the extent so far, and passes on this one test.
    if (value >= min && value <= max) continue;
    if (!Number.isFinite(value)) count--;
    else {
      if (value < min) min = value;
      if (value > max) max = value;
    }
  }
  return { min, max, count };
}

export function joined(a: Extent, b: Extent): Extent {
  return { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max), count: a.count + b.count };
}
