/* global kit */
import { expect } from "@playwright/test";
import { test } from "./support/paint.js";

for (const strategy of ["spans", "mesh"]) {
  test(`${strategy}: every primitive agrees with SVG, also when zoomed and at other pixel ratios`, async ({
    painting,
  }) => {
    const results = await painting.evaluate(async (strategy) => {
      const painter = kit.mount(strategy);
      const results = [];
      for (const [name, primitives] of Object.entries(kit.samples())) {
        // Dashes start where each painter first sees the line, so they are compared only where it starts in view.
        const zoomed = name === "dashes" ? [-0.1, 0.7, 0, 1] : [0.9, 0.15, 0.1, 0.8];
        for (const [domain, ratio] of [
          [[0, 1, 0, 1], 1],
          [zoomed, 1],
          [zoomed, 2],
        ]) {
          const frame = kit.frameOf(primitives, { domain });
          const image = await kit.drawSharp(painter, frame, ratio);
          results.push({ name, ratio, ...kit.difference(image, await kit.svgPainted(frame, ratio)) });
        }
      }
      return results;
    }, strategy);
    expect(results.filter(({ mean, ink }) => !(mean < 16 && Math.abs(ink - 1) < 0.06))).toEqual([]);
  });

  test(`${strategy}: gridlines are sharp, and rectangles that touch leave no seam`, async ({ painting }) => {
    const { seam, across } = await painting.evaluate(async (strategy) => {
      const x0 = Float64Array.from({ length: 9 }, (_, i) => i / 9);
      const batch = {
        facet: 0,
        x0,
        x1: x0.map((_, i) => (i + 1) / 9),
        y0: x0.map(() => 0),
        y1: x0.map(() => 0.5),
        color: kit.BLACK,
      };
      const image = await kit.painted(
        kit.frameOf([{ kind: "rects", axis: 0, batches: [batch] }], { gridlines: true }),
        strategy,
        2,
      );
      return {
        seam: Math.min(...Array.from({ length: 240 }, (_, x) => kit.darkness(image, 8 + x, 150))),
        across: [7, 47, 48, 49, 50].map((x) => kit.pixelAt(image, x, 20)[0]),
      };
    }, strategy);
    expect(seam).toBe(1);
    expect(across).toEqual([255, 240, 195, 195, 240]);
  });

  test(`${strategy}: draw calls follow layers, not facets or series`, async ({ painting }) => {
    const draws = await painting.evaluate(async (strategy) => {
      const counts = kit.countGl();
      const draws = [];
      kit.mount();
      for (const [facets, count] of [
        [1, 1],
        [40, 400],
      ]) {
        const { points, bars, polygons } = kit.samples();
        const everywhere = [...points, ...bars, ...polygons].map((primitive) => ({
          ...primitive,
          batches: primitive.batches.map((batch) => ({ ...batch, facet: -1 })),
        }));
        const primitives = [kit.linesOf(kit.walks({ count, points: 50, facets, colors: 3 })), ...everywhere];
        counts.draws = 0;
        await kit.painted(kit.frameOf(primitives, { facets, columns: 8, size: [64, 64], gridlines: true }), strategy);
        draws.push(counts.draws);
      }
      return draws;
    }, strategy);
    expect(draws).toEqual(strategy === "mesh" ? [5, 5] : [1, 1]);
  });

  test(`${strategy}: a figure larger than any texture is whole across its tiles`, async ({ painting }) => {
    const { canvases, tall, wide } = await painting.evaluate(async (strategy) => {
      const x = Float64Array.of(0, 1);
      const primitives = [kit.linesOf([{ facet: 0, x, y: x, color: kit.BLACK }], { width: 3 })];
      const painter = kit.mount(strategy);
      const tall = await kit.drawSharp(painter, kit.frameOf(primitives, { size: [40, 20_000] }));
      const canvases = painter.node.children.length;
      const wide = await kit.drawSharp(painter, kit.frameOf(primitives, { size: [20_000, 40] }));
      const along = Array.from({ length: 19_000 }, (_, i) => i + 500);
      const aside = (i) => 4 + Math.floor((40 * (20_000 - i)) / 20_000);
      const wrong = (at) => along.filter((i) => at(4 + i, aside(i)) < 0.95 || at(4 + i, aside(i) + 3) > 0.05).length;
      return {
        canvases,
        tall: wrong((i, j) => kit.darkness(tall, j, i)),
        wide: wrong((i, j) => kit.darkness(wide, i, j)),
      };
    }, strategy);
    expect(canvases).toBeGreaterThan(1);
    expect([tall, wide]).toEqual([0, 0]);
  });
}

