import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createGrid, loadGrid, loadShapes, scoreGrid } from "../../src/index.ts";
import { builtinAtlas, link, propertiesOf, regionsOf, scoresOf } from "../../src/viewer/designer/atlas.ts";
import { arrange, cellAt, closeGaps, insertLine, move, nearestFree, write } from "../../src/viewer/designer/edits.ts";
import { EXTENT, outlinesOf } from "../../src/viewer/designer/outlines.ts";
import { Store } from "../../src/viewer/designer/store.ts";

const SEED = { seed: 7 };
const placeFrom = (min) => fc.record({ row: fc.integer({ min, max: 6 }), col: fc.integer({ min, max: 6 }) });
const cellsOf = (places) =>
  createGrid(places.map((at, i) => ({ ...at, code: `R${i}`, metadata: { n: `${i}` } }))).entries;
const grids = fc
  .uniqueArray(placeFrom(1), { minLength: 1, maxLength: 30, selector: (p) => `${p.row},${p.col}` })
  .map(cellsOf);
const texts = (cells) => cells.map(({ code, name, metadata }) => [code, name, metadata]);
const order = (cells, axis) => cells.flatMap((a) => cells.map((b) => Math.sign(a[axis] - b[axis])));
const collection = (features) => ({ type: "FeatureCollection", features });
const point = (properties, coordinates = [0, 0]) => ({
  type: "Feature",
  properties,
  geometry: { type: "Point", coordinates },
});

describe("edits", () => {
  test("a move, even into the margin, gives a valid grid in which only two regions have changed places", () => {
    const property = fc.property(grids, placeFrom(0), (cells, to) => {
      const moved = createGrid(move(cells, cells[0], to)).entries;
      expect(texts(moved)).toEqual(texts(cells));
      for (const [i, cell] of cells.entries()) {
        const { row, col } = i === 0 ? to : cell === cellAt(cells, to) ? cells[0] : cell;
        expect(moved[i]).toMatchObject({ row: row + (to.row === 0), col: col + (to.col === 0) });
      }
    });
    fc.assert(property, SEED);
  });

  test("inserting a line empties it, closing gaps leaves none empty, and both keep the order", () => {
    const property = fc.property(
      grids,
      fc.constantFrom("row", "col"),
      fc.integer({ min: 1, max: 6 }),
      (cells, axis, line) => {
        const opened = insertLine(cells, axis, line);
        expect(opened.map((cell) => cell[axis])).not.toContain(line);
        const closed = closeGaps(opened);
        const lines = closed.map((cell) => cell[axis]);
        expect(new Set(lines).size).toBe(Math.max(...lines));
        expect(order(closed, axis)).toEqual(order(cells, axis));
      },
    );
    fc.assert(property, SEED);
  });

  test("the nearest free cell is as near as any", () => {
    const all = Array.from({ length: 64 }, (_, i) => ({ row: i >> 3, col: i & 7 }));
    const property = fc.property(grids, placeFrom(1), (cells, from) => {
      const gap = ({ row, col }) => Math.abs(row - from.row) + Math.abs(col - from.col);
      const found = nearestFree(cells, from);
      expect(cellAt(cells, found)).toBeUndefined();
      expect(gap(found)).toBe(Math.min(...all.filter((place) => !cellAt(cells, place)).map(gap)));
    });
    fc.assert(property, SEED);
  });

  test("a code may stay repeated, but not become so", () => {
    const cells = createGrid(["A", "A", "B"].map((code, i) => ({ code, row: 1, col: i + 1 }))).entries;
    expect(write(cells, { ...cells[1], name: " Ash " })[1].name).toBe("Ash");
    expect(() => write(cells, { ...cells[2], code: "A" })).toThrow('The code "A" belongs to A, row 1, column 1.');
    expect(() => write(cells, { ...cells[2], code: " " })).toThrow("Give the region a code.");
  });

  test("regions that a new layout lacks go underneath", () => {
    const cells = cellsOf([1, 2, 3, 4].map((col) => ({ row: 1, col })));
    const arranged = arrange(cells, new Map([[1, { row: 2, col: 2 }]]));
    expect(arranged.map(({ row, col }) => `${row},${col}`)).toEqual(["3,1", "2,2", "3,2", "4,1"]);
  });
});

