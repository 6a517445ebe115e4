import type { Geometry, Position } from "geojson";
import { counted, listed, quoted } from "../base/words.ts";
import { unboxed } from "./parts.ts";
import { featureLabel, type GeoObject, MAX_NESTING, validate } from "./validate.ts";

/** A ring of a polygon, as traversal hands it out. */
export interface LinearRing {
  type: "LinearRing";
  coordinates: Position[];
  bbox?: undefined;
}

/** Anything that traversal passes through. */
export type Part = GeoObject | LinearRing;

/** A type to stop at. `Geometry` stops at the outermost geometry of any type. */
export type Level = Part["type"] | "Geometry";

/** What is found at a level. */
export type PartAt<L extends Level> = L extends "Geometry" ? Geometry : Extract<Part, { type: L }>;

/** A part, or arrays of them to any depth. */
export type Traversable = Part | readonly Traversable[];

/** A value, or arrays of them to any depth. */
export type Nested<T> = T | Nested<T>[];

/** The type of the parts of each type that has coordinates. */
const CHILD = new Map([
  ["MultiPolygon", "Polygon"],
  ["Polygon", "LinearRing"],
  ["MultiLineString", "LineString"],
  ["LineString", "Point"],
  ["LinearRing", "Point"],
  ["MultiPoint", "Point"],
]);

const LEVELS = ["FeatureCollection", "Feature", "Geometry", "GeometryCollection", ...CHILD.keys(), "Point"];

const isList = (object: Traversable): object is readonly Traversable[] => Array.isArray(object);

const isGeometry = (part: Part): part is Geometry =>
  !["FeatureCollection", "Feature", "LinearRing"].includes(part.type);

function childrenOf(part: Part): Part[] {
  switch (part.type) {
    case "FeatureCollection":
      return part.features;
    case "Feature":
      return part.geometry ? [part.geometry] : [];
    case "GeometryCollection":
      return part.geometries;
    case "MultiPolygon":
      return part.coordinates.map((coordinates) => ({ type: "Polygon", coordinates }));
    case "Polygon":
      return part.coordinates.map((coordinates) => ({ type: "LinearRing", coordinates }));
    case "MultiLineString":
      return part.coordinates.map((coordinates) => ({ type: "LineString", coordinates }));
    case "Point":
      return [];
    default:
      return part.coordinates.map((coordinates) => ({ type: "Point", coordinates }));
  }
}

/** An object of the same type and with the same other members, made of new parts one level down. */
export function rebuild<T extends Part>(object: T, children: readonly Part[]): T;
export function rebuild(object: Part, children: readonly Part[]): object {
  const { type } = object;
  if (type === "Point") throw new Error("A Point has no parts to rebuild it from.");
  const wanted = type === "FeatureCollection" ? "Feature" : (CHILD.get(type) ?? "geometry");
  for (const child of children) {
    const fits = child?.type === wanted || (wanted === "LinearRing" && child?.type === "LineString");
    if (fits || (wanted === "geometry" && child?.type && isGeometry(child))) continue;
    throw new Error(
      `Each part of a ${type} must be a ${wanted}, but one is ${child?.type ? `a ${child.type}` : quoted(String(child))}.`,
    );
  }
  if (type === "Feature" && children.length > 1) throw new Error(`A Feature has one geometry, not ${children.length}.`);
  const rest = unboxed(object);
  if (type === "Feature") return { ...rest, geometry: children[0] ?? null };
  if (type === "FeatureCollection") return { ...rest, features: [...children] };
  if (type === "GeometryCollection") return { ...rest, geometries: [...children] };
  return { ...rest, coordinates: children.map((child) => ("coordinates" in child ? child.coordinates : [])) };
}

function check(object: Traversable, depth = 0): void {
  if (!isList(object)) return validate(object?.type === "LinearRing" ? { ...object, type: "LineString" } : object);
  if (depth >= MAX_NESTING)
    throw new Error(`Arrays of geometry are nested more than ${MAX_NESTING} deep. Flatten them.`);
  for (const member of object) check(member, depth + 1);
}

