import fc from "fast-check";
import { expect, test } from "vitest";
import { renderSvg } from "../../src/index.ts";
import { seeded } from "../support/random.js";
import { gridOf } from "./support.js";

const some = (...values) => fc.constantFrom(...values);
const numbers = fc.oneof(fc.integer({ min: -3, max: 9 }), some(null, 0, 1e-9, 1e15, -1e12, 0.1));
const rows = fc.array(
  fc.record({
    code: some("A", "B", "C"),
    n: numbers,
    m: numbers,
    when: fc.integer({ min: 0, max: 6 }).map((month) => new Date(Date.UTC(2020, month))),
    kind: some("p", "q", "constructor", null),
  }),
  { minLength: 1, maxLength: 14 },
);

const column = some("n", "m", "when", "kind");
const stat = some(
  ...["linear", "smooth", "density", "histogram", "expectation", "frequency", "sum", "rolling", "change", "index"].map(
    (type) => ({ type }),
  ),
  { type: "median", band: [0.1, 0.9] },
  { type: "total", per: "month" },
);
const rarely = (arbitrary) => fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, arbitrary);
const layer = fc.record({
  mark: some("line", "area", "band", "linesfill", "point", "bar", "errorbar", "rule", "cell", "text"),
  x: fc.option(column, { nil: undefined }),
  y: fc.option(some("n", "m", "n", "m", "kind", { value: 2 }), { nil: undefined }),
  lower: rarely(some("n", { value: 1 })),
  upper: rarely(some("m")),
  color: rarely(column),
  size: rarely(column),
  series: rarely(some("kind")),
  stat: rarely(stat),
  step: rarely(some("middle")),
  position: rarely(some("stack", "dodge", "overlay")),
  orientation: rarely(rarely(some("horizontal"))),
  duplicates: rarely(some("sum", "mean")),
  axis: rarely(some("right", "low")),
  others: rarely(some(true)),
});
const scale = fc.record({
  type: rarely(some("log", "symlog", "sqrt", "category")),
  reverse: rarely(some(true)),
  zero: rarely(some(true)),
});
const spec = fc.record({
  layers: fc.array(layer, { minLength: 1, maxLength: 2 }),
  link: some("none", "both"),
  missing: some("skip", "empty"),
  scales: fc.record({
    x: scale,
    y: scale,
    color: fc.record({ bins: rarely(some(3)), center: rarely(some(0)), type: rarely(some("log")) }),
  }),
});

test("any valid spec on any small table gives a sound picture, or an error of ours", async () => {
  let drawn = 0;
  const property = fc.asyncProperty(
    rows,
    spec,
    some([500, 300], [40, 30], [1, 1]),
    async (data, given, [width, height]) => {
      const whole = JSON.parse(JSON.stringify({ ...given, region: "code", grid: gridOf("AB", ".C"), fold: null }));
      const result = await renderSvg(data, whole, { width, height }).catch((error) => error);
      if (typeof result !== "string") return void expect(result.constructor, result.stack).toBe(Error);
      drawn++;
      expect(result.match(/.{0,80}(NaN|Infinity|undefined|(width|height|r)="-)/)?.[0]).toBeUndefined();
    },
  );
  await fc.assert(property, seeded(600));
  expect(drawn).toBeGreaterThan(150);
});
