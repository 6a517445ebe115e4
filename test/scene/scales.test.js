import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyFix } from "../../src/index.ts";
import { buildFigure } from "../../src/scene/figure.ts";
import { fullNumber, fullTime } from "../../src/scene/scales/intl.ts";
import { random, seeded } from "../support/random.js";
import { draw, gridOf, noteOf, rowsFor, textsOf } from "./support.js";

const one = (y, x = y.map((_, i) => i), more) => ({ code: y.map(() => "A"), x, y, ...more });

/** The labels of the x axis from the left, and of the y axis from the bottom. */
async function labels(data, spec, options) {
  const picture = await draw(data, spec, options);
  const [panel] = picture.frame.viewports[0];
  const texts = textsOf(picture, picture.frame.moving);
  const under = texts.filter(({ top }) => top > panel.y + panel.height && top < panel.y + panel.height + 9);
  return {
    x: under.toSorted((a, b) => a.left - b.left).map(({ text }) => text),
    y: texts
      .filter((text) => !under.includes(text) && text.right < panel.x)
      .toSorted((a, b) => b.top - a.top)
      .map(({ text }) => text),
  };
}

describe("axes", () => {
  test("years have no separator, and other thousands do", async () => {
    expect(await labels(one([0, 4000], [2018, 2020]), { axes: { ticks: 2 } })).toEqual({
      x: ["2018", "2019", "2020"],
      y: ["0", "2,000", "4,000"],
    });
  });

  test("dates are in UTC and, like numbers, follow the locale", async () => {
    const data = one([0.5, 1.5], ["2021-03-01", "2021-03-03"]);
    expect(await labels(data, { axes: { ticks: 2 } })).toEqual({
      x: ["Mar", "Mar 2", "Mar 3"],
      y: ["0.5", "1", "1.5"],
    });
    expect(await labels(data, { axes: { ticks: 2 } }, { locale: "de" })).toEqual({
      x: ["Mär", "2. März", "3. März"],
      y: ["0,5", "1", "1,5"],
    });
  });

  test("the default locale, written without Intl, reads as Intl writes it", () => {
    const numbers = fc.oneof(
      fc.double({ min: -1e15, max: 1e15, noNaN: true }),
      fc.integer().map((n) => n / 100),
    );
    const days = fc.integer({ min: -200_000, max: 200_000 }).map((day) => day * 86_400_000);
    const property = fc.property(numbers, days, (value, time) => {
      const rounded = Number(value.toPrecision(12));
      expect([fullNumber(rounded, "en-US"), fullTime(time, "en-US")]).toEqual([
        fullNumber(rounded, "en-PR"),
        fullTime(time, "en-PR"),
      ]);
    });
    fc.assert(property, seeded(300));
  });

  test("the caption gives the dates of the data, not those of the margins", async () => {
    const days = [new Date("2021-01-01"), new Date("2021-06-30")];
    const picture = await draw(one([1, 2], days), { layers: [{ mark: "point" }] });
    expect(textsOf(picture).map(({ text }) => text)).toContain("Jan 1, 2021 – Jun 30, 2021");
  });

  test("text marks take their axis' format, and round what is computed", async () => {
    const written = async (layer, scales) =>
      (await draw(one([3, 1, 0]), { layers: [{ mark: "text", ...layer }], scales })).figure.layers[0].labels[0].text;
    expect(await written({}, { y: { format: "+.1f" } })).toEqual(["+3.0", "+1.0", "0.0"]);
    expect(await written({ stat: { type: "index" } })).toEqual(["100", "33.3", "0"]);
  });

  test("ticks 1 ms apart have distinct labels", async () => {
    const start = Date.UTC(2024, 0, 1, 12, 0, 5, 100);
    const { x } = await labels(
      one([0, 1], [new Date(start), new Date(start + 1e9)]),
      {},
      { view: { x: [start, start + 3] } },
    );
    expect(x.map((label) => label.slice(-5))).toEqual(["5.100", "5.101", "5.102", "5.103"]);
  });

  test("formats, given ticks and reversal, with common options overridden", async () => {
    const scales = {
      x: { format: "%b %y", ticks: ["2020-02-01", { value: "2020-06-01", label: "Summer" }] },
      y: { reverse: true },
    };
    expect(
      await labels(one([0, 2000], ["2020-01-01", "2020-12-01"]), { axes: { format: "€,.0f", ticks: 2 }, scales }),
    ).toEqual({ x: ["Feb 20", "Summer"], y: ["€2,000", "€1,000", "€0"] });
    await expect(draw(one([1]), { scales: { y: { format: "nonsense!" } } })).rejects.toThrow(
      /scales.y.format: "nonsense!"/,
    );
  });

  test("a log axis counts what it cannot show", async () => {
    const data = one([1, 0, -4, 1e6]);
    const { figure } = await draw(data, { scales: { y: { type: "log" } } });
    expect(noteOf(figure, "log").count).toBe(2);
    expect((await labels(data, { scales: { y: { type: "log" } } })).y).toEqual([
      "1",
      "10",
      "100",
      "1K",
      "10K",
      "100K",
      "1M",
    ]);
    expect((await labels(one([-1000, 1000]), { scales: { y: { type: "symlog" } } })).y).toEqual([
      "−1,000",
      "−100",
      "−10",
      "0",
      "10",
      "100",
      "1,000",
    ]);
    await expect(draw(data, { scales: { y: { type: "log", domain: [0, 5] } } })).rejects.toThrow(/cannot reach zero/);
  });

  test("a sqrt axis puts a quarter at half its height", async () => {
    const { frame } = await draw(one([25]), { scales: { y: { type: "sqrt", domain: [0, 100] } } });
    expect(frame.primitives[0].batches[0].y[0] / frame.viewports[0][0].top).toBe(0.5);
  });

  test("limits are exact, may be open at one end, and may take in zero", async () => {
    const domain = async (y) => (await draw(one([10, 20]), { scales: { y } })).figure.y[0].domains[0];
    expect(await domain({ domain: [1, 30] })).toEqual([1, 30]);
    expect(await domain({ domain: [0, null] })).toEqual([0, 21]);
    expect(await domain({ zero: true })).toEqual([0, 21]);
    expect(await domain({})).toEqual([9.5, 20.5]);
  });

  test.each([
    [["b10", "b9", "a"], {}, ["a", "b9", "b10"]],
    [["Mar", "Jan", "Feb"], {}, ["Jan", "Feb", "Mar"]],
    [["c", "a", "b"], { order: "data" }, ["c", "a", "b"]],
    [["c", "a", "b"], { domain: ["b"], rename: { a: "Alpha" } }, ["b", "Alpha", "c"]],
    [[30, 4, -1], { type: "category" }, ["-1", "4", "30"]],
  ])("categories %j with %j", async (x, scale, expected) => {
    expect((await labels(one([1, 2, 3], x), { layers: [{ mark: "bar" }], scales: { x: scale } })).x).toEqual(expected);
  });

  test("an unlinked axis has only its own facet's categories", async () => {
    const data = { code: [..."ABAB"], x: [1, 2, 3, 4], y: ["a", "b", "c", "d"] };
    const { figure } = await draw(data, { grid: gridOf("AB"), link: "x", layers: [{ mark: "bar" }] });
    const [axis] = figure.y;
    expect(axis.domains.map(([low, high]) => axis.field.categories.slice(low + 0.5, high + 0.5))).toEqual([
      ["a", "c"],
      ["b", "d"],
    ]);
    expect(figure.layers[0].read(figure.layers[0].groups[1], 1, 1)).toMatchObject({ x: 4, y: "d" });
  });

  test("a column with no values gets a note, and values too far apart an error", async () => {
    expect(noteOf((await draw(one([NaN, NaN]), {})).figure, "no-values").message).toContain('"y"');
    await expect(draw(one([-1e308, 1e308]), {})).rejects.toThrow(/"y" are too far apart/);
  });

  test("a short axis still has two labels, and years are in the locale's digits", async () => {
    const data = one([2, 14], [2001, 2019]);
    expect((await labels(data, {}, { width: 300, height: 62 })).y).toHaveLength(2);
    expect((await labels(data, {}, { locale: "ar-EG" })).x).toContain("٢٠١٠");
  });

  test("a scale that no layer uses gets a note", async () => {
    const { figure } = await draw(one([1, 2]), { scales: { colour: { palette: "blues" }, y: { zero: true } } });
    expect(figure.notes.map(({ message }) => message)).toEqual([expect.stringMatching(/^scales.colour .*"color"/)]);
  });

  test("columns of different types cannot share an axis", async () => {
    await expect(draw(one([1], [1], { k: ["p"] }), { layers: [{}, { x: "k" }] })).rejects.toThrow(
      /"x" holds numbers and "k" holds text/,
    );
  });
});