test("a pan of meshes uploads nothing, and new colours upload no vertices", async ({ painting }) => {
  const { panned, recolored, pixel } = await painting.evaluate(async () => {
    const counts = kit.countGl();
    const { points, bars, polygons } = kit.samples();
    const primitives = [
      kit.linesOf(kit.walks({ count: 20, points: 5000, facets: 2 })),
      ...points,
      ...bars,
      ...polygons,
    ];
    const painter = kit.mount("mesh");
    const at = (left, list = primitives) =>
      kit.frameOf(list, {
        facets: 2,
        domain: [left, left + 0.5, left, left + 1],
        gridlines: () => (left > 0 ? [70, 50 + 100 * left] : [5]),
      });
    await kit.drawSharp(painter, at(0));
    counts.bytes = 0;
    for (const left of [0.01, 0.2, -0.1, 0]) await kit.drawSharp(painter, at(left));
    const panned = counts.bytes;
    const batches = [{ ...polygons[0].batches[0], colors: new Uint32Array(3).fill(0xff0000ff) }];
    const image = await kit.drawSharp(painter, at(0, primitives.with(-1, { ...polygons[0], batches })));
    return { panned, recolored: counts.bytes, pixel: kit.pixelAt(image, 30, 40) };
  });
  expect(panned).toBe(0);
  expect(recolored).toBe(3 * 8 * 4);
  expect(pixel).toEqual([255, 0, 0]);
});

test("both strategies draw the same gridlines, whether or not facets share them", async ({ painting }) => {
  const worst = await painting.evaluate(async () => {
    const crowded = Array.from({ length: 20 }, (_, i) => 4 * i);
    const primitives = [
      kit.linesOf([{ facet: 0, x: Float64Array.of(0, 1), y: Float64Array.of(9, 9), color: kit.BLACK }]),
    ];
    const painter = kit.mount("mesh");
    const worst = [];
    for (const lists of [
      [[0, 79], [0, 79], [33], []],
      [[7], [8], [7], crowded],
      [crowded, crowded, [], [1]],
    ]) {
      const frame = kit.frameOf(primitives, { facets: 4, gridlines: (facet) => lists[facet] });
      for (const ratio of [1, 1.5, 2]) {
        worst.push(
          kit.difference(await kit.drawSharp(painter, frame, ratio), await kit.painted(frame, "spans", ratio)).worst,
        );
      }
    }
    return worst;
  });
  expect(Math.max(...worst)).toBeLessThan(3);
});

test("twenty painters share one context, and keep their pictures when hidden or moved", async ({ painting }) => {
  const { contexts, colors } = await painting.evaluate(async () => {
    const contexts = new Set();
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      if (kind === "webgl") contexts.add(this);
      return getContext.call(this, kind, options);
    };
    const painters = Array.from({ length: 20 }, () => kit.mount());
    for (const [i, painter] of painters.entries()) {
      const line = { facet: 0, x: Float64Array.of(0, 1), y: Float64Array.of(0.5, 0.5), color: ((i * 10) << 8) + 255 };
      painter.node.hidden = i % 3 === 0;
      await kit.drawSharp(painter, kit.frameOf([kit.linesOf([line], { width: 4 })], { size: [60 + i, 40] }));
    }
    for (const { node } of painters.toReversed()) document.body.append(Object.assign(node, { hidden: false }));
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    return { contexts: contexts.size, colors: painters.map((painter) => kit.pixelAt(kit.shown(painter), 30, 24)) };
  });
  expect(contexts).toBe(1);
  expect(colors).toEqual(Array.from({ length: 20 }, (_, i) => [0, 0, i * 10]));
});

