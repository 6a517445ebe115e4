import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  area,
  bounds,
  centroid,
  distance,
  featureCollection,
  feature,
  flip,
  labelPoint,
  length,
  locatePoint,
  multiPoint,
  point,
  segmentize,
  simplify,
  transform,
  union,
} from "../../src/geometry/index.ts";
import { random, seeded } from "../support/random.js";
import {
  atlas,
  bowTie,
  box,
  boxRing,
  disc,
  ELLIPSOID,
  frozen,
  line,
  path,
  reversed,
  ring,
  shape,
  SPHERE,
  tangle,
} from "./shapes.js";

const RADIUS = 6371008.8;
const DEGREE = (RADIUS * Math.PI) / 180;
const GLOBE = 4 * Math.PI * RADIUS ** 2;
const octant = shape(ring(0, 0, 90, 0, 0, 90));
const near = (position, digits = 9) => position.map((value) => expect.closeTo(value, digits));

describe("area, length and bounds", () => {
  test("on the plane", () => {
    const holed = shape(boxRing(0, 0, 4, 3), boxRing(1, 1, 2, 2));
    expect([area(holed), length(holed), bounds(holed)]).toEqual([11, 18, [0, 0, 4, 3]]);
    expect([area(line(0, 0, 3, 4)), length(line(0, 0, 3, 4)), bounds(shape())]).toEqual([0, 5, null]);
    expect(
      bounds(
        multiPoint([
          [1, 5, 9],
          [2, 3, 4],
        ]),
      ),
    ).toEqual([1, 3, 4, 2, 5, 9]);
  });

  test("an octant is an eighth of the globe, in either winding", () => {
    for (const one of [octant, reversed(octant)]) {
      expect(area(one, SPHERE) / GLOBE).toBeCloseTo(1 / 8, 12);
      // The surface and the quarter meridian of WGS 84.
      expect(area(one, ELLIPSOID) / 510065621724088).toBeCloseTo(1 / 8, 12);
    }
    expect(length(line(0, 0, 0, 90), ELLIPSOID)).toBeCloseTo(10001965.729, 2);
  });

  test("across the antimeridian, around a pole and around the globe", () => {
    expect(area(box(170, 0, -170, 10), SPHERE) / area(box(-10, 0, 10, 10), SPHERE)).toBeCloseTo(1, 12);
    expect(area(box(-180, -30, 180, 30), SPHERE) / GLOBE).toBeCloseTo(0.5, 6);
    expect(area(box(-180, 30, 180, 90), SPHERE) / GLOBE).toBeCloseTo(0.25, 6);
    expect(area(box(-180, -90, 180, 90), SPHERE) / GLOBE).toBeCloseTo(1, 6);
    const cap = shape(ring(...Array.from({ length: 360 }, (_, i) => [i - 180, -30]).flat()));
    expect(area(cap, SPHERE) / GLOBE).toBeCloseTo(0.25, 4);
    for (const sides of [
      [170, 0, 180, 1],
      [-180, 0, -170, 1],
    ])
      expect(bounds(box(...sides), SPHERE)).toEqual(sides);
    expect(area(bowTie, SPHERE) / DEGREE ** 2).toBeCloseTo(2, 2);
    expect([bounds(box(170, 0, -170, 10), SPHERE), bounds(box(1, 2, 3, 4), SPHERE), bounds(cap, SPHERE)]).toEqual([
      [170, 0, -170, 10],
      [1, 2, 3, 4],
      [-180, -90, 180, -30],
    ]);
  });

  test("refuse an unknown manifold, and metres taken for degrees", () => {
    expect(() => area(octant, { manifold: "torus" })).toThrow('no manifold "torus"');
    expect(() => area(box(0, 0, 5e5, 5e6), SPHERE)).toThrow("not a longitude and a latitude");
  });
});

describe("distance", () => {
  test("is 0 for shapes that overlap, and else the least gap", () => {
    const holed = shape(boxRing(0, 0, 9, 9), boxRing(2, 2, 8, 8));
    expect(
      [[1, 1], [3, 5], [12, 13], line(-1, 1, 10, 1), box(4, 4, 6, 6), box(-5, -5, 20, 20)].map((other) =>
        distance(holed, other),
      ),
    ).toEqual([0, 1, 5, 0, 2, 0]);
    expect(() => distance(shape(), [0, 0])).toThrow("is empty");
  });

  test("agrees with a search of all pairs of close-set vertices", () => {
    const next = random(4);
    for (let round = 0; round < 10; round++) {
      const [a, b] = [0, 1.1].map((x) => line(...Array.from({ length: 6 }, () => [x + next(), next()]).flat()));
      const [from, to] = [a, b].map((one) => segmentize(one, 0.02));
      const least = Math.min(
        ...from.coordinates.map((p) => Math.min(...to.coordinates.map((q) => Math.hypot(p[0] - q[0], p[1] - q[1])))),
      );
      expect(distance(a, b)).toBeCloseTo(least, 2);
      expect(distance(from, to)).toBeCloseTo(distance(a, b), 12);
    }
  });

  test("on the globe", () => {
    expect(distance([179, 0], point([-179, 0]), SPHERE)).toBeCloseTo(2 * DEGREE, 5);
    expect(distance([10, 5], line(0, 0, 40, 0), SPHERE)).toBeCloseTo(5 * DEGREE, 5);
    expect(distance([10, 90], line(0, 0, 40, 0), ELLIPSOID)).toBeCloseTo(10001965.729, 2);
    expect(distance([180, 5], box(170, 0, -170, 10), ELLIPSOID)).toBe(0);
  });
});

