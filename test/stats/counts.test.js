import { quantile as d3Quantile } from "d3-array";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as stats from "../../src/stats/index.ts";
import { seeded } from "../support/random.js";
import { expectClose, plain, range } from "./support.js";

const { histogram } = stats;
const binned = (...parameters) => [...histogram(...parameters).values];
const gappy = fc.array(fc.option(fc.integer({ min: -9, max: 9 })), { maxLength: 30 });

test("a value on the outermost edge counts on either side, and those outside are counted apart", () => {
  const [values, edges] = [
    [-1, 0, 1, 2, 3, null],
    [0, 1, 2],
  ];
  expect(plain(histogram(values, { edges }))).toEqual({ edges, values: [1, 2], outside: 2 });
  expect(binned(values, { edges, closed: "right" })).toEqual([2, 1]);
});

test("an edge with rounding noise holds its value, and a day holds its last millisecond", () => {
  expect(binned([0.3], { edges: range(5, (i) => i * 0.1) })).toEqual([0, 0, 0, 1]);
  const edges = [0, 1, 2].map((month) => Date.UTC(2021, month));
  expect(binned([edges[1] - 1, edges[1]], { edges })).toEqual([1, 1]);
});

test.each([
  ["none", [2, 6]],
  ["probability", [0.25, 0.75]],
  ["density", [2, 2]],
  ["pdf", [0.25, 0.25]],
])("weighted uneven bins, normalised as %s", (normalization, expected) => {
  expect(binned([0.5, 2, 3], { edges: [0, 1, 4], weights: [2, 1, 5], normalization })).toEqual(expected);
});

test("chosen bins rise and hold every value", () => {
  const values = fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: 1 });
  const [scale, shift] = [fc.constantFrom(1e-9, 0.1, 1, 1e7), fc.constantFrom(0, 0.3, 1.6e12)];
  fc.assert(
    fc.property(values, scale, shift, fc.constantFrom(undefined, 1, 7), (whole, by, from, bins) => {
      const found = histogram(
        whole.map((value) => from + value * by),
        { bins },
      );
      expect(found.values.reduce((sum, count) => sum + count)).toBe(whole.length);
      expect(found.edges.every((edge, i) => i === 0 || edge > found.edges[i - 1])).toBe(true);
      if (bins) expect(found.values).toHaveLength(bins);
    }),
    seeded(500),
  );
  expect([...histogram([0.12, 0.2, 0.31, 0.38]).edges]).toEqual([0.1, 0.2, 0.3, 0.4]);
  expect(() => histogram([1], { edges: [1, 1] })).toThrow("each above the one before");
});

test("a 2-D histogram runs along y first, and its pdf divides by area", () => {
  const options = {
    bins: [2, 3],
    limits: [
      [0, 4],
      [0, 3],
    ],
    normalization: "pdf",
  };
  expect([...stats.histogram2d([0, 0, 4, 3], [0, 3, 1, 1], options).values]).toEqual([0.125, 0, 0.125, 0, 0.25, 0]);
});

test("frequency and expectation take numbers or names, with weights", () => {
  const names = ["b", "__proto__", "b", null];
  expect(plain(stats.frequency(names))).toEqual({ x: ["__proto__", "b"], y: [1, 2] });
  expect(plain(stats.expectation([2, 1, 2, 2], [1, 7, 5, null], { weights: [3, 1, 1, 9] }))).toEqual({
    x: [1, 2],
    y: [7, 2],
  });
  const [x, y] = [
    [1, 2, 1, 1],
    ["p", "p", "q", "p"],
  ];
  expect(plain(stats.frequency2d(x, y))).toEqual({ x: [1, 1, 2], y: ["p", "q", "p"], values: [2, 1, 1] });
  expect([...stats.expectation2d(x, y, [1, 2, 3, 9]).values]).toEqual([5, 3, 2]);
  expect(() => stats.frequency(["a", 1])).toThrow("x[1] is not text");
});

test("summaries across staggered series equal those of the values at each x", () => {
  const series = fc.array(fc.array(fc.tuple(fc.integer({ min: 0, max: 6 }), fc.option(fc.integer()))));
  fc.assert(
    fc.property(series, (all) => {
      const input = all.map((points) => ({ x: points.map(([x]) => x), y: points.map(([, y]) => y) }));
      const runs = range(7, (at) => all.flat().flatMap(([x, y]) => (x === at && y !== null ? [y] : [])));
      const each = (summary) => runs.filter((run) => run.length > 0).map(summary);
      const add = (run) => run.reduce((sum, value) => sum + value);
      const found = stats.median(input, { band: [0.1, 0.8] });
      expect([...found.x]).toEqual(range(7).filter((at) => runs[at].length > 0));
      for (const [part, share] of Object.entries({ y: 0.5, lower: 0.1, upper: 0.8 })) {
        expectClose(
          found[part],
          each((run) => d3Quantile(run, share)),
        );
      }
      expectClose(stats.sum(input).y, each(add));
      expectClose(
        stats.mean(input).y,
        each((run) => add(run) / run.length),
      );
    }),
    seeded(),
  );
});

test("totals follow the calendar in UTC, before 1970 too", () => {
  const times = ["2024-02-29T23:59:59.999Z", "2024-03-03", "2024-03-04", "1969-12-31"].map(Date.parse);
  const totals = (options) => {
    const { x, y } = stats.total(times, [1, 2, 4, 8], options);
    return Array.from(x, (start, i) => `${new Date(start).toISOString().slice(0, 10)} ${y[i]}`);
  };
  expect(totals({ per: "day" })).toEqual(["1969-12-31 8", "2024-02-29 1", "2024-03-03 2", "2024-03-04 4"]);
  expect(totals({ per: "week" })).toEqual(["1969-12-29 8", "2024-02-26 3", "2024-03-04 4"]);
  expect(totals({ per: "month", summary: "mean" })).toEqual(["1969-12-01 8", "2024-02-01 1", "2024-03-01 3"]);
  expect(totals({ per: "year" })).toEqual(["1969-01-01 8", "2024-01-01 7"]);
});

test("a rolling mean is that of the values present in each whole window", () => {
  fc.assert(
    fc.property(gappy, fc.integer({ min: 1, max: 8 }), fc.constantFrom("end", "center"), (values, window, align) => {
      const direct = values.map((value, i) => {
        const end = i + 1 + (align === "center" ? Math.floor(window / 2) : 0);
        if (value === null || end < window || end > values.length) return NaN;
        const present = values.slice(end - window, end).filter((each) => each !== null);
        return present.reduce((sum, each) => sum + each) / present.length;
      });
      expectClose(stats.rolling(values, { window, align }), direct);
    }),
    seeded(300),
  );
  expect(stats.rolling([1e30, 1, 2, 3], { window: 2 }).at(-1)).toBe(2.5);
});

test("change, index and perCapita pass over gaps, and give NaN for a division by zero", () => {
  const values = [null, -4, 0, null, 2, 3];
  expect([...stats.change(values)]).toEqual([NaN, NaN, 4, NaN, 2, 1]);
  expect([...stats.change(values, { percent: true })]).toEqual([NaN, NaN, 100, NaN, NaN, 50]);
  expect([...stats.index([null, 4, 6])]).toEqual([NaN, 100, 150]);
  expect([...stats.index([0, 6], { base: 1 })]).toEqual([NaN, NaN]);
  expect([...stats.perCapita([5, 5, 5], [50, 0, null], { per: 1000 })]).toEqual([100, NaN, NaN]);
});
