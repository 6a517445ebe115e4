import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { renderSvg } from "../../src/index.ts";
import { seeded } from "../support/random.js";
import { boxOf, draw, gridOf, overlap, rowsFor, textsOf } from "./support.js";

const RAGGED = gridOf("AB.C", "D.EF", ".GH.");

/** The codes of the facets that have tick labels right against a side. */
function labelledAt(picture, side) {
  const ticks = textsOf(picture, picture.frame.moving);
  const beside = (panel, text) =>
    ({
      below:
        text.top > panel.bottom &&
        text.top < panel.bottom + 8 &&
        text.left > panel.left - 8 &&
        text.right < panel.right + 8,
      left:
        text.right < panel.left &&
        text.right > panel.left - 5 &&
        text.top > panel.top - 2 &&
        text.bottom < panel.bottom + 2,
      right:
        text.left > panel.right &&
        text.left < panel.right + 5 &&
        text.top > panel.top - 2 &&
        text.bottom < panel.bottom + 2,
    })[side];
  return picture.figure.facets
    .filter((_, facet) => ticks.some((text) => beside(boxOf(picture.scene.places[facet].panels[0]), text)))
    .map(({ code }) => code)
    .join("");
}

describe("facets", () => {
  test("every title is over its own data, in a grid with gaps", async () => {
    const picture = await draw(rowsFor(RAGGED, (region) => 10 * region).toReversed(), { grid: RAGGED });
    const titles = textsOf(picture, picture.frame.fixed);
    for (const { facet, y } of picture.frame.primitives[0].batches) {
      const panel = picture.frame.viewports[0][facet];
      const over = titles.filter(({ left, bottom }) => left === panel.x && bottom <= panel.y && bottom > panel.y - 8);
      expect(over.map(({ text }) => text)).toEqual([RAGGED[y[0] / 10].code]);
    }
    expect(picture.frame.primitives[0].batches).toHaveLength(8);
  });

  test("linked axes keep labels only where no facet lies directly below or to the left", async () => {
    const picture = await draw(rowsFor(RAGGED), { grid: RAGGED });
    expect(labelledAt(picture, "below")).toBe("BDFGH");
    expect(labelledAt(picture, "left")).toBe("ACDEG");
  });

  test.each([
    [{ innerLabels: true }, "ABCDEFGH", "ABCDEFGH"],
    [{ link: "none" }, "ABCDEFGH", "ABCDEFGH"],
    [{ link: "x" }, "BDFGH", "ABCDEFGH"],
    [{ link: "y" }, "ABCDEFGH", "ACDEG"],
  ])("%o keeps inner labels", async (spec, below, left) => {
    const picture = await draw(rowsFor(RAGGED), { grid: RAGGED, ...spec });
    expect([labelledAt(picture, "below"), labelledAt(picture, "left")]).toEqual([below, left]);
  });

  test("a skipped region uncovers its neighbours' labels", async () => {
    const picture = await draw(
      rowsFor(RAGGED).filter(({ code }) => code !== "D"),
      { grid: RAGGED },
    );
    expect(labelledAt(picture, "below")).toBe("ABFGH");
  });

  test("a right-hand axis is beside the last facet of each run in a row", async () => {
    const picture = await draw(rowsFor(RAGGED), { grid: RAGGED, layers: [{}, { y: "x", axis: "right" }] });
    expect(labelledAt(picture, "right")).toBe("BCDFH");
  });

  test("missing regions are skipped, left empty, or an error", async () => {
    const rows = rowsFor(RAGGED.slice(0, 6));
    const { figure: skipped } = await draw(rows, { grid: RAGGED, link: "x", scales: { y: { zero: true } } });
    expect(skipped.facets).toHaveLength(6);
    const { figure: empty } = await draw(rows, { grid: RAGGED, missing: "empty" });
    expect(empty.facets.map(({ points }) => points)).toEqual([10, 10, 10, 10, 10, 10, 0, 0]);
    await expect(draw(rows, { grid: RAGGED, missing: "error" })).rejects.toThrow(
      /2 regions of the grid have no data: G and H/,
    );
  });

  test("a name that does not fit falls back to the code", async () => {
    const grid = [{ code: "DC", name: "District of Columbia", row: 1, col: 1, metadata: { short: "Capital" } }];
    const title = async (width, spec) =>
      textsOf(await draw(rowsFor(grid), { grid, ...spec }, { width, height: 100 }))[0].text;
    expect(await title(80)).toBe("DC");
    expect(await title(300)).toBe("District of Columbia");
    expect(await title(300, { facetLabel: "short" })).toBe("Capital");
    await expect(title(300, { facetLabel: "shrt" })).rejects.toThrow(/Did you mean "short"/);
  });

  test("a code of one digit does not stand for a name", async () => {
    const grid = [{ code: "6", name: "Mecklenburg-Vorpommern", row: 1, col: 1 }];
    const svg = await renderSvg([{ code: "6", v: 1 }], { grid, region: "code" }, { width: 120, height: 120 });
    expect(svg).toMatch(/>Meck[^<]*…</);
  });

  test("a long name with no short code takes two lines where there is height for them", async () => {
    const names = ["Mining and Extraction", "Business services", "Leisure and hospitality", "Wholesale trade"];
    const grid = names.map((code, i) => ({ code, row: 1, col: i + 1 }));
    const texts = textsOf(await draw(rowsFor(grid), { grid }, { width: 360, height: 200 })).map(({ text }) => text);
    expect(texts).toEqual(expect.arrayContaining(["Mining and", "Extraction", "Business", "services"]));
  });

  test("regions that differ a thousandfold each have a readable axis when only x is linked", async () => {
    const grid = gridOf("AB");
    const picture = await draw(
      rowsFor(grid, (region, x) => (x + 1) * 1000 ** region),
      { grid, link: "x" },
    );
    const labels = textsOf(picture, picture.frame.moving).map(({ text }) => text);
    expect(labels).toEqual(expect.arrayContaining(["10", "10K"]));
    expect(picture.figure.y[0].domains.map(([, high]) => Math.round(Math.log10(high)))).toEqual([1, 4]);
  });

  test("panels stack in a facet, each linked with its own kind", async () => {
    const grid = gridOf("AB");
    const { scene, figure } = await draw(
      rowsFor(grid, (region, x) => 100 * (region + 1) + x),
      { grid, layers: [{}, { y: "x", axis: "low" }], scales: { y: { height: 2 } } },
    );
    const [top, bottom] = scene.places[0].panels;
    expect(bottom.y).toBeGreaterThan(top.y + top.height);
    expect(top.height / bottom.height).toBeCloseTo(2, 1);
    expect(figure.y.map(({ domains }) => domains.map(([, high]) => Math.round(high)))).toEqual([
      [214, 214],
      [9, 9],
    ]);
  });

  test("aspect, padding, focus and pages", async () => {
    const rows = rowsFor(RAGGED);
    const [square] = (await draw(rows, { grid: RAGGED, aspect: 1 })).frame.viewports[0];
    expect(square.width).toBe(square.height);
    const padded = await draw(rows, { grid: RAGGED, padding: 100 });
    expect(Math.min(...textsOf(padded).map(({ left }) => left))).toBeGreaterThanOrEqual(100);
    const focused = (await draw(rows, { grid: RAGGED }, { view: { focus: "E" } })).frame.viewports[0];
    expect(focused.map((viewport) => viewport?.width > 800)).toEqual(RAGGED.map(({ code }) => code === "E"));

    const paged = (page) => draw(rows, { grid: undefined, facet: { perPage: 6 } }, { view: { page } });
    const [first, second] = [(await paged(1)).frame.viewports[0], (await paged(2)).frame.viewports[0]];
    expect([first, second].map((page) => page.filter(Boolean).length)).toEqual([6, 2]);
    expect(second[6]).toMatchObject({ width: first[0].width, height: first[0].height, top: first[0].top });
  });
});