for (const restored of [true, false]) {
  test(`the picture comes back after a lost context that is ${restored ? "" : "never "}restored`, async ({
    painting,
  }) => {
    const worst = await painting.evaluate(async (restored) => {
      const { line, points } = kit.samples();
      const frame = kit.frameOf([...line, ...points]);
      const invalid = Promise.withResolvers();
      const painters = [kit.mount("spans"), kit.mount("mesh", invalid.resolve)];
      const before = [await kit.drawSharp(painters[0], frame), await kit.drawSharp(painters[1], frame)];
      const canvas = painters[1].node.firstChild;
      const loser = canvas.getContext("webgl").getExtension("WEBGL_lose_context");
      if (restored) canvas.addEventListener("webglcontextlost", () => setTimeout(() => loser.restoreContext()));
      loser.loseContext();
      await invalid.promise;
      const after = [await kit.drawSharp(painters[0], frame), await kit.drawSharp(painters[1], frame)];
      return after.map((image, i) => kit.difference(image, before[i]).worst);
    }, restored);
    expect(worst).toEqual([0, 0]);
  });
}

test("disposing frees every buffer and texture, and then the context", async ({ painting }) => {
  const leaked = await painting.evaluate(async () => {
    const frame = kit.frameOf(Object.values(kit.samples()).flat());
    const keeper = kit.mount();
    await kit.painted(frame, "mesh");
    const counts = kit.countGl();
    await kit.painted(frame, "mesh");
    await kit.painted(frame, "spans");
    const leaked = counts.live;
    await kit.drawSharp(keeper, frame);
    window.gl = keeper.node.firstChild.getContext("webgl");
    keeper.dispose();
    return [leaked, window.gl.isContextLost()];
  });
  expect(leaked).toEqual([0, false]);
  await expect.poll(() => painting.evaluate(() => window.gl.isContextLost())).toBe(true);
  expect(
    await painting.evaluate(async () => kit.darkness(await kit.painted(kit.frameOf(kit.samples().cells)), 30, 70)),
  ).toBeGreaterThan(0.5);
});

test("in a hurry a slow frame is moved within its facets, and then sharpened", async ({ painting }) => {
  const seen = await painting.evaluate(async () => {
    const counts = kit.countGl();
    const mark = {
      facet: 0,
      x: Float64Array.of(0.5),
      y: Float64Array.of(0.5),
      color: kit.BLACK,
      size: 10,
      shape: "square",
    };
    const primitives = [{ kind: "points", axis: 0, batches: [mark] }];
    const at = (left, right) => kit.frameOf(primitives, { facets: 2, domain: [left, right, 0, 1] });
    const painter = kit.mount("spans");
    // Each look at the clock finds it 5 ms later, which makes any frame slow.
    let clock = 0;
    performance.now = () => (clock += 5);
    await kit.drawSharp(painter, at(0, 1));
    const sharp = painter.draw(at(0.4, 0.65), 1, true);
    const row = (image) => [30, 38, 52, 66, 74, 180].map((x) => kit.darkness(image, x, 44));
    const moved = row(kit.shown(painter));
    const sharpened = row(await kit.drawSharp(painter, at(0.4, 0.65)));
    counts.draws = 0;
    return { sharp, moved, sharpened, again: [painter.draw(at(0.4, 0.65), 1, false), counts.draws] };
  });
  expect(seen).toEqual({ sharp: false, moved: [0, 1, 1, 1, 0, 0], sharpened: [0, 0, 1, 0, 0, 0], again: [true, 0] });
});

test("spans reuse pixels for a pan by whole pixels and for new colours, and give the same picture", async ({
  painting,
}) => {
  const worst = await painting.evaluate(async () => {
    const { polygons, spiral, points } = kit.samples();
    const colored = (color) => [
      { ...polygons[0], batches: [{ ...polygons[0].batches[0], colors: Uint32Array.of(color, 0, ~color) }] },
      ...spiral,
      ...points,
    ];
    const [first, second] = [colored(0x102030ff), colored(0xf0a01080)];
    const painter = kit.mount("spans");
    const worst = [];
    for (const [primitives, x, y] of [
      [first, 0, 0],
      [second, 0, 0],
      [second, 7, -3],
      [second, -20, 11],
      [first, -20, 11],
      [first, -20.4, 11],
      [first, 200.6, 11],
    ]) {
      const frame = kit.frameOf(primitives, { domain: [x / 120, 1 + x / 120, y / 80, 1 + y / 80] });
      worst.push(kit.difference(await kit.drawSharp(painter, frame), await kit.painted(frame, "spans")).worst ?? 0);
    }
    return worst;
  });
  expect(Math.max(...worst)).toBeLessThan(3);
});

