import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isFeatureFile, readFeatures, writeFeatures } from "../../src/formats/index.ts";
import { seeded } from "../support/random.js";
import { collectionOf, FORMATS, hole, kinds, square } from "./samples.js";

// JSON has no negative zero.
const double = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0 || 0);
const word = fc.string({ unit: "grapheme", minLength: 1, maxLength: 8 });
const list = (item, minLength) => fc.array(item, { minLength, maxLength: 3 });
const typed = (type, coordinates) => fc.record({ type: fc.constant(type), coordinates }, { noNullPrototype: true });

function geometriesOf(size, least) {
  const position = fc.array(double, { minLength: size, maxLength: size });
  const line = list(position, 2);
  // Each polygon has its own stretch of the x axis, and each hole its own place within it.
  const polygons = (minLength) =>
    list(fc.tuple(fc.nat(3), fc.double({ min: 1, max: 9, noNaN: true }), double), minLength).map((parts) =>
      parts.map(([holes, y, z], place) =>
        [
          square(place * 20, y, 10),
          ...Array.from({ length: holes }, (_, i) => hole(place * 20 + 1 + i * 3, y + 1, 2)),
        ].map((ring) => ring.map((xy) => (size === 3 ? [...xy, z] : xy))),
      ),
    );
  return {
    points: typed("Point", position),
    multipoints: typed("MultiPoint", list(position, Math.min(1, least))),
    lines: fc.oneof(typed("LineString", line), typed("MultiLineString", list(line, least))),
    polygons: fc.oneof(
      typed(
        "Polygon",
        polygons(1).map(([first]) => first),
      ),
      typed("MultiPolygon", polygons(least)),
    ),
  };
}

const anyGeometry = fc.constantFrom(2, 3).chain((size) => {
  const simple = fc.oneof(...Object.values(geometriesOf(size, 0)));
  const group = (member) => list(member, 0).map((geometries) => ({ type: "GeometryCollection", geometries }));
  return fc.oneof(
    simple,
    simple,
    group(fc.oneof(simple, group(simple))),
    fc.constant({ type: "Point", coordinates: [] }),
  );
});

const SPECIAL_NAMES = ["__proto__", "toString", "geometry", "geom", "fid", "id", 'a"b', "größe", "名前"];
const CRS = fc.constantFrom(
  undefined,
  "EPSG:3857",
  "EPSG:32633",
  "EPSG:32701",
  "EPSG:4269",
  "EPSG:27700",
  "+proj=moll +lon_0=10",
);

function collections(geometry, name, columnTypes) {
  const columns = fc.uniqueArray(fc.tuple(name, fc.constantFrom(...columnTypes)), {
    maxLength: 5,
    selector: ([key]) => key.toLowerCase(),
  });
  return fc
    .tuple(
      columns,
      fc.constantFrom(
        fc.constant(undefined),
        word.map((id) => `#${id}#`),
        fc.nat(),
      ),
      CRS,
    )
    .chain(([keys, id, crs]) =>
      fc
        .array(fc.tuple(fc.option(geometry), id, ...keys.map(([, value]) => fc.option(value))), { maxLength: 6 })
        .map((rows) =>
          collectionOf(
            rows.map(([geometry, id, ...values]) => ({
              type: "Feature",
              id,
              properties: Object.fromEntries(keys.map(([key], place) => [key, values[place]])),
              geometry,
            })),
            crs,
          ),
        ),
    );
}

async function expectRoundTrip(collection, format) {
  const before = JSON.stringify(collection);
  const written = await writeFeatures(collection, format);
  expect(JSON.stringify(collection)).toBe(before);
  expect(await isFeatureFile(written.bytes)).toBe(true);
  const read = await readFeatures(written.bytes);
  expect(read.collection).toEqual(JSON.parse(before));
  expect(kinds(written.notes).filter((kind) => !kind.startsWith("crs-"))).toEqual([]);
  expect(kinds(read.notes).filter((kind) => kind !== "not-degrees")).toEqual([]);
}

describe("what is written with no note of a loss reads back the same", () => {
  const json = fc.jsonValue({ maxDepth: 2, stringUnit: "binary" }).map((value) => JSON.parse(JSON.stringify(value)));
  const text = fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("", "\ufeffa", "a\0b", "\ud800", "12", "null"));
  const values = [fc.boolean(), fc.maxSafeInteger(), double, word, text, json, fc.oneof(word, fc.nat(), fc.boolean())];
  test.each(FORMATS.filter((format) => format !== "shapefile"))("%s", (format) =>
    fc.assert(
      fc.asyncProperty(
        collections(anyGeometry, fc.oneof(word, fc.constantFrom(...SPECIAL_NAMES)), values),
        (collection) => expectRoundTrip(collection, format),
      ),
      seeded(80),
    ),
  );

  test("shapefile, given one kind of geometry and short names", () => {
    const plain = [fc.boolean(), fc.maxSafeInteger(), double, word.map((value) => `${value}.`)];
    const arbitrary = fc
      .tuple(fc.constantFrom(2, 3), fc.constantFrom("points", "multipoints", "lines", "polygons"))
      .chain(([size, family]) => collections(geometriesOf(size, 2)[family], fc.constantFrom(...SPECIAL_NAMES), plain));
    return fc.assert(
      fc.asyncProperty(arbitrary, (collection) => expectRoundTrip(collection, "shapefile")),
      seeded(120),
    );
  });
});

test("a Shapefile of any geometries keeps every position in one of its layers", () => {
  const positionsOf = (geometry) =>
    geometry?.geometries?.flatMap(positionsOf) ??
    JSON.stringify(geometry?.coordinates ?? []).match(/\[[^[\],]+,[^[\],]+/g) ??
    [];
  return fc.assert(
    fc.asyncProperty(collections(anyGeometry, fc.constant("a"), [word]), async (collection) => {
      const { bytes, notes } = await writeFeatures(collection, "shapefile");
      const split = notes.find(({ kind }) => kind === "split-layers");
      const found = [];
      for (const layer of split?.message.match(/features_\w+/g) ?? ["features"]) {
        const { features } = (await readFeatures(bytes, { layer })).collection;
        found.push(...features.flatMap(({ geometry }) => positionsOf(geometry)));
      }
      expect(found.sort()).toEqual(collection.features.flatMap(({ geometry }) => positionsOf(geometry)).sort());
    }),
    seeded(50),
  );
});
