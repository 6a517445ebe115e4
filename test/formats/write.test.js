import { parquetMetadata, parquetReadObjects } from "hyparquet";
import readWithShpjs from "shpjs";
import { describe, expect, test } from "vitest";
import { readFeatures, writeFeatures } from "../../src/formats/index.ts";
import { collectionOf, everyType, feature, FORMATS, hole, kinds, point, regions, square } from "./samples.js";

const TABLES = FORMATS.filter((format) => format !== "geojson");

async function throughFile(features, format, layer) {
  const { bytes, notes } = await writeFeatures(collectionOf(features), format);
  const read = (await readFeatures(bytes, { layer })).collection.features;
  return {
    notes,
    kinds: kinds(notes),
    properties: read.map((item) => item.properties),
    geometries: read.map((item) => item.geometry),
  };
}

const withProperties = (...rows) => rows.map((row) => feature(null, row));

describe("other libraries read", () => {
  test("our Shapefile", async () => {
    const { features } = await readWithShpjs((await writeFeatures(regions, "shapefile")).bytes);
    expect(features[1].properties).toEqual(regions.features[1].properties);
    expect(features[0].geometry.coordinates.flat(2)).toEqual(
      [square(10, 50, 2).reverse(), square(10.5, 50.5, 0.25)].flat(2).map((value) => expect.closeTo(value, 9)),
    );
  });

  test("our GeoParquet", async () => {
    const file = (await writeFeatures({ ...regions, crs: collectionOf([], "EPSG:3857").crs }, "geoparquet")).bytes
      .buffer;
    const rows = await parquetReadObjects({ file });
    expect(rows.map(({ geometry }) => geometry)).toEqual(regions.features.map(({ geometry }) => geometry));
    expect(JSON.parse(parquetMetadata(file).key_value_metadata[0].value).columns.geometry).toMatchObject({
      geometry_types: ["Polygon", "MultiPolygon"],
      bbox: [10, 50, 17, 54],
      crs: { type: "ProjectedCRS", id: { authority: "EPSG", code: 3857 } },
    });
  });
});

describe("every loss has a note", () => {
  test.each(FORMATS)("%s: values that are not JSON", async (format) => {
    const result = await throughFile(withProperties({ a: NaN, b: new Date(0), c: 2n ** 60n }), format);
    expect(result.properties).toEqual([{ a: null, b: "1970-01-01T00:00:00.000Z", c: "1152921504606846976" }]);
    expect(result.kinds).toEqual(["big-integer", "not-finite", "time-as-text"]);
  });

  test.each(TABLES)("%s: absent properties, other members, and uneven positions", async (format) => {
    const line = {
      type: "LineString",
      coordinates: [
        [1, 2],
        [3, 4, 5, 6],
      ],
    };
    const result = await throughFile([{ ...feature(line, { a: 1 }), title: "x" }, feature(null, null)], format);
    expect(result.properties).toEqual([{ a: 1 }, { a: null }]);
    expect(result.geometries[0].coordinates).toEqual([
      [1, 2, 0],
      [3, 4, 5],
    ]);
    expect(result.kinds).toEqual(["absent-as-null", "heights-added", "measures-dropped", "members-dropped"]);
  });

  test("GeoPackage: names that differ only in case", async () => {
    const result = await throughFile(withProperties({ a: 1, A: 2, a_1: 3 }), "geopackage");
    expect([result.properties, result.kinds]).toEqual([[{ a: 1, A_2: 2, a_1: 3 }], ["renamed"]]);
  });

  test("Shapefile: long names stay distinct, and are cut between characters", async () => {
    const result = await throughFile(
      withProperties({ population_2020: 1, population_2021: 2, population: 3, 人口密度: 4 }),
      "shapefile",
    );
    expect(result.properties).toEqual([{ populati_1: 1, populati_2: 2, population: 3, 人口密: 4 }]);
    expect(result.notes).toEqual([
      { kind: "renamed", count: 3, message: expect.stringContaining('"population_2021" to "populati_2"') },
    ]);
  });

  test("Shapefile: long, empty, nested and mixed values", async () => {
    const rows = withProperties({ text: "島".repeat(100), mixed: 1 }, { text: "", mixed: { a: [true] } });
    const result = await throughFile(rows, "shapefile");
    expect(result.properties).toEqual([
      { text: "島".repeat(84), mixed: "1" },
      { text: null, mixed: '{"a":[true]}' },
    ]);
    expect(result.kinds).toEqual(["text-changed", "text-cut", "value-as-text"]);
  });

  test("Shapefile: rings in any winding, or open, keep their roles", async () => {
    const polygon = { type: "Polygon", coordinates: [hole(0, 0, 9).slice(0, -1), hole(1, 1, 1)] };
    const result = await throughFile([feature(polygon)], "shapefile");
    expect(result.geometries[0].coordinates).toEqual([square(0, 0, 9), hole(1, 1, 1)]);
    expect(result.kinds).toEqual(["rewound", "rings-closed"]);
  });

  test("Shapefile: a hole with no area has no winding to mark it", async () => {
    const result = await throughFile(
      [feature({ type: "Polygon", coordinates: [square(0, 0, 9), hole(1, 1, 0)] })],
      "shapefile",
    );
    expect([result.geometries[0].type, result.kinds]).toEqual(["MultiPolygon", ["flat-holes"]]);
  });

  test("Shapefile: each kind of geometry has a layer", async () => {
    const places = async (layer) =>
      (await throughFile(everyType.features, "shapefile", layer)).properties.map(({ place }) => place);
    expect(await places()).toEqual([4, 5, 6, 7]);
    expect(await places("features_lines")).toEqual([2, 3]);
    expect(await places("features_points")).toEqual([0, 1, 7]);
    expect((await throughFile(everyType.features, "shapefile")).kinds).toEqual([
      "heights-added",
      "split-layers",
      "type-changed",
    ]);
  });

  test.each([
    ["geojson", ["crs-nonstandard"]],
    ["shapefile", ["crs-undefined"]],
    ["geopackage", []],
    ["geoparquet", ["crs-nonstandard"]],
  ])("%s: a code with no definition here", async (format, expected) => {
    expect(kinds((await writeFeatures(collectionOf([], "EPSG:28992"), format)).notes)).toEqual(expected);
  });
});

test.each(FORMATS)("%s: what cannot be written names its feature", async (format) => {
  const loop = {};
  loop.self = loop;
  const write = (item) => writeFeatures(collectionOf([feature(point(0, 0)), item]), format);
  await expect(write(feature(point(0, NaN)))).rejects.toThrow(/^Feature 2.*NaN is not a finite number/);
  await expect(write(feature(null, { loop }))).rejects.toThrow(/^Feature 2.*"loop" is nested too deeply/);
  await expect(write(feature(null, { set: new Set() }))).rejects.toThrow(/^Feature 2.*"set" holds a Set/);
});

test("a wrong format, collection or layer name is refused", async () => {
  await expect(writeFeatures(regions, "constructor")).rejects.toThrow(/geojson, shapefile, geopackage and geoparquet/);
  await expect(writeFeatures(point(1, 2), "geojson")).rejects.toThrow(/FeatureCollection/);
  await expect(writeFeatures(regions, "shapefile", { layer: "../a" })).rejects.toThrow(/cannot name a layer/);
});
