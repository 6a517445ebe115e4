import { PSEUDO_MERCATOR } from "./system.ts";

/** A projection method. Each pair is a name in WKT 1, then the name in the EPSG data set, which PROJJSON uses. */
interface Method {
  readonly names: readonly [string, string];
  readonly parameters: readonly (readonly [string, string])[];
}

const OFFSETS = [
  ["false_easting", "False easting"],
  ["false_northing", "False northing"],
] as const;

const natural = (latitude: string, longitude: string): Method["parameters"] => [
  [latitude, "Latitude of natural origin"],
  [longitude, "Longitude of natural origin"],
  ...OFFSETS,
];

const conic = (latitude: string, longitude: string): Method["parameters"] => [
  [latitude, "Latitude of false origin"],
  [longitude, "Longitude of false origin"],
  ["standard_parallel_1", "Latitude of 1st standard parallel"],
  ["standard_parallel_2", "Latitude of 2nd standard parallel"],
  ["false_easting", "Easting at false origin"],
  ["false_northing", "Northing at false origin"],
];

const ORIGIN = ["latitude_of_origin", "central_meridian"] as const;
const CENTRE = ["latitude_of_center", "longitude_of_center"] as const;
const SCALED = [...natural(...ORIGIN), ["scale_factor", "Scale factor at natural origin"] as const];

/** The methods of most national grids. Esri's spellings follow the usual ones, which are found first. */
export const METHODS: readonly Method[] = [
  { names: ["Transverse_Mercator", "Transverse Mercator"], parameters: SCALED },
  { names: ["Mercator_1SP", "Mercator (variant A)"], parameters: SCALED },
  { names: ["Oblique_Stereographic", "Oblique Stereographic"], parameters: SCALED },
  { names: ["Lambert_Conformal_Conic_1SP", "Lambert Conic Conformal (1SP)"], parameters: SCALED },
  { names: ["Lambert_Conformal_Conic_2SP", "Lambert Conic Conformal (2SP)"], parameters: conic(...ORIGIN) },
  { names: ["Albers_Conic_Equal_Area", "Albers Equal Area"], parameters: conic(...CENTRE) },
  { names: ["Lambert_Azimuthal_Equal_Area", "Lambert Azimuthal Equal Area"], parameters: natural(...CENTRE) },
  { names: [PSEUDO_MERCATOR, "Popular Visualisation Pseudo Mercator"], parameters: natural(...ORIGIN) },
  { names: ["Double_Stereographic", "Oblique Stereographic"], parameters: SCALED },
  { names: ["Lambert_Conformal_Conic", "Lambert Conic Conformal (2SP)"], parameters: conic(...ORIGIN) },
  { names: ["Albers", "Albers Equal Area"], parameters: conic(...ORIGIN) },
  { names: ["Lambert_Azimuthal_Equal_Area", "Lambert Azimuthal Equal Area"], parameters: natural(...ORIGIN) },
];
