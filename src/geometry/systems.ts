import proj4 from "proj4";
import type { Position } from "geojson";
import { nearest, quoted } from "../base/words.ts";
import { WGS84 } from "./crs.ts";
import { PROJECTIONS } from "./projections.ts";

/** A coordinate system, by the way to it from longitude and latitude on WGS 84, and back. */
interface System {
  forward(position: Position): Position;
  inverse(position: Position): Position;
  /** The longitude opposite the meridian at which the system tears. None if it has no such tear. */
  centre?: number;
}

const GRS80 = "+ellps=GRS80 +towgs84=0,0,0";

/** Common systems that proj4 does not know by their codes. */
const DEFINITIONS = new Map([
  ...[4167, 4258, 4283, 4617, 4674, 6318, 6668, 7844].map(
    (code) => [`EPSG:${code}`, `+proj=longlat ${GRS80}`] as const,
  ),
  ["EPSG:4979", WGS84],
  ["EPSG:2154", `+proj=lcc +lat_0=46.5 +lon_0=3 +lat_1=49 +lat_2=44 +x_0=700000 +y_0=6600000 ${GRS80}`],
  ["EPSG:3035", `+proj=laea +lat_0=52 +lon_0=10 +x_0=4321000 +y_0=3210000 ${GRS80}`],
  ["EPSG:3395", "+proj=merc +datum=WGS84"],
  ["EPSG:5070", `+proj=aea +lat_0=23 +lon_0=-96 +lat_1=29.5 +lat_2=45.5 +x_0=0 +y_0=0 ${GRS80}`],
  ["EPSG:8857", "+proj=eqearth +lon_0=0 +x_0=0 +y_0=0 +datum=WGS84"],
  ["EPSG:27700", "+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000 +datum=OSGB36"],
]);

/** Projections about a point or a meridian, which run smoothly across the far meridian or never reach it. */
const SEAMLESS =
  /stere|azimuthal|laea|aeqd|ortho|gnom|tmerc|transverse|utm|gauss|geos|tpers|oblique|omerc|somerc|cass|geocent/i;

/** Degrees. Mercator puts the poles at infinity, yet Antarctica's outline runs through one. */
const MERCATOR_LIMIT = 89.9999;

function definitionOf(crs: string): string {
  const code = Number(/^EPSG:(\d+)$/.exec(crs)?.[1]);
  if ((code >= 25828 && code <= 25838) || (code >= 26901 && code <= 26923))
    return `+proj=utm +zone=${code % 100} ${GRS80}`;
  const [, zone, half] = /^utm ?(?:zone ?)?(\d\d?) ?([ns])$/i.exec(crs) ?? [];
  if (zone) return `EPSG:${(half.toUpperCase() === "N" ? 32600 : 32700) + Number(zone)}`;
  return DEFINITIONS.get(crs) ?? crs;
}

function parse(crs: string) {
  try {
    return new proj4.Proj(definitionOf(crs));
  } catch (cause) {
    const meant = nearest(crs, PROJECTIONS);
    throw new Error(
      `The coordinate system ${quoted(crs)} is not known.${meant ? ` Did you mean "${meant}"?` : ""} ` +
        'Supply its definition in place of the name: a PROJ string such as "+proj=utm +zone=33 +datum=WGS84", or WKT, ' +
        "as in a .prj file. epsg.io lists both for every code.",
      { cause },
    );
  }
}

/** The system of an EPSG code, a PROJ string or WKT. Positions with no place in it come out not finite. */
export function systemOf(crs: string): System {
  if (crs === WGS84) return { forward: (position) => position, inverse: (position) => position, centre: 0 };
  const parsed = parse(crs);
  const converter = proj4(parse(WGS84), parsed);
  const names = parsed.names.join(" ");
  const centre = "long0" in parsed && typeof parsed.long0 === "number" ? (parsed.long0 * 180) / Math.PI || 0 : 0;
  const limit = parsed.names.includes("merc") ? MERCATOR_LIMIT : 90;
  return {
    forward: ([x, y]) => converter.forward([x, Math.max(-limit, Math.min(limit, y))]),
    inverse: ([x, y]) => converter.inverse([x, y]),
    centre: SEAMLESS.test(names) && !parsed.names.includes("merc") ? undefined : centre,
  };
}
