import geographiclib from "geographiclib-geodesic";
import type { Position } from "geojson";
import { checkLonLat, holdMost, RADIANS, stepped } from "./lonlat.ts";
import { type ManifoldOptions, manifoldOf } from "./options.ts";
import type { Path, Rings } from "./parts.ts";
import { between, edgesOf, gap, gapToSegment, polygonArea } from "./planar.ts";

/** How to measure on a manifold. On a curved one an edge is the shortest way between its ends, in metres. */
export interface Surface {
  distance(a: Position, b: Position): number;
  between(a: Position, b: Position, t: number): Position;
  toSegment(p: Position, a: Position, b: Position): number;
  polygonArea(rings: Rings): number;
}

/** Metres: the mean radius of the WGS 84 ellipsoid. */
const MEAN_RADIUS = 6371008.8;

export const FLATTENING = 1 / 298.257223563;

function curved(radius: number, flattening: number): Surface {
  const geodesic = new geographiclib.Geodesic.Geodesic(radius, flattening);
  const course = (a: Position, b: Position): { length: number; azimuth: number } => {
    checkLonLat(a);
    checkLonLat(b);
    const { s12 = NaN, azi1 = NaN } = geodesic.Inverse(latitude(a), a[0], latitude(b), b[0]);
    return { length: s12, azimuth: azi1 };
  };
  const travel = (a: Position, azimuth: number, length: number): { end: Position; azimuth: number } => {
    const { lon2 = NaN, lat2 = NaN, azi2 = NaN } = geodesic.Direct(latitude(a), a[0], azimuth, length);
    return { end: [lon2, lat2], azimuth: azi2 };
  };
  const enclosed = (ring: Path): number => {
    const polygon = geodesic.Polygon(false);
    for (const position of ring) polygon.AddPoint(latitude(position), position[0]);
    return Math.abs(polygon.Compute(false, true).area ?? NaN);
  };
  const globe =
    2 *
    enclosed([
      [0, 0],
      [120, 0],
      [-120, 0],
    ]);

  return {
    distance: (a, b) => course(a, b).length,
    between(a, b, t) {
      const { length, azimuth } = course(a, b);
      const [x, y] = travel(a, azimuth, length * t).end;
      // Data that runs past ±180° stays on its side.
      const turns = Math.abs(b[0] - a[0]) <= 180 ? Math.round((a[0] - x) / 360) : 0;
      return [x + 360 * turns, y, ...between(a, b, t).slice(2)];
    },
    toSegment(p, a, b) {
      const { length, azimuth } = course(a, b);
      let least = course(b, p).length;
      // Each step goes to the foot of the perpendicular on a sphere; on the ellipsoid a few of them converge.
      for (let [reached, steps] = [0, 0]; steps < 8; steps++) {
        const here = travel(a, azimuth, reached);
        const toPoint = course(here.end, p);
        least = Math.min(least, toPoint.length);
        const [arc, angle] = [toPoint.length / radius, (toPoint.azimuth - here.azimuth) * RADIANS];
        const next = Math.max(
          0,
          Math.min(length, reached + radius * Math.atan2(Math.sin(arc) * Math.cos(angle), Math.cos(arc))),
        );
        if (Math.abs(next - reached) < 1e-6) break;
        reached = next;
      }
      return least;
    },
    polygonArea(rings) {
      const large = holdMost(rings);
      const areas = rings.map((ring, i) => {
        // An edge right round the globe has both ends in one place, so it can only mean the parallel.
        const rounds = edgesOf(ring).some(([a, b]) => Math.abs(b[0] - a[0]) === 360 && Math.abs(a[1]) !== 90);
        const isBox = rounds && ring.every(([x]) => Math.abs(x - ring[0][0]) % 360 === 0);
        const smaller = enclosed(isBox ? stepped(ring, true, 0.1) : ring);
        return large[i] ? globe - smaller : smaller;
      });
      return areas.reduce((left, hole) => left - hole);
    },
  };
}

const latitude = (position: Position): number => Math.max(-90, Math.min(90, position[1]));

const SURFACES = {
  plane: { distance: gap, between, toSegment: gapToSegment, polygonArea },
  sphere: curved(MEAN_RADIUS, 0),
  ellipsoid: curved(6378137, FLATTENING),
};

export const surfaceOf = (options: ManifoldOptions): Surface => SURFACES[manifoldOf(options)];
