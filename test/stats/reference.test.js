import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { bandwidth, density, histogram, linear, smooth } from "../../src/stats/index.ts";
import { corpus, corpusPath } from "../support/corpus.js";
import { expectClose } from "./support.js";

describe.skipIf(!corpus)("the corpus's values from R", () => {
  const r = corpus && JSON.parse(readFileSync(corpusPath("stats", "reference.json"), "utf8"));

  describe.each([
    ["as given", (x) => x],
    ["in epoch milliseconds", (x) => 1.6e12 + x * 86_400_000],
  ])("with x %s", (_, moved) => {
    test.each([
      ["linearConfidence95", () => ({})],
      ["linearPrediction90", () => ({ interval: "prediction", level: 0.9 })],
      ["linearWeightedConfidence95", () => ({ weights: r.weights })],
    ])("%s", (name, options) => {
      const fit = linear(r.x.map(moved), r.y, { at: r.at.map(moved), ...options() });
      for (const part of ["y", "lower", "upper"]) expectClose(fit[part], r[name][part]);
    });

    test.each([
      ["smoothSpan75Degree2", {}],
      ["smoothSpan30Degree1", { span: 0.3, degree: 1 }],
    ])("%s", (name, options) => {
      expectClose(smooth(r.x.map(moved), r.y, { at: r.at.map(moved), ...options }).y, r[name]);
    });
  });

  test("densities", () => {
    expectClose([bandwidth(r.y)], [r.bandwidthOfY]);
    expectClose(density(r.y, { at: r.at }).y, r.densityOfY);
    expectClose(density(r.y, { at: r.at, weights: r.weights }).y, r.weightedDensityOfY);
  });

  test("histograms", () => {
    expect([...histogram(r.y, { edges: r.edges }).values]).toEqual(r.histogramOfYClosedLeft);
    expectClose(histogram(r.y, { edges: r.edges, normalization: "pdf" }).values, r.histogramOfYPdf);
  });
});
