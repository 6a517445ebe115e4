// Named map projections, by d3-geo alone: this file loads neither proj4 nor the clipper.
import { type GeoProjection, geoStream } from "d3-geo";
import type { LineString, MultiPoint, Polygon, Position } from "geojson";
import { nestRings } from "./graph.ts";
import { withHeights } from "./heights.ts";
import { checkLonLat, flatPolygon, stepped } from "./lonlat.ts";
import { closed, mapPieces, partsOf, type Path, type Rings, type Shape } from "./parts.ts";
import { edgesOf, side } from "./planar.ts";
import { woundForD3 } from "./spherical.ts";

/** Degrees. GeoJSON's edges are straight in longitude and latitude, d3's are arcs; this short, they nearly agree. */
const STEP = 1;

const ignore = (): void => {};

/** What is visible of a geometry, as paths with y up. Loose points come as one path. */
function draw(geometry: MultiPoint | LineString | Polygon, projection: GeoProjection): Path[] {
  const heights = new Map<string, Position>();
  for (const position of geometry.type === "Polygon" ? geometry.coordinates.flat() : geometry.coordinates) {
    if (position.length > 2) heights.set(String(projection([position[0], position[1]])), position.slice(2));
  }
  const paths: Path[] = [[]];
  const point = (x: number, y: number): void => {
    const height = heights.size > 0 ? heights.get(String([x, y])) : undefined;
    paths[paths.length - 1].push(height ? [x, 0 - y, ...height] : [x, 0 - y]);
  };
  const lineStart = (): void => void paths.push([]);
  geoStream(
    geometry,
    projection.stream({ point, lineStart, lineEnd: ignore, polygonStart: ignore, polygonEnd: ignore }),
  );
  const drawn = paths.filter((path) => path.length > 0);
  if (drawn.some((path) => path.some(([x, y]) => !Number.isFinite(x + y))))
    throw new Error("The projection has no place for some of this shape. Choose one that suits its extent.");
  return heights.size > 0 ? drawn.map((path) => withHeights(path, false)) : drawn;
}

/** Whether all of a ring is on one line. One around a pole is not, once it is laid out. */
function isFlat(given: Path): boolean {
  const [ring] = flatPolygon([given]);
  return edgesOf(ring).every(([a, b]) => side(a, b, ring[0]) === 0);
}

function projectPolygon(rings: Rings, projection: GeoProjection): Rings[] {
  // d3 takes a ring with no area for the whole globe or for nothing, as rounding falls.
  const wound = woundForD3(rings, STEP).map((ring, i) => (isFlat(rings[i]) ? [] : ring));
  if (wound[0].length === 0) return [];
  const coordinates = wound.filter((ring) => ring.length > 0);
  const drawn = draw({ type: "Polygon", coordinates }, projection)
    .map((ring) => closed(ring.reverse()))
    .filter((ring) => ring.length > 3);
  // A self-crossing ring has no winding to tell it from a hole by.
  return drawn.length === 1 ? [drawn] : nestRings(drawn);
}

/** One shape in longitude and latitude, projected. What the projection does not show is cut away. */
export function projectShape(shape: Shape, projection: GeoProjection): Shape {
  if (shape.type !== "Point" && shape.type !== "MultiPoint") {
    return mapPieces(
      shape,
      (line) => draw({ type: "LineString", coordinates: stepped(line, false, STEP) }, projection),
      (rings) => projectPolygon(rings, projection),
    );
  }
  const { points } = partsOf(shape);
  points.forEach(checkLonLat);
  const coordinates = draw({ type: "MultiPoint", coordinates: points }, projection).flat();
  return shape.type === "Point" && coordinates.length === 1
    ? { type: "Point", coordinates: coordinates[0] }
    : { type: "MultiPoint", coordinates };
}
