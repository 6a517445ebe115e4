import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { OutlineBrush } from "../../src/paint/webgl/lines/brush.ts";
import { piecesOf } from "../../src/paint/webgl/lines/cuts.ts";
import { extent, resetExtent } from "../../src/paint/webgl/lines/extent.ts";
import { outline } from "../../src/paint/webgl/lines/outline.ts";
import { latticeFor, penFor, SUBPIXELS } from "../../src/paint/webgl/lines/pen.ts";
import { pyramidOf } from "../../src/paint/webgl/lines/pyramid.ts";
import { paneX, paneY, showing } from "../../src/paint/webgl/panes.ts";
import { random, seeded } from "../support/random.js";

const [WIDTH, HEIGHT] = [60, 40];
const paneOf = (left, right, bottom = 0, top = 1) =>
  showing({ x: 0, y: 0, width: WIDTH, height: HEIGHT, ratio: 1 }, { left, right, bottom, top });
const linesOf = (batches, width = 1) => ({ kind: "lines", axis: 0, width, dash: [], ordered: true, batches });

/** Noise at uneven times, some of them equal, with gaps and with values such as a file's fill value. */
const series = fc
  .record({
    seed: fc.nat(),
    length: fc.constantFrom(1, 2, 30, 700, 40_000),
    gaps: fc.constantFrom(0, 0.001, 0.3),
    wild: fc.boolean(),
  })
  .map(({ seed, length, gaps, wild }) => {
    const next = random(seed);
    const x = Float64Array.from({ length }, () => Math.round(1e5 * next() ** 2) / 1e5).sort();
    const y = x.map(() => (next() < gaps ? NaN : wild && next() < 0.01 ? 9.97e36 * Math.sign(next() - 0.5) : next()));
    return { facet: 0, x, y, color: 0x00000080 };
  });

describe("a pyramid", () => {
  const extentOf = (values, from, to) => {
    const pyramid = pyramidOf(values);
    resetExtent();
    pyramid.widen(values, from, to);
    return [...extent];
  };

  it("gives the extent of any run, also while its series is appended to", () => {
    const share = fc.double({ min: 0, max: 1, noNaN: true });
    fc.assert(
      fc.property(series, fc.array(fc.tuple(share, share), { minLength: 4, maxLength: 4 }), ({ y }, runs) => {
        runs.forEach((run, step) => {
          const values = y.subarray(0, Math.ceil((y.length * (step + 1)) / 4));
          const [from, to] = run.map((at) => Math.round(at * values.length)).sort((a, b) => a - b);
          const present = values
            .slice(from, to)
            .filter((value) => !Number.isNaN(value))
            .sort();
          const truth = [present[0] ?? Infinity, present.at(-1) ?? -Infinity];
          extentOf(values, from, to).forEach((found, end) => {
            if (found !== truth[end]) expect(found / truth[end]).toBeCloseTo(1, 7);
          });
          // The first run was scanned. After these the levels are built.
          for (let pass = 0; pass < 2; pass++) extentOf(values, 0, values.length);
        });
      }),
      seeded(60),
    );
  });

  it("does not read again what it has summed up", () => {
    const values = new Float64Array(8192).fill(1);
    for (let pass = 0; pass < 2; pass++) extentOf(values.subarray(0, 4096), 0, 4096);
    // Values never change in use. Here the change shows whether the first half is read again.
    values[100] = -5;
    values[8000] = 7;
    expect(extentOf(values, 0, 8192)).toEqual([1, 7]);
  });
});

