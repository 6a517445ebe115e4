import { describe, expect, test } from "vitest";
import { EVERY_FACET } from "../../src/scene/primitives.ts";
import { draw, gridOf, noteOf, rowsFor, textsOf } from "./support.js";

const table = (columns) => ({ code: Object.values(columns)[0].map(() => "A"), ...columns });
const batches = async (columns, layer, spec) =>
  (await draw(table(columns), { layers: [layer], ...spec })).frame.primitives.flatMap((primitive) => primitive.batches);
const list = (values) =>
  Array.from(values, (value) => Math.round(value * 1e6) / 1e6 || (Number.isNaN(value) ? NaN : 0));

describe("bars", () => {
  const columns = { x: ["a", "a", "a", "b"], y: [2, 3, -1, 4], k: ["p", "q", "r", "q"] };

  test("stack upwards and downwards from zero", async () => {
    const found = await batches(columns, { mark: "bar", color: "k" });
    expect(found.map(({ y0, y1 }) => [list(y0), list(y1)])).toEqual([
      [[0], [2]],
      [
        [2, 0],
        [5, 4],
      ],
      [[0], [-1]],
    ]);
  });

  test("dodge into slots that are the same at every x", async () => {
    const [p, q] = await batches(columns, { mark: "bar", color: "k", position: "dodge", width: 0.9 });
    expect([list(p.x0), list(p.x1), list(q.x0), list(q.x1), list(q.y0)]).toEqual([
      [-0.45],
      [-0.15],
      [-0.15, 0.85],
      [0.15, 1.15],
      [0, 0],
    ]);
  });

  test("lie on their side when y is the category, first at the top", async () => {
    const { frame, figure } = await draw(table({ x: [5, 7], y: ["a", "b"] }), { layers: [{ mark: "bar" }] });
    const [{ x0, x1, y0 }] = frame.primitives[0].batches;
    expect([list(x0), list(x1), list(y0)]).toEqual([
      [0, 0],
      [5, 7],
      [-0.4, 0.6],
    ]);
    expect(frame.viewports[0][0]).toMatchObject({ left: 0, top: -0.5, bottom: 1.5 });
    expect(figure.layers[0].read(figure.layers[0].groups[0], 1, 0)).toMatchObject({ x: 7, y: "b" });
  });

  test("on a number axis are as wide as the least step allows, and on a log axis reach its foot", async () => {
    const [{ x0, x1, y0, y1 }] = await batches(
      { x: [10, 20, 50], y: [10, 100, null] },
      { mark: "bar" },
      { scales: { y: { type: "log" } } },
    );
    expect([list(x0), list(x1), list(y0), list(y1)]).toEqual([
      [6, 16, 46],
      [14, 24, 54],
      [-Infinity, -Infinity, NaN],
      [1, 2, NaN],
    ]);
  });
});

describe("lines and areas", () => {
  test("a missing value stays a gap", async () => {
    const { frame, figure } = await draw(table({ x: [1, 2, 3], y: [4, NaN, 6] }), {});
    expect(list(frame.primitives[0].batches[0].y)).toEqual([4, NaN, 6]);
    expect(figure.facets[0]).toMatchObject({ series: 1, points: 2 });
    expect(frame.viewports[0][0].left).toBeLessThan(1);
  });

  test.each([
    ["after", [0, 2, 2, 2]],
    ["middle", [0, 1, 1, 2]],
    ["before", [0, 0, 0, 2]],
  ])("a step changes %s", async (step, x) => {
    const [line] = await batches({ x: [0, 2], y: [5, 7] }, { step });
    expect([list(line.x), list(line.y)]).toEqual([x, [5, 5, 7, 7]]);
  });

  test("crowded lines are translucent, unless an opacity is given", async () => {
    const crowd = { x: Array(100).fill([0, 1]), y: Array.from({ length: 100 }, (_, i) => [i, i]) };
    expect((await batches(crowd, {}))[0].color & 255).toBeLessThan(60);
    expect((await batches(crowd, { opacity: 1 }))[0].color & 255).toBe(255);
  });

  test("areas stack, also where their x differ", async () => {
    const [first, second] = await batches(
      { x: [0, 2, 0, 1, 2], y: [2, 4, 1, 1, 1], k: ["p", "p", "q", "q", "q"] },
      { mark: "area", color: "k" },
    );
    expect([list(first.upper), list(second.lower), list(second.upper)]).toEqual([
      [2, 3, 4],
      [2, 3, 4],
      [3, 4, 5],
    ]);
  });

  test("linesfill is a band under a line, down to zero where it has no ends", async () => {
    const columns = { x: [0, 1], y: [2, 3], low: [1, 2], high: [4, 5] };
    const [band, line] = await batches(columns, { mark: "linesfill", lower: "low", upper: "high" });
    expect([list(band.lower), list(band.upper), list(line.y)]).toEqual([
      [1, 2],
      [4, 5],
      [2, 3],
    ]);
    expect(list((await batches(columns, { mark: "linesfill" }))[0].lower)).toEqual([0, 0]);
    await expect(batches(columns, { mark: "band", lower: "low" })).rejects.toThrow(
      'layers[0]: the band mark needs "upper"',
    );
  });

  test("other regions are drawn behind, without widening free axes", async () => {
    const grid = gridOf("AB");
    const { frame, figure } = await draw(
      rowsFor(grid, (region, x) => 100 * region + x),
      { grid, link: "x", layers: [{ others: true }] },
    );
    expect(frame.primitives.map((primitive) => primitive.batches.map(({ facet }) => facet))).toEqual([
      [EVERY_FACET, EVERY_FACET],
      [0, 1],
    ]);
    expect(figure.y[0].domains[0][1]).toBeLessThan(10);
  });
});