describe("text", () => {
  test("titles take styles, runs and alignment, and wrap", async () => {
    const title = { text: [{ text: "Plain " }, { text: "red", color: "red", italic: true }], size: 30, align: "right" };
    const picture = await draw(rowsFor(gridOf("A")), { title, footnotes: ["word ".repeat(80)] });
    const [heading, ...rest] = textsOf(picture);
    expect(heading.runs.map(({ text, color, font }) => [text, color === 0xff0000ff, font.size, font.italic])).toEqual([
      ["Plain ", false, 30, undefined],
      ["red", true, 30, true],
    ]);
    expect(heading.right).toBeCloseTo(886);
    const footnote = rest.filter(({ text }) => text.startsWith("word"));
    expect(footnote.map(({ text }) => text).join(" ")).toBe("word ".repeat(80).trim());
    expect(footnote.length).toBeGreaterThan(1);
  });

  test("at any size and in any grid, panels and labels stay inside the figure and clear of each other", async () => {
    const grids = fc.uniqueArray(fc.tuple(fc.integer({ min: 1, max: 7 }), fc.integer({ min: 1, max: 11 })), {
      minLength: 1,
      maxLength: 40,
      selector: String,
    });
    const sizes = fc.oneof(
      fc.record({ width: fc.integer({ min: 320, max: 1800 }), height: fc.integer({ min: 300, max: 1200 }) }),
      fc.constant({ width: 360, height: 10_000 }),
    );
    const layers = fc.constantFrom(
      [{}],
      [{ x: "when" }],
      [{ mark: "bar", x: "kind" }],
      [{ mark: "bar", x: "y", y: "kind" }],
      [{}, { y: "x", axis: "right" }],
      [{}, { mark: "point", color: "y", axis: "low" }],
      [{ color: "kind", mark: "point" }],
    );
    const links = fc.constantFrom("none", "x", "y", "both");
    const sides = fc.constantFrom("top", "right", "bottom", "left");
    const property = fc.asyncProperty(
      grids,
      sizes,
      layers,
      links,
      sides,
      fc.integer({ min: -3, max: 9 }),
      async (cells, size, layers, link, position, power) => {
        const grid = cells.map(([row, col], i) => ({
          code: `R${String.fromCharCode(65 + (i % 26))}${i > 25 ? "X" : ""}`,
          name: `Region number ${i}`,
          row,
          col,
        }));
        const rows = rowsFor(grid, (region, x) => (region + x) * 10 ** power, 6).map((row) => ({
          ...row,
          kind: `Category ${row.x}`,
          when: new Date(Date.UTC(2020, 3 * row.x)),
        }));
        const picture = await draw(
          rows,
          { grid, layers, link, title: "A title", footnotes: ["A source"], legend: { position } },
          size,
        );
        const panels = picture.scene.places.flatMap((place) => place.panels.map(boxOf));
        const texts = textsOf(picture);
        const outside = [...panels, ...texts].filter(
          (box) => box.left < -0.5 || box.top < -0.5 || box.right > size.width + 0.5 || box.bottom > size.height + 0.5,
        );
        expect(outside).toEqual([]);
        for (const boxes of [panels, texts])
          expect(boxes.filter((a, i) => boxes.some((b, j) => i !== j && overlap(a, b)))).toEqual([]);
        if (link === "both" || link === "y")
          expect(texts.filter((text) => panels.some((panel) => overlap(text, panel)))).toEqual([]);
      },
    );
    await fc.assert(property, seeded(150));
  });
});

