// A region is {code, name, metadata, polygons}: a grid cell without its place, and its rings in longitude and latitude.
import { product } from "./sources.mjs";

export const polygonsOf = ({ type, coordinates }) => (type === "Polygon" ? [coordinates] : coordinates);

/** Metadata columns name_2, name_3 ... for those `others` that would not match one of `known` or each other anyway. */
export function otherNames(known, others) {
  const seen = new Set(known.map(product.fold));
  const fresh = others.filter((name) => !seen.has(product.fold(name)) && seen.add(product.fold(name)));
  return Object.fromEntries(fresh.map((name, i) => [`name_${i + 2}`, name]));
}

/** Positive for a ring that runs counterclockwise, in square degrees. */
export function ringArea(ring) {
  const [x0, y0] = ring[0];
  let twice = 0;
  for (let i = 1; i < ring.length - 1; i++) {
    twice += (ring[i][0] - x0) * (ring[i + 1][1] - y0) - (ring[i + 1][0] - x0) * (ring[i][1] - y0);
  }
  return twice / 2;
}

/** The polygon as RFC 7946 winds it: the shell counterclockwise and holes clockwise. */
export const wound = (polygon) =>
  polygon.map((ring, i) => (ringArea(ring) > 0 === (i === 0) ? ring : ring.toReversed()));

/** Whether a polygon starts in the box [west, south, east, north]. */
export const startsIn = ([[[x, y]]], [west, south, east, north]) => x >= west && x <= east && y >= south && y <= north;

/**
 * Cuts the largest polygon along a line, for a region that is newer than the source. `left` is the piece on the left
 * of the line, and `rest` all else. The line's ends move to the nearest vertices, so that neighbours still share theirs.
 */
export function cut(polygons, line) {
  const [[shell, ...holes], ...islands] = polygons.map(wound).sort((a, b) => ringArea(b[0]) - ringArea(a[0]));
  const ring = shell.slice(1);
  const nearest = ([x, y]) => {
    const distances = ring.map((vertex) => Math.hypot(vertex[0] - x, vertex[1] - y));
    return distances.indexOf(Math.min(...distances));
  };
  const [start, end] = [nearest(line[0]), nearest(line.at(-1))];
  const along = (from, to) => (from < to ? ring.slice(from, to + 1) : [...ring.slice(from), ...ring.slice(0, to + 1)]);
  const inner = line.slice(1, -1);
  return {
    left: [[[...along(end, start), ...inner, ring[end]]]],
    rest: [[[...along(start, end), ...inner.toReversed(), ring[start]], ...holes], ...islands],
  };
}

/** "x y, x y" as positions. */
export const positions = (text) => text.split(",").map((pair) => pair.trim().split(" ").map(Number));

/** The regions as GeoJSON, for `autoGrid` and for a topology. */
export function collectionOf(regions) {
  return {
    type: "FeatureCollection",
    features: regions.map(({ code, polygons }) => ({
      type: "Feature",
      id: code,
      properties: { code },
      geometry: { type: "MultiPolygon", coordinates: polygons.map(wound) },
    })),
  };
}