test("undo goes back through every state, and redo forward again", () => {
  const property = fc.property(grids, fc.array(placeFrom(0), { maxLength: 10 }), (cells, targets) => {
    const store = new Store();
    store.resume({ name: "grid", cells });
    const states = new Set([cells]);
    for (const to of targets) {
      store.move(store.work.cells[0], to);
      states.add(store.work.cells);
    }
    const walk = (step) => Array.from(states, () => [store.work.cells, store[step]()][0]);
    expect(walk("undo")).toEqual([...states].reverse());
    expect(walk("redo")).toEqual([...states]);
  });
  fc.assert(property, SEED);
});

describe("the map", () => {
  test("the likeliest code is a property that tells features apart", () => {
    const rows = [1, 2, 3].map((n) =>
      point({ area: n + 0.5, state_code: "X", name: `N${n}`, GEOID: `0${n}`, list: [] }),
    );
    expect(propertiesOf(collection(rows)).map(({ key }) => key)).toEqual(["GEOID", "name", "area", "state_code"]);
  });

  test("regions find their cells by any code, and then by name", async () => {
    const { entries } = await loadGrid("us_states");
    const rows = [
      ["6", "?"],
      ["x", "Texas"],
      ["6", "?"],
      ["y", "Atlantis"],
    ].map(([id, name]) => point({ id, name }));
    const regions = regionsOf({ shapes: collection(rows), code: "id" });
    const linked = link(entries, regions).flatMap((region, i) =>
      region < 0 ? [] : [[entries[i].code, regions[region].features]],
    );
    expect(linked).toEqual([
      ["CA", [0, 2]],
      ["TX", [1]],
    ]);
  });

  test("a grid with codes of its own gets built-in shapes by its names, and the package's scores", async () => {
    const grid = await loadGrid("de_states");
    const cells = grid.entries.map((entry, i) => ({ ...entry, code: `own${i}`, metadata: {} }));
    const atlas = await builtinAtlas(cells);
    const regions = regionsOf(atlas);
    const expected = await scoreGrid(grid, await loadShapes("de_states"), { code: "code" });
    expect(await scoresOf(cells, atlas, regions, link(cells, regions))).toEqual(expected);
    expect(await builtinAtlas(cellsOf([{ row: 1, col: 1 }]))).toBeUndefined();
  });

  test.each([
    ["us_states", "CA", "ME"],
    ["us_states_territories", "CA", "ME"],
    ["oceania", "NZL", "WSM"],
    ["world", "ARG", "JPN"],
  ])("all of %s is drawn, with %s to the south-west of %s", async (name, ...codes) => {
    const shapes = await loadShapes(name);
    const regions = regionsOf({ shapes, code: "code" });
    const outlines = outlinesOf(shapes, regions);
    expect(outlines.regions.filter(({ path }) => !/^M[\d Mz]+$/.test(path))).toEqual([]);
    const [a, b] = codes.map((code) => outlines.regions[regions.findIndex((region) => region.code === code)]);
    expect([a.x < b.x, a.y > b.y]).toEqual([true, true]);
  });

  test("projected points are drawn as they are", () => {
    const shapes = collection([point({ id: "a" }, [5e5, 4e6]), point({ id: "b" }, [7e5, 41e5])]);
    const { regions } = outlinesOf(shapes, regionsOf({ shapes, code: "id" }));
    expect(regions).toMatchObject([
      { x: 0, y: EXTENT / 2 },
      { x: EXTENT, y: 0 },
    ]);
  });
});
