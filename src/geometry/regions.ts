import type { FeatureCollection, Geometry } from "geojson";
import { listed, quoted } from "../base/words.ts";
import { contains, sameShape } from "./contain.ts";
import type { RegionOptions } from "./locate.ts";
import { featureLabel, type GeoObject, validate, validateGeometry } from "./validate.ts";

/** A named shape, in longitude and latitude unless the manifold `plane` is named. */
export interface Region {
  readonly id: string;
  readonly geometry: Geometry;
  readonly name?: string;
  /** The id of the region that holds this one. */
  readonly parent?: string;
  /** Degrees by which the region's own axes are turned. It describes the region, and does not move its shape. */
  readonly rotation?: number;
}

/** Regions by id. */
export interface RegionRegistry {
  /** Throws if the id is taken, or if the region's parent is missing or does not contain it. */
  add(region: Region): void;
  /** The region with this id, or the first with this shape, or the one equal to this region. */
  find(key: string | GeoObject | Region): Region | undefined;
  /** Removes what `find` gives, and says whether there was one. Throws if it is a parent. */
  remove(key: string | GeoObject | Region): boolean;
  list(): Region[];
  /** What `createRegistry` reads back. */
  toGeoJson(): FeatureCollection;
}

/** Whether two regions have the same id, parent, rotation and shape. Their names may differ. */
export function sameRegion(a: Region, b: Region, options: RegionOptions = {}): boolean {
  const turn = (a.rotation ?? 0) - (b.rotation ?? 0);
  return (
    a.id === b.id &&
    a.parent === b.parent &&
    turn % 360 === 0 &&
    sameShape(a.geometry, b.geometry, { manifold: "sphere", ...options })
  );
}

/** A checked copy, which later changes to the original cannot reach. */
function regionFrom(given: { [Key in keyof Region]?: unknown }, label: string): Region {
  const { id, geometry, name, parent, rotation } = given;
  if (typeof id !== "string" || id === "") throw new Error(`${label} needs an "id" that is text.`);
  validateGeometry(geometry, `Region ${quoted(id)}`);
  const isText = (value: unknown): value is string | null | undefined => value == null || typeof value === "string";
  if (!isText(name) || !isText(parent)) throw new Error(`Region ${quoted(id)}: "name" and "parent" must be text.`);
  if (rotation != null && !Number.isFinite(rotation))
    throw new Error(`Region ${quoted(id)}: "rotation" must be a finite number of degrees.`);
  return {
    id,
    ...(name == null ? {} : { name }),
    ...(parent == null ? {} : { parent }),
    ...(rotation == null ? {} : { rotation: Number(rotation) }),
    geometry: structuredClone(geometry),
  };
}

/** A registry of regions: empty, or as `toGeoJson` saved it. The manifold is `sphere` unless another is named. */
export function createRegistry(saved?: FeatureCollection, given: RegionOptions = {}): RegionRegistry {
  const options: RegionOptions = { manifold: "sphere", ...given };
  const regions = new Map<string, Region>();

  function checkFree({ id }: Region): void {
    if (regions.has(id))
      throw new Error(`There is already a region ${quoted(id)}. Remove it first, or choose another id.`);
  }

  function checkParent({ id, parent, geometry }: Region): void {
    if (parent === undefined) return;
    const holder = regions.get(parent);
    if (!holder)
      throw new Error(
        `Region ${quoted(id)} has the parent ${quoted(parent)}, which is not in the registry. Add that first.`,
      );
    if (!contains(holder.geometry, geometry, options))
      throw new Error(
        `Region ${quoted(id)} is not inside its parent ${quoted(parent)}. Correct its shape, or raise the tolerance.`,
      );
    for (
      let [above, steps]: [Region | undefined, number] = [holder, 0];
      above;
      above = regions.get(above.parent ?? "")
    ) {
      if (steps++ > regions.size)
        throw new Error(`The parents of region ${quoted(id)} go round in a circle. Remove one of them.`);
    }
  }

  function find(key: string | GeoObject | Region): Region | undefined {
    if (typeof key === "string") return regions.get(key);
    const matches = (region: Region): boolean =>
      "type" in key ? sameShape(region.geometry, key, options) : sameRegion(region, key, options);
    return [...regions.values()].find(matches);
  }

  if (saved) validate(saved);
  for (const [index, feature] of (saved?.features ?? []).entries()) {
    const id: unknown = feature.id ?? feature.properties?.id;
    const region = regionFrom(
      { ...feature.properties, id: typeof id === "number" ? String(id) : id, geometry: feature.geometry },
      featureLabel(feature, index),
    );
    checkFree(region);
    regions.set(region.id, region);
  }
  regions.forEach(checkParent);

  return {
    add(added) {
      const region = regionFrom(added, "A region");
      checkFree(region);
      checkParent(region);
      regions.set(region.id, region);
    },
    find: (key) => structuredClone(find(key)),
    remove(key) {
      const region = find(key);
      if (!region) return false;
      const children = [...regions.values()].filter(({ parent }) => parent === region.id).map(({ id }) => quoted(id));
      if (children.length > 0)
        throw new Error(`Region ${quoted(region.id)} is the parent of ${listed(children)}. Remove those first.`);
      return regions.delete(region.id);
    },
    list: () => structuredClone([...regions.values()]),
    toGeoJson: () => ({
      type: "FeatureCollection",
      // The id is a property too, because most formats keep no id of a feature's own.
      features: structuredClone([...regions.values()]).map(({ geometry, ...properties }) => ({
        type: "Feature",
        id: properties.id,
        properties,
        geometry,
      })),
    }),
  };
}
