import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hoverGuides } from "../../src/interact/highlight.ts";
import { nearestOnLine } from "../../src/interact/nearest-line.ts";
import { datumOf, hitAt } from "../../src/interact/pick.ts";
import { pixelX, pixelY } from "../../src/scene/viewport.ts";
import { seeded } from "../support/random.js";
import { LINE, pictureOf, rowsOf } from "./support.js";

/** What hovering shows at a position in scale space, moved by some pixels. */
function pickAt(picture, x, y, { axis = 0, facet = 0, dx = 0, dy = 0 } = {}) {
  const viewport = picture.frame.viewports[axis][facet];
  return datumOf(hitAt(picture, pixelX(viewport, x) + dx, pixelY(viewport, y) + dy));
}

describe("lines", () => {
  test("the distance is that to the nearest of many samples along the line, on reversed axes too", () => {
    const value = fc.option(fc.integer({ min: 0, max: 100 }), { nil: NaN, freq: 6 });
    const points = fc.array(fc.tuple(fc.integer({ min: 0, max: 100 }), value), { minLength: 1, maxLength: 12 });
    const pixel = fc.integer({ min: 10, max: 110 });
    const property = fc.property(points, pixel, pixel, fc.boolean(), (unsorted, px, py, reversed) => {
      const [left, right] = reversed ? [100, 0] : [0, 100];
      const viewport = { x: 10, y: 10, width: 100, height: 100, left, right, bottom: left, top: right };
      const sorted = unsorted.toSorted((a, b) => a[0] - b[0]);
      const [x, y] = [0, 1].map((part) => Float64Array.from(sorted, (point) => point[part]));
      let least = Infinity;
      for (let i = 0; i < x.length; i++) {
        const j = Number.isNaN(y[i + 1] + 0) ? i : i + 1;
        for (let share = 0; share <= 1 && !Number.isNaN(y[i]); share += 1 / 512) {
          const along = (values) => values[i] + share * (values[j] - values[i]);
          least = Math.min(least, Math.hypot(pixelX(viewport, along(x)) - px, pixelY(viewport, along(y)) - py));
        }
      }
      const near = nearestOnLine(viewport, { batch: { x, y } }, px, py, Infinity);
      if (least === Infinity) return near === undefined;
      expect(Math.abs(near.distance - least)).toBeLessThan(0.15);
      expect(y[near.index]).not.toBeNaN();
    });
    fc.assert(property, seeded(300));
  });

  test("with staggered x the line nearest on screen wins, not the nearest point", async () => {
    const rows = [
      ...rowsOf("A", "sparse", [
        [0, 50],
        [100, 50],
      ]),
      ...rowsOf("A", "close", [
        [39, 55],
        [41, 55],
      ]),
    ];
    const picture = await pictureOf(rows, [LINE], { scales: { y: { domain: [0, 100] } } });
    expect(pickAt(picture, 40, 51)).toEqual({ region: "A", series: "sparse", x: 0, y: 50 });
    expect(pickAt(picture, 40.5, 54)).toEqual({ region: "A", series: "close", x: 41, y: 55 });
  });

  test("a spike of one sample in a dense line can be read", async () => {
    const pairs = Array.from({ length: 20_000 }, (_, x) => [x, x === 12_345 ? 9 : x % 3]);
    const picture = await pictureOf(rowsOf("A", "s", pairs), [LINE], { scales: { y: { domain: [0, 10] } } });
    expect(pickAt(picture, 12_345, 9, { dx: 2, dy: 1 })).toMatchObject({ x: 12_345, y: 9 });
  });

  test("a step gives the value that holds at the pointer", async () => {
    const rows = rowsOf("A", "s", [
      [0, 1],
      [10, 5],
    ]);
    expect(pickAt(await pictureOf(rows, [{ ...LINE, step: "after" }]), 8, 1)).toMatchObject({ x: 0, y: 1 });
    expect(pickAt(await pictureOf(rows, [{ ...LINE, step: "before" }]), 2, 5)).toMatchObject({ x: 10, y: 5 });
  });

  test("a line out of sight is not picked, except at the edge that it left by", async () => {
    const rows = [
      ...rowsOf("A", "low", [
        [0, 1],
        [9, 1],
      ]),
      ...rowsOf("A", "off", [
        [0, 11],
        [9, 11],
      ]),
    ];
    const picture = await pictureOf(rows, [LINE], {}, { y: [0, 10] });
    expect([pickAt(picture, 3, 9).series, pickAt(picture, 3, 9.95).series]).toEqual(["low", "off"]);
    expect(pickAt(await pictureOf(rows, [LINE], {}, { x: [20, 30] }), 25, 1)).toBeNull();
  });

  test("a log axis gives the value itself", async () => {
    const picture = await pictureOf(
      rowsOf("A", "s", [
        [0, 0.3],
        [1, 70],
        [2, 9000],
      ]),
      [LINE],
      { scales: { y: { type: "log" } } },
    );
    expect(pickAt(picture, 1, picture.figure.y[0].forward(70))).toMatchObject({ x: 1, y: 70 });
  });
});

