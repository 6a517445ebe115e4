import { describe, expect, test } from "vitest";
import { buildFigure } from "../../src/scene/figure.ts";
import { LINEAR } from "../../src/scene/scales/transform.ts";
import { applyStats } from "../../src/scene/stats/apply.ts";
import { density, linear, smooth } from "../../src/stats/index.ts";
import { draw, gridOf, noteOf } from "../scene/support.js";
import { expectClose, plain, range } from "./support.js";

const DAY = 86_400_000;
const START = Date.UTC(2021, 0, 1);
const grid = gridOf("ABC");
const rowsOf = (code, xs, y, more) => xs.map((x, i) => ({ code, x, y: y?.(x, i), ...more }));
const wavy = (x, i) => 5 + Math.sin(i) + i / 9;

async function run(data, layer, spec) {
  const { figure } = await draw(data, { grid, ...spec, layers: [layer] });
  const [{ groups, fields, read }] = figure.layers;
  return { figure, groups, fields, read, values: groups.map((group) => plain(group.values)) };
}

describe("fits", () => {
  test("each series has its own curve at whole days, the same as alone, gaps or not", async () => {
    const days = range(90, (i) => new Date(START + i * DAY));
    const all = { p: wavy, q: (_, i) => i * i, r: (x, i) => (i % 7 === 3 ? null : wavy(x, i)) };
    const data = Object.entries(all).flatMap(([kind, y]) => rowsOf("A", days, y, { kind }));
    const { groups } = await run(data, { series: "kind", stat: { type: "smooth" } });
    expect(groups.map(({ series }) => series)).toEqual(["p", "q", "r"]);
    for (const { series, values } of groups) {
      expect([...values.x]).toEqual(days.map(Number));
      expectClose(values.y, smooth(days, days.map(all[series]), { at: days }).y, 1e-9, 1e-9);
    }
  });

  test("whole series with no name to tell them apart share one curve", async () => {
    const data = [0, 10, 50].map((shift, i) => ({ code: "A", x: [i, 4, 9], y: [shift, shift + 2, shift + 3] }));
    const { values } = await run(data, { mark: "linesfill", stat: { type: "linear", points: 3 } });
    const pooled = linear(
      data.flatMap(({ x }) => x),
      data.flatMap(({ y }) => y),
      { points: 3 },
    );
    expect(values).toHaveLength(1);
    for (const part of ["x", "y", "lower", "upper"]) expectClose(values[0][part], pooled[part]);
  });

  test("on log axes a power law is a straight line, and zeros are noted", async () => {
    const data = rowsOf("A", [0, 1, 3, 20, 100], (x) => 2 * x ** 3);
    const scales = { x: { type: "log" }, y: { type: "log" } };
    const { values, figure } = await run(data, { stat: { type: "linear", points: 3 } }, { scales });
    expectClose([...values[0].x, ...values[0].y], [1, 10, 100, 2, 2000, 2e6]);
    expect(noteOf(figure, "stat-log")).toBeDefined();
  });

  test.each(["linear", "smooth", "density"])("%s gives one note for each cause, and draws the rest", async (type) => {
    const data = [
      ...rowsOf("A", range(20), wavy, { kind: "p" }),
      ...rowsOf(
        "B",
        range(9, () => 3),
        wavy,
        { kind: "p" },
      ),
      ...["A", "B", "C"].flatMap((code) => rowsOf(code, [1], wavy, { kind: "lone" })),
    ];
    const { groups, figure } = await run(data, { series: "kind", stat: { type } });
    expect(groups.map(({ facet }) => facet)).toEqual([0]);
    expect(figure.notes.filter(({ kind }) => kind === "stat-few")).toMatchObject([
      { count: 3, message: expect.stringContaining("in A, B and C") },
    ]);
    expect(noteOf(figure, "stat-flat").count).toBe(1);
  });

  test("a figure in which nothing can be fitted is still drawn", async () => {
    for (const type of ["linear", "smooth", "density"]) {
      const { groups, figure } = await run(rowsOf("A", [1], wavy), { stat: [{ type }, { type: "change" }] });
      expect([groups, noteOf(figure, "stat-few").count]).toEqual([[], 1]);
    }
  });
});

