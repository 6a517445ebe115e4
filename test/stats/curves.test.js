import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bandwidth, density, density2d, linear, smooth } from "../../src/stats/index.ts";
import { KERNELS } from "../../src/stats/kernels.ts";
import { random, seeded } from "../support/random.js";
import { directDensity, directLoess, gaussian } from "./direct.js";
import { expectClose, plain, range } from "./support.js";

const next = random(3);
const SHAPES = {
  even: () => 1.6e12 + 3e10 * next(),
  skewed: () => Math.exp(8 * next()),
  tied: () => Math.floor(40 * next()),
  clustered: () => Math.floor(5 * next()) + next() / 100,
};

describe.each(Object.entries(SHAPES))("a large %s sample, which is summed in blocks,", (_, draw) => {
  const x = range(20_000, draw);
  const y = x.map((value) => 5 + Math.sin(value) + next());

  test.each([{}, { span: 0.5, degree: 1 }, { span: 1, degree: 0 }])("has the direct LOESS to 1e-9: %o", (options) => {
    const curve = smooth(x, y, { points: 7, ...options });
    expect(curve.x).toHaveLength(7);
    expectClose(
      curve.y,
      curve.x.map((at) => directLoess(x, y, at, options)),
    );
  });

  test.each(Object.entries(KERNELS))("has the direct %s density to 1e-12 of its peak", (kernel, { reach, height }) => {
    const curve = density(x, { points: 23, kernel });
    expect(curve.x).toHaveLength(23);
    const width = bandwidth(x);
    const direct = curve.x.map((at) => directDensity(x, at, width, (z) => (Math.abs(z) < reach ? height(z) : 0)));
    expectClose(curve.y, direct, 0, 1e-12 * Math.max(...direct));
  });
});

test("LOESS gives a parabola back, whatever the x and the span", () => {
  const xs = fc.uniqueArray(fc.integer({ min: -500, max: 500 }), { minLength: 12, maxLength: 60 });
  const parabola = (x) => 3 - 2 * x + x * x;
  fc.assert(
    fc.property(xs, fc.double({ min: 0.5, max: 3, noNaN: true }), (x, span) => {
      const curve = smooth(x, x.map(parabola), { span, points: 9 });
      expect(curve.x).toHaveLength(9);
      expectClose(curve.y, curve.x.map(parabola), 1e-6, 1e-3);
    }),
    seeded(),
  );
});

test("no curve has NaN, however few, tied or weightless its points", () => {
  const small = fc.integer({ min: 0, max: 3 });
  const points = fc.array(fc.tuple(fc.option(small), small, small), { maxLength: 14 });
  fc.assert(
    fc.property(points, fc.constantFrom(0.3, 0.75, 1, 2), (rows, span) => {
      const [x, y, weights] = range(3, (column) => rows.map((row) => row[column]));
      const options = { weights, points: 7 };
      const results = [
        linear(x, y, options),
        smooth(x, y, { ...options, span }),
        density(x, options),
        density2d(x, y, options),
      ];
      for (const values of results.flatMap(Object.values)) expect(values.every(Number.isFinite)).toBe(true);
    }),
    seeded(500),
  );
});

test("where ties cannot hold a parabola, LOESS lowers its degree", () => {
  const x = [0, 0, 0, 0, 1, 1, 1, 1];
  expectClose(smooth(x, [1, 3, 1, 3, 5, 7, 5, 7], { span: 4, at: [0, 0.25, 1] }).y, [2, 3, 6]);
  expectClose(smooth(x, [1, 3, 1, 3, 5, 7, 5, 7], { span: 0.5, at: [0, 0.5, 1] }).y, [2, 4, 6]);
});

test("missing values are left out, dates are milliseconds, and the input is not changed", () => {
  const x = new Float64Array([3, 1, 2, NaN, 5, 4, 7, 6, 9]);
  const y = [6, 2, 5, 1, null, 8, 13, 12, 20];
  const kept = [[3, 1, 2, 4, 7, 6, 9].map((time) => new Date(time)), [6, 2, 5, 8, 13, 12, 20]];
  for (const fit of [linear, smooth]) expect(fit(x, y)).toEqual(fit(...kept));
  expect(density([1, undefined, 4, Infinity, 2])).toEqual(density([1, 2, 4]));
  expect([...x]).toEqual([3, 1, 2, NaN, 5, 4, 7, 6, 9]);
});

test("too few or too flat points give empty arrays, and two points a line with no band", () => {
  expect(plain(linear([2, 2, 2], [1, 2, 6]))).toEqual({ x: [], y: [], lower: [], upper: [] });
  expect(plain(linear([0, 2], [1, 5], { points: 3 }))).toEqual({ x: [0, 1, 2], y: [1, 3, 5], lower: [], upper: [] });
  expect(plain(smooth([1, 2, 3], [1, 2, 3]))).toEqual({ x: [], y: [] });
  expect(plain(density([1]))).toEqual({ x: [], y: [] });
});

test("dropCollinear fits the mean, with its t interval", () => {
  const { y, upper } = linear([2, 2, 2], [1, 2, 6], { dropCollinear: true });
  expectClose([...y, ...upper], [3, 3 + 4.302652729749 * Math.sqrt(7 / 3)]);
});

test.each(Object.keys(KERNELS))("a %s density has an area of 1", (kernel) => {
  const { y } = density([1, 2, 4], { kernel, bandwidth: 1, limits: [-10, 10], points: 4001 });
  expect(y.reduce((sum, value) => sum + value) / 200).toBeCloseTo(1, 2);
});

test("a 2-D density is the weighted mean of products of kernels, to 1e-12 of its peak", () => {
  const [x, y, weights] = [range(50, next), range(50, () => 100 * next()), range(50, next)];
  const surface = density2d(x, y, { weights, bandwidth: [0.02, 7], points: [6, 4] });
  const total = weights.reduce((sum, weight) => sum + weight) * 0.02 * 7;
  const at = (a, b) =>
    x.reduce((sum, _, i) => sum + weights[i] * gaussian((a - x[i]) / 0.02) * gaussian((b - y[i]) / 7), 0);
  const direct = [...surface.x].flatMap((a) => [...surface.y].map((b) => at(a, b) / total));
  expect(direct).toHaveLength(24);
  expectClose(surface.values, direct, 0, 1e-12 * Math.max(...direct));
});

test.each([
  [() => linear([1, 2], [1]), "y has 1 value, but needs 2"],
  [() => linear([1, 2]), "y must be an array of numbers"],
  [() => linear([1, "2"], [1, 2]), 'x[1]: "2" is not a number'],
  [() => linear([1, 2], [1, 2], { level: 95 }), "level must be between 0 and 1, but is 95"],
  [() => linear([1, 2], [1, 2], { weights: [1, -1] }), "weights[1] is -1"],
  [() => smooth([1], [1], { degree: 3 }), "degree must be one of 0, 1 and 2"],
  [() => smooth([1], [1], { at: [null] }), "at[0] is null"],
  [() => density([1, 2], { kernel: "constructor" }), "kernel must be one of"],
  [() => density([1, 2], { bandwidth: 0 }), "bandwidth must be a number above 0"],
  [() => density([1, 2], { limits: [2, 1] }), "limits must be two numbers"],
])("bad input is named: %#", (call, message) => expect(call).toThrow(message));