describe("legends", () => {
  const rows = rowsFor(RAGGED).map((row) => ({ ...row, kind: row.x < 5 ? "early" : "late" }));
  const layers = [{ color: "kind" }];

  test.each(["top", "right", "bottom", "left"])("at the %s", async (position) => {
    const { scene } = await draw(rows, { grid: RAGGED, layers, legend: { position } });
    const entry = boxOf(scene.entries[0].rect);
    const clear = (panel) =>
      ({
        top: entry.bottom <= panel.top,
        bottom: entry.top >= panel.bottom,
        left: entry.right <= panel.left,
        right: entry.left >= panel.right,
      })[position];
    expect(scene.places.every(({ panels }) => clear(boxOf(panels[0])))).toBe(true);
  });

  test("in an empty cell, and never in a full one", async () => {
    const { scene } = await draw(rows, { grid: RAGGED, layers, legend: { position: { row: 1, col: 3 } } });
    const [b, c] = [1, 2].map((facet) => boxOf(scene.places[facet].panels[0]));
    for (const { rect } of scene.entries)
      expect(rect.x > b.right && rect.x + rect.width < c.left && rect.y < b.bottom).toBe(true);
    expect(scene.entries).toHaveLength(2);
    await expect(draw(rows, { grid: RAGGED, layers, legend: { position: { row: 1, col: 2 } } })).rejects.toThrow(
      /legend.position: .* B/,
    );
  });

  test("thousands of entries take a few lines, and the rest are counted", async () => {
    const many = Array.from({ length: 3000 }, (_, i) => ({ code: "A", x: 0, y: i, kind: `Series ${i}` }));
    const picture = await draw(many, { layers });
    const shown = picture.scene.entries.length;
    expect(picture.scene.places[0].panels[0].height).toBeGreaterThan(420);
    expect(picture.scene.overflows[0].legend.entries).toHaveLength(3000);
    expect(textsOf(picture).map(({ text }) => text)).toContain(`${(3000 - shown).toLocaleString("en-US")} more…`);
  });

  test("an isolated entry of a long legend is listed, and its line is no longer faint", async () => {
    const many = Array.from({ length: 400 }, (_, i) => ({ code: "A", x: i % 2, y: i, kind: `Series ${i >> 1}` }));
    const { scene, frame } = await draw(
      many,
      { layers },
      { view: { isolate: { scale: "color", value: "Series 199" } } },
    );
    expect(scene.entries[0].entry.label).toBe("Series 199");
    expect(frame.primitives[0].batches.map(({ color }) => color & 255)).toEqual([255]);
  });

  test("an isolated entry alone is drawn, on the same scales", async () => {
    const all = await draw(rows, { grid: RAGGED, layers });
    const { frame } = await draw(
      rows,
      { grid: RAGGED, layers },
      { view: { isolate: all.scene.entries[1].entry.isolate } },
    );
    expect(frame.primitives[0].batches.map(({ x }) => x[0])).toEqual(RAGGED.map(() => 5));
    expect(frame.viewports).toEqual(all.frame.viewports);
  });
});
