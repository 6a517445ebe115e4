import fc from "fast-check";
import { expect, test } from "vitest";
import { renderSvg } from "../../src/index.ts";
import { reducedRuns, traceLine } from "../../src/scene/line-path.ts";
import { gridOf, rowsFor } from "../scene/support.js";
import { random, seeded } from "../support/random.js";

const GRID = gridOf("A.", "BC");
const specWith = (layer, more) => ({ region: "code", grid: GRID, layers: [{ x: "x", y: "y", ...layer }], ...more });
const count = (svg, pattern) => svg.split(pattern).length - 1;
const VIEWPORT = { x: 0, y: 0, width: 50, height: 100, left: 0, right: 1, bottom: 0, top: 1 };

test("5,000 points are vector marks, and empty cells stay empty", async () => {
  const next = random(5);
  const rows = Array.from({ length: 5000 }, (_, i) => ({ code: "ABC"[i % 3], x: next(), y: next() }));
  const svg = await renderSvg(rows, specWith({ mark: "point" }), { width: 800, height: 600 });
  expect([count(svg, "<circle"), count(svg, "<image"), count(svg, "data-facet")]).toEqual([5000, 0, 3]);
  expect(svg).toMatch(/^<svg [^>]*width="800" height="600"/);
});

test("a long line is reduced to what its size can show", async () => {
  const next = random(6);
  const x = Float64Array.from({ length: 200_000 }, (_, i) => i);
  const svg = await renderSvg([{ code: "A", x, y: x.map(next) }], specWith({}), { width: 400, height: 300 });
  expect(svg.length).toBeLessThan(25_000);
});

test("reduction keeps the least and greatest value of every pixel column, and every gap", () => {
  const series = fc.array(
    fc.tuple(
      fc.double({ min: 0, max: 1, noNaN: true }),
      fc.oneof({ weight: 30, arbitrary: fc.integer({ min: 0, max: 99 }) }, fc.constant(NaN)),
    ),
    { maxLength: 600, size: "max" },
  );
  const property = fc.property(series, (points) => {
    const sorted = points.toSorted((a, b) => a[0] - b[0]);
    const [x, y] = [0, 1].map((part) => Float64Array.from(sorted, (point) => point[part]));
    const runs = reducedRuns(VIEWPORT, x, y);
    const extremes = (indices) => {
      const columns = {};
      for (const i of indices) {
        const [least, greatest] = columns[Math.floor(x[i] * 50)] ?? [Infinity, -Infinity];
        columns[Math.floor(x[i] * 50)] = [Math.min(least, y[i]), Math.max(greatest, y[i])];
      }
      return columns;
    };
    expect(extremes(runs.flat())).toEqual(extremes([...y.keys()].filter((i) => !Number.isNaN(y[i]))));
    expect(runs.length).toBe(y.filter((value, i) => !Number.isNaN(value) && !(y[i - 1] >= 0)).length);
  });
  fc.assert(property, seeded());
});

test("lone values are dots, and a line is cut just outside its facet", () => {
  expect(traceLine(VIEWPORT, Float64Array.of(0, 0.5, 1), Float64Array.of(0.25, NaN, 0.75), true)).toEqual({
    d: "",
    dots: [
      [0, 75],
      [50, 25],
    ],
  });
  expect(traceLine(VIEWPORT, Float64Array.of(-1e9, 1e9), Float64Array.of(0.5, 0.5), true).d).toBe("M-8 50l 66 0");
});

test("users' text stays text", async () => {
  const attack = '"><script>&\u0001';
  const grid = [{ code: "A", name: attack, row: 1, col: 1 }];
  const rows = rowsFor(grid).map((row) => ({ ...row, [attack]: attack }));
  const svg = await renderSvg(rows, specWith({ color: attack }, { grid, title: attack, font: attack }));
  expect([count(svg, "<script"), count(svg, "\u0001")]).toEqual([0, 0]);
  expect(count(svg, ">&quot;&gt;&lt;script&gt;&amp;\ufffd<")).toBe(5);
});

test("an export says what it leaves out, and a size must be one", async () => {
  const notes = [];
  const svg = await renderSvg(rowsFor(GRID), specWith({}, { scales: { y: { type: "log" } } }), {
    onNote: (note) => notes.push(note.kind),
  });
  expect(svg).toContain("which a log axis cannot show");
  expect(notes).toContain("log");
  await expect(renderSvg(rowsFor(GRID), specWith({}), { width: 0 })).rejects.toThrow(/width must be/);
});
