import { counted, listed, quoted } from "../../base/words.ts";
import { crsOfWkt } from "../crs/wkt.ts";
import { chooseLayer, featureOfRow, type Reading, type Source } from "../source.ts";
import { decoderOf, guessingDecoder, utf16Of } from "../text.ts";
import { openDbf } from "./read-dbf.ts";
import { openShp } from "./read-shp.ts";
import { listZip, unpack } from "./zip.ts";

const SIDE_FILES = ["shx", "dbf", "prj", "cpg"] as const;

type Parts = { shp: Uint8Array } & Partial<Record<(typeof SIDE_FILES)[number], Uint8Array>>;

export async function openZippedShapefile(bytes: Uint8Array, reading: Reading): Promise<Source> {
  const entries = listZip(bytes);
  const shapes = entries.filter(({ name }) => /\.shp$/i.test(name));
  if (shapes.length === 0) {
    const held = listed(entries.map(({ name }) => quoted(name))) || "nothing";
    throw new Error(`The zip has no .shp file. It holds ${held}. Unpack any other format first.`);
  }
  const paths = shapes.map(({ name }) => name.slice(0, -4));
  const stems = paths.map((path) => path.slice(path.lastIndexOf("/") + 1));
  const names = new Set(stems).size === stems.length ? stems : paths;
  const place = names.indexOf(chooseLayer(names, reading));
  const parts: Parts = { shp: await unpack(shapes[place], reading) };
  for (const extension of SIDE_FILES) {
    const wanted = `${paths[place]}.${extension}`.toLowerCase();
    const entry = entries.find(({ name }) => name.toLowerCase() === wanted);
    if (entry) parts[extension] = await unpack(entry, reading);
  }
  return openShapefile(parts, reading);
}

export async function openShapefile({ shp, shx, dbf, prj, cpg }: Parts, reading: Reading): Promise<Source> {
  const { log } = reading;
  const textOf = (bytes: Uint8Array | undefined): string | undefined => {
    const wide = bytes && utf16Of(bytes);
    return bytes && (wide ? decoderOf(wide) : guessingDecoder(log))(bytes.subarray(0, 2 ** 20)).trim();
  };
  const shapes = openShp(shp, shx, reading);
  const table = dbf && (await openDbf(dbf, textOf(cpg), reading));
  if (!table)
    log.say("no-properties", "There is no .dbf, so the features have no properties. Zip all the parts together.");
  if (table && table.count !== shapes.count) {
    throw new Error(
      `Feature ${Math.min(table.count, shapes.count) + 1}: The .shp has ${counted(shapes.count, "shape")} but the .dbf has ` +
        `${counted(table.count, "row")}. One is cut short, or they do not belong together.`,
    );
  }
  const wkt = textOf(prj);
  return {
    crs: wkt ? crsOfWkt(wkt) : undefined,
    count: shapes.count,
    feature(index) {
      const values = table ? table.row(index) : [];
      if (values) return featureOfRow(shapes.geometry(index), table?.names ?? [], values);
      log.count("deleted", "Rows marked as deleted were left out", "feature");
      return undefined;
    },
  };
}
