/** A coordinate system, as far as both WKT 1 and PROJJSON can say it. */
export interface System {
  readonly name: string;
  readonly id?: { readonly authority: string; readonly code: string };
  readonly geographic: Geographic;
  readonly projection?: Projection;
}

export interface Geographic {
  readonly name: string;
  readonly datum: string;
  readonly ellipsoid: string;
  /** In metres. */
  readonly radius: number;
  /** 0 for a sphere. */
  readonly inverseFlattening: number;
  /** In degrees east of Greenwich. */
  readonly primeMeridian: number;
}

export interface Projection {
  /** The method and its parameters have their names in WKT 1. Angles are in degrees, and lengths in the unit. */
  readonly method: string;
  readonly parameters: readonly (readonly [name: string, value: number])[];
  readonly unit: { readonly name: string; readonly metres: number };
}

export const DEGREE = Math.PI / 180;

export const WGS_84: Geographic = {
  name: "WGS 84",
  datum: "World Geodetic System 1984",
  ellipsoid: "WGS 84",
  radius: 6378137,
  inverseFlattening: 298.257223563,
  primeMeridian: 0,
};

const NAD_83: Geographic = {
  ...WGS_84,
  name: "NAD83",
  datum: "North American Datum 1983",
  ellipsoid: "GRS 1980",
  inverseFlattening: 298.257222101,
};

export const METRE = { name: "metre", metres: 1 };

export const PSEUDO_MERCATOR = "Popular_Visualisation_Pseudo_Mercator";

/** The definition of a code that `reproject` knows too. Files in any other system keep their own definition. */
export function knownSystem(crs: string): System | undefined {
  const code = /^EPSG:(\d+)$/.exec(crs)?.[1];
  if (code === undefined) return undefined;
  const id = { authority: "EPSG", code };
  const projected = (name: string, method: string, parameters: Record<string, number>): System => ({
    name: `WGS 84 / ${name}`,
    id,
    geographic: WGS_84,
    projection: { method, parameters: Object.entries(parameters), unit: METRE },
  });
  if (code === "4326") return { name: WGS_84.name, id, geographic: WGS_84 };
  if (code === "4269") return { name: NAD_83.name, id, geographic: NAD_83 };
  if (code === "3857") {
    const origin = { latitude_of_origin: 0, central_meridian: 0, false_easting: 0, false_northing: 0 };
    return projected("Pseudo-Mercator", PSEUDO_MERCATOR, origin);
  }
  const zone = Number(code) % 100;
  if (!/^32[67]\d\d$/.test(code) || zone < 1 || zone > 60) return undefined;
  const isSouth = code[2] === "7";
  return projected(`UTM zone ${zone}${isSouth ? "S" : "N"}`, "Transverse_Mercator", {
    latitude_of_origin: 0,
    central_meridian: zone * 6 - 183,
    scale_factor: 0.9996,
    false_easting: 500_000,
    false_northing: isSouth ? 10_000_000 : 0,
  });
}
