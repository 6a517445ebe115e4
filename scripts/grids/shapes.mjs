// Regions as simplified, quantised TopoJSON.
import { feature, merge, quantize } from "topojson-client";
import { topology } from "topojson-server";
import { presimplify, simplify } from "topojson-simplify";
import { collectionOf, polygonsOf, ringArea } from "./regions.mjs";

/**
 * The width, in pixels, at which a file should still look smooth. The world's shapes also serve for one continent, and
 * the counties', which us-atlas has simplified already, for one state.
 */
const PIXELS = { world: 3600, us_states: 1600, us_counties: Infinity };
const DEFAULT_PIXELS = 1100;
/** However small a ring that is kept, it keeps this many vertices on each of its arcs. */
const FEWEST_VERTICES = 6;

/** The extent of the regions in degrees, not counting the gap across the antimeridian. */
function spanOf(regions) {
  const vertices = regions.flatMap(({ polygons }) => polygons.flat(2));
  const range = (of) =>
    vertices.reduce((most, v) => Math.max(most, of(v)), -Infinity) -
    vertices.reduce((least, v) => Math.min(least, of(v)), Infinity);
  return Math.max(
    Math.min(
      range(([x]) => x),
      range(([x]) => (x + 360) % 360),
    ),
    range(([, y]) => y),
  );
}

/** A ring without repeated vertices, or spikes that go out and straight back, which would break its arcs. */
function tidied(ring) {
  const same = (a, b) => a?.[0] === b[0] && a[1] === b[1];
  const kept = [];
  for (const position of ring) {
    if (same(kept.at(-2), position)) kept.pop();
    else if (!same(kept.at(-1), position)) kept.push(position);
  }
  while (kept.length > 4 && same(kept[1], kept.at(-2))) kept.splice(0, kept.length, ...kept.slice(1, -1));
  return kept;
}

/** The regions with the borders inside each one dissolved. */
function dissolved(regions) {
  const rounded = (ring) => ring.map((position) => position.map((degrees) => Math.round(degrees * 1e6) / 1e6));
  return regions.map(({ code, polygons }) => {
    const parts = polygons
      .map((polygon) => polygon.map(rounded).map(tidied))
      .filter(([shell]) => shell.length > 3)
      .map((rings) => ({ type: "Polygon", coordinates: rings.filter((ring) => ring.length > 3) }));
    const joined = topology({ parts: { type: "GeometryCollection", geometries: parts } });
    return { code, polygons: merge(joined, joined.objects.parts.geometries).coordinates };
  });
}

/** Drops the islands and holes that no one could see, unless they are much of their region. */
function withoutSpecks({ code, polygons }, leastArea) {
  const area = (ring) => Math.abs(ringArea(ring));
  const least = Math.min(leastArea, Math.max(...polygons.map(([shell]) => area(shell))) / 20);
  const kept = polygons.filter(([shell]) => area(shell) > least);
  return { code, polygons: kept.map((rings) => rings.filter((ring, i) => i === 0 || area(ring) > 0)) };
}

/** Raises the weights of the most telling vertices of small rings, so that simplifying cannot flatten them. */
function protectSmallRings({ arcs, objects }, leastArea) {
  for (const ring of objects.regions.geometries.flatMap((geometry) => geometry.arcs.flat())) {
    const vertices = ring.flatMap((index) => arcs[index < 0 ? ~index : index].slice(1));
    const ranked = vertices.sort((a, b) => Math.min(b[2], 1e9) - Math.min(a[2], 1e9));
    for (const vertex of ranked.slice(0, FEWEST_VERTICES)) vertex[2] = Math.max(vertex[2], leastArea);
  }
}

export function topologyOf(name, regions) {
  const pixel = (name === "us_states" ? 60 : spanOf(regions)) / (PIXELS[name] ?? DEFAULT_PIXELS);
  const visible = dissolved(regions).map((region) => withoutSpecks(region, 2 * pixel ** 2));
  const weighted = presimplify(topology({ regions: collectionOf(visible) }));
  protectSmallRings(weighted, pixel ** 2);
  const result = quantize(simplify(weighted, pixel ** 2), /^(us_|world)/.test(name) ? 1e5 : 1e4);
  for (const geometry of result.objects.regions.geometries) {
    // Rounding can flatten the smallest rings, or turn them over.
    const polygons = polygonsOf(feature(result, geometry).geometry);
    const sound = (p, r) => ringArea(polygons[p][r]) * (r === 0 ? 1 : -1) > 1e-12;
    geometry.arcs = geometry.arcs.flatMap((rings, p) => (sound(p, 0) ? [rings.filter((_, r) => sound(p, r))] : []));
    if (geometry.arcs.length === 0) throw new Error(`${name}: nothing is left of ${geometry.id}.`);
    if (geometry.arcs.length === 1) Object.assign(geometry, { type: "Polygon", arcs: geometry.arcs[0] });
    delete geometry.properties;
  }
  return result;
}