describe("centroid and label point", () => {
  test("weigh the highest dimension", () => {
    expect(centroid(shape(boxRing(0, 0, 4, 2), boxRing(2, 0, 4, 1)))).toEqual(near([5 / 3, 7 / 6]));
    expect(centroid(line(0, 0, 2, 0, 2, 6))).toEqual([1.75, 2.25]);
    expect([centroid(multiPoint(path(0, 0, 2, 4))), centroid(shape()), labelPoint(shape())]).toEqual([
      [1, 2],
      null,
      null,
    ]);
  });

  test("on the globe", () => {
    for (const one of [octant, reversed(octant)])
      expect(centroid(one, SPHERE)).toEqual(near([45, (Math.atan(Math.SQRT1_2) * 180) / Math.PI]));
    expect(centroid(box(172, -5, -168, 5), ELLIPSOID)).toEqual(near([-178, 0]));
    expect(centroid(point([3, 50]), ELLIPSOID)).toEqual(near([3, 50], 6));
    expect(labelPoint(box(172, -10, -168, 10), SPHERE)).toEqual(near([-178, 0]));
  });

  test("a label goes to the roomiest place, and always inside", () => {
    expect(labelPoint(union(disc(0, 0, 3), box(0, -0.5, 30, 0.5), disc(50, 0, 1)))).toEqual(near([0, 0], 0.7));
    expect(labelPoint(line(0, 0, 2, 0, 2, 6))).toEqual([2, 2]);
    fc.assert(
      fc.property(
        tangle,
        (polygon) => area(polygon) < 1e-9 || locatePoint(labelPoint(polygon), union(polygon)) === "inside",
      ),
      seeded(60),
    );
  });
});

describe("transform, flip and segmentize", () => {
  test("keep heights and properties, and drop a stale bbox", () => {
    const given = frozen({ ...feature(point([1, 2, 3]), { a: 1 }, "p"), bbox: [1, 2, 1, 2] });
    expect(flip(given)).toEqual(feature(point([2, 1, 3]), { a: 1 }, "p"));
    expect(() => transform(featureCollection([given]), () => [NaN, 0])).toThrow('Feature 1 ("p")');
  });

  test("segmentize divides evenly, along geodesics on the globe", () => {
    expect(segmentize(line(0, 0, 4, 0), 1.5).coordinates.map(([x]) => x)).toEqual(near([0, 4 / 3, 8 / 3, 4]));
    const arc = segmentize(line(-45, 45, 45, 45), 31 * DEGREE, SPHERE);
    expect(arc.coordinates[1]).toEqual(near([0, (Math.atan(Math.SQRT2) * 180) / Math.PI]));
    expect(() => segmentize(line(0, 0, 4, 0), 1e-9)).toThrow("Raise it");
  });
});

describe("simplify", () => {
  test("drops only what is within the tolerance, and keeps a ring", () => {
    const wiggle = line(0, 0, 1, 0.05, 2, 0, 3, 1, 4, 0);
    expect(simplify(wiggle, 0.1)).toEqual(line(0, 0, 2, 0, 3, 1, 4, 0));
    expect(simplify(wiggle, 0.1 * DEGREE, SPHERE)).toEqual(line(0, 0, 2, 0, 3, 1, 4, 0));
    expect(simplify(disc(0, 0, 1), 100).coordinates[0]).toHaveLength(4);
  });

  test("keeps the states' shared borders shared", () => {
    const states = frozen(atlas("us-atlas/states-albers-10m.json", "states"));
    const simple = simplify(states, 3);
    const rings = ({ geometry }) => (geometry.type === "Polygon" ? geometry.coordinates : geometry.coordinates.flat());
    const vertices = ({ features }) => features.flatMap(rings).flat();
    expect(vertices(simple).length).toBeLessThan(vertices(states).length / 4);
    const kept = new Set(vertices(simple).map(String));
    for (const [i, state] of states.features.entries()) {
      const own = new Set(rings(simple.features[i]).flat().map(String));
      expect(
        rings(state)
          .flat()
          .filter((vertex) => kept.has(String(vertex)) && !own.has(String(vertex))),
      ).toEqual([]);
    }
    const holes = (collection) => union(collection).coordinates.flatMap((polygon) => polygon.slice(1)).length;
    expect(holes(simple)).toBeLessThanOrEqual(holes(states) + 3);
  });
});
