export { centroid } from "./centroid.ts";
export { cut, difference, intersection, union, xor } from "./clip.ts";
export {
  feature,
  featureCollection,
  geometryCollection,
  lineString,
  multiLineString,
  multiPoint,
  multiPolygon,
  point,
  polygon,
} from "./construct.ts";
export { contains, sameShape } from "./contain.ts";
export { type CrsMember, crsOf, type WithCrs, withCrs } from "./crs.ts";
export { delaunay, type DelaunayMesh, type DelaunayOptions, type Mesh } from "./delaunay.ts";
export { distance } from "./distance.ts";
export { labelPoint } from "./label.ts";
export { locatePoint, type RegionOptions } from "./locate.ts";
export { createLocator, type Locator } from "./locator.ts";
export { area, bounds, length } from "./measure.ts";
export type { Manifold, ManifoldOptions } from "./options.ts";
export type { Location } from "./planar.ts";
export { featuresToTable, tableToFeatures } from "./properties.ts";
export { createRegistry, type Region, type RegionRegistry, sameRegion } from "./regions.ts";
export { repair } from "./repair.ts";
export { reproject, type ReprojectOptions } from "./reproject.ts";
export { simplify } from "./simplify.ts";
export { createIndex, type Extent, type SpatialIndex } from "./spatial-index.ts";
export { flip, segmentize, transform } from "./transform.ts";
export {
  apply,
  applyReduce,
  flatten,
  type Level,
  type LinearRing,
  type Part,
  rebuild,
  reconstruct,
  unwrap,
} from "./traverse.ts";
export { triangulate } from "./triangulate.ts";
export { type GeoObject, validate } from "./validate.ts";
