import { test } from "vitest";
import { bandwidth, density, histogram, linear, quantile, smooth } from "../../src/stats/index.ts";
import { criticalT } from "../../src/stats/student.ts";
import r from "./from-r.json";
import { expectClose, range } from "./support.js";

const x = range(100, (i) => 20 * ((((i + 1) * 37) % 101) / 101) ** 2);
const y = x.map((value, i) => 10 + value / 3 + 2 * Math.sin(value) + Math.cos((i + 1) ** 2));
const weights = range(100, (i) => ((i + 1) % 7) / 2);
const at = [0.5, 4, 11, 19, 21];
const asTime = (value) => 1.7e12 + value * 86_400_000;

test.each([
  ["confidence", linear, {}],
  ["weightedConfidence", linear, { weights, level: 0.5 }],
  ["weightedPrediction", linear, { weights, interval: "prediction", level: 0.999 }],
  ["smooth", smooth, {}],
  ["smoothSpan29", smooth, { span: 0.29, degree: 1 }],
  ["smoothSpan3", smooth, { span: 3 }],
  ["smoothDegree0", smooth, { degree: 0 }],
  ["smoothWeighted", smooth, { weights }],
])("%s is as in R, in epoch milliseconds too", (name, fit, options) => {
  for (const moved of [(value) => value, asTime]) {
    const curve = fit(x.map(moved), y, { at: at.map(moved), ...options });
    expectClose(curve.upper ?? curve.y, r[name]);
  }
});

test("a weighted density is as in R, far into its tails", () => {
  expectClose(density(y, { at, weights }).y, r.density);
});

test.each(["epanechnikov", "triangular", "rectangular", "biweight", "cosine"])("the %s kernel is R's", (kernel) => {
  // R's density() bins its data, and is only about this exact.
  expectClose(density([0, 1], { at: [-1, 1, 3], bandwidth: 2, kernel }).y, r[kernel], 1e-4);
});

test("bandwidths fall back as in R", () => {
  expectClose([x, y, [1, 1, 1, 1, 9], [-4, -4], [0, 0, 0]].map(bandwidth), r.bandwidths);
});

test("quantiles and right-closed bins are as in R", () => {
  expectClose(
    [0, 0.1, 0.5, 0.975, 1].map((share) => quantile(y, share)),
    r.quantiles,
  );
  const edges = range(9, (i) => 6 + 2 * i);
  expectClose(histogram(y.map(Math.round), { edges, closed: "right" }).values, r.closedRight);
});

test.each([
  [0.95, r.t975],
  [0.9999, r.t99995],
])("Student's t at level %f is as in R", (level, expected) => {
  expectClose(
    [1, 2, 7, 199, 5000, 1e7].map((freedom) => criticalT(level, freedom)),
    expected,
  );
});
