import { geoCentroid } from "d3-geo";
import type { Position } from "geojson";
import { RADIANS } from "./lonlat.ts";
import { measurable } from "./measure.ts";
import { type ManifoldOptions, manifoldOf } from "./options.ts";
import { asMultiPolygon, mapPositions, partsOf, type Path, pathsOf, type Rings, type Shape } from "./parts.ts";
import { edgesOf, gap, ringArea } from "./planar.ts";
import { woundForD3 } from "./spherical.ts";
import { FLATTENING } from "./surface.ts";
import { type GeoObject, validate } from "./validate.ts";

/** The weighted mean of the corners of triangles, segments or points; none if nothing has weight. */
function mean(pieces: (readonly Position[])[], weigh: (piece: readonly Position[]) => number): Position | undefined {
  if (pieces.length === 0) return undefined;
  const [originX, originY] = pieces[0][0];
  let [x, y, total] = [0, 0, 0];
  for (const piece of pieces) {
    const weight = weigh(piece);
    total += weight;
    for (const corner of piece) {
      x += ((corner[0] - originX) * weight) / piece.length;
      y += ((corner[1] - originY) * weight) / piece.length;
    }
  }
  return total > 0 ? [originX + x / total, originY + y / total] : undefined;
}

function planarCentroid(polygons: Rings[], paths: Path[]): Position | undefined {
  const fans = polygons.flat().flatMap((ring) => edgesOf(ring).map((edge) => [ring[0], ...edge]));
  return (
    mean(fans, (triangle) => ringArea([...triangle])) ??
    mean(paths.flatMap(edgesOf), ([a, b]) => gap(a, b)) ??
    mean(
      paths.map(([first]) => [first]),
      () => 1,
    )
  );
}

/** Degrees from a latitude to the one on the sphere of equal area, by the first two terms of its series. */
function authalicShift(latitude: number): number {
  const [e2, angle] = [FLATTENING * (2 - FLATTENING), 2 * latitude * RADIANS];
  return (((17 * e2 ** 2) / 360) * Math.sin(2 * angle) - (e2 / 3 + (31 * e2 ** 2) / 180) * Math.sin(angle)) / RADIANS;
}

/**
 * The centre of mass of the polygons; failing those, of the lines; failing those, of the points.
 * `null` if the object is empty, or is balanced about the centre of the globe.
 */
export function centroid(object: GeoObject, options: ManifoldOptions = {}): Position | null {
  validate(object);
  const manifold = manifoldOf(options);
  const [parts, polygons] = [partsOf(object), measurable(object, manifold !== "plane")];
  if (manifold === "plane") return planarCentroid(polygons, pathsOf(parts)) ?? null;
  const shift = manifold === "ellipsoid" ? authalicShift : (): number => 0;
  const shape: Shape =
    polygons.length > 0
      ? asMultiPolygon(polygons.map((rings) => woundForD3(rings)))
      : { type: "MultiLineString", coordinates: pathsOf(parts) };
  const onSphere = mapPositions(shape, ([x, y]) => [x, y + shift(y)]);
  const [x, y] = geoCentroid(onSphere);
  let latitude = y;
  for (let round = 0; round < 4; round++) latitude = y - shift(latitude);
  return Number.isFinite(x + latitude) ? [x, latitude] : null;
}
