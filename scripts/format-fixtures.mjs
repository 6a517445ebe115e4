// Checks the file formats against GDAL in both directions, and keeps what GDAL wrote as fixtures for the tests.
//   node scripts/build.mjs package && node scripts/format-fixtures.mjs
// Needs ogr2ogr (Debian's gdal-bin). That has no Parquet, so GeoPandas stands in: PYTHON names a Python that has it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { collectionOf, everyType, feature, paths, point, regions } from "../test/formats/samples.js";

const dist = resolve(process.env.GEOFACET_BUILD ?? ".", "dist");
const { readFeatures, writeFeatures } = await import(`${dist}/formats.js`);
const fixtures = resolve("test/fixtures/formats");
const cwd = mkdtempSync(join(tmpdir(), "formats-"));

const run = (command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8" });
const python = (code, ...args) =>
  run(process.env.PYTHON ?? "python3", "-c", `import geopandas as g, sys\n${code}`, ...args);
const EXTENSIONS = { geojson: "geojson", shapefile: "shp.zip", geopackage: "gpkg", geoparquet: "parquet" };

/** What the other program reads in a file of ours, as GeoJSON features. */
async function readByOthers(collection, format, toDegrees = false) {
  const name = `ours.${EXTENSIONS[format]}`;
  writeFileSync(join(cwd, name), (await writeFeatures(collection, format)).bytes);
  // GDAL keeps a Shapefile's clockwise rings unless it is told to follow RFC 7946.
  const options = toDegrees || format === "shapefile" ? ["-lco", "RFC7946=YES"] : [];
  const text =
    format === "geoparquet"
      ? python(`print(g.read_parquet(sys.argv[1]).to_json(drop_id=True, to_wgs84=${Number(toDegrees)}))`, name)
      : run("ogr2ogr", "-f", "GeoJSON", ...options, "/vsistdout/", name);
  return JSON.parse(text).features;
}

const london = collectionOf([feature(point(-0.125, 51.5), { name: "London" })]);
for (const [name, collection] of Object.entries({ regions, paths, everyType, london })) {
  writeFileSync(join(cwd, `${name}.geojson`), JSON.stringify(collection));
}

const BY_GDAL = {
  "regions.shp.zip": ["regions.geojson", "-lco", "ENCODING=UTF-8"],
  "paths-1252.shp.zip": ["paths.geojson", "-lco", "ENCODING=CP1252"],
  "paths-measured.shp.zip": ["paths.geojson", "-lco", "ENCODING=UTF-8", "-dim", "XYZM"],
  "london-27700.shp.zip": ["london.geojson", "-t_srs", "EPSG:27700"],
  "london-32630.shp.zip": ["london.geojson", "-t_srs", "EPSG:32630"],
  "london-3857.geojson": ["london.geojson", "-t_srs", "EPSG:3857"],
  "regions.geojsons": ["regions.geojson", "-f", "GeoJSONSeq"],
};
for (const [name, args] of Object.entries(BY_GDAL)) {
  rmSync(join(fixtures, name), { force: true });
  run("ogr2ogr", join(fixtures, name), ...args);
}
const geoPackage = join(fixtures, "layers.gpkg");
const addLayer = (...args) => run("ogr2ogr", geoPackage, ...args, "-lco", "SPATIAL_INDEX=NO");
rmSync(geoPackage, { force: true });
addLayer("regions.geojson");
addLayer("everyType.geojson", "-update");
addLayer("london.geojson", "-update", "-t_srs", "EPSG:27700");
python(
  `read = lambda name: g.GeoDataFrame.from_features(__import__("json").load(open(name + ".geojson")), crs=4326)
read("regions").to_parquet(sys.argv[1] + "/regions-zstd.parquet", compression="zstd", write_covering_bbox=True)
read("everyType").to_parquet(sys.argv[1] + "/every-type.parquet")
read("paths").to_parquet(sys.argv[1] + "/paths-geoarrow.parquet", compression="gzip", geometry_encoding="geoarrow")
read("london").to_crs(27700).to_parquet(sys.argv[1] + "/london-27700.parquet", compression="brotli")`,
  fixtures,
);

const formats = Object.keys(EXTENSIONS);
for (const format of formats) {
  for (const collection of format === "shapefile" ? [regions, paths] : [regions, paths, everyType]) {
    assert.deepEqual(await readByOthers(collection, format), collection.features);
  }
  console.log(`${format}: read the same by ${format === "geoparquet" ? "GeoPandas" : "GDAL"}`);
}

// Each system reaches us in every form that a file or a caller can give it, and must still put London in London.
const read = async (name) => (await readFeatures(readFileSync(join(cwd, name)))).collection;
for (const crs of [
  "EPSG:3857",
  "EPSG:32630",
  "EPSG:27700",
  "EPSG:3035",
  "EPSG:2154",
  "+proj=moll +lon_0=10 +datum=WGS84",
]) {
  const moved = ["moved.gpkg", "moved.shp.zip", "moved.parquet"];
  for (const name of moved) rmSync(join(cwd, name), { force: true });
  for (const name of moved.slice(0, 2)) run("ogr2ogr", "-t_srs", crs, name, "london.geojson");
  python(`g.read_file("moved.gpkg").to_parquet("moved.parquet")`);
  const forms = await Promise.all(moved.map(read));
  const distinct = new Map(
    [...forms, collectionOf(forms[0].features, crs)].map((form) => [form.crs.properties.name, form]),
  );
  for (const [name, collection] of distinct) {
    for (const format of formats) {
      const { notes } = await writeFeatures(collection, format);
      if (notes.some(({ kind }) => kind === "crs-undefined")) continue;
      const [x, y] = (await readByOthers(collection, format, true))[0].geometry.coordinates;
      if (Math.hypot(x + 0.125, y - 51.5) < 1e-5) continue;
      console.error(`${format} puts London at ${x}, ${y} in ${name}`);
      process.exitCode = 1;
    }
  }
  console.log(`${crs}: checked in ${distinct.size} forms`);
}
rmSync(cwd, { recursive: true });
