import fc from "fast-check";
import { expect, it } from "vitest";
import { Filler } from "../../src/paint/webgl/raster/fill.ts";
import { Stencil } from "../../src/paint/webgl/raster/stencil.ts";
import { OPAQUE } from "../../src/paint/webgl/raster/surface.ts";
import { seeded } from "../support/random.js";

const SIDE = 10;
const STEPS = 24;

it("fills each pixel by the area that a triangle covers, wherever its corners are", () => {
  const corner = fc
    .tuple(fc.integer({ min: -60, max: 130 }), fc.integer({ min: -60, max: 130 }))
    .map((point) => point.map((at) => at / 7));
  const filler = new Filler();
  fc.assert(
    fc.property(fc.tuple(corner, corner, corner), (corners) => {
      const edges = corners.map((from, i) => [...from, ...corners[(i + 1) % 3]]);
      const pixels = new Int32Array(SIDE * SIDE);
      const surface = { pixels, offset: 0, stride: SIDE, width: SIDE, height: SIDE };
      const stencil = new Stencil();
      filler.begin(surface, -Infinity, -Infinity, Infinity, Infinity);
      for (const edge of edges) filler.edge(...edge);
      filler.cut(surface, stencil);
      stencil.ink(0, stencil.end, pixels, 255, OPAQUE);
      const inside = (x, y) =>
        Math.abs(
          edges.reduce((sum, [ax, ay, bx, by]) => sum + Math.sign((bx - ax) * (y - ay) - (by - ay) * (x - ax)), 0),
        ) === 3;
      const errors = Array.from(pixels, (pixel, at) => {
        let hits = 0;
        for (let i = 0; i < STEPS ** 2; i++) {
          hits += inside(
            (at % SIDE) + ((i % STEPS) + 0.5) / STEPS,
            Math.floor(at / SIDE) + (Math.floor(i / STEPS) + 0.5) / STEPS,
          );
        }
        return Math.abs(pixel / 255 - hits / STEPS ** 2);
      });
      expect(Math.max(...errors)).toBeLessThan(1.2 / STEPS);
    }),
    seeded(40),
  );
});
