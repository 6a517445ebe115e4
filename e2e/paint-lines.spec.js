/* global kit */
import { expect } from "@playwright/test";
import { test } from "./support/paint.js";

const STRATEGIES = ["spans", "mesh"];

/** Levels out of 255 over the inked pixels, as docs/performance.md states them. */
const TOLERANCE = { mean: 8, most: 48, ink: 0.04 };
const BETWEEN_STRATEGIES = { mean: 2.5, most: 14 };

function expectTrue({ mean, most, ink }) {
  expect(mean).toBeLessThan(TOLERANCE.mean);
  expect(most).toBeLessThan(TOLERANCE.most);
  expect(Math.abs(ink - 1)).toBeLessThan(TOLERANCE.ink);
}

const WORKLOADS = {
  "a few sparse lines": [{ count: 3, points: 40, colors: 3, noise: 0.2 }, 1.5],
  "many faint lines": [{ count: 40, points: 1000, alpha: 50 }, 1],
  "five colours in turn": [{ count: 20, points: 600, colors: 5, alpha: 140, noise: 0.1 }, 1],
  "irregular times": [{ count: 6, points: 800, alpha: 128, irregular: true }, 1],
  "a long series": [{ count: 1, points: 80_000, noise: 0.1 }, 1],
};

for (const [name, [workload, width]] of Object.entries(WORKLOADS)) {
  test(`${name}: both strategies match a stroke through every point at three zooms`, async ({ painting }) => {
    const results = await painting.evaluate(
      async ([workload, width]) => {
        const primitives = [kit.linesOf(kit.walks(workload), { width })];
        const painters = [kit.mount("spans"), kit.mount("mesh")];
        const results = [];
        for (const [left, right, ratio] of [
          [0, 1, 1],
          [0.013, 1.013, 1],
          [0.31, 0.47, 2],
          [0.4, 0.41, 1.5],
        ]) {
          const frame = kit.frameOf(primitives, { domain: [left, right, -0.3, 1.3] });
          const spans = await kit.drawSharp(painters[0], frame, ratio);
          const mesh = await kit.drawSharp(painters[1], frame, ratio);
          const truth = kit.bruteForce(frame, ratio);
          results.push([kit.difference(spans, truth), kit.difference(mesh, truth), kit.difference(spans, mesh)]);
        }
        return results;
      },
      [workload, width],
    );
    if (process.env.SHOW)
      console.log(
        name,
        results.map((r) => r.map((d) => `${d.mean.toFixed(1)}/${d.most}/${d.worst}/${d.ink.toFixed(3)}`).join(" ")),
      );
    for (const [spans, mesh, between] of results) {
      [spans, mesh].forEach(expectTrue);
      expect(between.mean).toBeLessThan(BETWEEN_STRATEGIES.mean);
      expect(between.most).toBeLessThan(BETWEEN_STRATEGIES.most);
    }
  });
}

for (const [name, colors] of [
  ["one colour", 1],
  ["five colours", 5],
]) {
  test(`a crowd of lines in ${name}, which is sampled more coarsely, matches through pans and zooms`, async ({
    painting,
  }) => {
    const results = await painting.evaluate(async (colors) => {
      // The crowd is in the second facet, and is so far above the view that it costs the check nothing.
      const far = { facet: 1, x: Float64Array.of(0, 1), y: Float64Array.of(9, 9), color: kit.BLACK };
      const lines = kit.walks({ count: 40, points: 600, colors, alpha: 70, noise: 0.05 });
      const [crowded, alone] = [[...lines, ...Array(3000).fill(far)], lines].map((batches) => [kit.linesOf(batches)]);
      const painters = [kit.mount("spans"), kit.mount("mesh")];
      const results = [];
      for (const domain of [
        [0.003, 0.803, 0, 1],
        [0.021, 0.821, 0, 1],
        [0.4, 1.2, 0, 1],
        [-0.1, 0.7, 0, 1],
        [-0.1, 0.7, 0.123, 1.123],
        [0.52, 0.47, 0, 1],
      ]) {
        const truth = kit.bruteForce(kit.frameOf(alone, { facets: 2, domain }));
        const frame = kit.frameOf(crowded, { facets: 2, domain });
        for (const painter of painters) results.push(kit.difference(await kit.drawSharp(painter, frame), truth));
      }
      return results;
    }, colors);
    if (process.env.SHOW)
      console.log(results.map((d) => `${d.mean.toFixed(1)}/${d.most}/${d.ink.toFixed(3)}`).join(" "));
    results.forEach(expectTrue);
  });
}

