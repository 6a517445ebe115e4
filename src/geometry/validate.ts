import type { Feature, FeatureCollection, Geometry } from "geojson";
import { isRecord } from "../base/collections.ts";
import { quoted } from "../base/words.ts";

/** A feature, whose geometry may be absent. */
export type AnyFeature = Feature<Geometry | null>;

/** A geometry, a feature or a collection of features. */
export type GeoObject = Geometry | AnyFeature | FeatureCollection<Geometry | null>;

/** How deep geometry collections may nest. Real data uses one or two levels. */
export const MAX_NESTING = 32;

/** What each level of a type's coordinates is called, down to a position. */
const LEVELS = new Map([
  ["Point", []],
  ["MultiPoint", ["position"]],
  ["LineString", ["position"]],
  ["MultiLineString", ["line", "position"]],
  ["Polygon", ["ring", "position"]],
  ["MultiPolygon", ["polygon", "ring", "position"]],
]);

function shown(value: unknown): string {
  if (typeof value === "string") return `the text ${quoted(value)}`;
  return Array.isArray(value) ? "an array" : isRecord(value) ? "an object" : String(value);
}

/** How messages refer to a feature: `Feature 3 ("Texas")`. `index` counts from 0, and the message from 1. */
export function featureLabel(feature: unknown, index?: number): string {
  const label = index === undefined ? "The feature" : `Feature ${index + 1}`;
  if (!isRecord(feature)) return label;
  const properties = isRecord(feature.properties) ? feature.properties : {};
  const name = [properties.name, properties.NAME, properties.Name, feature.id, properties.id].find(
    (value) => typeof value === "number" || (typeof value === "string" && value !== ""),
  );
  return name === undefined ? label : `${label} (${quoted(String(name))})`;
}

/** What is wrong with coordinates, as the rest of a sentence that starts with their place. */
function coordinatesFault(value: unknown, levels: readonly string[], depth: number): string | undefined {
  if (!Array.isArray(value))
    return `: found ${shown(value)} where an array should be. Check that the type fits the coordinates.`;
  if (depth < levels.length) {
    for (let i = 0; i < value.length; i++) {
      const fault = coordinatesFault(value[i], levels, depth + 1);
      if (fault) return `, ${levels[depth]} ${i + 1}${fault}`;
    }
    return undefined;
  }
  for (let i = 0; i < value.length; i++) {
    if (Number.isFinite(value[i])) continue;
    return Array.isArray(value[i])
      ? ": the coordinates are nested too deeply for this type. Check that the type fits them."
      : `: ${shown(value[i])} is not a finite number. Correct or remove this position.`;
  }
  // GeoJSON writes an empty point as a point with no coordinates.
  if (value.length >= 2 || (value.length === 0 && depth === 0)) return undefined;
  return ": a position needs both x and y.";
}

function geometryFault(value: unknown, nesting: number): string | undefined {
  if (!isRecord(value)) return `: found ${shown(value)} where a GeoJSON geometry should be.`;
  if (value.type === "GeometryCollection") {
    if (nesting >= MAX_NESTING) return `: geometry collections are nested more than ${MAX_NESTING} deep. Flatten them.`;
    if (!Array.isArray(value.geometries)) return ': a GeometryCollection needs an array "geometries".';
    for (const [i, member] of value.geometries.entries()) {
      const fault = geometryFault(member, nesting + 1);
      if (fault) return nesting === 0 ? `, member ${i + 1}${fault}` : fault;
    }
    return undefined;
  }
  const levels = LEVELS.get(String(value.type));
  if (levels) return coordinatesFault(value.coordinates, levels, 0);
  const found = typeof value.type === "string" ? `${quoted(value.type)} is not a geometry type` : 'there is no "type"';
  return `: ${found}. The types are ${[...LEVELS.keys()].join(", ")} and GeometryCollection.`;
}

/** Throws unless `value` is a geometry with finite coordinates. `label` starts the message. */
export function validateGeometry(value: unknown, label = "The geometry"): asserts value is Geometry {
  const fault = geometryFault(value, 0);
  if (fault) throw new Error(label + fault);
}

/** Throws, naming the feature, unless `value` is a feature. `index` is its place in a collection, from 0. */
export function validateFeature(value: unknown, index?: number): asserts value is AnyFeature {
  let fault: string | undefined;
  if (!isRecord(value) || value.type !== "Feature") fault = ': this is not an object with "type": "Feature".';
  else if (value.properties != null && !isRecord(value.properties))
    fault = `: "properties" is ${shown(value.properties)}. It must be an object or null.`;
  else if (value.geometry != null) fault = geometryFault(value.geometry, 0);
  if (fault) throw new Error(featureLabel(value, index) + fault);
}

/**
 * Throws, naming the feature and the position, unless `value` is GeoJSON with finite coordinates.
 * Rings may be open, short or self-crossing: `repair` mends those.
 */
export function validate(value: unknown): asserts value is GeoObject {
  if (isRecord(value) && value.type === "FeatureCollection") {
    if (!Array.isArray(value.features)) throw new Error('A FeatureCollection needs an array "features".');
    for (const [index, feature] of value.features.entries()) validateFeature(feature, index);
  } else if (isRecord(value) && value.type === "Feature") validateFeature(value);
  else validateGeometry(value);
}
