import { withHeights } from "./heights.ts";
import { validPolygons } from "./overlay.ts";
import { asMultiPolygon, mapShapes, partsOf } from "./parts.ts";
import type { Reshaped } from "./reshaped.ts";
import { type GeoObject, validate } from "./validate.ts";

/**
 * A copy whose polygons are valid: rings closed, none crossing, outer rings anticlockwise and holes clockwise.
 * A Polygon that falls into several pieces, or none, becomes a MultiPolygon.
 */
export function repair<T extends GeoObject>(object: T): Reshaped<T>;
export function repair(object: GeoObject): GeoObject {
  validate(object);
  return mapShapes(object, (shape) => {
    if (shape.type !== "Polygon" && shape.type !== "MultiPolygon") return shape;
    const polygons = validPolygons(partsOf(shape).polygons).map((rings) =>
      rings.map((ring) => withHeights(ring, true)),
    );
    return shape.type === "Polygon" && polygons.length === 1
      ? { type: "Polygon", coordinates: polygons[0] }
      : asMultiPolygon(polygons);
  });
}
