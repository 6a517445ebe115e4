import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import { describe, expect, test } from "vitest";
import { openDatabase } from "../../src/formats/geopackage/sqlite.ts";
import { isFeatureFile, readFeatures, writeFeatures } from "../../src/formats/index.ts";
import { seeded } from "../support/random.js";
import { collectionOf, everyType, feature, fixture, FORMATS, point, regions } from "./samples.js";

const MARK = 1234.5;
const points = collectionOf([feature(point(1, 2), { a: 1 }), feature(point(3, MARK), { a: 2 })]);
const written = async (collection, format) => (await writeFeatures(collection, format)).bytes;
const refusal = (content) => expect(readFeatures(content)).rejects;

function withInfinity(bytes) {
  const copy = Buffer.from(bytes);
  copy.writeDoubleLE(Infinity, copy.lastIndexOf(new Uint8Array(Float64Array.of(MARK).buffer)));
  return copy;
}

/** A file whose second feature has these bytes as its well-known binary. */
const parquetWith = (wkb) =>
  parquetWriteBuffer({
    columnData: [{ name: "g", type: "BYTE_ARRAY", data: [null, new Uint8Array(Buffer.from(wkb, "hex"))] }],
    kvMetadata: [{ key: "geo", value: '{"primary_column": "g", "columns": {"g": {"encoding": "WKB"}}}' }],
  });

async function geoPackageAfter(sql) {
  const database = await openDatabase(await written(points, "geopackage"));
  const bytes = database.run(sql).export();
  database.close();
  return bytes;
}

const topologyWith = (arcs, line) =>
  JSON.stringify({
    type: "Topology",
    arcs,
    objects: { a: { type: "GeometryCollection", geometries: [{ type: null }, { type: "LineString", arcs: line }] } },
  });

describe("the error names the feature", () => {
  test("with a coordinate that is not finite", async () => {
    const pattern = /^Feature 2.*finite/s;
    await refusal(JSON.stringify(points).replace(MARK, "1e999")).toThrow(pattern);
    await refusal(JSON.stringify(points).replace(MARK, "NaN")).toThrow(pattern);
    await refusal(
      topologyWith(
        [
          [
            [0, 0],
            [1, null],
          ],
        ],
        [0],
      ),
    ).toThrow(pattern);
    await refusal(withInfinity(unzipSync(await written(points, "shapefile"))["features.shp"])).toThrow(pattern);
    await refusal(withInfinity(await written(points, "geopackage"))).toThrow(pattern);
    await refusal(parquetWith(`0101000000${"0".repeat(28)}f07f`)).toThrow(pattern);
  });

  test("that is cut short", async () => {
    const pattern = /^Feature 2: .*cut short/;
    await refusal(JSON.stringify(points).slice(0, -9)).toThrow(pattern);
    const parts = unzipSync(await written(points, "shapefile"));
    for (const name of ["features.shp", "features.dbf"]) {
      await refusal(zipSync({ ...parts, [name]: parts[name].slice(0, -2) })).toThrow(pattern);
    }
    await refusal(await geoPackageAfter("UPDATE features SET geom = substr(geom, 1, 50) WHERE fid = 2")).toThrow(
      pattern,
    );
    await refusal(parquetWith("0102000000ffffffff")).toThrow(pattern);
  });

  test("that is nested too deeply", async () => {
    const pattern = /^Feature 2.*nested/;
    await refusal(JSON.stringify(points).replace(MARK, "[".repeat(1e5) + "]".repeat(1e5))).toThrow(pattern);
    await refusal(parquetWith("010700000001000000".repeat(1e4))).toThrow(pattern);
  });

  test("that is curved, or uses a missing arc", async () => {
    await refusal(parquetWith("010800000000000000")).toThrow(/^Feature 2: .*Curves/);
    await refusal(topologyWith([], [-1])).toThrow(/^Feature 2: It uses arc -1/);
  });
});

