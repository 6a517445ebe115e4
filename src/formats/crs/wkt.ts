import { normalizeCrs } from "../../geometry/crs.ts";
import type { Log } from "../log.ts";
import { DEGREE, type Geographic, knownSystem, METRE, PSEUDO_MERCATOR, type System, WGS_84 } from "./system.ts";

interface Node {
  readonly keyword: string;
  readonly values: string[];
  readonly children: Node[];
}

const WEB_MERCATOR =
  "+proj=merc +a=6378137 +b=6378137 +lat_ts=0 +lon_0=0 +x_0=0 +y_0=0 +k=1 +units=m +nadgrids=@null +wktext +no_defs";

const isWkt = (crs: string): boolean => /^\w+\s*[[(]\s*"|^BOUNDCRS\s*\[/i.test(crs);

const text = (value: string): string => `"${value.replaceAll('"', '""')}"`;

function parse(wkt: string): Node | undefined {
  const open: Node[] = [{ keyword: "", values: [], children: [] }];
  const [root] = open;
  // The longest real definitions have a few thousand characters.
  if (wkt.length > 100_000) return undefined;
  for (const [token, word, bracket] of wkt.matchAll(/"(?:[^"]|"")*"|([\w.+-]+)\s*([[(])?|[\])]/g)) {
    const parent = open.at(-1);
    if (!parent) return undefined;
    if (bracket) {
      const node = { keyword: word.toUpperCase(), values: [], children: [] };
      parent.children.push(node);
      open.push(node);
    } else if (token.length === 1 && !word) open.pop();
    else parent.values.push(word ?? token.slice(1, -1).replaceAll('""', '"'));
  }
  return open.length === 1 ? root.children[0] : undefined;
}

const child = (node: Node | undefined, keyword: string): Node | undefined =>
  node?.children.find((found) => found.keyword === keyword);

/** The authority's name and code for a whole definition. */
export function idOfWkt(wkt: string): System["id"] {
  const root = parse(wkt);
  const [authority, code] = (child(root, "AUTHORITY") ?? child(root, "ID"))?.values ?? [];
  return code === undefined ? undefined : { authority, code };
}

/** What a collection's `crs` should say for a file's WKT: a code where that is enough, and else the WKT itself. */
export function crsOfWkt(wkt: string): string {
  const root = parse(wkt);
  if (!root) return normalizeCrs(wkt);
  const [name = ""] = root.values;
  const id = idOfWkt(wkt);
  const code = id ? `${id.authority.toUpperCase()}:${id.code}` : codeOfName(name);
  if (code !== undefined && knownSystem(code)) return code;
  // The two forms in which `wktOf` carries what it cannot define.
  if (root.keyword === "LOCAL_CS" && root.children.length === 0) return normalizeCrs(name);
  return (name === "unknown" && child(root, "EXTENSION")?.values[1]) || wkt;
}

/** Esri's definitions have no code, but fixed names. */
function codeOfName(name: string): string | undefined {
  if (/^(GCS_WGS_1984|WGS 84)$/i.test(name)) return "EPSG:4326";
  if (/^GCS_North_American_1983$/i.test(name)) return "EPSG:4269";
  if (/^WGS_1984_Web_Mercator_Auxiliary_Sphere$/i.test(name)) return "EPSG:3857";
  const [, zone, side] = /^WGS_1984_UTM_Zone_(\d\d?)([NS])$/.exec(name) ?? [];
  return zone && `EPSG:32${side === "N" ? 6 : 7}${zone.padStart(2, "0")}`;
}

/** WKT for any `crs`, with a note where other programs will not understand it. */
export function wktOf(crs: string, log: Log): string {
  const known = knownSystem(crs);
  if (known) return systemToWkt(known);
  if (isWkt(crs)) return crs;
  if (crs.startsWith("+")) {
    log.say(
      "crs-nonstandard",
      "The coordinate system is stored as a PROJ string, which GDAL and QGIS read, but not ArcGIS.",
    );
    const base = geographicToWkt({ ...WGS_84, name: "unknown" });
    const extension = `EXTENSION["PROJ4",${text(crs)}]`;
    return /\+proj=(longlat|latlong)\b/.test(crs)
      ? `GEOGCS[${base},${extension}]`
      : `PROJCS["unknown",GEOGCS[${base}],PROJECTION["custom_proj4"],UNIT["metre",1],${extension}]`;
  }
  log.say(
    "crs-undefined",
    `The file names ${crs} without defining it, so other programs will ask for it. To avoid that, give its WKT as the crs.`,
  );
  return `LOCAL_CS[${text(crs)}]`;
}

function geographicToWkt({ name, datum, ellipsoid, radius, inverseFlattening, primeMeridian }: Geographic): string {
  const datumName = datum === WGS_84.datum ? "WGS_1984" : datum.replace(/\W+/g, "_").replace(/_$/, "");
  return [
    text(name),
    `DATUM[${text(datumName)},SPHEROID[${text(ellipsoid)},${radius},${inverseFlattening}]]`,
    `PRIMEM[${primeMeridian === 0 ? '"Greenwich"' : '"unknown"'},${primeMeridian}]`,
    'UNIT["degree",0.0174532925199433]',
  ].join(",");
}

export function systemToWkt({ name, id, geographic, projection }: System): string {
  const authority = id ? `,AUTHORITY[${text(id.authority)},${text(id.code)}]` : "";
  if (!projection) return `GEOGCS[${geographicToWkt(geographic)}${authority}]`;
  const { method, parameters, unit } = projection;
  // WKT 1 has no such method. This is how GDAL writes it.
  const isWeb = method === PSEUDO_MERCATOR && parameters.every(([, value]) => value === 0);
  const parts = [
    text(name),
    `GEOGCS[${geographicToWkt(geographic)}]`,
    `PROJECTION[${text(isWeb ? "Mercator_1SP" : method)}]`,
    ...parameters.map(([key, value]) => `PARAMETER[${text(key)},${value}]`),
    ...(isWeb ? ['PARAMETER["scale_factor",1]'] : []),
    `UNIT[${text(unit.name)},${unit.metres}]`,
    ...(isWeb ? [`EXTENSION["PROJ4",${text(WEB_MERCATOR)}]`] : []),
  ];
  return `PROJCS[${parts.join(",")}${authority}]`;
}

/** The system that WKT 1 defines, unless it says more than a `System` holds. */
export function systemOfWkt(wkt: string): System | undefined {
  const root = parse(wkt);
  const base = root?.keyword === "GEOGCS" ? root : child(root, "GEOGCS");
  const datum = child(base, "DATUM");
  const spheroid = child(datum, "SPHEROID");
  const numberIn = (node: Node | undefined, place = 1): number => Number(node?.values[place]);
  const isInDegrees = Math.abs(numberIn(child(base, "UNIT")) / DEGREE - 1) < 1e-9;
  const isShifted = child(datum, "TOWGS84")?.values.some((value) => Number(value) !== 0);
  if (!root || !base || !datum || !spheroid || !isInDegrees || isShifted || child(root, "EXTENSION")) return undefined;
  const geographic = {
    name: base.values[0],
    datum: datum.values[0].replace(/^D_/, "").replaceAll("_", " "),
    ellipsoid: spheroid.values[0],
    radius: numberIn(spheroid),
    inverseFlattening: numberIn(spheroid, 2),
    primeMeridian: numberIn(child(base, "PRIMEM")) || 0,
  };
  const system = { name: root.values[0], id: idOfWkt(wkt), geographic };
  if (root === base) return system;
  const [method] = child(root, "PROJECTION")?.values ?? [];
  const unit = child(root, "UNIT");
  if (!method || !unit) return undefined;
  const parameters = root.children
    .filter(({ keyword }) => keyword === "PARAMETER")
    .map((node) => [String(node.values[0]).toLowerCase(), numberIn(node)] as const);
  const metres = numberIn(unit);
  return {
    ...system,
    projection: { method, parameters, unit: metres === 1 ? METRE : { name: unit.values[0], metres } },
  };
}
