import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  contains,
  createIndex,
  createLocator,
  createRegistry,
  feature,
  locatePoint,
  point,
  sameRegion,
  sameShape,
  segmentize,
  union,
} from "../../src/geometry/index.ts";
import { random, seeded } from "../support/random.js";
import {
  atlas,
  bowTie,
  box,
  boxRing,
  covers,
  gridPosition,
  line,
  path,
  reversed,
  ring,
  shape,
  SPHERE,
  tangle,
} from "./shapes.js";

const holed = shape(boxRing(0, 0, 6, 6), boxRing(2, 2, 4, 4));
const pacific = box(170, -10, -170, 10);
const arctic = shape(ring(0, 70, 90, 70, 180, 70, -90, 70));
const where = (object, options, ...numbers) =>
  path(...numbers)
    .map((position) => locatePoint(position, object, options)[0])
    .join("");

describe("locatePoint", () => {
  test("tells inside, boundary and outside, with holes and either winding", () => {
    for (const one of [holed, reversed(holed)])
      expect(where(one, {}, 1, 1, 3, 3, 2, 3, 0, 0, 6, 3, 7, 3, -1, 0, 1, 2)).toBe("iobbbooi");
    expect(where(bowTie, {}, 0.2, 1, 1.8, 1, 1, 0.2, 1, 1)).toBe("iiob");
    expect(where(line(0, 0, 2, 2), {}, 1, 1, 1, 0)).toBe("bo");
  });

  test("is exact, unless it has a tolerance", () => {
    const wedge = shape(ring(-12, -12, 24, -12, 24, 24));
    expect(where(wedge, {}, 0.5, 0.5, 0.5 + 2 ** -53, 0.5, 0.5, 0.5 + 2 ** -53)).toBe("bio");
    expect(where(holed, { tolerance: 0.1 }, 6.05, 3, 5.95, 3, 6.2, 3, 5.8, 3)).toBe("bboi");
  });

  test("across the antimeridian, however the region is written", () => {
    for (const one of [
      pacific,
      reversed(pacific),
      box(170, -10, 190, 10),
      union(box(170, -10, 180, 10), box(-180, -10, -170, 10)),
    ]) {
      expect(where(one, SPHERE, 180, 0, -180, 0, -175, 0, 535, 0, 0, 0, -170, 0, 180, 10)).toBe("iiiiobb");
    }
  });

  test("around a pole", () => {
    for (const one of [arctic, reversed(arctic), box(-180, 70, 180, 90)])
      expect(where(one, SPHERE, 0, 80, 180, 80, 33, 90, 45, 70, 0, 70, 45, 60, 0, -90)).toBe("iiibboo");
    const band = shape(ring(0, -10, 120, -10, -120, -10), arctic.coordinates[0]);
    expect(where(band, SPHERE, 5, 0, 0, 30, 5, 80, 0, 80, 5, -20)).toBe("iiooo");
    expect(where(box(0, 80, 90, 90), SPHERE, -100, 90)).toBe("b");
  });
});

describe("contains and sameShape", () => {
  test("a child may touch its parent's boundary, but not cross it or cover a hole", () => {
    const children = [
      box(0, 0, 2, 6),
      holed,
      line(0, 0, 6, 0),
      point([2, 2]),
      box(1, 1, 5, 5),
      box(2, 2, 4, 4),
      box(5, 5, 6.001, 6),
      line(1, 3, 5, 3),
    ];
    expect(children.map((child) => Number(contains(holed, child))).join("")).toBe("11110000");
    expect(contains(holed, box(5, 5, 6.001, 6), { tolerance: 0.01 })).toBe(true);
  });

  test("on the globe", () => {
    expect(
      [box(175, 0, 185, 5), box(-175, 0, -172, 5), box(0, 0, 5, 5)].map((child) => contains(pacific, child, SPHERE)),
    ).toEqual([true, true, false]);
    expect(
      [box(170, 75, -170, 80), shape(ring(10, 80, 130, 80, -110, 80)), pacific].map((child) =>
        contains(arctic, child, SPHERE),
      ),
    ).toEqual([true, true, false]);
  });

  test("start, direction, extra vertices and a whole turn make no difference", () => {
    const kite = shape(ring(0.1, 0.2, 7.3, 1.1, 5.7, 6.9));
    for (const same of [reversed(kite), shape(ring(7.3, 1.1, 5.7, 6.9, 0.1, 0.2)), segmentize(kite, 0.3)])
      expect(sameShape(kite, same)).toBe(true);
    const turned = shape(ring(360.1, 0.2, 367.3, 1.1, 365.7, 6.9));
    expect([
      sameShape(kite, turned, SPHERE),
      sameShape(kite, turned),
      sameShape(kite, shape(ring(0.1, 0.2, 7.3, 1.1, 5.7, 6.90001))),
    ]).toEqual([true, false, false]);
  });
});

