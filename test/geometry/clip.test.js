import { existsSync, readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { merge } from "topojson-client";
import { describe, expect, test } from "vitest";
import { area, crsOf, cut, difference, intersection, repair, union, withCrs, xor } from "../../src/geometry/index.ts";
import { corpus, corpusPath } from "../support/corpus.js";
import { random, seeded } from "../support/random.js";
import {
  atlas,
  bowTie,
  box,
  boxRing,
  covers,
  disc,
  expectValid,
  frozen,
  gridPosition,
  line,
  reversed,
  ring,
  shape,
  shoelace,
  tangle,
  topology,
} from "./shapes.js";

const OPERATIONS = { union, intersection, difference, xor };

const RULES = {
  union: (inside) => inside.some(Boolean),
  intersection: (inside) => inside.every(Boolean),
  difference: ([first, ...rest]) => first && !rest.some(Boolean),
  xor: (inside) => inside.filter(Boolean).length % 2 === 1,
};

const corners = (result) => new Set(result.coordinates.flat(2).map(String));

describe("boolean operations", () => {
  test("take any number of operands, and change none", () => {
    const boxes = frozen([box(0, 0, 4, 4), box(2, 0, 6, 4), box(3, 0, 8, 4)]);
    expect([union, intersection, difference, xor].map((operation) => shoelace(operation(...boxes)))).toEqual([
      32, 4, 8, 20,
    ]);
    for (const name of Object.keys(RULES))
      expect(OPERATIONS[name]()).toEqual({ type: "MultiPolygon", coordinates: [] });
    expect(intersection(box(0, 0, 1, 1), box(1, 0, 2, 1)).coordinates).toEqual([]);
  });

  test("agree with a point test on any rings, and give valid polygons", () => {
    const next = random(3);
    fc.assert(
      fc.property(fc.array(tangle, { minLength: 1, maxLength: 3 }), (operands) => {
        const probes = Array.from({ length: 20 }, () => [8 * next(), 8 * next()]);
        for (const [name, rule] of Object.entries(RULES)) {
          const result = OPERATIONS[name](...operands);
          expectValid(result);
          expect(probes.map((probe) => covers(result, probe))).toEqual(
            probes.map((probe) => rule(operands.map((operand) => covers(operand, probe)))),
          );
        }
      }),
      seeded(100),
    );
  });

  test("area(A∪B) + area(A∩B) = area(A) + area(B)", () => {
    fc.assert(
      fc.property(tangle, tangle, (a, b) => {
        expect(shoelace(union(a, b)) + shoelace(intersection(a, b))).toBeCloseTo(area(a) + area(b), 8);
      }),
      seeded(200),
    );
  });

  test("give back input vertices exactly, and crossings to the last digit", () => {
    const [a, b] = [box(0.1, 0.1, Math.PI, Math.E), box(1 / 3, -7.7, 2.2, 0.7)];
    expect(corners(intersection(a, b))).toEqual(corners({ coordinates: [box(1 / 3, 0.1, 2.2, 0.7).coordinates] }));
    const round = disc(-122.3793, 37.7084, 1e-4);
    expect(corners(union(round, round))).toEqual(corners({ coordinates: [round.coordinates] }));
  });

  test("keep the detail of an axis that is far finer than the other", () => {
    const [a, b] = [box(1.6e12, 0, 1.7e12, 2e-6), box(1.65e12, 1e-6, 1.8e12, 3e-6)];
    expect(shoelace(intersection(a, b))).toBeCloseTo(5e4, 6);
  });

  test("a ring that doubles back along a level line", () => {
    expect(shoelace(union(shape(ring(5, 1, 2, 2, 7, 2, 2, 4, 0, 4, 1, 4, 4, 2, 7, 2))))).toBe(6.5);
  });

  test("keep heights, and give them to new vertices", () => {
    const slope = shape(boxRing(0, 0, 4, 4).map(([x, y]) => [x, y, 10 * x]));
    expect(corners(intersection(slope, box(-1, -1, 1, 5)))).toEqual(new Set(["0,0,0", "1,0,10", "1,4,10", "0,4,0"]));
  });

  test("cuts beside a hole whose edge it follows to within rounding", () => {
    for (const noise of [0, 1e-16, -1e-15, 1e-13, -1e-12, 1e-10]) {
      const holed = shape(boxRing(0, 0, 1, 1), ring(0.1, 0.2, 0.7, 0.5, 0.1, 0.8));
      const blade = shape(ring(0.3, 0.1 + 0.2 + noise, 0.5, 0.4 - noise, 0.5, 0.1));
      const result = difference(holed, blade);
      expect(shoelace(result)).toBeCloseTo(1 - 0.18 - 0.03, 9);
      expectValid(result);
    }
  });

  test("unites shapes of which one has a corner on the other's side", () => {
    const touching = union(box(0, 0, 4, 4), shape(ring(4, 2, 6, 0, 6, 4)));
    expect([touching.coordinates.length, shoelace(touching)]).toEqual([2, 20]);
    const overlapping = union(box(0, 0, 4, 4), shape(ring(2, 4, 2, 2, 6, 2)));
    expect([overlapping.coordinates.length, shoelace(overlapping)]).toEqual([1, 17]);
  });

  test("a hole that touches the outer ring twice parts the polygon", () => {
    const result = union(shape(boxRing(0, 0, 4, 4), ring(0, 2, 2, 1, 4, 2, 2, 3)));
    expect(result.coordinates.map((rings) => rings.length)).toEqual([1, 1]);
  });

  test("an island in a lake keeps its own pond", () => {
    const result = xor(box(0, 0, 9, 9), box(1, 1, 8, 8), box(2, 2, 7, 7), box(3, 3, 6, 6));
    expect(result.coordinates.map((rings) => shoelace(shape(...rings))).sort()).toEqual([16, 32]);
  });

  test("1,000 overlapping discs make one valid polygon", () => {
    const next = random(5);
    const discs = Array.from({ length: 1000 }, () => disc(6 * next(), 6 * next(), 1));
    const result = union(...discs);
    expect(result.coordinates).toHaveLength(1);
    expectValid(result);
    const probes = Array.from({ length: 60 }, () => [8 * next() - 1, next() - 1.3]);
    expect(probes.map((probe) => covers(result, probe))).toEqual(
      probes.map((probe) => discs.some((one) => covers(one, probe))),
    );
  });

  test("the US counties unite to what their topology merges to", () => {
    const us = topology("us-atlas/counties-albers-10m.json");
    const merged = merge(us, us.objects.counties.geometries);
    expect(shoelace(union(atlas("us-atlas/counties-albers-10m.json", "counties"))) / shoelace(merged)).toBeCloseTo(
      1,
      5,
    );
  });

  test("keep the coordinate system, and refuse two", () => {
    const metres = withCrs(box(0, 0, 1, 1), "EPSG:3857");
    expect(crsOf(union(metres, box(1, 0, 2, 1)))).toBe("EPSG:3857");
    expect(() => union(metres, withCrs(box(0, 0, 1, 1), "EPSG:32633"))).toThrow(/Reproject/);
  });

  test("name the operand that they cannot use", () => {
    expect(() => union(box(0, 0, 1, 1), line(0, 0, 1, 1))).toThrow("Argument 2 of union() has lines");
    expect(() => xor(box(0, 0, NaN, 1))).toThrow(/Argument 1 of xor\(\).*ring 1, position 2: NaN/);
  });
});

describe("repair", () => {
  test("fills both lobes of a bow-tie", () => {
    const { type, coordinates } = repair(bowTie);
    expect([type, coordinates.map((rings) => shoelace(shape(...rings)))]).toEqual(["MultiPolygon", [1, 1]]);
    expect(area(bowTie)).toBe(2);
  });

  test("closes and rewinds rings, and keeps the rest of a feature", () => {
    const open = shape(reversed(box(0, 0, 1, 1)).coordinates[0].slice(0, -1));
    const given = { type: "Feature", id: 7, properties: { a: 1 }, geometry: open };
    expect(repair(frozen(given))).toEqual({ ...given, geometry: box(0, 0, 1, 1) });
  });
});

describe("cut", () => {
  const areas = (result) => result.coordinates.map((rings) => shoelace(shape(...rings))).sort((a, b) => a - b);

  test.each([
    ["across", line(1, -1, 1, 5), [4, 12]],
    ["from corner to corner", line(0, 0, 4, 4), [8, 8]],
    ["along an edge", line(-1, 0, 5, 0), [16]],
    ["ending inside", line(2, -1, 2, 2), [16]],
    ["in and out twice", line(1, -1, 1, 5, 2, 5, 2, -1), [4, 4, 8]],
    ["in a loop", line(1, 1, 2, 1, 2, 2, 1, 2, 1, 1), [1, 15]],
  ])("by a line %s", (_, blade, expected) => expect(areas(cut(box(0, 0, 4, 4), blade))).toEqual(expected));

  test("through a hole, and beside one", () => {
    const holed = shape(boxRing(0, 0, 6, 6), boxRing(2, 2, 4, 4));
    expect(areas(cut(holed, line(3, -1, 3, 7)))).toEqual([16, 16]);
    expect(areas(cut(holed, line(1, -1, 1, 7)))).toEqual([6, 26]);
  });

  test("loses no area", () => {
    fc.assert(
      fc.property(tangle, fc.array(gridPosition, { minLength: 2, maxLength: 6 }), (polygon, stops) => {
        expect(shoelace(cut(polygon, line(...stops.flat())))).toBeCloseTo(area(polygon), 8);
      }),
      seeded(200),
    );
  });
});

test.skipIf(!corpus)("every case of polygon-clipping's suite", () => {
  const read = (...parts) => JSON.parse(readFileSync(corpusPath("clipping", ...parts), "utf8"));
  let checked = 0;
  for (const folder of readdirSync(corpusPath("clipping"))) {
    const operands = read(folder, "args.geojson").features.map((feature) => feature.geometry);
    for (const name of Object.keys(RULES)) {
      const file = [`${name}.geojson`, "all.geojson"].find((one) => existsSync(corpusPath("clipping", folder, one)));
      if (!file) continue;
      const [result, expected] = [OPERATIONS[name](...operands), read(folder, file).geometry];
      if (folder === "thin-vertical-triangle-2") {
        // The stored union is half a percent larger than its two triangles together, so they are the measure.
        const parts = operands[0].coordinates.map((rings) => area({ type: "Polygon", coordinates: rings }));
        expect(area(expected)).toBeGreaterThan(1.005 * (parts[0] + parts[1]));
        expect(area(result)).toBeGreaterThanOrEqual(parts[0] * (1 - 1e-9));
        expect(area(result)).toBeLessThanOrEqual(parts[0] + parts[1]);
        continue;
      }
      const allowed = 1e-9 * operands.reduce((sum, operand) => sum + area(operand), 0);
      expect(Math.abs(shoelace(result) - shoelace(expected)), `${folder} ${name}`).toBeLessThanOrEqual(allowed);
      expect(shoelace(xor(result, expected)), `${folder} ${name}`).toBeLessThanOrEqual(allowed);
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(80);
});