describe("the other marks", () => {
  test("points have an area that follows their size, and a shape for each category", async () => {
    const found = await batches(
      { x: [0, 1, 2], y: [0, 1, 2], n: [25, 100, 0], k: ["p", "p", "q"] },
      { mark: "point", size: "n", shape: "k" },
      { scales: { size: { range: [0, 20] } } },
    );
    expect(found.map(({ size, shape }) => [list(size), shape])).toEqual([
      [[10, 20], "circle"],
      [[0], "square"],
    ]);
  });

  test("error bars take their ends, or an error around the value", async () => {
    const [bar] = await batches({ x: [1], y: [10], e: [2] }, { mark: "errorbar", error: "e" });
    expect([bar.x0, bar.x1, bar.y0, bar.y1].map(list)).toEqual([[1], [1], [8], [12]]);
    await expect(batches({ x: [1], y: [10] }, { mark: "errorbar" })).rejects.toThrow(/needs "lower" and "upper"/);
  });

  test("a rule at a constant is drawn once, in every facet, and is inside the domain", async () => {
    const grid = gridOf("AB");
    const { frame } = await draw(rowsFor(grid), {
      grid,
      layers: [{}, { mark: "rule", x: null, y: { value: 50 }, opacity: 0.5 }],
    });
    expect(frame.primitives[1].batches.map(({ facet, x0, y0 }) => [facet, list(x0), list(y0)])).toEqual([
      [EVERY_FACET, [-Infinity], [50]],
    ]);
    expect(frame.viewports[0][1].top).toBeGreaterThan(50);
  });

  test("a table with no region column repeats in every facet", async () => {
    const grid = gridOf("AB");
    const tables = { main: rowsFor(grid), nation: { x: [0, 9], y: [1, 2] } };
    const { figure } = await draw({ tables }, { grid, layers: [{}, { table: "nation" }] });
    expect(figure.facets.map(({ series, points }) => [series, points])).toEqual([
      [2, 12],
      [2, 12],
    ]);
    expect(figure.layers[1].read(figure.layers[1].groups[0], 1, 1)).toMatchObject({ region: "B", x: 9, y: 2 });
  });

  test("cells tile the facet", async () => {
    const { frame } = await draw(table({ x: [0, 10, 0], y: ["p", "p", "q"], v: [1, 2, 3] }), {
      layers: [{ mark: "cell", color: "v" }],
    });
    const [{ x0, x1, y0, color }] = frame.primitives[0].batches;
    expect([list(x0), list(x1), list(y0)]).toEqual([
      [-5, -5, 5],
      [5, 5, 15],
      [-0.5, 0.5, -0.5],
    ]);
    expect(new Set(color).size).toBe(3);
    expect(frame.viewports[0][0]).toMatchObject({ left: -5, right: 15 });
  });

  test("text that would overlap waits for a zoom", async () => {
    const shown = async (view) =>
      textsOf(
        await draw(
          table({ x: [0, 0.001, 10], y: [1, 1, 2], t: ["one", "two", "three"] }),
          { layers: [{ mark: "text", text: "t" }] },
          { view },
        ),
      )
        .map(({ text }) => text)
        .filter((text) => /^[a-z]{3,}$/.test(text));
    expect(await shown({})).toEqual(["one", "three"]);
    expect(await shown({ x: [-0.001, 0.002] })).toEqual(["one", "two"]);
  });

  test("a channel that a mark cannot show is reported", async () => {
    const { figure } = await draw(table({ x: [0], y: [1], k: ["p"] }), { layers: [{ mark: "bar", shape: "k" }] });
    expect(noteOf(figure, "unused-channel").message).toMatch(/layers\[0\].shape/);
  });
});