/** Walks down to a level, and puts together on the way up what `visit` gives there. */
function fold<R>(
  object: Traversable,
  level: Level | readonly Level[],
  visit: (part: Part) => R,
  join: (results: R[], part?: Part) => R,
): R {
  const levels = [level].flat();
  const unknown = levels.find((name) => !LEVELS.includes(name));
  if (unknown !== undefined || !level)
    throw new Error(`There is no level ${quoted(String(unknown))}. The levels are ${listed(LEVELS, 20)}.`);
  check(object);
  const walk = (node: Traversable, trail: readonly Part[], index?: number): R => {
    if (isList(node)) return join(node.map((member, i) => walk(member, trail, i)));
    if (levels.includes(node.type) || (levels.includes("Geometry") && isGeometry(node))) return visit(node);
    if (node.type === "Feature") place = index;
    if (node.type === "Point") {
      const [holder, found = node] = [
        trail.find(({ type }) => type === "Feature"),
        trail.find((part) => isGeometry(part) && part.type !== "GeometryCollection"),
      ];
      throw new Error(
        `${holder ? `${featureLabel(holder, place)}: a` : "A"} ${found.type} holds no ${levels.join(" or ")}. Add its type to the levels.`,
      );
    }
    const inner = [...trail, node];
    return join(
      childrenOf(node).map((child, i) => walk(child, inner, i)),
      node,
    );
  };
  let place: number | undefined;
  return walk(object, []);
}

/** A copy in which each part at a level is replaced by what `change` gives for it. */
export function apply<T extends Traversable, L extends Level>(
  object: T,
  level: L | readonly L[],
  change: (part: PartAt<L>) => Part,
): T;
export function apply(object: Traversable, level: Level | readonly Level[], change: (part: Part) => Part): Traversable {
  return fold<Traversable>(object, level, change, (results, part) =>
    part
      ? rebuild(
          part,
          results.filter((result): result is Part => !isList(result) || refuseList()),
        )
      : results,
  );
}

function refuseList(): never {
  throw new Error(
    "The function gave an array. Give a GeoJSON object, such as point([x, y]); for bare positions use transform().",
  );
}

/** The parts at a level, in order. */
export function flatten<L extends Level>(object: Traversable, level: L | readonly L[]): PartAt<L>[];
export function flatten(object: Traversable, level: Level | readonly Level[]): Part[] {
  const parts: Part[] = [];
  fold(
    object,
    level,
    (part) => parts.push(part),
    () => 0,
  );
  return parts;
}

/** Maps each part at a level to a value, and combines the values in order, starting from `initial`. */
export function applyReduce<L extends Level, V, R>(
  object: Traversable,
  level: L | readonly L[],
  map: (part: PartAt<L>) => V,
  reduce: (total: R, value: V) => R,
  initial: R,
): R {
  return flatten(object, level).reduce((total, part) => reduce(total, map(part)), initial);
}

/** The parts at a level, or what `map` gives for them, in arrays nested as the object is. A feature adds no array. */
export function unwrap<L extends Level, V = PartAt<L>>(
  object: Traversable,
  level: L | readonly L[],
  map?: (part: PartAt<L>) => V,
): Nested<V | null>;
export function unwrap(
  object: Traversable,
  level: Level | readonly Level[],
  map = (part: Part): unknown => part,
): unknown {
  return fold(object, level, map, (results, part) => (part?.type === "Feature" ? (results[0] ?? null) : results));
}

/** The reverse of `flatten`: a copy with `parts` in place of its own. The level is their type unless given. */
export function reconstruct<T extends Traversable>(
  object: T,
  parts: readonly Part[],
  level?: Level | readonly Level[],
): T {
  const levels = level ?? (parts.length > 0 ? [...new Set(parts.map(({ type }) => type))] : "Point");
  const places = flatten(object, levels).length;
  if (places !== parts.length)
    throw new Error(
      `The object has ${counted(places, "part")} at that level, but ${counted(parts.length, "part")} came to replace them.`,
    );
  let next = 0;
  return apply(object, levels, () => parts[next++]);
}
