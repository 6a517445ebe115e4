import type { FeatureCollection, Geometry } from "geojson";
import { listed, quoted } from "../base/words.ts";
import { readFeatures } from "../formats/index.ts";
import { autoGrid, formatGrid } from "../index.ts";
import { type Command, printNote, wholeNumber } from "./command.ts";
import { nameOf, writeOutput } from "./files.ts";
import { readData } from "./shapes.ts";

export const grid: Command = {
  argument: "SHAPES",
  summary: "Makes a grid from GeoJSON, TopoJSON, Shapefile, GeoPackage or GeoParquet, as geofacet's CSV.",
  flags: {
    output: { short: "o", value: "FILE", help: "The CSV file to write. Default: standard output." },
    code: { value: "PROPERTY", help: "Holds each region's code. Default: guessed." },
    name: { value: "PROPERTY", help: "Holds each region's name." },
    layer: { value: "NAME", help: "The layer, in a file that has several." },
    rows: { value: "N", help: "The most rows." },
    cols: { value: "N", help: "The most columns." },
  },
  async run(file, flags) {
    const [rows, cols] = [wholeNumber(flags, "rows"), wholeNumber(flags, "cols")];
    const options = { name: nameOf(file), layer: flags.get("layer") };
    const { collection, notes } = await readFeatures(await readData(file), options);
    notes.forEach(printNote);
    const code = flags.get("code") ?? guessCode(collection);
    if (!flags.has("code"))
      printNote({
        kind: "code-guess",
        message: `The codes are from ${quoted(code)}. Use --code for another property.`,
      });
    const made = await autoGrid(collection, { code, name: flags.get("name"), rows, cols });
    made.notes.forEach(printNote);
    await writeOutput(flags.get("output"), formatGrid(made));
  },
};

function guessCode({ features }: FeatureCollection<Geometry | null>): string {
  const names = Object.keys(features[0]?.properties ?? {});
  const valuesOf = (name: string): unknown[] =>
    features.map(({ id, properties }) => properties?.[name] ?? (name === "id" ? id : undefined));
  const code = [...names.filter((name) => /code|fips|geoid|iso/i.test(name)), "id", ...names].find((name) => {
    const values = valuesOf(name);
    return values.every((value) => value != null) && new Set(values).size === values.length;
  });
  if (code !== undefined) return code;
  throw new Error(
    `No property has a different value for every feature. Name one with --code: ${listed(names.map(quoted), 12)}.`,
  );
}