describe("extreme values", () => {
  const grid = gridOf("ABC", "DEF");
  const noisy = (value) => {
    const next = random(7);
    return rowsFor(grid, (region, x) => value(region, x, 50 + 50 * next()), 200);
  };
  const spiked = noisy((region, x, usual) => (region === 1 && x === 70 ? 1e5 : usual));

  test("are left outside the first range, marked, counted, and one click away", async () => {
    const { figure } = await draw(spiked, { grid });
    expect(figure.y[0].domains[0][1]).toBeLessThan(110);
    expect(figure.over[0].batches).toMatchObject([{ facet: 1, x: Float64Array.of(70), y: Float64Array.of(1e5) }]);
    const note = noteOf(figure, "outliers");
    expect(note.count).toBe(1);
    const full = await buildFigure(spiked, applyFix(figure.spec, note.fixes[0]));
    expect([full.y[0].domains[0][1] > 1e5, noteOf(full, "outliers")]).toEqual([true, undefined]);
  });

  test("of a band leave the range like those of its line", async () => {
    const rows = noisy((_, __, usual) => usual).map((row, i) => ({
      ...row,
      low: row.y - 5,
      high: i === 9 ? 1e5 : row.y + 2,
    }));
    const { figure } = await draw(rows, { grid, layers: [{ mark: "linesfill", lower: "low", upper: "high" }] });
    expect(figure.y[0].domains[0][1]).toBeLessThan(110);
    expect(figure.over[0].batches[0].y).toContain(1e5);
  });

  test("flatten only their own facet when y is free", async () => {
    const { figure } = await draw(spiked, { grid, link: "x" });
    expect(Math.max(...figure.y[0].domains.map(([, high]) => high))).toBeLessThan(110);
  });

  test.each([
    ["a domain is given", spiked, { scales: { y: { domain: [0, 2e5] } } }],
    ["a region is simply larger", noisy((region, _, usual) => usual * (region === 2 ? 1000 : 1)), {}],
    ["a region grows far beyond the others", noisy((region, x, usual) => (region === 2 ? 1.06 ** x : usual)), {}],
    ["they would not flatten it", noisy((region, x, usual) => (region === 1 && x === 70 ? 170 : usual)), {}],
    ["all else is constant", noisy((region, x) => (region === 1 && x === 70 ? 100 : 0)), {}],
  ])("are shown when %s", async (_, rows, spec) => {
    const { figure } = await draw(rows, { grid, ...spec });
    expect(noteOf(figure, "outliers")).toBeUndefined();
    expect(figure.y[0].domains[0][1]).toBeGreaterThanOrEqual(Math.max(...rows.map(({ y }) => y)));
  });
});