describe("distributions", () => {
  const data = [...rowsOf("A", [0, 1, 1, 4], wavy), ...rowsOf("B", [6, 8], wavy)];
  const bars = { mark: "bar", y: null, stat: { type: "histogram", bins: 2 } };

  test("linked facets share their bins, and free ones do not", async () => {
    expect((await run(data, bars)).values).toMatchObject([
      { from: [0, 4], to: [4, 8], y: [3, 1] },
      { from: [0, 4], to: [4, 8], y: [0, 2] },
    ]);
    expect((await run(data, bars, { link: "y" })).values.map(({ from }) => from)).toEqual([
      [0, 2],
      [6, 7],
    ]);
  });

  test("bins are even on a log axis, and follow the calendar on a time axis", async () => {
    const logged = await run(rowsOf("A", [1, 9, 10, 100], wavy), bars, { scales: { x: { type: "log" } } });
    expect(logged.values[0]).toMatchObject({ to: [10, 100], y: [2, 2] });
    const days = range(244, (i) => new Date(START + i * DAY));
    const timed = await run(rowsOf("A", days, wavy), { ...bars, stat: { type: "histogram" } });
    expect(timed.values[0].y).toEqual([31, 28, 31, 30, 31, 30, 31, 31, 1]);
  });

  test("a far tail is left out with a note, unless limits ask for it", async () => {
    const tailed = rowsOf("A", [...range(2000, (i) => i % 50), 1e6], wavy);
    const trimmed = await run(tailed, bars);
    expect([trimmed.values[0].y, noteOf(trimmed.figure, "stat-outside").count]).toEqual([[1000, 1000], 1]);
    expect((await run(tailed, { ...bars, stat: { ...bars.stat, limits: [0, 1e6] } })).values[0].y).toEqual([2000, 1]);
    expect(noteOf((await run(tailed, { y: null, stat: { type: "density" } })).figure, "stat-tails").count).toBe(1);
  });

  test("a weighted density spans the linked facets", async () => {
    const { values, fields } = await run(data, { y: null, weights: "y", stat: { type: "density" } });
    const expected = density([6, 8], { limits: [0, 8], weights: [wavy(0, 0), wavy(0, 1)] });
    expectClose(values[1].y, expected.y);
    expect(fields.y.label).toBe("density");
  });

  test("cells have their edges and a colour", async () => {
    const points = rowsOf("A", [0, 0, 4], (x) => 10 + x);
    const { values, fields } = await run(points, { mark: "cell", stat: { type: "histogram", bins: 2 } });
    expect(values).toEqual([
      { x: [1, 3], y: [11, 13], from: [0, 2], to: [2, 4], lower: [10, 12], upper: [12, 14], color: [2, 1] },
    ]);
    expect(fields.color.label).toBe("count");
    const stat = {
      type: "density",
      bandwidth: 1,
      points: 20,
      limits: [
        [-5, 15],
        [0, 20],
      ],
    };
    const [{ color }] = (await run(points, { mark: "cell", stat })).values;
    expect(color.reduce((sum, value) => sum + value)).toBeCloseTo(0.98, 1);
  });

  test("frequency and expectation are per category, or per cell", async () => {
    const rows = rowsOf("A", ["p", "q", "p"], (_, i) => 1 + i * i, { z: "k" });
    expect((await run(rows, { mark: "bar", y: null, stat: { type: "frequency" } })).values[0].y).toEqual([2, 1]);
    expect((await run(rows, { mark: "bar", stat: { type: "expectation" } })).values[0].y).toEqual([3, 2]);
    const cells = await run(rows, { mark: "cell", y: "z", color: "y", stat: { type: "expectation" } });
    expect([cells.values[0].color, cells.fields.color.label]).toEqual([[3, 2], "mean y"]);
  });
});

