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

/** A ring with its edges sorted into level bands, so that a test reads only the few at the point's height. */
interface BandedRing extends Box {
  bandsPerUnit: number;
  /** x, y, x, y of each edge in each band. */
  bands: number[][];
}

interface Entry extends Box {
  index: number;
  paths: Path[];
  /** Made when first needed: a pointer visits few of a map's regions. */
  rings?: BandedRing[];
}

function banded(open: Path): BandedRing {
  const ring = closed(open);
  const { minX, minY, maxX, maxY } = boxOf([ring]);
  // With this many bands an edge is in two of them on average, however jagged the ring.
  const bandsPerUnit = maxY > minY ? ring.length / pathLength(ring, (a, b) => Math.abs(b[1] - a[1])) : 0;
  const bandOf = (y: number): number => Math.floor((y - minY) * bandsPerUnit);
  const bands = Array.from({ length: bandOf(maxY) + 1 }, (): number[] => []);
  for (let i = 1; i < ring.length; i++) {
    const [a, b] = [ring[i - 1], ring[i]];
    const last = bandOf(Math.max(a[1], b[1]));
    for (let band = bandOf(Math.min(a[1], b[1])); band <= last; band++) bands[band].push(a[0], a[1], b[0], b[1]);
  }
  return { minX, minY, maxX, maxY, bandsPerUnit, bands };
}

const holds = (box: Box, x: number, y: number): boolean =>
  x >= box.minX && x <= box.maxX && y >= box.minY && y <= box.maxY;

function locateInBands(ring: BandedRing, x: number, y: number): Location {
  if (!holds(ring, x, y)) return "outside";
  const edges = ring.bands[Math.floor((y - ring.minY) * ring.bandsPerUnit)];
  let turns = 0;
  for (let i = 0; i < edges.length; i += 4) turns += winding(x, y, edges[i], edges[i + 1], edges[i + 2], edges[i + 3]);
  return locationOf(turns);
}

/** Prepares the polygons of features or geometries for many point queries. On a curved manifold longitudes wrap. */
export function createLocator(
  features: FeatureCollection<Geometry | null> | readonly (AnyFeature | Geometry | null)[],
  options: ManifoldOptions = {},
): Locator {
  const wraps = isCurved(options);
  const entries = ("features" in features ? features.features : features).flatMap((feature, index) => {
    if (feature?.type === "Feature") validateFeature(feature, index);
    else if (feature) validateGeometry(feature, featureLabel(feature, index));
    const { polygons } = wraps ? flatParts(partsOf(feature), 0) : partsOf(feature);
    return polygons.map((paths): Entry => {
      const { minX, minY, maxX, maxY } = boxOf([paths[0]]);
      return { minX, minY, maxX, maxY, index, paths, rings: undefined };
    });
  });
  const tree = new RBush<Entry>().load(entries);
  const extent = boxOf(entries.map(({ paths }) => paths[0]));

  // A search of the tree costs several times the exact test, so each cell of a grid remembers its answer.
  const size = Math.min(512, Math.ceil(6 * Math.sqrt(entries.length)));
  const [width, height] = [(extent.maxX - extent.minX) / size || 1, (extent.maxY - extent.minY) / size || 1];
  const cells = Array.from<Entry[] | undefined>({ length: (size + 1) ** 2 });
  const search = (column: number, row: number): Entry[] =>
    tree
      .search({
        minX: extent.minX + (column - 0.01) * width,
        minY: extent.minY + (row - 0.01) * height,
        maxX: extent.minX + (column + 1.01) * width,
        maxY: extent.minY + (row + 1.01) * height,
      })
      .sort((a, b) => a.index - b.index);

  return {
    find(givenX, y) {
      const x = wraps ? wrapLongitude(givenX) : givenX;
      if (!holds(extent, x, y)) return -1;
      const column = Math.floor((x - extent.minX) / width);
      const row = Math.floor((y - extent.minY) / height);
      for (const entry of (cells[row * (size + 1) + column] ??= search(column, row))) {
        if (!holds(entry, x, y)) continue;
        entry.rings ??= entry.paths.map(banded);
        if (locateInRings(entry.rings, x, y, locateInBands) !== "outside") return entry.index;
      }
      return -1;
    },
  };
}
