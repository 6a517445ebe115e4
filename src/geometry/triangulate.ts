import earcut, { deviation, flatten } from "earcut";
import { delaunay, type Mesh } from "./delaunay.ts";
import { validPolygons } from "./overlay.ts";
import { partsOf, type Rings } from "./parts.ts";
import { type GeoObject, validate } from "./validate.ts";

function meshOf(rings: Rings): { vertices: ArrayLike<number>; triangles: ArrayLike<number> } {
  const { vertices, holes } = flatten(rings.map((ring) => ring.slice(0, -1).map(([x, y]) => [x, y])));
  const triangles = earcut(vertices, holes);
  if (deviation(vertices, holes, 2, triangles) < 1e-9) return { vertices, triangles };
  // Even among valid rings, earcut can lose its way where holes touch.
  return delaunay([], { boundary: { type: "Polygon", coordinates: rings } });
}

/** Triangles that cover the object's polygons exactly once. Invalid rings are repaired first. */
export function triangulate(object: GeoObject): Mesh {
  validate(object);
  const meshes = validPolygons(partsOf(object).polygons).map(meshOf);
  const vertices = new Float64Array(meshes.reduce((sum, mesh) => sum + mesh.vertices.length, 0));
  const triangles = new Uint32Array(meshes.reduce((sum, mesh) => sum + mesh.triangles.length, 0));
  let [first, corner] = [0, 0];
  for (const mesh of meshes) {
    vertices.set(mesh.vertices, 2 * first);
    for (let i = 0; i < mesh.triangles.length; i++) triangles[corner++] = first + mesh.triangles[i];
    first += mesh.vertices.length / 2;
  }
  return { vertices, triangles };
}