describe("series", () => {
  const days = range(62, (i) => new Date(Date.UTC(2021, 6, 1) + i * DAY));
  const counties = [1, 2, 9].flatMap((size) =>
    rowsOf("A", days, () => size, { county: `c${size}`, side: size > 5 ? "big" : "small", heads: 100 }),
  );
  const chain = (stat, more, spec) => run(counties, { series: "county", stat, ...more }, spec);

  test("a summary merges the series of a style, and hover has its band", async () => {
    const { groups, read } = await chain({ type: "median", band: [0, 0.75] }, { mark: "linesfill" });
    expect(groups).toHaveLength(1);
    expect(read(groups[0], 0, 0).lines.slice(1).flat().join()).toMatch(/median y,2.*1 to 5\.5/);
    const styled = await chain({ type: "sum" }, { color: "side" });
    expect(Object.fromEntries(styled.groups.map(({ style, values }) => [style.color, values.y[0]]))).toEqual({
      small: 3,
      big: 9,
    });
  });

  test("hover names the period and the band", async () => {
    const stats = [
      { type: "median", band: [0.1, 0.9] },
      { type: "total", per: "month" },
    ];
    const { groups, read } = await chain(stats, { mark: "linesfill" });
    const [[, period], , [band]] = read(groups[0], 0, 0).lines;
    expect([period, band]).toEqual([expect.stringMatching(/^[A-Z][a-z]+ \d{4}$/), "quantiles 10% and 90%"]);
  });

  test("a chain carries the population through sums and totals", async () => {
    const stats = [
      { type: "sum" },
      { type: "total", per: "month" },
      { type: "perCapita", population: "heads", per: 1000 },
    ];
    const { values, fields, figure } = await chain(stats);
    expect(values[0].y).toEqual([1240, 1240]);
    expect(fields.y.label).toBe("monthly total of total y per 1,000");
    expect(noteOf(figure, "stat-partial")).toBeUndefined();
    expect(noteOf((await chain({ type: "total", per: "week" })).figure, "stat-partial").count).toBe(3);
  });

  test("a band goes through rolling and index", async () => {
    const stats = [{ type: "median", band: [0, 1] }, { type: "rolling", window: 2 }, { type: "index" }];
    const [{ y, lower, upper }] = (await chain(stats, { mark: "linesfill" })).values;
    expect([y[0], y[1], lower[1], upper[1]]).toEqual([NaN, 100, 50, 450]);
  });

  test("a population comes from the grid, and a region without one is noted", async () => {
    const peopled = grid.map((cell, i) => ({ ...cell, metadata: { people: ["2,000", "0", ""][i] } }));
    const data = grid.flatMap(({ code }) => rowsOf(code, [1, 2], (x) => x));
    const { values, figure } = await run(
      data,
      { stat: { type: "perCapita", population: "people" } },
      { grid: peopled },
    );
    expect(values[0].y).toEqual([0.0005, 0.001]);
    expect(noteOf(figure, "stat-population")).toMatchObject({ count: 4, message: expect.stringContaining("B and C") });
  });

  test.each([
    ["stat-zero-base", { stat: { type: "index" } }],
    ["stat-from-zero", { stat: { type: "change", percent: true } }],
    ["stat-short", { stat: { type: "rolling" } }],
    ["stat-unused", { weights: "x", stat: { type: "median" } }],
    ["stat-weights", { weights: "x", stat: { type: "linear" } }],
    ["stat-no-band", { weights: "x", stat: { type: "linear" } }],
  ])("notes %s", async (kind, layer) => {
    expect(
      noteOf(
        (
          await run(
            rowsOf("A", [-1, 1, 2], (x) => x + 1),
            layer,
          )
        ).figure,
        kind,
      ),
    ).toBeDefined();
  });

  test.each([
    [{ stat: { type: "perCapita", population: "constructor" } }, 'no column "constructor"'],
    [{ x: "heads", stat: [{ type: "sum" }, { type: "total", per: "day" }] }, 'stat[1]: "total" needs dates'],
    [{ x: "side", y: null, stat: { type: "density" } }, '"side" holds categories'],
    [{ y: null, stat: { type: "histogram", edges: [2, 1] } }, "edges: [2, 1] must rise"],
    [{ mark: "cell", stat: { type: "density", points: 9000 } }, "too many"],
    [{ mark: "cell", stat: { type: "change" } }, "gives no cells"],
  ])("names what is wrong with %j", async (layer, message) => {
    await expect(run(counties, layer)).rejects.toThrow(message);
  });

  test.each([
    [
      { x: "x", y: "y", stat: { type: "smooth" } },
      { mark: "line", series: null },
    ],
    [{ x: "x", y: "y", stat: [{ type: "rolling" }, { type: "smooth" }] }, { series: "county" }],
    [{ x: "x", y: "y", stat: { type: "histogram" } }, { mark: "cell" }],
    [
      { y: "y", stat: { type: "histogram" } },
      { mark: "bar", orientation: "horizontal" },
    ],
  ])("guesses for %j", async (layer, guessed) => {
    const { spec } = await buildFigure(counties, { region: "code", grid, layers: [layer] });
    expect(spec.layers[0]).toMatchObject(guessed);
  });
});

test.each(["smooth", "density", "histogram", "median", "expectation"])(
  "%s of one large group pauses often, with rising progress",
  async (type) => {
    const x = Float64Array.from({ length: 200_000 }, (_, i) => i);
    const field = { label: "v", type: "number" };
    const shares = [];
    const axis = { ...LINEAR, linked: true };
    const pacer = { due: () => true, pause: async (share) => void shares.push(share) };
    await applyStats(
      { groups: [{ facet: 0, series: "", style: {}, values: { x, y: x } }], fields: { x: field, y: field } },
      [{ type }],
      { layer: {}, place: "layers[0]", entries: [], x: axis, y: axis, pacer, notes: [] },
    );
    expect(new Set(shares).size).toBeGreaterThan(6);
    expect(shares.every((share, i) => share <= 1 && share >= (shares[i - 1] ?? 0) - 1e-12)).toBe(true);
  },
);
