import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkedView } from "../../src/scene/check-view.ts";
import { togglePin } from "../../src/interact/choices.ts";
import { cursorOn, hitOf, movedCursor } from "../../src/interact/cursor.ts";
import { datumOf } from "../../src/interact/pick.ts";
import { pinGuides } from "../../src/scene/pins.ts";
import { moved } from "../../src/interact/zoom.ts";
import { frameOf } from "../../src/scene/frame.ts";
import { pixelX, pixelY, scaleX, scaleY } from "../../src/scene/viewport.ts";
import { seeded } from "../support/random.js";
import { LINE, pictureOf, rowsOf } from "./support.js";

const ROWS = ["A", "B", "C"].flatMap((place, i) =>
  rowsOf(place, "s", [
    [1, 1 + i],
    [5, null],
    [10, 100],
  ]),
);
const between = (min, max) => fc.double({ min, max, noNaN: true });

describe("zoom", () => {
  const scales = [{}, { reverse: true }, { type: "log" }, { type: "symlog" }];

  test.each(scales)("what is under the pointer follows it, on axes with %o", async (scale) => {
    const { scene, frame } = await pictureOf(ROWS, [LINE], { link: "x", scales: { x: scale, y: scale } });
    const before = frame.viewports[0][1];
    const property = fc.property(between(0.2, 0.8), between(-40, 40), between(0.5, 50), (share, shift, factor) => {
      const [x, y] = [before.x + share * before.width, before.y + share * before.height];
      const view = moved(scene, {}, 1, 0, { x, y, dx: shift, dy: -shift, scaleX: factor, scaleY: factor });
      const [other, after] = frameOf(scene, view).viewports[0];
      expect(pixelX(after, scaleX(before, x))).toBeCloseTo(x + shift, 5);
      expect(pixelY(after, scaleY(before, y))).toBeCloseTo(y - shift, 5);
      expect([other.left, other.top]).toEqual([after.left, frame.viewports[0][0].top]);
    });
    fc.assert(property, seeded(40));
  });

  test.each([...scales, { type: "sqrt" }])(
    "no run of gestures leaves a view that cannot be drawn: %o",
    async (scale) => {
      const { scene } = await pictureOf(ROWS, [LINE], { scales: { x: scale, y: scale } });
      const motions = fc.array(fc.tuple(between(-5000, 5000), fc.constantFrom(1e-6, 0.1, 1, 10, 1e6)), {
        maxLength: 12,
      });
      const property = fc.property(motions, (steps) => {
        let view = {};
        for (const [shift, factor] of steps) {
          view = moved(scene, view, 0, 0, { x: 100, y: 100, dx: shift, dy: shift, scaleX: factor, scaleY: factor });
        }
        const { left, right, top, bottom } = frameOf(scene, checkedView(view)).viewports[0][0];
        expect([right - left, top - bottom].every((span) => Number.isFinite(span) && span !== 0)).toBe(true);
      });
      fc.assert(property, seeded(40));
    },
  );

  test("a region named __proto__ has a zoom like any other", async () => {
    const grid = [{ code: "__proto__", row: 1, col: 1 }];
    const { scene } = await pictureOf(
      rowsOf("__proto__", "s", [
        [0, 0],
        [1, 1],
      ]),
      [LINE],
      { grid, link: "none" },
    );
    const view = checkedView(moved(scene, {}, 0, 0, { x: 99, y: 99, dx: 9, dy: 9, scaleX: 1, scaleY: 1 }));
    expect(Object.entries(view.facets)).toEqual([["__proto__", { x: expect.any(Array), y: expect.any(Array) }]]);
  });
});

test.each([
  [{ x: [1] }, "view.x must be [min, max]"],
  [{ y: [0, NaN] }, "view.y must be [min, max]"],
  [{ facets: { TX: { x: ["a", "b"] } } }, "view.facets.TX.x must be"],
  [{ pinned: [{ series: "a" }] }, "view.pinned.0.region must be text"],
  [{ page: 0 }, "view.page must be a whole number"],
  [{ zoom: 2 }, 'view has no "zoom"'],
  [[], "view must be an object"],
])("the view %j is refused", (view, message) => {
  expect(() => checkedView(view)).toThrow(message);
});

test("pins toggle, and labels of series that end together keep apart", async () => {
  const rows = ["a", "b", "c"].flatMap((name, i) =>
    rowsOf("A", name, [
      [0, i],
      [1, 5],
    ]),
  );
  const view = ["a", "b", "c", "b"].reduce((last, name) => togglePin(last, "A", name), {});
  const labels = pinGuides(await pictureOf(rows, [LINE]), view).filter(({ kind }) => kind === "text");
  expect(labels.map(({ runs }) => runs[0].text)).toEqual(["a", "c"]);
  expect(Math.abs(labels[0].y - labels[1].y)).toBeGreaterThan(11);
});

test("the cursor skips missing values and stays at the ends", async () => {
  const picture = await pictureOf(ROWS, [LINE]);
  const after = (cursor, ...keys) =>
    datumOf(
      hitOf(
        picture,
        keys.reduce((last, key) => movedCursor(picture, last, key), cursor),
      ),
    );
  expect(after(cursorOn(1), "ArrowDown", "ArrowDown", "ArrowRight").region).toBe("C");
  const inside = { ...cursorOn(1), inside: true };
  expect(after(inside, "ArrowLeft")).toEqual({ region: "B", series: "s", x: 1, y: 2 });
  expect(after(inside, "Home", "ArrowLeft", "ArrowUp").x).toBe(1);
  expect(after(inside, "Home", "ArrowRight", "ArrowRight").x).toBe(10);
});

test("the element's module loads where there is no DOM", async () => {
  expect((await import("../../src/element/index.ts")).GeoFacetElement.observedAttributes).toContain("src");
});
