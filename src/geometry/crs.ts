/** The member of the 2008 GeoJSON specification by which an object says its coordinate system. */
export interface CrsMember {
  type: "name";
  /** `name` is `EPSG:n`, a URN, a PROJ string, WKT, or the name of a map projection. */
  properties: { name: string };
}

/** An object that may say its coordinate system. */
export type WithCrs<T> = T & { crs?: CrsMember };

/** Longitude and latitude on WGS 84, the system of any object that names none. */
export const WGS84 = "EPSG:4326";

/** `EPSG:n` for any usual spelling of an EPSG code, URNs and OGC's CRS84 included. Other text is only trimmed. */
export function normalizeCrs(crs: string): string {
  const name = crs.trim();
  if (name.length > 100) return name;
  if (
    /^(?:urn:ogc:def:crs:ogc:[\d.]*:|https?:\/\/www\.opengis\.net\/def\/crs\/ogc\/[\d.]+\/|ogc:)?crs:?84h?$/i.test(
      name,
    ) ||
    /^wgs ?84$/i.test(name)
  ) {
    return WGS84;
  }
  const code =
    /^(?:urn:(?:x-)?ogc:def:crs:epsg:(?:[\d.]*:)?|https?:\/\/www\.opengis\.net\/def\/crs\/epsg\/[\d.]+\/|(?:\+init=)?epsg::?)?(\d+)$/i.exec(
      name,
    );
  return code ? `EPSG:${Number(code[1])}` : name;
}

/** The coordinate system that an object says it has, or `EPSG:4326`. Every spelling of a code gives `EPSG:n`. */
export function crsOf(object: object): string {
  const crs = "crs" in object ? object.crs : undefined;
  if (crs == null) return WGS84;
  const name = nameIn(typeof crs === "object" && "properties" in crs ? crs.properties : crs);
  if (name?.trim()) return normalizeCrs(name);
  throw new Error(
    'The "crs" member names no coordinate system. Write it as {"type": "name", "properties": {"name": "EPSG:3857"}}.',
  );
}

function nameIn(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  if (typeof value !== "object" || value === null) return undefined;
  if ("name" in value && typeof value.name === "string") return value.name;
  // Drafts before 2008 wrote {type: "EPSG", properties: {code}}.
  return "code" in value && Number.isInteger(Number(value.code)) ? `EPSG:${value.code}` : undefined;
}

/** A shallow copy that says it is in `crs`; no coordinate moves. `EPSG:4326` is said by no member, as in RFC 7946. */
export function withCrs<T extends object>(object: T, crs: string): WithCrs<T> {
  const name = normalizeCrs(crs);
  const copy: WithCrs<T> = { ...object, crs: { type: "name", properties: { name } } };
  if (name === WGS84) delete copy.crs;
  return copy;
}