describe("an outline", () => {
  it("holds every value in view, and nothing beyond the values near it", () => {
    fc.assert(
      fc.property(
        series,
        fc.constantFrom([0, 1], [0.7, 0.1], [0.2, 0.21]),
        fc.constantFrom(1, 1.5, 4),
        (line, domain, width) => {
          const pane = paneOf(...domain);
          const pen = penFor(linesOf([line], width), [pane], 1);
          const lattice = latticeFor(pen, pane, line.x[0]);
          const sampleOf = (x) => (x - lattice.origin) / lattice.step;
          const [from, to] = domain.map((x) => Math.round(sampleOf(x))).sort((a, b) => a - b);
          const spans = new Int32Array(2 * (to - from));
          outline(line, lattice, from, to, spans, 0, 2);
          const heightOf = (y) => Math.max(-1e6, Math.min(1e6, paneY(pane, y)));
          const missed = line.y.filter((y, i) => {
            const at = 2 * (Math.round(sampleOf(line.x[i])) - from);
            return spans[at] / SUBPIXELS > heightOf(y) || spans[at + 1] / SUBPIXELS < heightOf(y);
          });
          expect(missed).toHaveLength(0);

          const reach = width / 2 + 1.5;
          const pixels = line.x.map((x) => Math.sign(pane.scaleX) * paneX(pane, x));
          for (let sample = from; sample < to; sample += 37) {
            const centre = Math.sign(pane.scaleX) * paneX(pane, lattice.origin + sample * lattice.step);
            const near = line.y.filter(
              (y, i) =>
                !Number.isNaN(y) &&
                (pixels[i + 1] ?? pixels[i]) >= centre - reach &&
                (pixels[i - 1] ?? pixels[i]) <= centre + reach,
            );
            const heights = near.map((y) => paneY(pane, y)).sort();
            const [top, bottom] = [0, 1].map((end) => spans[2 * (sample - from) + end] / SUBPIXELS);
            if (top < bottom)
              expect(top >= Math.min(1e6, heights[0]) - reach && bottom <= Math.max(-1e6, heights.at(-1)) + reach).toBe(
                true,
              );
          }
        },
      ),
      seeded(60),
    );
  });
});

describe("a line with narrow gaps", () => {
  const lineOf = (value) => ({
    x: Float64Array.from({ length: 300 }, (_, i) => i),
    y: Float64Array.from({ length: 300 }, (_, i) => value(i)),
  });

  it("stays whole where it goes on at the same level", () => {
    expect(piecesOf(lineOf((i) => (i % 50 === 20 ? NaN : i + (i % 3))))).toHaveLength(1);
  });

  it("is cut where it jumps, around a lone spike too", () => {
    const pieces = piecesOf(lineOf((i) => ([100, 200, 202].includes(i) ? NaN : i === 201 ? 90 : i < 100 ? 1 : 5)));
    expect(pieces.map(({ x }) => x[0])).toEqual([0, 101, 201, 203]);
    expect(pieces.reduce((sum, { y }) => sum + y.length, 0)).toBe(300);
  });
});

describe("the spans brush", () => {
  function paint(brush, lines, pane, pieces = Infinity) {
    const surface = { pixels: new Int32Array(WIDTH * HEIGHT), offset: 0, stride: WIDTH, width: WIDTH, height: HEIGHT };
    const work = brush.paint(lines, surface, pane, 0);
    while (pieces-- > 0 && !work.next().done);
    return surface.pixels;
  }
  function brushFor(lines, pane) {
    const brush = new OutlineBrush(linesOf(lines));
    brush.layOut([pane], 1);
    return brush;
  }

  it("paints after any pans, finished or dropped, what it would have painted at once", () => {
    const next = random(5);
    const x = Float64Array.from({ length: 60_000 }, (_, i) => i / 60_000);
    const y = x.map((at) => 0.5 + 0.3 * Math.sin(400 * at) + 0.1 * next());
    // Enough values for the tracing to come in several pieces.
    const lines = Array.from({ length: 80 }, (_, i) => ({ facet: 0, x, y: i % 2 ? y : x, color: 0x00000002 }));
    const pans = fc.array(fc.tuple(fc.integer({ min: -70, max: 70 }), fc.integer({ min: 1, max: 4 })), {
      maxLength: 5,
    });
    fc.assert(
      fc.property(pans, (steps) => {
        let pane = paneOf(0.5, 0.52);
        const brush = brushFor(lines, pane);
        for (const [by, pieces] of steps) {
          const left = pane.viewport.left + by * 0.000_337;
          paint(brush, lines, (pane = paneOf(left, left + 0.02)), pieces);
        }
        const fresh = paint(brushFor(lines, pane), lines, pane);
        expect(fresh.some(Boolean)).toBe(true);
        expect(
          paint(brush, lines, pane).filter((pixel, i) => Math.abs((pixel >>> 24) - (fresh[i] >>> 24)) > 2),
        ).toHaveLength(0);
      }),
      seeded(15),
    );
  });
});
