// Clipping and point location beside Turf. No options.
import { readFileSync } from "node:fs";
import { booleanPointInPolygon } from "@turf/boolean-point-in-polygon";
import { union as turfUnion } from "@turf/union";
import { feature as fromTopology } from "topojson-client";
import { random } from "../../test/support/random.js";
import { importBuilt, printTable, ratio, spread, time } from "../measure.mjs";

const POINTS = 1_000_000;
const TURF_SAMPLE = 20_000;
/** Turf's time grows so fast with the discs that it is not run on more. */
const TURF_DISCS = 100;

const { area, bounds, createLocator, feature, featureCollection, polygon, union } = await importBuilt("geometry");

const atlas = JSON.parse(readFileSync(new URL(import.meta.resolve("us-atlas/counties-10m.json")), "utf8"));
const counties = fromTopology(atlas, atlas.objects.counties);
const rows = [];

async function compareUnion(name, collection, withTurf) {
  const ours = await time(() => union(collection), 5);
  const peer = withTurf ? await time(() => turfUnion(collection), 2) : undefined;
  const covered = area(ours.result);
  if (peer && Math.abs(area(peer.result) / covered - 1) > 1e-9) throw new Error(`${name}: the areas differ.`);
  const check = `area ${covered.toFixed(4)}, polygons ${ours.result.coordinates.length}`;
  rows.push([
    name,
    spread(ours.samples),
    peer ? spread(peer.samples) : "not run",
    peer ? ratio(peer.samples, ours.samples) : "",
    check,
  ]);
}

/** Discs of radius 1 and 64 sides, with their centres in a square of the given side. */
function discs(count, side) {
  const next = random(count);
  return featureCollection(
    Array.from({ length: count }, () => {
      const [x, y] = [side * next(), side * next()];
      const angles = Array.from({ length: 64 }, (_, i) => (i * Math.PI) / 32);
      return feature(polygon([angles.map((angle) => [x + Math.cos(angle), y + Math.sin(angle)])]));
    }),
  );
}

async function compareLocation() {
  const next = random(7);
  // Over the 48 contiguous states, where most points fall in a county.
  const xs = Float64Array.from({ length: POINTS }, () => -125 + 58 * next());
  const ys = Float64Array.from({ length: POINTS }, () => 25 + 24 * next());
  const ours = await time(() => {
    const locator = createLocator(counties);
    const found = new Int32Array(POINTS);
    for (let i = 0; i < POINTS; i++) found[i] = locator.find(xs[i], ys[i]);
    return found;
  });
  const boxes = Float64Array.from(counties.features.flatMap((county) => bounds(county) ?? [NaN, NaN, NaN, NaN]));
  const withTurf = (x, y) => {
    for (let i = 0; i < boxes.length; i += 4) {
      if (x < boxes[i] || y < boxes[i + 1] || x > boxes[i + 2] || y > boxes[i + 3]) continue;
      if (booleanPointInPolygon([x, y], counties.features[i / 4])) return i / 4;
    }
    return -1;
  };
  const peer = await time(() => Int32Array.from({ length: TURF_SAMPLE }, (_, i) => withTurf(xs[i], ys[i])));
  if (peer.result.some((county, i) => county !== ours.result[i])) throw new Error("The counties found differ.");
  const scaled = peer.samples.map((ms) => (ms * POINTS) / TURF_SAMPLE);
  const check = `${ours.result.filter((county) => county >= 0).length} in a county`;
  rows.push([
    "County of 1,000,000 points, index included",
    spread(ours.samples),
    spread(scaled),
    ratio(scaled, ours.samples),
    check,
  ]);
}

await compareUnion(`Union of ${counties.features.length} US counties`, counties, true);
await compareLocation();
for (const [name, side] of [
  ["heaped", 2],
  ["scattered", 20],
]) {
  for (const count of [100, 500, 1000, 2000])
    await compareUnion(`Union of ${count} discs, ${name}`, discs(count, side), count <= TURF_DISCS);
}
printTable(["Work", "geofacet-gl, ms", "Turf, ms", "Times as fast", "Check"], rows);
console.log(
  `Turf's point search is timed on ${TURF_SAMPLE} points and scaled, with a box test over all counties first.`,
);