for (const strategy of STRATEGIES) {
  test(`${strategy}: lines show density, gaps, lone values and spikes`, async ({ painting }) => {
    const seen = await painting.evaluate(async (strategy) => {
      const draw = (batches, domain) => kit.painted(kit.frameOf([kit.linesOf(batches)], { domain }), strategy);
      const line = (x, y, color = kit.BLACK) => ({ facet: 0, x: Float64Array.from(x), y: Float64Array.from(y), color });
      // With this domain a unit is a pixel, and (x, y) is the middle of pixel (4 + x, 4 + y).
      const pixels = [-0.5, 119.5, 79.5, -0.5];
      const flat = (y, color) => line([0, 119], [y, y], color);
      const faint = 0x00000033;
      const piled = await draw(
        [
          flat(10, faint),
          ...[20, 20, 30, 30, 30, 30].map((y) => flat(y, faint)),
          flat(40, 0xff000080),
          flat(40, 0x0000ff80),
        ],
        pixels,
      );
      const scribble = Array.from({ length: 5000 }, (_, i) => i);
      const once = await draw(
        [
          line(
            scribble.map((i) => i / 42),
            scribble.map((i) => 10 + 50 * (i % 2)),
            faint,
          ),
        ],
        pixels,
      );
      const gapped = await draw([line([20, 60, 100], [40, NaN, 60])], pixels);
      const jump = await draw(
        [
          line(
            scribble.map((i) => i / 42),
            scribble.map((i) => (i < 2500 ? 10 : i > 2500 ? 70 : NaN)),
          ),
        ],
        pixels,
      );

      const spikes = [];
      const x = Float64Array.from({ length: 200_000 }, (_, i) => (119 * i) / 200_000);
      for (const at of [1, 16, 4095, 4096, 100_003, 199_998]) {
        const y = new Float64Array(x.length).fill(70).fill(5, at, at + 1);
        const image = await draw([{ facet: 0, x, y, color: kit.BLACK }], pixels);
        spikes.push(
          [-1, 0, 1].reduce((sum, aside) => sum + kit.darkness(image, 4 + Math.round(x[at]) + aside, 4 + 6), 0),
        );
      }
      return {
        piled: [10, 20, 30, 31].map((y) => kit.darkness(piled, 60, 4 + y)),
        mixed: kit.pixelAt(piled, 60, 44),
        once: kit.darkness(once, 60, 40),
        gapped: [
          [20, 40],
          [40, 45],
          [60, 50],
          [100, 60],
        ].map(([x, y]) => kit.darkness(gapped, 4 + x, 4 + y)),
        jump: [
          [30, 10],
          [59, 40],
          [60, 40],
          [90, 70],
        ].map(([x, y]) => kit.darkness(jump, 4 + x, 4 + y)),
        spikes,
      };
    }, strategy);
    expect(seen.piled).toEqual([1, 2, 4, 0].map((lines) => expect.closeTo(1 - 0.8 ** lines, 1.7)));
    expect(seen.mixed).toEqual([127, 63, 191].map((level) => expect.closeTo(level, -0.6)));
    expect(seen.once).toBeCloseTo(0.2, 1.7);
    expect(seen.gapped).toEqual([1, 0, 0, 1]);
    expect(seen.jump).toEqual([1, 0, 0, 1]);
    for (const ink of seen.spikes) expect(ink).toBeGreaterThan(0.9);
  });

  test(`${strategy}: times 1 ms apart are distinct and steady in a series that spans years`, async ({ painting }) => {
    const results = await painting.evaluate(async (strategy) => {
      const now = Date.UTC(2024, 5, 1);
      const wave = Array.from({ length: 40 }, (_, i) => i);
      const around = (start) => Float64Array.of(start - 2e11, ...wave.map((i) => start + i), start + 1e11);
      const y = Float64Array.of(0, ...wave.map((i) => 0.2 + 0.6 * (i % 2)), 0);
      const marks = (x) => [
        kit.linesOf([{ facet: 0, x, y, color: kit.BLACK }]),
        { kind: "points", axis: 0, batches: [{ facet: 0, x, y, color: 0xff0000ff, size: 5, shape: "circle" }] },
      ];
      const [late, early] = [marks(around(now)), marks(around(0))];
      const painter = kit.mount(strategy);
      await kit.drawSharp(painter, kit.frameOf(late, { domain: [now - 2e11, now + 1e11, 0, 1] }));
      const results = [];
      for (const left of [10, 10.25, 11.5, 13]) {
        const image = await kit.drawSharp(painter, kit.frameOf(late, { domain: [now + left, now + left + 8, 0, 1] }));
        results.push(
          kit.difference(image, await kit.painted(kit.frameOf(early, { domain: [left, left + 8, 0, 1] }), strategy)),
        );
      }
      return results;
    }, strategy);
    for (const { mean } of results) expect(mean).toBeLessThan(4);
  });

  test(`${strategy}: a panned picture is the one that a fresh painter draws, on reversed axes too`, async ({
    painting,
  }) => {
    const worst = await painting.evaluate(async (strategy) => {
      const next = kit.random(3);
      const primitives = [
        kit.linesOf(kit.walks({ count: 12, points: 3000, facets: 2, colors: 2, alpha: 60, noise: 0.1 })),
      ];
      const painter = kit.mount(strategy);
      let [left, worst] = [0.4, 0];
      for (let step = 0; step < 16; step++) {
        left += (next() - 0.5) * (step % 5 ? 0.03 : 0.5);
        const bottom = 0.1 * next();
        const domain = (facet) =>
          facet ? [left + 0.1, left, bottom + 1, bottom] : [left, left + 0.1, bottom, bottom + 1];
        const frame = kit.frameOf(primitives, { facets: 2, domain });
        const panned = await kit.drawSharp(painter, frame);
        worst = Math.max(worst, kit.difference(panned, await kit.painted(frame, strategy)).worst ?? 0);
        if (step === 15 && kit.difference(panned, kit.bruteForce(frame)).mean > 8) return 255;
      }
      return worst;
    }, strategy);
    expect(worst).toBeLessThan(8);
  });

  test(`${strategy}: lines for every facet lie behind each facet's own, in its own domain`, async ({ painting }) => {
    const { mean } = await painting.evaluate(async (strategy) => {
      const shared = kit.walks({ count: 10, points: 200, alpha: 60 }).map((line) => ({ ...line, facet: -1 }));
      const own = kit.walks({ count: 3, points: 50, facets: 3, colors: 3 });
      const frame = kit.frameOf([kit.linesOf([...shared, ...own])], {
        facets: 4,
        domain: (facet) => [0, 1, 0, facet === 2 ? 2 : 1],
      });
      return kit.difference(await kit.painted(frame, strategy), kit.bruteForce(frame));
    }, strategy);
    expect(mean).toBeLessThan(TOLERANCE.mean);
  });
}
