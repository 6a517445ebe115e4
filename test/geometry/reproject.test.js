import { describe, expect, test } from "vitest";
import {
  area,
  bounds,
  crsOf,
  feature,
  featureCollection,
  point,
  reproject,
  withCrs,
} from "../../src/geometry/index.ts";
import { PROJECTIONS } from "../../src/geometry/projections.ts";
import {
  atlas,
  bowTie,
  box,
  boxRing,
  frozen,
  line,
  reversed,
  ring,
  shape,
  shoelace,
  signedArea,
  SPHERE,
} from "./shapes.js";

const near = (position, digits) => position.map((value) => expect.closeTo(value, digits));

/** Named projections take the equator's radius, and areas on the sphere the mean one. */
const SCALE = (6378137 / 6371008.8) ** 2;

// With no shift between NAD83 and WGS 84, and with OSGB36's seven-parameter one.
describe("positions agree with PROJ's cs2cs", () => {
  test.each([
    ["EPSG:3857", [12, 55], [1335833.89, 7361866.11]],
    ["EPSG:32610", [-122, 47], [576025.31, 5205649.35]],
    ["EPSG:32756", [151, -34], [315290.17, 6236040.86]],
    ["EPSG:25832", [10, 53], [567109.44, 5872738.26]],
    ["EPSG:26915", [-92, 40], [585360.46, 4428236.06]],
    ["EPSG:2154", [2, 48], [625422.4, 6767095.93]],
    ["EPSG:3035", [20, 60], [4878271.22, 4139313.26]],
    ["EPSG:3395", [20, 60], [2226389.82, 8362698.55]],
    ["EPSG:5070", [-110, 40], [-1180436.31, 1974084.29]],
    ["EPSG:8857", [100, 40], [8497498.31, 4921020.06]],
    ["EPSG:27700", [-1, 52], [468748.56, 233978.34]],
    ["+proj=natearth2", [100, 40], [8718623.97, 4500982.61]],
    ["Natural Earth II", [-60, -20], [-5552213.25, -2252716.25]],
    ["Equal Earth", [100, 40], [8500298.75, 4940640.11]],
    ["albers", [-110, 40], [-1178759.34, 1981393.68]],
  ])("%s", (crs, from, to) => {
    const moved = reproject(frozen(point([...from, 12])), crs);
    expect(moved.coordinates).toEqual(near([...to, 12], 1));
    expect(reproject(moved, "EPSG:4326")).toEqual({ type: "Point", coordinates: near([...from, 12], 6) });
  });
});

test("takes WKT, and a system from the options or from each feature", () => {
  const wkt =
    'PROJCS["UTM 33N",GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",0],PARAMETER["central_meridian",15],PARAMETER["scale_factor",0.9996],PARAMETER["false_easting",500000],PARAMETER["false_northing",0],UNIT["metre",1]]';
  const origin = point([500000, 0]);
  expect(reproject(origin, "EPSG:4326", { from: wkt }).coordinates).toEqual(near([15, 0], 9));
  const mixed = reproject(
    featureCollection([withCrs(feature(origin), "UTM 33N"), feature(point([15, 0]))]),
    "EPSG:3857",
  );
  expect(mixed.features[0].geometry.coordinates).toEqual(near(mixed.features[1].geometry.coordinates, 4));
  expect([crsOf(mixed), "crs" in mixed.features[0]]).toEqual(["EPSG:3857", false]);
});

test.each(PROJECTIONS)("%s: a square in either winding is the same square, north up", (name) => {
  const square = box(-100, 35, -99, 36);
  const crs = name === "albers-usa" ? name : `${name} +lon_0=-96`;
  const [one, other] = [square, reversed(square)].map((given) => reproject(given, crs));
  expect(one.type).toBe("Polygon");
  expect(bounds(other)).toEqual(near(bounds(one), 3));
  expect(Math.abs(Math.log(signedArea(other.coordinates[0]) / area(square, SPHERE)))).toBeLessThan(1);
  expect(reproject(point([-99, 36]), crs).coordinates[1]).toBeGreaterThan(
    reproject(point([-99, 35]), crs).coordinates[1],
  );
});