test("big-endian and PostGIS's extended binary are read", async () => {
  const wkb = "00a0000001000010e63ff000000000000040000000000000004008000000000000";
  expect((await readFeatures(parquetWith(wkb))).collection.features[1].geometry).toEqual(point(1, 2, 3));
});

describe("limits", () => {
  const declaring = (size) => {
    const zip = Buffer.from(zipSync({ "a.shp": new Uint8Array(1e6) }));
    zip.writeUInt32LE(size, zip.lastIndexOf("PK\x01\x02") + 24);
    return zip;
  };

  test("a zip may not unpack to more than the limit, nor to more than it declares", async () => {
    await refusal(declaring(2 ** 30)).toThrow(/limit of 536,870,912 unpacked bytes/);
    await refusal(declaring(1000)).toThrow(/"a.shp" is damaged/);
  });

  test("a Parquet page is counted before it is unpacked", async () => {
    const bytes = Buffer.from(await written(collectionOf([feature(null, { a: "x".repeat(2 ** 21) })]), "geoparquet"));
    // The first page's header starts with its type and its size, here a varint of 4 bytes. These 5 say 768 MiB.
    expect([bytes[4], bytes[6], bytes[11]]).toEqual([0x15, 0x15, 0x15]);
    const forged = Buffer.concat([bytes.subarray(0, 7), Buffer.of(0x80, 0x80, 0x80, 0x80, 0x06), bytes.subarray(11)]);
    await refusal(forged).toThrow(/limit of 536,870,912 unpacked bytes/);
  });

  test("a topology may not multiply one arc without end", async () => {
    const arc = Array.from({ length: 10_000 }, () => [0, 0]);
    await refusal(topologyWith([arc], Array(3000).fill(0))).toThrow(/^Feature 2: .*limit of 20,000,000 positions/);
  });

  test.each(["features", "gpkg_geometry_columns"])("a view in place of %s is never run", async (table) => {
    const endless = "WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n FROM r) SELECT * FROM r ORDER BY n";
    await refusal(await geoPackageAfter(`DROP TABLE ${table}; CREATE VIEW ${table} AS ${endless}`)).toThrow(
      /is a view|no layer/,
    );
  });

  test("reading can be cancelled", async () => {
    await expect(readFeatures("{}", { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: "AbortError" });
  });
});

test.each(FORMATS)("%s cut anywhere is refused", async (format) => {
  const bytes = await written(regions, format);
  for (let length = 20; length < bytes.length - 2; length += Math.ceil(bytes.length / 40)) {
    await refusal(bytes.subarray(0, length)).toThrow(/cut short/);
  }
});

describe("damage gives features or an error of ours, and never hangs", () => {
  const parts = unzipSync(fixture("regions.shp.zip"));
  const part = (name) => [name, async () => parts[name], (bytes) => zipSync({ ...parts, [name]: bytes })];
  test.each([
    ...FORMATS.map((format) => [format, () => written(everyType, format), (bytes) => bytes]),
    ...["regions.shp", "regions.shx", "regions.dbf", "regions.prj"].map(part),
    [
      "topojson",
      async () =>
        Buffer.from(
          topologyWith(
            [
              [
                [0, 0],
                [1, 1],
              ],
            ],
            [0, -1],
          ),
        ),
      (bytes) => bytes,
    ],
  ])("%s", async (_, load, pack) => {
    const original = await load();
    const changes = fc.array(fc.tuple(fc.nat(original.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(changes, async (list) => {
      const bytes = Uint8Array.from(original);
      for (const [at, value] of list) bytes[at] = value;
      await isFeatureFile(pack(bytes));
      const outcome = await readFeatures(pack(bytes)).catch((error) => error);
      if (outcome.collection) return void expect(outcome.collection.features).toBeInstanceOf(Array);
      const cause = outcome.message.startsWith("Feature ") ? (outcome.cause ?? outcome) : outcome;
      expect(cause.name, cause.stack).toBe("Error");
    });
    await fc.assert(property, seeded(Number(process.env.FUZZ ?? 60)));
  });
});
