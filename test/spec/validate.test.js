import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Ajv from "ajv";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { writeSchema } from "../../scripts/schema.mjs";
import { applyFix, validateSpec } from "../../src/spec/index.ts";

const full = {
  version: 1,
  read: { decimal: ",", columns: { id: { type: "text" } } },
  fold: { columns: ["a", "b"], as: ["key", "value"] },
  filter: [{ column: "year", min: 2010, noneOf: ["Total", null] }],
  region: "state",
  grid: [{ code: "A", row: 1, col: 2, metadata: { kind: "x" } }],
  shapes: { source: { type: "FeatureCollection", features: [] }, code: "id" },
  layers: [
    { mark: "line", x: "date", y: "rate", series: ["a", "b"], color: { value: "red" }, opacity: 0.5 },
    {
      stat: [
        { type: "rolling", window: 7 },
        { type: "median", band: [0.1, 0.9] },
      ],
      axis: "right",
      x: null,
    },
    {
      mark: "cell",
      stat: {
        type: "histogram",
        limits: [
          [0, 1],
          [0, 2],
        ],
      },
    },
  ],
  scales: { y: { type: "log", domain: [1, null], ticks: [1, { value: 10, label: "ten" }] } },
  legend: { position: { row: 1, col: 1 }, order: ["size", { scales: ["color"] }] },
  title: { text: [{ text: "Rates", bold: true }], align: "left" },
  padding: [1, 2, 3, 4],
};

const faults = [
  [{ lyers: [] }, 'at lyers: there is no such option. Did you mean "layers"?'],
  [{ layers: [{}, { colour: "a" }] }, 'at layers[1].colour: there is no such option. Did you mean "color"?'],
  [{ layers: [{ mark: "lien" }] }, 'at layers[0].mark: "lien" is not valid. Did you mean "line"?'],
  [{ layers: [{ x: { valu: 1 } }] }, 'at layers[0].x.valu: there is no such option. Did you mean "value"?'],
  [{ layers: [{ stat: { type: "smoth" } }] }, 'at layers[0].stat.type: "smoth" is not valid. Did you mean "smooth"?'],
  [
    { layers: [{ stat: [{ type: "smooth", spam: 1 }] }] },
    'stat[0].spam: there is no such option. Did you mean "span"?',
  ],
  [{ layers: [{ stat: { type: "total" } }] }, "at layers[0].stat.per: it is required"],
  [{ layers: [{ opacity: 2 }] }, "at layers[0].opacity: expected a number <=1, but found 2."],
  [{ layers: [[]] }, "at layers[0]: expected an object, but found a list"],
  [{ layers: [{ series: [1] }] }, "at layers[0].series[0]: expected text, but found 1."],
  [{ scales: { y: { type: "exp2" } } }, 'at scales.y.type: "exp2" is not valid. Use one of "linear", "log"'],
  [{ grid: [{ code: "a", row: 1.5, col: 1 }] }, "at grid[0].row: expected a whole number"],
  [{ legend: { position: "tpo" } }, 'Did you mean "top"?'],
  [{ padding: [1, 2, 3, 4, 5] }, "the list is too long"],
  [{ shapes: { type: "Feature" } }, "at shapes"],
  [{ constructor: 1 }, "at constructor: there is no such option"],
  [{ version: 2 }, "The spec is version 2, and this release reads version 1"],
  [[], "The spec must be an object"],
  [null, "The spec must be an object"],
];

describe("validateSpec", () => {
  test("gives a valid spec back", () => expect(validateSpec(full)).toBe(full));

  test.each(faults)("%j", (spec, message) => expect(() => validateSpec(spec)).toThrow(message));

  test("functions and NaN never enter a spec", () => {
    expect(() => validateSpec({ layers: [{ x: () => 1 }] })).toThrow("found a function");
    expect(() => validateSpec({ scales: { y: { center: NaN } } })).toThrow("at scales.y.center");
  });

  test("junk under any option passes or gets a message with the path", () => {
    const property = fc.property(fc.constantFrom(...Object.keys(full)), fc.anything(), (key, junk) => {
      let message = `In the spec, at ${key}`;
      try {
        validateSpec({ [key]: junk });
      } catch (error) {
        message = error.message;
      }
      expect(message).toMatch(new RegExp(`^In the spec, at ${key}|^The spec is version`));
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
  });
});

test("the JSON Schema agrees with validateSpec", async () => {
  const folder = mkdtempSync(join(tmpdir(), "geofacet-schema-"));
  await writeSchema(join(folder, "spec.schema.json"));
  const accepts = new Ajv({ strictTuples: false }).compile(
    JSON.parse(readFileSync(join(folder, "spec.schema.json"), "utf8")),
  );
  rmSync(folder, { recursive: true });
  expect([full, {}].map((spec) => accepts(spec))).toEqual([true, true]);
  expect(faults.map(([spec]) => spec).filter((spec) => accepts(spec))).toEqual([]);
});

describe("applyFix", () => {
  const fixed = (spec, part) => applyFix(spec, { label: "", spec: part });

  test("merges objects deeply and layers by index, replaces other arrays, and leaves its input", () => {
    const spec = { layers: [{ x: "a" }, { y: "b", series: "c" }], scales: { y: { type: "log", domain: [1, 2] } } };
    const before = structuredClone(spec);
    expect(fixed(spec, { layers: [{}, { duplicates: "sum", series: null }], scales: { y: { domain: [3] } } })).toEqual({
      layers: [{ x: "a" }, { y: "b", series: null, duplicates: "sum" }],
      scales: { y: { type: "log", domain: [3] } },
    });
    expect(spec).toEqual(before);
    expect(fixed({}, { layers: [{ duplicates: "mean" }] })).toEqual({ layers: [{ duplicates: "mean" }] });
  });

  test("another stat or layout replaces the old one", () => {
    const smooth = { layers: [{ stat: { type: "smooth", span: 1 } }] };
    expect(fixed(smooth, { layers: [{ stat: { type: "mean" } }] }).layers[0].stat).toEqual({ type: "mean" });
    expect(fixed({ facet: { cols: 2 } }, { grid: "eu" })).toEqual({ grid: "eu" });
  });

  test("a region named __proto__ is only a key", () => {
    const { aliases } = fixed({ aliases: { a: "OH" } }, JSON.parse('{"aliases": {"__proto__": "TX"}}'));
    expect(Object.entries(aliases)).toEqual([
      ["a", "OH"],
      ["__proto__", "TX"],
    ]);
  });
});
