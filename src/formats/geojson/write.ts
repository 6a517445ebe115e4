import { WGS84 } from "../../geometry/crs.ts";
import { createOutput } from "../bytes.ts";
import type { Log } from "../log.ts";
import { eachFeature, type Writer } from "../sink.ts";
import { encodeUtf8 } from "../text.ts";
import { type Json, toJson } from "../values.ts";

/** Writes one feature a line. Rings keep their direction. */
export const writeGeoJson: Writer = async (collection, writing) => {
  const { crs, log } = writing;
  const { features, ...members } = collection;
  const name = crs.replace(/^EPSG:/, "urn:ogc:def:crs:EPSG::");
  const head = { ...plain(members, log), crs: crs === WGS84 ? undefined : { type: "name", properties: { name } } };
  if (head.crs) {
    log.say(
      "crs-nonstandard",
      'The coordinate system is in a "crs" member, which RFC 7946 dropped and web maps ignore.',
    );
  }
  const out = createOutput();
  out.bytes(encodeUtf8(`${JSON.stringify(head).slice(0, -1)},"features":[`));
  await eachFeature(features, writing, "Writing features", ({ properties, geometry = null, ...rest }, index) => {
    const feature = { ...plain(rest, log), properties: properties ? plain(properties, log) : null, geometry };
    out.bytes(encodeUtf8(`${index > 0 ? "," : ""}\n${JSON.stringify(feature)}`));
  });
  out.bytes(encodeUtf8("\n]}\n"));
  return out.finish();
};

function plain(members: object, log: Log): Record<string, Json> {
  const entries = Object.entries(members).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries.map(([name, value]) => [name, toJson(value, name, log)]));
}
