import RBush from "rbush";
import { flatParts, wrapLongitude } from "./lonlat.ts";
import { isCurved, type ManifoldOptions } from "./options.ts";
import { closed, partsOf, type Path } from "./parts.ts";
import { type Box, boxOf, locateInRings, type Location, locationOf, pathLength, winding } from "./planar.ts";
import type { FeatureCollection, Geometry } from "geojson";
import { type AnyFeature, featureLabel, validateFeature, validateGeometry } from "./validate.ts";

/** Finds which of many features holds a point. */
export interface Locator {
  /** The index of the first feature that has the point inside it or on its border, or -1. */
  find(x: number, y: number): number;
}

interface Entry extends Box {
  /** The place of this polygon among all, which follows the order of their features. */
  place: number;
}

/** Where the starts of the bands begin in a banded ring. */
const HEADER = 3;

/**
 * A ring with its edges sorted into level bands, so that a test reads only the few at the point's height: its least
 * and greatest y, bands per unit, where each band starts and the last ends, then x, y, x, y of each edge in each band.
 * It is one array because, with objects, a search spent most of its time waiting for memory.
 */
function banded(open: Path): number[] {
  const ring = closed(open);
  const { minY, maxY } = boxOf([ring]);
  // With this many bands an edge is in two of them on average, however jagged the ring.
  const bandsPerUnit = maxY > minY ? ring.length / pathLength(ring, (a, b) => Math.abs(b[1] - a[1])) : 0;
  const bandOf = (y: number): number => Math.floor((y - minY) * bandsPerUnit);
  const bands: number[][] = [];
  for (let band = bandOf(maxY); band >= 0; band--) bands.push([]);
  for (let i = 1; i < ring.length; i++) {
    const last = bandOf(Math.max(ring[i - 1][1], ring[i][1]));
    for (let band = bandOf(Math.min(ring[i - 1][1], ring[i][1])); band <= last; band++) bands[band].push(i);
  }
  const packed = [minY, maxY, bandsPerUnit, HEADER + bands.length + 1];
  for (const band of bands) packed.push(packed[packed.length - 1] + 4 * band.length);
  for (const band of bands) for (const i of band) packed.push(ring[i - 1][0], ring[i - 1][1], ring[i][0], ring[i][1]);
  return packed;
}

function locateInBands(ring: number[], x: number, y: number): Location {
  if (y < ring[0] || y > ring[1]) return "outside";
  const band = HEADER + Math.floor((y - ring[0]) * ring[2]);
  const end = ring[band + 1] | 0;
  let turns = 0;
  for (let i = ring[band] | 0; i < end; i += 4) turns += winding(x, y, ring[i], ring[i + 1], ring[i + 2], ring[i + 3]);
  return locationOf(turns);
}

/** Prepares the polygons of features or geometries for many point queries. On a curved manifold longitudes wrap. */
export function createLocator(
  features: FeatureCollection<Geometry | null> | readonly (AnyFeature | Geometry | null)[],
  options: ManifoldOptions = {},
): Locator {
  const wraps = isCurved(options);
  const all = ("features" in features ? features.features : features).flatMap((feature, index) => {
    if (feature?.type === "Feature") validateFeature(feature, index);
    else if (feature) validateGeometry(feature, featureLabel(feature, index));
    const { polygons } = wraps ? flatParts(partsOf(feature), 0) : partsOf(feature);
    return polygons.map((paths) => ({ index, paths }));
  });
  const owners = Int32Array.from(all, ({ index }) => index);
  // Made when first needed: a pointer visits few of a map's regions.
  const prepared = all.map((): number[][] | undefined => undefined);
  const tree = new RBush<Entry>().load(all.map(({ paths }, place) => Object.assign(boxOf([paths[0]]), { place })));
  const { minX, minY, maxX, maxY } = boxOf(all.map(({ paths }) => paths[0]));

  // A search of the tree costs several times the exact test, so each cell of a grid remembers its answer.
  const size = Math.min(512, Math.ceil(6 * Math.sqrt(all.length)));
  const [width, height] = [(maxX - minX) / size || 1, (maxY - minY) / size || 1];
  const starts = new Int32Array((size + 1) ** 2);
  // For each cell searched, the place and the box of each polygon, and then -1. No cell starts at 0.
  const candidates = [NaN];

  function search(column: number, row: number): number {
    const start = candidates.length;
    const found = tree.search({
      minX: minX + (column - 0.01) * width,
      minY: minY + (row - 0.01) * height,
      maxX: minX + (column + 1.01) * width,
      maxY: minY + (row + 1.01) * height,
    });
    for (const box of found.sort((a, b) => a.place - b.place))
      candidates.push(box.place, box.minX, box.minY, box.maxX, box.maxY);
    candidates.push(-1);
    return start;
  }

  return {
    find(givenX, y) {
      const x = wraps ? wrapLongitude(givenX) : givenX;
      if (!(x >= minX && x <= maxX && y >= minY && y <= maxY)) return -1;
      const column = Math.floor((x - minX) / width);
      const row = Math.floor((y - minY) / height);
      for (let at = (starts[row * (size + 1) + column] ||= search(column, row)); candidates[at] >= 0; at += 5) {
        if (x < candidates[at + 1] || y < candidates[at + 2] || x > candidates[at + 3] || y > candidates[at + 4])
          continue;
        const place = candidates[at] | 0;
        const rings = (prepared[place] ??= all[place].paths.map(banded));
        if (locateInRings(rings, x, y, locateInBands) !== "outside") return owners[place];
      }
      return -1;
    },
  };
}