test("Equal Earth keeps the area of every country, of holes, and of the whole globe", () => {
  const countries = atlas("world-atlas/countries-110m.json", "countries").features.map(({ geometry }) => geometry);
  const others = [
    shape(boxRing(0, 0, 3, 3), boxRing(1, 1, 2, 2)),
    box(-180, -90, 180, 90),
    box(-180, -30, 180, 30),
    box(179, 0, -179, 1),
  ];
  for (const one of [...countries, ...others])
    expect(shoelace(reproject(one, "Equal Earth")) / area(one, SPHERE) / SCALE).toBeCloseTo(1, 1.5);
  for (const one of [bowTie, reversed(bowTie)])
    expect(area(reproject(one, "Equal Earth")) / area(one, SPHERE)).toBeCloseTo(1, 1);
  expect(area(reproject(shape(ring(0, 0, 1, 1, 2, 2)), "Equal Earth"))).toBe(0);
});

test.each(["EPSG:3857", "equirectangular"])("%s cuts at the antimeridian", (crs) => {
  const degree = (6378137 * Math.PI) / 180;
  for (const given of [box(170, 0, -170, 10), reversed(box(170, 0, 190, 10)), line(170, 0, -170, 10)]) {
    const { type, coordinates } = reproject(given, crs);
    const spans = coordinates
      .map((piece) => bounds({ type: type.slice(5), coordinates: piece }))
      .map(([west, , east]) => [west / degree, east / degree]);
    expect(spans.sort((a, b) => a[0] - b[0])).toEqual([near([-180, -170], 3), near([170, 180], 3)]);
  }
});

test("a band between two rings around a pole is the band, whichever ring comes first", () => {
  const parallel = (y) => ring(...Array.from({ length: 360 }, (_, i) => [i - 180, y]).flat());
  const expected = 2 * Math.PI * 6371008.8 ** 2 * (Math.sin((89.999 * Math.PI) / 180) - 0.5);
  for (const band of [shape(parallel(-89.999), parallel(-30)), shape(parallel(-30), parallel(-89.999))]) {
    expect(area(band, SPHERE) / expected).toBeCloseTo(1, 3);
    expect(area(reproject(band, "Equal Earth")) / SCALE / expected).toBeCloseTo(1, 3);
    expect(bounds(band, SPHERE)).toEqual([-180, -89.999, 180, -30]);
  }
});

test("Web Mercator takes the whole world, and a polar system leaves a cap whole", () => {
  expect(reproject(atlas("world-atlas/countries-110m.json", "countries"), "EPSG:3857").features).toHaveLength(177);
  expect(reproject(shape(ring(0, 80, 120, 80, -120, 80)), "EPSG:5041").coordinates[0]).toHaveLength(4);
});

test("Albers USA shows Alaska and Hawaii, and leaves an empty shape for what it does not show", () => {
  const states = reproject(atlas("us-atlas/states-10m.json", "states"), "Albers USA");
  const empty = states.features.filter(({ geometry }) => geometry.coordinates.length === 0).map(({ id }) => id);
  expect(empty.sort()).toEqual(["60", "66", "69", "72", "78"]);
  expect(reproject(point([2, 48]), "albers-usa").coordinates).toEqual([]);
});

test("says how to supply an unknown system, and names a feature that has no place", () => {
  expect(() => reproject(point([0, 0]), "EPSG:99999")).toThrow(/"EPSG:99999" is not known.*PROJ string.*WKT/);
  expect(() => reproject(point([0, 0]), "equal-erth")).toThrow('Did you mean "equal-earth"');
  expect(() => reproject(point([0, 0]), "mercator +k=2")).toThrow('cannot use "+k=2"');
  expect(() => reproject(featureCollection([feature(point([5e5, 4e6]), { name: "Mill" })]), "EPSG:3857")).toThrow(
    /Feature 1 \("Mill"\).*"from"/,
  );
});
