import { continuous, flatPolygon } from "../../geometry/lonlat.ts";
import type { Parts } from "../../geometry/parts.ts";
import { bodyOf, boxAround, mapParts, middleOf } from "./rings.ts";

/** A longitude, by whole turns, on the side of the antimeridian that `centre` is on. */
export const nearLongitude = (x: number, centre: number): number => x + 360 * Math.round((centre - x) / 360);

/** Parts that were cut at the antimeridian, brought together around a longitude. */
export function around(parts: Parts, centre: number): Parts {
  return mapParts(parts, (path) => {
    const [middle] = middleOf(boxAround([path]));
    const shift = nearLongitude(middle, centre) - middle;
    return Math.abs(shift) > 180 ? path.map(([x, y]) => [x + shift, y]) : path;
  });
}

/** Parts in longitude and latitude whose paths do not jump at the antimeridian. */
export function flattened({ points, lines, polygons }: Parts): Parts {
  return { points, lines: lines.map((line) => continuous(line, false)), polygons: polygons.map(flatPolygon) };
}

/** A shape in longitude and latitude in one piece, even if its longitudes then pass 180. */
export function unbroken(parts: Parts): Parts {
  const flat = flattened(parts);
  const [main] = bodyOf(flat.polygons);
  return around(flat, middleOf(boxAround([main?.[0] ?? flat.lines[0] ?? flat.points.slice(0, 1)]))[0]);
}
