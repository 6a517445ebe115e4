// Projects a map and turns its regions into SVG path data.
import type { Geometry, Position } from "geojson";
import { bounds, centroid, crsOf, flatten, reproject } from "../../geometry/index.ts";
import type { Region, Shapes } from "./atlas.ts";

export interface Outline {
  readonly path: string;
  /** The middle of the region's largest part, and that part's longer side. */
  readonly x: number;
  readonly y: number;
  readonly size: number;
}

export interface Outlines {
  readonly width: number;
  readonly height: number;
  readonly regions: readonly Outline[];
}

/** The map's longer side, in the whole units of the paths. Finer detail is dropped. */
export const EXTENT = 4000;
const DOT = 24;

const isEmpty = (geometry: Geometry | null): boolean => !geometry || !bounds(geometry);

function projected(shapes: Shapes): Shapes {
  const box = bounds(shapes);
  if (!box) return shapes;
  const [west, south, east, north] = box.length === 6 ? [box[0], box[1], box[3], box[4]] : box;
  const inDegrees = Math.max(-west, east) <= 360.1 && Math.max(-south, north) <= 90.1;
  if (!inDegrees || /PROJCS|PROJ(ECTED)?CRS/i.test(crsOf(shapes))) return shapes;
  const onto = (projection: string): Shapes => reproject(shapes, projection, { from: "EPSG:4326" });
  if (west < -150 && south > 15) {
    const states = onto("albers-usa");
    const showsAll = states.features.every((f, i) => !isEmpty(f.geometry) || isEmpty(shapes.features[i].geometry));
    if (showsAll) return states;
  }
  if (east - west > 300 && south < -30 && north > 50) return onto("equal-earth");
  const [lon, lat] = centroid(shapes, { manifold: "sphere" }) ?? [0, 0];
  return onto(`azimuthal-equal-area +lon_0=${lon.toFixed(3)} +lat_0=${lat.toFixed(3)}`);
}

/** Rings, and a ring of one position for each point. A line counts as its middle vertex, as in `autoGrid`. */
function ringsOf(geometry: Geometry | null): Position[][] {
  if (!geometry) return [];
  return flatten(geometry, ["Polygon", "LineString", "Point"])
    .flatMap(({ type, coordinates }) => {
      if (type === "Polygon") return coordinates;
      return [type === "Point" ? [coordinates] : coordinates.slice(coordinates.length >> 1).slice(0, 1)];
    })
    .filter((ring) => ring[0]?.length > 1);
}

function boxOf(rings: readonly Position[][]): { left: number; top: number; width: number; height: number } {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const ring of rings) {
    for (const [x, y] of ring) {
      left = Math.min(left, x);
      right = Math.max(right, x);
      bottom = Math.min(bottom, y);
      top = Math.max(top, y);
    }
  }
  return { left, top, width: right - left, height: top - bottom };
}

export function outlinesOf(shapes: Shapes, regions: readonly Region[]): Outlines {
  const { features } = projected(shapes);
  const rings = regions.map((region) => region.features.flatMap((index) => ringsOf(features[index].geometry)));
  const all = boxOf(rings.flat());
  const scale = EXTENT / (Math.max(all.width, all.height) || 1);
  const across = (x: number): number => Math.round((x - all.left) * scale);
  const down = (y: number): number => Math.round((all.top - y) * scale);
  const pathOf = (ring: Position[]): string => {
    const points = ring.map(([x, y]) => `${across(x)} ${down(y)}`).filter((point, i, list) => point !== list[i - 1]);
    const half = (side: number): string => `a${DOT} ${DOT} 0 0 0 ${2 * DOT * side} 0`;
    return ring.length > 1 ? `M${points.join(" ")}z` : `M${points[0]}m${-DOT} 0${half(1)}${half(-1)}`;
  };
  const outlines = rings.map((own): Outline => {
    const [main] = own.map((ring) => boxOf([ring])).sort((a, b) => b.width * b.height - a.width * a.height);
    if (!main) return { path: "", x: 0, y: 0, size: 0 };
    const [x, y] = [across(main.left + main.width / 2), down(main.top - main.height / 2)];
    return { path: own.map(pathOf).join(""), x, y, size: Math.max(main.width, main.height) * scale };
  });
  return { width: Math.max(0, all.width * scale), height: Math.max(0, all.height * scale), regions: outlines };
}

/**
 * A colour for each region that follows its place on the map, so that a cell far from home stands out. It goes by
 * rank along each axis: far-off regions then leave the rest their range.
 */
export function colorsOf(outlines: readonly Outline[]): string[] {
  const [east, south] = (["x", "y"] as const).map((axis) => {
    const ranks = new Float64Array(outlines.length);
    const order = [...outlines.keys()].sort((a, b) => outlines[a][axis] - outlines[b][axis]);
    for (const [rank, index] of order.entries()) ranks[index] = (rank + 0.5) / order.length - 0.5;
    return ranks;
  });
  return outlines.map((_, i) => `oklab(var(--land) ${(0.13 * east[i]).toFixed(3)} ${(0.16 * south[i]).toFixed(3)})`);
}