describe("the registry", () => {
  const ocean = { id: "ocean", name: "Ocean", geometry: pacific };
  const reef = { id: "__proto__", parent: "ocean", rotation: 15, geometry: box(181, 0, 182, 1) };

  test("regions are equal by id, parent, rotation and shape", () => {
    const changes = [
      { name: "x", geometry: box(-179, 0, -178, 1) },
      { id: "x" },
      { parent: "x" },
      { rotation: 0 },
      { geometry: pacific },
    ];
    expect(changes.map((change) => sameRegion(reef, { ...reef, ...change }))).toEqual([
      true,
      false,
      false,
      false,
      false,
    ]);
  });

  test("adds, finds, saves and removes", () => {
    const first = createRegistry();
    expect(() => first.add(reef)).toThrow("not in the registry");
    first.add(ocean);
    first.add(reef);
    expect(() => first.add(ocean)).toThrow("already");
    expect(() => first.add({ id: "far", parent: "ocean", geometry: box(0, 0, 1, 1) })).toThrow("not inside its parent");
    const registry = createRegistry(JSON.parse(JSON.stringify(first.toGeoJson())));
    expect(registry.list()).toEqual([ocean, reef]);
    expect([
      registry.find("ocean"),
      registry.find(box(-179, 0, -178, 1)),
      registry.find({ ...reef, rotation: 1 }),
    ]).toEqual([ocean, reef, undefined]);
    expect(() => registry.remove("ocean")).toThrow("is the parent of");
    expect([registry.remove(reef.geometry), registry.remove("ocean"), registry.remove("ocean")]).toEqual([
      true,
      true,
      false,
    ]);
  });

  test("refuses saved parents that go round in a circle", () => {
    const features = [feature(pacific, { parent: "b" }, "a"), feature(pacific, { parent: "a" }, "b")];
    expect(() => createRegistry({ type: "FeatureCollection", features })).toThrow("circle");
  });
});

describe("createLocator", () => {
  test("gives a shared border to one feature, and finds the outer border", () => {
    const { find } = createLocator([feature(box(0, 0, 1, 1)), feature(null), feature(box(1, 0, 2, 1))]);
    expect(path(1, 0.5, 2, 1, 0, 0, 1.5, 0.5, 2.1, 0, NaN, 0).map(([x, y]) => find(x, y))).toEqual([
      0, 2, 0, 2, -1, -1,
    ]);
    expect(createLocator([]).find(0, 0)).toBe(-1);
  });

  test("agrees with brute force", () => {
    const next = random(9);
    fc.assert(
      fc.property(fc.array(tangle, { maxLength: 6 }), gridPosition, (shapes, node) => {
        const { find } = createLocator(shapes);
        const loose = [8 * next(), 8 * next()];
        expect(find(...loose)).toBe(shapes.findIndex((one) => covers(one, loose)));
        expect(find(...node)).toBe(shapes.findIndex((one) => locatePoint(node, one) !== "outside"));
      }),
      seeded(200),
    );
  });

  test("finds countries across the antimeridian and at the pole", () => {
    const world = atlas("world-atlas/countries-110m.json", "countries");
    const { find } = createLocator(world, SPHERE);
    const names = path(-175, 67, 185, 67, 100, 65, 0, -89, 2, 47, -30, 47, 0, -16.5).map(
      ([x, y]) => world.features[find(x, y)]?.properties.name,
    );
    expect(names).toEqual(["Russia", "Russia", "Russia", "Antarctica", "France", undefined, undefined]);
  });
});

describe("createIndex", () => {
  const extent = fc
    .tuple(gridPosition, fc.nat(2), fc.nat(2))
    .map(([[x, y], width, height]) => [x, y, x + width, y + height]);
  const apart = (a, b) => Math.max(0, a[0] - b[2], b[0] - a[2]) ** 2 + Math.max(0, a[1] - b[3], b[1] - a[3]) ** 2;

  test("agrees with brute force after loading, inserting and removing", () => {
    fc.assert(
      fc.property(fc.array(extent, { maxLength: 80, size: "max" }), extent, fc.nat(12), (boxes, query, k) => {
        const index = createIndex(boxes.slice(0, 40).entries());
        for (let id = 40; id < boxes.length; id++) index.insert(id, box(...boxes[id]));
        const ids = [...boxes.keys()].filter((id) => id % 3 !== 0 || !index.remove(id));
        const gap = (id) => apart(boxes[id], query);
        const ranked = ids.toSorted((a, b) => gap(a) - gap(b));
        expect([index.size, index.intersects(query)]).toEqual([ids.length, ids.filter((id) => gap(id) === 0)]);
        expect(index.nearest(query, k)).toEqual(ranked.slice(0, k));
        expect(index.nearest(query, k, { ties: true })).toEqual(
          ranked.filter((id) => ranked.slice(0, k).some((other) => gap(id) <= gap(other))),
        );
      }),
      seeded(),
    );
  });

  test("moves an id that it has, and names an entry that it refuses", () => {
    const index = createIndex([["a", [0, 0]]]);
    index.insert("a", [5, 5]);
    expect([index.size, index.intersects([0, 0]), index.intersects([5, 5]), index.remove("b")]).toEqual([
      1,
      [],
      ["a"],
      false,
    ]);
    expect(() => index.insert("b", [3, 0, 1, 1])).toThrow('Entry "b"');
  });
});
