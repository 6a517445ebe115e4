import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { appendRows } from "../../src/scene/append.ts";
import { buildFigure } from "../../src/scene/figure.ts";
import { applyFix, readTable, renderSvg, toTable } from "../../src/index.ts";
import { corpus, corpusBytes } from "../support/corpus.js";
import { random, seeded } from "../support/random.js";
import { draw, gridOf, noteOf, rowsFor } from "./support.js";

const GRID = gridOf("AB", "C.");
const seriesOf = ({ layers }) =>
  layers[0].groups.map(({ facet, series, values }) => [facet, series, [...values.x], [...values.y]]);

describe("grouping", () => {
  const rows = fc.array(
    fc.record({
      code: fc.constantFrom("A", "B", "C"),
      name: fc.constantFrom("p", "q", "r"),
      x: fc.oneof(
        fc.integer({ min: -5, max: 5 }),
        fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((x) => x + 0.5),
      ),
      y: fc.integer({ min: 0, max: 9 }),
    }),
    { minLength: 1, maxLength: 120, size: "max" },
  );
  const spec = { grid: GRID, missing: "empty", layers: [{ series: "name" }] };

  test("agrees with sorting and splitting the rows", async () => {
    const property = fc.asyncProperty(rows, async (given) => {
      const sorted = given.toSorted((a, b) => a.x - b.x || a.y - b.y);
      const expected = [..."ABC"].flatMap((code, facet) =>
        [..."pqr"].flatMap((name) => {
          const own = sorted.filter((row) => row.code === code && row.name === name);
          return own.length > 0 ? [[facet, name, own.map(({ x }) => x), own.map(({ y }) => y)]] : [];
        }),
      );
      expect(seriesOf((await draw(given, spec)).figure)).toEqual(expected);
    });
    await fc.assert(property, seeded());
  });

  test("unsorted rows give the same picture", async () => {
    const next = random(3);
    const given = rowsFor(GRID, () => next(), 200).map((row) => ({ ...row, name: "pqr"[row.x % 3] }));
    const svg = (data) =>
      renderSvg(data, { region: "code", grid: GRID, layers: [{ x: "x", y: "y", series: "name", color: "name" }] });
    expect(
      await svg(
        given
          .map((row) => [next(), row])
          .toSorted((a, b) => a[0] - b[0])
          .map(([, row]) => row),
      ),
    ).toBe(await svg(given));
  });

  test("whole series are used without a copy, sorted if need be, and checked for length", async () => {
    const [x, y] = [Float64Array.of(1, 2, 3), Float64Array.of(4, 5, 6)];
    const { figure } = await draw(
      [
        { code: "A", x, y },
        { code: "B", x: [3, 1, 2], y: [7, 8, 9] },
      ],
      { grid: GRID },
    );
    expect(figure.layers[0].primitives[0].batches[0].y).toBe(y);
    expect(seriesOf(figure)[1]).toEqual([1, "", [1, 2, 3], [8, 9, 7]]);
    await expect(draw([{ code: "A", x, y: [1, 2] }], {})).rejects.toThrow(/Row 1: "x" has 3 values but "y" has 2/);
  });

  test("a blank series is kept, and named for its region", async () => {
    const grid = [{ code: "A", name: "Aland", row: 1, col: 1 }];
    const { figure } = await draw(
      { code: ["A", "A"], name: ["", "p"], x: [0, 0], y: [1, 2] },
      { grid, layers: [{ series: "name" }] },
    );
    expect(figure.layers[0].groups.map((group) => figure.layers[0].read(group, 0, 0).series)).toEqual(["Aland", "p"]);
  });

  test("rows with no x and infinite values are counted", async () => {
    const { figure } = await draw({ code: [..."AAAA"], x: [0, null, 1, 2], y: Float64Array.of(1, 2, Infinity, 3) }, {});
    expect([noteOf(figure, "missing-x").count, noteOf(figure, "infinite").count]).toEqual([1, 1]);
    expect(seriesOf(figure)).toEqual([[0, "", [0, 1, 2], [1, NaN, 3]]]);
  });

  test("repeated rows are reported, and each fix ends the zigzag", async () => {
    const data = { code: [..."AAAA"], x: [0, 0, 1, 1], y: [1, 3, 2, 6], sex: [..."fmfm"] };
    const { figure } = await draw(data, {});
    const note = noteOf(figure, "duplicates");
    expect(note.count).toBe(2);
    const fixed = await Promise.all(note.fixes.map((fix) => buildFigure(data, applyFix(figure.spec, fix))));
    expect(fixed.map((found) => seriesOf(found).map(([, , , y]) => y))).toEqual([
      [
        [1, 2],
        [3, 6],
      ],
      [[4, 8]],
      [[2, 4]],
    ]);
    expect(fixed.map((found) => noteOf(found, "duplicates"))).toEqual([undefined, undefined, undefined]);
  });
});

describe("appending", () => {
  const rows = (from, to, codes = "AB") =>
    [...codes].flatMap((code) => Array.from({ length: to - from }, (_, i) => ({ code, x: from + i, y: 1 + from + i })));

  test.each(["linear", "log"])(
    "on a %s axis gives what building afresh gives, and leaves the old figure alone",
    async (type) => {
      const spec = { grid: GRID, scales: { y: { type } }, layers: [{}, { mark: "rule", x: null, y: { value: 3 } }] };
      const { figure: first } = await draw(rows(0, 5), spec);
      let figure = first;
      for (let end = 6; end <= 60; end++) figure = await appendRows(figure, await toTable(rows(end - 1, end)));
      const { figure: whole } = await draw(rows(0, 60), spec);
      expect(figure.layers.map(({ primitives }) => primitives)).toEqual(
        whole.layers.map(({ primitives }) => primitives),
      );
      expect([figure.facets, figure.y[0].domains]).toEqual([whole.facets, whole.y[0].domains]);
      expect(seriesOf(first)[0][3]).toEqual([1, 2, 3, 4, 5]);
    },
  );

  test("does not copy a series for every new row", async () => {
    let { figure } = await draw(rows(0, 100), { grid: GRID });
    const buffers = new Set();
    for (let end = 101; end <= 200; end++) {
      figure = await appendRows(figure, await toTable(rows(end - 1, end)));
      buffers.add(figure.layers[0].groups[0].values.y.buffer);
    }
    expect(buffers.size).toBeLessThanOrEqual(3);
  });

  test("asks for a new build when rows go back in time or open a facet", async () => {
    const { figure } = await draw(rows(0, 5), { grid: GRID });
    expect(await appendRows(figure, await toTable(rows(2, 3)))).toBeUndefined();
    expect(await appendRows(figure, await toTable(rows(5, 6, "C")))).toBeUndefined();
  });
});

test.skipIf(!corpus)("the mobility file opens with no settings", async () => {
  const figure = await buildFigure(await readTable(corpusBytes("data", "us-county-mobility.csv")), {});
  const total = (key) => figure.facets.reduce((sum, facet) => sum + facet[key], 0);
  expect([figure.facets.length, total("series"), total("points")]).toEqual([51, 2721, 1_074_218]);
  expect(figure.facets.find(({ code }) => code === "TX").series).toBe(211);
  expect(figure.y[0].domains[0][1]).toBeLessThan(500);
  expect(noteOf(figure, "outliers").message).toContain("150,595");
});
