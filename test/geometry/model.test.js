import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  apply,
  applyReduce,
  area,
  crsOf,
  feature,
  featureCollection,
  flatten,
  tableToFeatures,
  geometryCollection,
  lineString,
  multiLineString,
  multiPolygon,
  point,
  polygon,
  rebuild,
  reconstruct,
  featuresToTable,
  unwrap,
  validate,
  withCrs,
} from "../../src/geometry/index.ts";
import { seeded } from "../support/random.js";
import { box, boxRing, frozen, line, path, shape, tangle } from "./shapes.js";

const islands = multiPolygon([[boxRing(0, 0, 3, 3), boxRing(1, 1, 2, 2)], [boxRing(5, 0, 6, 1)]]);
const collection = frozen(
  withCrs(
    featureCollection([
      feature(islands, { name: "Isles", big: true }, 1),
      feature(null, { size: 2 }),
      feature(box(0, 0, 1, 2)),
    ]),
    "EPSG:3857",
  ),
);

test("constructors close rings, and refuse what is too short", () => {
  expect(polygon([path(0, 0, 1, 0, 1, 1, 0, 1)])).toEqual(box(0, 0, 1, 1));
  expect(() => polygon([path(0, 0, 1, 0)])).toThrow("at least 3 corners");
  expect(() => lineString(path(0, 0))).toThrow("at least 2 positions");
  expect(() => point([1])).toThrow("both x and y");
});

test("a coordinate system has one spelling", () => {
  const names = ["urn:ogc:def:crs:EPSG::3857", "epsg:3857", "urn:ogc:def:crs:OGC:1.3:CRS84", "+proj=merc"];
  expect(names.map((name) => crsOf({ crs: { type: "name", properties: { name } } }))).toEqual([
    "EPSG:3857",
    "EPSG:3857",
    "EPSG:4326",
    "+proj=merc",
  ]);
  expect(withCrs(collection, "EPSG:4326")).not.toHaveProperty("crs");
  expect(() => crsOf({ crs: { type: "link", properties: { href: "a.prj" } } })).toThrow("names no coordinate system");
});

describe("validate", () => {
  const inFeature = (geometry) => ({
    type: "FeatureCollection",
    features: [feature(null), { type: "Feature", properties: { name: "Bad" }, geometry }],
  });
  const cycle = { type: "GeometryCollection", geometries: [] };
  cycle.geometries.push(cycle);

  test.each([
    [box(0, 0, 1, Infinity), ", ring 1, position 3: Infinity is not a finite number"],
    [{ type: "Point", coordinates: ["1", 2] }, ': the text "1" is not'],
    [{ type: "Point", coordinates: [[1, 2]] }, ": the coordinates are nested too deeply"],
    [{ type: "Polygon", coordinates: path(1, 2) }, ", ring 1, position 1: found 1 where an array"],
    [{ type: "constructor" }, ': "constructor" is not a geometry type'],
    [cycle, ", member 1: geometry collections are nested more than 32 deep"],
  ])("names the feature and the place, case %#", (geometry, message) => {
    expect(() => validate(inFeature(geometry))).toThrow(`Feature 2 ("Bad")${message}`);
  });
});

describe("traversal", () => {
  test("flatten, applyReduce and unwrap stop at the level", () => {
    expect(
      ["Feature", "Geometry", "Polygon", "LinearRing", "Point"].map((level) => flatten(collection, level).length),
    ).toEqual([3, 2, 3, 4, 20]);
    expect(applyReduce([collection, [islands]], "Polygon", area, (a, b) => a + b, 0)).toBe(20);
    expect(unwrap(collection, "Polygon", area)).toEqual([[8, 1], null, 2]);
  });

  test("apply keeps all that is above the level", () => {
    const filled = apply(collection, "Polygon", ({ coordinates }) => shape(coordinates[0]));
    expect([area(filled), crsOf(filled), filled.features[0].id, featuresToTable(filled)]).toEqual([
      12,
      "EPSG:3857",
      1,
      featuresToTable(collection),
    ]);
  });

  test("reconstruct undoes flatten", () => {
    fc.assert(
      fc.property(fc.array(tangle), fc.constantFrom("Point", "LinearRing", "Polygon", "Feature"), (shapes, level) => {
        const whole = featureCollection([feature(geometryCollection(shapes))]);
        expect(reconstruct(whole, flatten(whole, level))).toEqual(whole);
      }),
      seeded(40),
    );
  });

  test("refuses parts that do not fit", () => {
    expect(rebuild(multiLineString([]), [line(0, 0, 1, 1)]).coordinates).toEqual([path(0, 0, 1, 1)]);
    expect(() => rebuild(islands, [point([0, 0])])).toThrow("must be a Polygon, but one is a Point");
    expect(() => reconstruct(islands, [box(0, 0, 1, 1)])).toThrow("has 2 parts");
    expect(() => flatten(collection, "LineString")).toThrow('Feature 1 ("Isles"): a MultiPolygon holds no LineString');
    expect(() => flatten(collection, "Circle")).toThrow('no level "Circle"');
    expect(() => apply(islands, "Point", ({ coordinates }) => coordinates)).toThrow("gave an array");
  });
});

test("properties go to a table and back", () => {
  const table = featuresToTable(collection);
  expect(table).toEqual({ name: ["Isles", null, null], big: [true, null, null], size: [null, 2, null] });
  const back = tableToFeatures(table, collection);
  expect([back.features[0], crsOf(back)]).toEqual([
    feature(islands, { name: "Isles", big: true, size: null }, 1),
    "EPSG:3857",
  ]);
  const odd = JSON.parse('{"__proto__": 1}');
  expect(Object.entries(featuresToTable(tableToFeatures([odd], [islands])))).toEqual([["__proto__", [1]]]);
  const typed = { rowCount: 1, columns: [{ name: "a", get: () => 5 }] };
  expect(tableToFeatures(typed, [islands]).features[0].properties).toEqual({ a: 5 });
  expect(() => tableToFeatures({ a: [1] }, collection)).toThrow('Column "a" has 1 row, for 3 shapes');
});