describe("colour", () => {
  const colors = async (v, color) => {
    const { frame, figure } = await draw(
      one(
        v.map(() => 0),
        undefined,
        { v },
      ),
      { layers: [{ mark: "point", color: "v", opacity: 1 }], scales: { color } },
    );
    const hex = (value) => value.toString(16).padStart(8, "0").slice(0, 6);
    return {
      figure,
      found: frame.primitives[0].batches
        .flatMap((batch) => (typeof batch.color === "number" ? [batch.color] : [...batch.color]))
        .map(hex),
    };
  };

  test("a map has a range, and colours for above, below and missing", async () => {
    const { found, figure } = await colors([-1, 0, 10, 11, null], {
      domain: [0, 10],
      palette: ["black", "white"],
      above: "red",
      below: "blue",
      missing: "lime",
    });
    expect(found).toEqual(["0000ff", "000000", "ffffff", "ff0000", "00ff00"]);
    expect(figure.legends[0].colorbar).toMatchObject({ above: 0xff0000ff, below: 0x0000ffff });
  });

  test("a diverging map has one scale on both sides of its centre", async () => {
    const { found } = await colors([-5, 10], { center: 0, palette: ["#ff0000", "#000000", "#0000ff"] });
    expect(found).toEqual(["800000", "0000ff"]);
  });

  test("bins are closed on the left, and the last on both sides", async () => {
    const { found } = await colors([0, 0.9, 1, 5, 6], { bins: [0, 1, 5], palette: ["black", "white"], above: "red" });
    expect(found).toEqual(["000000", "000000", "ffffff", "ffffff", "ff0000"]);
  });

  test("categories take a palette, samples of a map, or their own words", async () => {
    expect((await colors(["b", "a"], { palette: ["red", "blue"] })).found).toEqual(["ff0000", "0000ff"]);
    expect((await colors(["a", "b", "c"], { palette: "viridis" })).found[1]).toBe("21918c");
    const verbatim = await colors(["red", "#00f"], { type: "identity", order: "data" });
    expect([verbatim.found, verbatim.figure.legends]).toEqual([["ff0000", "0000ff"], []]);
    await expect(colors(["a"], { palette: "virids" })).rejects.toThrow(/Did you mean "viridis"/);
    await expect(colors(["reddish"], { type: "identity" })).rejects.toThrow(/Column "v": "reddish" is not a colour/);
  });

  test("facets are tinted by a summary of a column", async () => {
    const grid = gridOf("ABC");
    const { frame, figure } = await draw(
      rowsFor(grid, (region) => region % 2),
      { grid, tint: { column: "y" } },
    );
    const [a, b, c] = frame.viewports[0].map(({ fill }) => fill);
    expect([a === c, a === b, figure.legends[0].title]).toEqual([true, false, "mean y"]);
  });

  test("themes and custom properties set the colours", async () => {
    const background = async (spec, options) => (await draw(one([1]), spec, options)).figure.theme;
    expect((await background({ theme: "auto" }, { dark: true })).dark).toBe(true);
    expect((await background({ theme: "light" }, { dark: true })).background).toBe(0xffffffff);
    const property = (name) =>
      ({ "--geo-facet-background": "rgb(0 0 40)", "--geo-facet-palette": "red, rgb(0, 0, 255)" })[name] ?? "";
    expect(await background({}, { property })).toMatchObject({
      dark: true,
      background: 0x000028ff,
      palette: [0xff0000ff, 0x0000ffff],
    });
  });
});