describe("other marks", () => {
  const rows = [
    [1, 10],
    [2, 40],
    [3, 20],
  ].map(([x, y]) => ({ place: "A", x, y, low: y - 5, high: y + 5, word: `w${x}` }));
  const extras = {
    band: { lower: "low", upper: "high" },
    errorbar: { lower: "low", upper: "high" },
    text: { text: "word" },
  };

  test.each(["line", "area", "band", "linesfill", "point", "bar", "errorbar", "text"])("%s has hover", async (mark) => {
    const picture = await pictureOf(rows, [{ mark, x: "x", y: "y", series: null, ...extras[mark] }]);
    const viewport = picture.frame.viewports[0][0];
    const hit = hitAt(picture, pixelX(viewport, 2), pixelY(viewport, 39));
    expect(datumOf(hit)).toEqual({ region: "A", series: "Aland", x: 2, y: 40 });
    expect(hoverGuides(picture, hit).find(({ clip }) => clip).d).toMatch(/^M[^N]*$/);
  });

  test("a rule and a cell have hover", async () => {
    const rules = await pictureOf(rows, [
      { ...LINE, series: null },
      { mark: "rule", y: { value: 30 } },
    ]);
    expect(pickAt(rules, 1.1, 30).y).toBe(30);
    const cells = await pictureOf(rows, [{ mark: "cell", x: "x", y: "word", color: "y" }]);
    expect(pickAt(cells, 2.3, 1.3)).toMatchObject({ x: 2, y: "w2" });
  });

  test("above a short bar means that bar, upright or lying", async () => {
    const upright = await pictureOf(rows, [{ mark: "bar", x: "word", y: "y" }]);
    expect(pickAt(upright, 0.35, 38)).toMatchObject({ x: "w1", y: 10 });
    const lying = await pictureOf(rows, [{ mark: "bar", x: "y", y: "word" }]);
    expect(pickAt(lying, 38, 0.35)).toMatchObject({ x: 10, y: "w1" });
  });

  test("a part of a stack gives its own value, and a line over it wins when near", async () => {
    const parts = [
      ...rowsOf("A", "a", [
        [1, 10],
        [2, 10],
      ]),
      ...rowsOf("A", "b", [
        [1, 7],
        [2, 7],
      ]),
    ];
    for (const mark of ["bar", "area"]) {
      const layers = [
        { ...LINE, mark, color: "name" },
        { ...LINE, filter: [{ column: "name", oneOf: ["b"] }] },
      ];
      const picture = await pictureOf(parts, layers);
      const layerAt = (y) => {
        const viewport = picture.frame.viewports[0][0];
        return hitAt(picture, pixelX(viewport, 1.2), pixelY(viewport, y)).layer.spec.mark;
      };
      expect([pickAt(picture, 1.2, 3).y, pickAt(picture, 1.2, 14).y].sort()).toEqual([10, 7]);
      expect([layerAt(7.1), layerAt(3)]).toEqual(["line", mark]);
    }
  });

  test("each axis of a facet is picked in its own units and its own panel", async () => {
    const both = rows.map((row) => ({ ...row, big: 1000 * (50 - row.y) }));
    for (const axis of ["right", "volume"]) {
      const picture = await pictureOf(both, [
        { ...LINE, series: null },
        { ...LINE, series: null, y: "big", axis },
      ]);
      expect([pickAt(picture, 2, 40).y, pickAt(picture, 2, 10_000, { axis: 1 }).y]).toEqual([40, 10_000]);
    }
  });
});