test("a cloud of points of one colour is the same as its points one by one", async ({ painting }) => {
  const { mean, worst } = await painting.evaluate(async () => {
    const next = kit.random(9);
    const [x, y] = [0, 1].map(() => Float64Array.from({ length: 4000 }, () => 1.2 * next() ** 2 - 0.1));
    const drawn = (color) =>
      kit.painted(
        kit.frameOf([{ kind: "points", axis: 0, batches: [{ facet: 0, x, y, color, size: 3, shape: "circle" }] }]),
        "spans",
      );
    return kit.difference(await drawn(0x0072b240), await drawn(new Uint32Array(x.length).fill(0x0072b240)));
  });
  expect(mean).toBeLessThan(1.5);
  expect(worst).toBeLessThan(8);
});

test("in a hurry hundreds of panels move each by its own view, on a clear background too", async ({ painting }) => {
  const worst = await painting.evaluate(async () => {
    const facets = 420;
    const [x, y] = [Float64Array.of(0.5), Float64Array.of(0.5)];
    const batches = Array.from({ length: facets }, (_, facet) => ({
      facet,
      x,
      y,
      size: 3 + (facet % 5),
      shape: "square",
      color: 0x00000080,
    }));
    const primitives = [{ kind: "points", axis: 0, batches }];
    let clock = 0;
    performance.now = () => (clock += 5);
    const worst = [];
    for (const background of [0xffffffff, 0xff000040]) {
      for (const pixels of [() => 7, (facet) => facet % 11]) {
        const at = (share) => {
          const domain = (facet) => [0, 1, 0, 1].map((edge) => edge + (share * pixels(facet)) / 16);
          return { ...kit.frameOf(primitives, { facets, columns: 20, size: [16, 16], domain }), background };
        };
        const painter = kit.mount("spans");
        await kit.drawSharp(painter, at(0));
        if (painter.draw(at(-1), 1, true) || painter.draw(at(1), 1, true)) return [255];
        const [rough, sharp] = [kit.shown(painter), await kit.drawSharp(painter, at(1))];
        worst.push(rough.data.reduce((most, value, i) => Math.max(most, Math.abs(value - sharp.data[i])), 0));
      }
    }
    return worst;
  });
  expect(Math.max(...worst)).toBeLessThan(5);
});

test("a map is the same with or without software GL on its way, and charts always go through GL", async ({
  painting,
}) => {
  const seen = await painting.evaluate(async () => {
    const { polygons, line } = kit.samples();
    const [painter, counts] = [kit.mount(), kit.countGl()];
    const software = kit.SharedContext.get().device.software;
    const seen = [];
    for (const [primitives, left] of [
      [polygons, 0],
      [polygons, 0.1],
      [line, 0],
      [polygons, 0.2],
    ]) {
      const frame = kit.frameOf(primitives, { domain: [left, left + 1, 0, 1] });
      counts.draws = 0;
      const image = await kit.drawSharp(painter, frame);
      const draws = counts.draws;
      seen.push([
        draws,
        kit.difference(image, await kit.painted(frame, "spans")).worst < 3,
        painter.node.children.length,
      ]);
    }
    return software ? seen : undefined;
  });
  test.skip(!seen, "GL is not software here.");
  expect(seen).toEqual([0, 0, 1, 0].map((draws) => [draws, true, 1]));
});

test("a context that is lost with no event is replaced", async ({ painting }) => {
  const worst = await painting.evaluate(async () => {
    const frame = kit.frameOf(kit.samples().line);
    const painter = kit.mount("spans");
    const before = await kit.drawSharp(painter, frame);
    const canvas = painter.node.firstChild;
    window.addEventListener("webglcontextlost", (event) => event.stopPropagation(), { capture: true });
    const lost = new Promise((resolve) => window.addEventListener("webglcontextlost", resolve, { capture: true }));
    canvas.getContext("webgl").getExtension("WEBGL_lose_context").loseContext();
    await lost;
    return kit.difference(await kit.painted(frame, "spans"), before).worst;
  });
  expect(worst).toBe(0);
});
