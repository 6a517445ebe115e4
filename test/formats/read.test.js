import { readFileSync } from "node:fs";
import { gzipSync, strToU8, unzipSync, zipSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import proj4 from "proj4";
import { feature as topojsonFeature } from "topojson-client";
import { topology } from "topojson-server";
import { describe, expect, test } from "vitest";
import { isFeatureFile, openGeoJson, readFeatures, writeFeatures } from "../../src/formats/index.ts";
import { crsOf } from "../../src/geometry/crs.ts";
import { collectionOf, everyType, feature, fixture, hole, kinds, paths, point, regions, square } from "./samples.js";

describe("files that GDAL and GeoPandas wrote", () => {
  test.each([
    ["regions.shp.zip", undefined, regions, []],
    ["regions.geojsons", undefined, regions, []],
    ["regions-zstd.parquet", undefined, regions, []],
    ["paths-1252.shp.zip", undefined, paths, []],
    ["paths-measured.shp.zip", undefined, paths, ["measures-dropped"]],
    ["every-type.parquet", undefined, everyType, []],
    ["layers.gpkg", undefined, regions, ["layers"]],
    ["layers.gpkg", "everyType", everyType, ["layers"]],
  ])("%s %s", async (name, layer, expected, noted) => {
    expect(await isFeatureFile(fixture(name))).toBe(true);
    const { collection, notes } = await readFeatures(fixture(name), { name: "misleading.csv", layer });
    expect(collection).toEqual(expected);
    expect(kinds(notes)).toEqual(noted);
  });

  test("GeoParquet with nested lists of coordinates", async () => {
    const { features } = (await readFeatures(fixture("paths-geoarrow.parquet"))).collection;
    expect(features[0].geometry).toEqual({
      type: "MultiLineString",
      coordinates: [paths.features[0].geometry.coordinates],
    });
    expect(features[1]).toEqual(paths.features[1]);
  });

  test.each([
    ["london-3857.geojson", undefined, /^EPSG:3857$/],
    ["london-32630.shp.zip", undefined, /^EPSG:32630$/],
    ["london-27700.shp.zip", undefined, /^PROJCS\["British_National_Grid"/],
    ["london-27700.parquet", undefined, /^PROJCS.*"27700"/],
    ["layers.gpkg", "london", /^PROJCS.*"27700"/],
  ])("%s stays in its own system, which survives every format", async (name, layer, pattern) => {
    const { collection } = await readFeatures(fixture(name), { layer });
    expect(crsOf(collection)).toMatch(pattern);
    for (const format of ["geojson", "shapefile", "geopackage", "geoparquet"]) {
      const again = (await readFeatures((await writeFeatures(collection, format)).bytes)).collection;
      expect(again.features).toEqual(collection.features);
      const [x, y] = proj4(crsOf(again), "EPSG:4326", again.features[0].geometry.coordinates);
      expect(Math.hypot(x + 0.125, y - 51.5)).toBeLessThan(1e-4);
    }
  });

  test("the layers are named, in a note or in the error", async () => {
    const { notes } = await readFeatures(fixture("layers.gpkg"));
    expect(notes[0].message).toMatch(/"regions".*"everyType" and "london"/);
    await expect(readFeatures(fixture("layers.gpkg"), { layer: "x" })).rejects.toThrow(/no layer "x".*"regions"/);
  });
});

describe("GeoJSON", () => {
  const text = JSON.stringify(regions, null, 1);
  const lone = feature(point(1, 2), { tricky: '"}],\\', features: [1] });

  test.each([
    ["a byte-order mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["big-endian UTF-16 with no mark", Buffer.from(text, "utf16le").swap16()],
    ["an ArrayBuffer", strToU8(text).buffer],
    ["the type last", JSON.stringify({ features: regions.features, type: "FeatureCollection" })],
    ["a bare array", JSON.stringify(regions.features)],
    ["a feature a line", regions.features.map((item) => JSON.stringify(item)).join("\r\n")],
  ])("with %s", async (_, content) => {
    expect(await isFeatureFile(content)).toBe(true);
    expect(await readFeatures(content)).toEqual({ collection: regions, notes: [], layers: [] });
  });

  test("one feature or geometry becomes a collection", async () => {
    expect((await readFeatures(JSON.stringify(lone))).collection).toEqual(collectionOf([lone]));
    expect((await readFeatures(JSON.stringify(point(1, 2)))).collection).toEqual(collectionOf([feature(point(1, 2))]));
  });

  test("a code page is guessed with a note, or named", async () => {
    const bytes = Buffer.from(JSON.stringify(feature(null, { name: "Caf\xe9 \x80" })), "latin1");
    const guessed = await readFeatures(bytes);
    expect([guessed.collection.features[0].properties.name, kinds(guessed.notes)]).toEqual(["Café €", ["encoding"]]);
    const named = await readFeatures(bytes, { encoding: "windows-1251" });
    expect([named.collection.features[0].properties.name, named.notes]).toEqual(["Cafй Ђ", []]);
  });

  test("other scripts are told from all the text, and a stray byte does not spoil UTF-8", async () => {
    const named = (name) => JSON.stringify(feature(null, { name }));
    const nameIn = async (bytes) => (await readFeatures(bytes)).collection.features[0].properties.name;
    // The second byte of 表 is a backslash.
    expect(await nameIn(Buffer.from(named("@").replace("@", "\x93\x8c\x8b\x9e\x93\x73\x95\x5c"), "latin1"))).toBe(
      "東京都表",
    );
    const stray = Buffer.from(named("Zürich, Genève, Caf@"));
    expect(await nameIn(stray.map((byte) => (byte === 64 ? 0xe9 : byte)))).toBe("Zürich, Genève, Café");
  });

  test("a .dbf with no .cpg has its code page guessed", async () => {
    const collection = collectionOf([
      feature(point(1, 2), { name: "@@@@@@" }),
      feature(point(3, 4), { name: "~~~~~" }),
    ]);
    const files = unzipSync((await writeFeatures(collection, "shapefile")).bytes);
    delete files["features.cpg"];
    const dbf = Buffer.from(files["features.dbf"]);
    dbf.write("\xcc\xee\xf1\xea\xe2\xe0", dbf.indexOf("@@@@@@"), "latin1");
    dbf.write("\xd2\xe2\xe5\xf0\xfc", dbf.indexOf("~~~~~"), "latin1");
    const read = await readFeatures(zipSync({ ...files, "features.dbf": dbf }));
    expect(read.collection.features.map(({ properties }) => properties.name)).toEqual(["Москва", "Тверь"]);
    expect(kinds(read.notes)).toEqual(["encoding"]);
  });

  test("gzip is unpacked, and told from a gzipped table", async () => {
    const packed = gzipSync(strToU8(JSON.stringify(regions)));
    expect((await readFeatures(packed)).collection).toEqual(regions);
    expect([await isFeatureFile(packed), await isFeatureFile(gzipSync(strToU8("a,b")))]).toEqual([true, false]);
    await expect(readFeatures(packed.subarray(0, 100))).rejects.toThrow("cut short");
  });

  test("text that is not GeoJSON is named", async () => {
    await expect(readFeatures("var states = {}")).rejects.toThrow('It starts with "var states = {}"');
    await expect(readFeatures('{"geometryType": "esriGeometryPoint", "features": []}')).rejects.toThrow("f=geojson");
  });

  test("metres that claim to be degrees get a note", async () => {
    expect(kinds((await readFeatures(JSON.stringify(point(5e5, 4e6)))).notes)).toEqual(["not-degrees"]);
  });

  test("openGeoJson parses only the features that are asked for", async () => {
    const content = JSON.stringify(collectionOf([lone, feature(point(7, 8)), lone], "EPSG:3857"));
    const whole = await openGeoJson(content);
    expect([...whole]).toEqual(JSON.parse(content).features);
    const broken = await openGeoJson(content.replace("7,8", "7,oops"));
    expect([broken.length, broken.crs, broken.at(0), broken.at(-1), broken.at(3)]).toEqual([
      3,
      "EPSG:3857",
      lone,
      lone,
      undefined,
    ]);
    expect(() => broken.at(1)).toThrow(/^Feature 2: /);
  });
});

describe("TopoJSON", () => {
  test("gives back the shapes that a topology was made of", async () => {
    const shapes = collectionOf(
      everyType.features.filter(({ properties }) => [0, 4, 5, 6, 7].includes(properties.place)),
    );
    const file = JSON.stringify(topology(structuredClone({ shapes, other: regions })));
    const { collection, notes } = await readFeatures(file);
    expect(collection).toEqual(shapes);
    expect(notes).toEqual([{ kind: "layers", message: expect.stringMatching(/"shapes".*"other"/) }]);
  });

  test("reads the quantized US states", async () => {
    const bytes = readFileSync("node_modules/us-atlas/states-10m.json");
    const { collection } = await readFeatures(bytes, { layer: "states" });
    expect(collection.features).toHaveLength(56);
    expect(JSON.stringify(collection)).toBe(JSON.stringify(topojsonFeature(JSON.parse(bytes), "states")));
  });
});

describe("Shapefile", () => {
  const { "regions.shp": shp, "regions.dbf": dbf } = unzipSync(fixture("regions.shp.zip"));

  test("in a folder, in capitals, among a Mac's hidden files, with no .shx, .cpg or .prj", async () => {
    const zip = zipSync({ "__MACOSX/a/._R.SHP": strToU8("junk"), "a/R.SHP": shp, "a/r.dbf": [dbf, { level: 0 }] });
    const { collection, notes } = await readFeatures(zip);
    expect([collection, kinds(notes)]).toEqual([regions, ["crs-assumed"]]);
  });

  test("a bare .shp has shapes only", async () => {
    const { collection, notes } = await readFeatures(shp);
    expect(collection.features).toEqual(regions.features.map(({ geometry }) => feature(geometry)));
    expect(kinds(notes)).toEqual(["crs-assumed", "no-properties"]);
  });

  test.each([
    ["ANSI 1251", 0, "Б"],
    ["88592", 0, "Á"],
    ["OEM 850", 0, "┴"],
    ["", 0xc9, "Б"],
  ])("the code page %j, with language byte %i", async (cpg, language, expected) => {
    const parts = unzipSync((await writeFeatures(collectionOf([feature(null, { a: "~" })]), "shapefile")).bytes);
    const table = parts["features.dbf"];
    table[table.lastIndexOf(0x7e)] = 0xc1;
    table[29] = language;
    const { collection } = await readFeatures(zipSync({ ...parts, "features.cpg": strToU8(cpg) }));
    expect(collection.features[0].properties.a).toBe(expected);
  });

  test("a deleted row is left out and counted", async () => {
    const marked = dbf.slice();
    marked[marked[8] + 256 * marked[9]] = 0x2a;
    const { collection, notes } = await readFeatures(zipSync({ "r.shp": shp, "r.dbf": marked }));
    expect(collection.features).toEqual(regions.features.slice(1));
    expect(notes).toContainEqual(expect.objectContaining({ kind: "deleted", count: 1 }));
  });

  test("a hole goes to the ring around it, not to a smaller one whose box it is in", async () => {
    const corner = [
      [0, 0],
      [10, 0],
      [10, 1],
      [1, 1],
      [1, 10],
      [0, 10],
      [0, 0],
    ];
    const shapes = collectionOf([
      feature({ type: "MultiPolygon", coordinates: [[corner], [square(2, 2, 7), hole(4, 4, 1)]] }),
    ]);
    expect((await readFeatures((await writeFeatures(shapes, "shapefile")).bytes)).collection).toEqual(shapes);
  });
});

describe("Parquet", () => {
  test("with Parquet's own geometry type, times, and integers too large for a number", async () => {
    const bytes = parquetWriteBuffer({
      columnData: [
        { name: "shape", type: "GEOMETRY", data: [point(1, 2)] },
        { name: "at", type: "TIMESTAMP", data: [new Date(0)] },
        { name: "big", type: "INT64", data: [2n ** 60n + 1n] },
      ],
    });
    expect(await isFeatureFile(bytes)).toBe(true);
    const { collection, notes } = await readFeatures(bytes);
    expect(collection.features).toEqual([
      feature(point(1, 2), { at: "1970-01-01T00:00:00.000Z", big: "1152921504606846977" }),
    ]);
    expect(kinds(notes)).toEqual(["big-integer", "time-as-text"]);
  });
});

test.each([
  ["nothing", ""],
  ["CSV", "type,features\nFeatureCollection,1"],
  ["CSV that starts with a bracket", "[region],value\na,1"],
  ["records", '[{"type": "Point", "x": 1}, {"type": "Feature"}]'],
  ["records with a shape inside", JSON.stringify([{ name: "a", geometry: point(1, 2) }])],
  ["columns", '{"type": ["Feature"], "features": [3], "coordinates": [1]}'],
  ["XLSX", zipSync({ "[Content_Types].xml": strToU8("<a/>"), "xl/workbook.xml": strToU8("x.shp") })],
  ["plain Parquet", parquetWriteBuffer({ columnData: [{ name: "geo", data: ["geometry"] }] })],
])("%s is no feature file", async (_, content) => {
  expect(await isFeatureFile(content)).toBe(false);
  await expect(readFeatures(content, { name: "a.dat" })).rejects.toThrow(/^Could not read "a.dat": /);
});
