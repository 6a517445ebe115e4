import type { Geometry, Position } from "geojson";

/** The box around positions, and how many numbers they have. A position with no height counts as at 0. */
export type Extent = Record<`${"min" | "max"}${"X" | "Y" | "Z" | "Length"}`, number>;

export function createExtent(): Extent {
  const [low, high] = [Infinity, -Infinity];
  return { minX: low, minY: low, minZ: low, minLength: low, maxX: high, maxY: high, maxZ: high, maxLength: high };
}

export const isEmpty = (extent: Extent): boolean => extent.minX > extent.maxX;

export const hasHeights = (extent: Extent): boolean => extent.maxLength > 2;

export function extendBy(extent: Extent, positions: readonly Position[]): Extent {
  for (const position of positions) {
    if (position.length === 0) continue;
    const z = position.length > 2 ? position[2] : 0;
    extent.minX = Math.min(extent.minX, position[0]);
    extent.maxX = Math.max(extent.maxX, position[0]);
    extent.minY = Math.min(extent.minY, position[1]);
    extent.maxY = Math.max(extent.maxY, position[1]);
    extent.minZ = Math.min(extent.minZ, z);
    extent.maxZ = Math.max(extent.maxZ, z);
    extent.minLength = Math.min(extent.minLength, position.length);
    extent.maxLength = Math.max(extent.maxLength, position.length);
  }
  return extent;
}

export function extend(extent: Extent, geometry: Geometry | null): Extent {
  switch (geometry?.type) {
    case "Point":
      return extendBy(extent, [geometry.coordinates]);
    case "MultiPoint":
    case "LineString":
      return extendBy(extent, geometry.coordinates);
    case "MultiLineString":
    case "Polygon":
      return geometry.coordinates.reduce(extendBy, extent);
    case "MultiPolygon":
      return geometry.coordinates.flat().reduce(extendBy, extent);
    case "GeometryCollection":
      return geometry.geometries.reduce(extend, extent);
    default:
      return extent;
  }
}