describe("legends", () => {
  const data = one([1, 2], [0, 1], { k: ["p", "q"], j: ["u", "v"], n: [1, 2] });
  const sections = async (spec) =>
    (await draw(data, spec)).figure.legends.map(({ title, entries, colorbar }) => [
      title,
      colorbar
        ? "bar"
        : entries.map(({ label, swatches }) => `${label}:${swatches.map(({ kind }) => kind).join("+")}`).join(" "),
    ]);

  test("merge across layers, and across scales of one column", async () => {
    expect(await sections({ layers: [{ color: "k" }, { mark: "point", color: "k", shape: "k" }] })).toEqual([
      ["k", "p:line+point q:line+point"],
    ]);
  });

  test("are ordered and titled, with a colourbar for each named scale", async () => {
    const layers = [
      { mark: "point", color: "n", shape: "k" },
      { mark: "point", color: "y", scales: { color: "second" } },
      { dash: "j" },
    ];
    expect(
      await sections({ layers, legend: { order: ["second", { scales: ["dash", "shape"], title: "Both" }] } }),
    ).toEqual([
      ["y", "bar"],
      ["Both", "u:line v:line p:point q:point"],
      ["n", "bar"],
    ]);
    expect(await sections({ layers, legend: false })).toEqual([]);
  });

  test("name statistics, axes and missing cells, and place the tint", async () => {
    const fitted = [{ mark: "point" }, { stat: { type: "linear", interval: "none" } }];
    expect(await sections({ layers: fitted })).toEqual([["", "y:point linear fit:line"]]);
    const twinned = { layers: [{}, { y: "n", axis: "right" }], scales: { right: { label: "Births" } } };
    expect(await sections(twinned)).toEqual([["", "y:line Births:line"]]);
    const tinted = { layers: [{ color: "k" }], tint: { column: "n" }, legend: { order: ["tint"] } };
    expect((await sections(tinted)).map(([title]) => title)).toEqual(["mean n", "k"]);
    const { figure } = await draw(one([1, 2], [0, 1], { n: [1, null] }), { layers: [{ mark: "cell", color: "n" }] });
    expect(figure.legends[0].entries).toMatchObject([
      { swatches: [{ color: figure.layers[0].targets[0].batch.color[1] }] },
    ]);
  });

  test("make room for symbols as large as the marks", async () => {
    const sized = one([1, 2], [0, 1], { n: [1, 100] });
    const { scene } = await draw(sized, {
      layers: [{ mark: "point", size: "n" }],
      scales: { size: { range: [4, 36] } },
    });
    expect(scene.entries.at(-1).entry.swatches[0].size).toBe(36);
    expect(scene.entries.at(-1).rect.height).toBeGreaterThanOrEqual(36);
  });

  test("name layers by their label, or by what they measure", async () => {
    expect(await sections({ layers: [{ label: "Rate" }, { mark: "bar", y: "n" }] })).toEqual([
      ["", "Rate:line n:fill"],
    ]);
  });
});
