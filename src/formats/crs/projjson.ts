import { memberAt } from "../values.ts";
import { METHODS } from "./methods.ts";
import { DEGREE, type Geographic, knownSystem, type Projection } from "./system.ts";
import { crsOfWkt, systemOfWkt, systemToWkt } from "./wkt.ts";

const NAMED_UNITS = new Map([
  ["degree", DEGREE],
  ["metre", 1],
  ["unity", 1],
]);

const isAngle = (parameter: string): boolean => /latitude|longitude|azimuth|angle/i.test(parameter);
const isScale = (parameter: string): boolean => /scale/i.test(parameter);

/** PROJJSON for a `crs`, if it is a known code, or WKT 1 with a usual method. */
export function projjsonOf(crs: string): object | undefined {
  const system = knownSystem(crs) ?? systemOfWkt(crs);
  if (!system) return undefined;
  const { name, id: key, geographic, projection } = system;
  const id = key && { authority: key.authority, code: /^\d+$/.test(key.code) ? Number(key.code) : key.code };
  const base = geographicToProjjson(geographic);
  if (!projection) return { ...base, id };
  const given = new Map(projection.parameters);
  const method = METHODS.find(
    ({ names, parameters }) =>
      names[0] === projection.method && parameters.length === given.size && parameters.every(([wkt]) => given.has(wkt)),
  );
  if (!method) return undefined;
  const { name: unitName, metres } = projection.unit;
  const unit = metres === 1 ? "metre" : { type: "LinearUnit", name: unitName, conversion_factor: metres };
  const parameters = method.parameters.map(([wkt, epsg]) => ({
    name: epsg,
    value: given.get(wkt),
    unit: isAngle(epsg) ? "degree" : isScale(epsg) ? "unity" : unit,
  }));
  const axis = [
    { name: "Easting", abbreviation: "E", direction: "east", unit },
    { name: "Northing", abbreviation: "N", direction: "north", unit },
  ];
  return {
    type: "ProjectedCRS",
    name,
    base_crs: base,
    conversion: { name, method: { name: method.names[1] }, parameters },
    coordinate_system: { subtype: "Cartesian", axis },
    id,
  };
}

function geographicToProjjson({
  name,
  datum,
  ellipsoid,
  radius,
  inverseFlattening,
  primeMeridian,
}: Geographic): object {
  const shape = inverseFlattening ? { semi_major_axis: radius, inverse_flattening: inverseFlattening } : { radius };
  const axis = [
    { name: "Geodetic latitude", abbreviation: "Lat", direction: "north", unit: "degree" },
    { name: "Geodetic longitude", abbreviation: "Lon", direction: "east", unit: "degree" },
  ];
  return {
    type: "GeographicCRS",
    name,
    datum: {
      type: "GeodeticReferenceFrame",
      name: datum,
      ellipsoid: { name: ellipsoid, ...shape },
      prime_meridian: primeMeridian === 0 ? undefined : { name: "unknown", longitude: primeMeridian },
    },
    coordinate_system: { subtype: "ellipsoidal", axis },
  };
}

/** What a collection's `crs` should say for PROJJSON: a code where that is enough or all there is, and else WKT. */
export function crsOfProjjson(json: unknown): string | undefined {
  // Of a system with heights or a datum shift, the part that places x and y.
  const crs = memberAt(json, "source_crs") ?? listAt(json, "components")[0] ?? json;
  const key = memberAt(crs, "id") ?? listAt(crs, "ids")[0];
  const id = key ? { authority: textAt(key, "authority"), code: textAt(key, "code") } : undefined;
  const code = id && crsOfWkt(`${id.authority}:${id.code}`);
  if (code && knownSystem(code)) return code;
  const base = memberAt(crs, "base_crs");
  const geographic = geographicOf(base ?? crs);
  if (!geographic) return code;
  const name = textAt(crs, "name");
  return crsOfWkt(systemToWkt({ name, id, geographic, projection: base ? projectionOf(crs) : undefined }));
}

const textAt = (json: unknown, ...path: string[]): string => String(memberAt(json, ...path) ?? "unknown");

function listAt(json: unknown, ...path: string[]): unknown[] {
  const list = memberAt(json, ...path);
  return Array.isArray(list) ? list : [];
}

const sizeOf = (unit: unknown): number =>
  typeof unit === "string" ? (NAMED_UNITS.get(unit) ?? 1) : Number(memberAt(unit, "conversion_factor") ?? 1);

/** A bare number, or a value with a unit, in units of `size` radians or metres. */
function amountOf(quantity: unknown, size: number): number {
  if (typeof quantity === "number") return quantity;
  return Number(memberAt(quantity, "value")) * (sizeOf(memberAt(quantity, "unit")) / size);
}

function geographicOf(crs: unknown): Geographic | undefined {
  const datum = memberAt(crs, "datum") ?? memberAt(crs, "datum_ensemble");
  const ellipsoid = memberAt(datum, "ellipsoid");
  const radius = amountOf(memberAt(ellipsoid, "semi_major_axis") ?? memberAt(ellipsoid, "radius"), 1);
  if (!(radius > 0)) return undefined;
  const polar = amountOf(memberAt(ellipsoid, "semi_minor_axis"), 1);
  return {
    name: textAt(crs, "name"),
    datum: textAt(datum, "name").replace(/ ensemble$/, ""),
    ellipsoid: textAt(ellipsoid, "name"),
    radius,
    inverseFlattening: Number(
      memberAt(ellipsoid, "inverse_flattening") ?? (polar < radius ? radius / (radius - polar) : 0),
    ),
    primeMeridian: amountOf(memberAt(datum, "prime_meridian", "longitude") ?? 0, DEGREE),
  };
}

/** A method that is not in the table keeps its EPSG names, which PROJ accepts in WKT 1 too. */
function projectionOf(crs: unknown): Projection {
  const name = textAt(crs, "conversion", "method", "name");
  const method = METHODS.find(({ names }) => names[1] === name);
  const unit = memberAt(listAt(crs, "coordinate_system", "axis")[0], "unit");
  const metres = sizeOf(unit);
  const parameters = listAt(crs, "conversion", "parameters").map((parameter) => {
    const epsg = textAt(parameter, "name");
    const value = amountOf(parameter, isScale(epsg) ? 1 : isAngle(epsg) ? DEGREE : metres);
    return [method?.parameters.find(([, other]) => other === epsg)?.[0] ?? epsg, value] as const;
  });
  return {
    method: method?.names[0] ?? name,
    parameters,
    unit: { name: metres === 1 ? "metre" : textAt(unit, "name"), metres },
  };
}
