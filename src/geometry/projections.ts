import {
  geoAlbers,
  geoAlbersUsa,
  geoAzimuthalEqualArea,
  geoAzimuthalEquidistant,
  geoConicConformal,
  geoConicEqualArea,
  geoEqualEarth,
  geoEquirectangular,
  geoMercator,
  geoNaturalEarth1,
  geoOrthographic,
  type GeoProjection,
  geoStereographic,
  geoTransverseMercator,
} from "d3-geo";
import { geoMollweide, geoNaturalEarth2, geoRobinson, geoWinkel3 } from "d3-geo-projection";
import { quoted } from "../base/words.ts";

/** Metres. The radius that PROJ gives a spherical projection of WGS 84. */
const RADIUS = 6378137;

/** Metres by which a projected edge may stray from its true curve. */
const PRECISION = 500;

/** Degrees, by their names in PROJ. */
type Settings = Partial<Record<string, number>>;

type Maker = (settings: Settings) => GeoProjection;

const upright =
  (make: () => GeoProjection): Maker =>
  ({ lon_0 = 0, lat_0 = 0 }) =>
    make().rotate([-lon_0, 0]).center([0, lat_0]);

const oblique =
  (make: () => GeoProjection): Maker =>
  ({ lon_0 = 0, lat_0 = 0 }) =>
    make().rotate([-lon_0, -lat_0]).center([0, 0]);

const conic =
  (make: typeof geoConicEqualArea): Maker =>
  (settings) => {
    const { lat_1 = 30, lat_2 = settings.lat_1 ?? 60 } = settings;
    return upright(() => make().parallels([lat_1, lat_2]))(settings);
  };

const MAKERS: Record<string, Maker> = {
  albers: (settings) => conic(geoAlbers)({ lon_0: -96, lat_0: 23, lat_1: 29.5, lat_2: 45.5, ...settings }),
  "albers-usa": geoAlbersUsa,
  "azimuthal-equal-area": oblique(geoAzimuthalEqualArea),
  "azimuthal-equidistant": oblique(geoAzimuthalEquidistant),
  "conic-conformal": conic(geoConicConformal),
  "conic-equal-area": conic(geoConicEqualArea),
  "equal-earth": upright(geoEqualEarth),
  equirectangular: upright(geoEquirectangular),
  mercator: upright(geoMercator),
  mollweide: upright(geoMollweide),
  "natural-earth": upright(geoNaturalEarth1),
  "natural-earth-2": upright(geoNaturalEarth2),
  orthographic: oblique(geoOrthographic),
  robinson: upright(geoRobinson),
  stereographic: oblique(geoStereographic),
  "transverse-mercator": oblique(geoTransverseMercator),
  "winkel-tripel": upright(geoWinkel3),
};

/** The names of the map projections. */
export const PROJECTIONS: readonly string[] = Object.keys(MAKERS);

const bare = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");

const SPELLINGS = new Map([
  ...PROJECTIONS.map((name) => [bare(name), name] as const),
  ["naturalearth1", "natural-earth"],
  ["naturalearthi", "natural-earth"],
  ["naturalearthii", "natural-earth-2"],
  // PROJ has these two, and proj4 does not.
  ["+proj=natearth", "natural-earth"],
  ["+proj=natearth2", "natural-earth-2"],
]);

/** Parts of a PROJ string that say what holds here anyway. */
const IMPLIED = /^\+(?:(?:datum|ellps)=WGS84|units=m|no_defs|wktext|type=crs|[xy]_0=0)$/;

const nameOf = (crs: string): string | undefined => SPELLINGS.get(bare(crs.trim().split(/\s\+/, 1)[0]));

/** Whether `crs` is the name of a map projection, such as `Equal Earth` or `orthographic +lon_0=10 +lat_0=50`. */
export const isNamedProjection = (crs: string): boolean => nameOf(crs) !== undefined;

/** The d3 projection of that name, in metres. Like any of d3's, its y points down. */
export function namedProjection(crs: string): GeoProjection {
  const name = nameOf(crs);
  if (!name) throw new Error(`There is no projection ${quoted(crs)}. The projections are ${PROJECTIONS.join(", ")}.`);
  const keys =
    name === "albers-usa" ? [] : ["lon_0", "lat_0", ...(/^(albers|conic)/.test(name) ? ["lat_1", "lat_2"] : [])];
  const settings: Settings = {};
  for (const part of crs
    .trim()
    .split(/\s(?=\+)/)
    .slice(1)
    .map((text) => text.trim())) {
    if (IMPLIED.test(part)) continue;
    const [key, value] = part.slice(1).split("=");
    if (!keys.includes(key) || !value || !Number.isFinite(Number(value))) {
      const takes = keys.length > 0 ? `${keys.map((known) => `+${known}`).join(", ")}, in degrees` : "no settings";
      throw new Error(`The projection ${name} cannot use ${quoted(part)}. It takes ${takes}.`);
    }
    settings[key] = Number(value);
  }
  // d3's stereographic is half size at its centre.
  return MAKERS[name](settings)
    .scale(name === "stereographic" ? 2 * RADIUS : RADIUS)
    .translate([0, 0])
    .precision(PRECISION);
}
