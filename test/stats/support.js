import { expect } from "vitest";

/** Each value is within a relative `tolerance` of the expected one, or within `floor` of it. NaN matches only NaN. */
export function expectClose(found, expected, tolerance = 1e-9, floor = 0) {
  const snapped = Array.from(found, (value, i) =>
    Math.abs(value - expected[i]) <= tolerance * Math.abs(expected[i]) + floor ? expected[i] : value,
  );
  expect(snapped).toEqual(Array.from(expected));
}

export const range = (length, value = (i) => i) => Array.from({ length }, (_, i) => value(i));

/** A result with plain arrays in place of typed ones. */
export const plain = (result) =>
  Object.fromEntries(Object.entries(result).map(([key, value]) => [key, value.length >= 0 ? [...value] : value]));
