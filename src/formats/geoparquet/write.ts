import { ByteWriter, ParquetWriter, type SchemaElement } from "hyparquet-writer";
import { WGS84 } from "../../geometry/crs.ts";
import { createOutput } from "../bytes.ts";
import { type Column, type ColumnType, freeName, measure, toColumns } from "../columns.ts";
import { projjsonOf } from "../crs/projjson.ts";
import { createExtent, extend, hasHeights, isEmpty } from "../extent.ts";
import { eachFeature, type Writer, type Writing } from "../sink.ts";
import { encodeUtf8 } from "../text.ts";
import { writeWkb } from "../wkb.ts";

const ELEMENTS: Record<ColumnType, Omit<SchemaElement, "name">> = {
  boolean: { type: "BOOLEAN" },
  integer: { type: "INT64" },
  number: { type: "DOUBLE" },
  text: { type: "BYTE_ARRAY", converted_type: "UTF8" },
  json: { type: "BYTE_ARRAY" },
};

const GROUP_ROWS = 20_000;

/** Writes GeoParquet 1.1, with geometries as well-known binary. */
export const writeGeoParquet: Writer = async (collection, writing) => {
  const columns = await toColumns(collection, { maxBytes: 1024, ignoresCase: false }, writing);
  const name = freeName("geometry", columns);
  const blobs: (Uint8Array | null)[] = [];
  const types = new Set<string>();
  const extent = createExtent();
  await eachFeature(collection.features, writing, "Writing features", ({ geometry }) => {
    if (!geometry) return void blobs.push(null);
    const hasZ = hasHeights(measure(geometry, writing.log));
    const out = createOutput();
    writeWkb(out, geometry, hasZ);
    blobs.push(out.finish());
    types.add(hasZ ? `${geometry.type} Z` : geometry.type);
    extend(extent, geometry);
  });
  const bbox = isEmpty(extent) ? undefined : [extent.minX, extent.minY, extent.maxX, extent.maxY];
  const column = { encoding: "WKB", geometry_types: [...types], bbox, crs: crsMember(writing) };
  const geo = { version: "1.1.0", primary_column: name, columns: { [name]: column } };

  const schema: SchemaElement[] = [
    { name: "root", num_children: columns.length + 1 },
    ...columns.map(({ name, type }): SchemaElement => ({ name, repetition_type: "OPTIONAL", ...ELEMENTS[type] })),
    { name, repetition_type: "OPTIONAL", type: "BYTE_ARRAY" },
  ];
  const writer = new ByteWriter();
  const file = new ParquetWriter({ writer, schema, kvMetadata: [{ key: "geo", value: JSON.stringify(geo) }] });
  for (let start = 0; start < blobs.length; start += GROUP_ROWS) {
    const columnData = [
      ...columns.map((source) => ({
        name: source.name,
        data: cellsOf(source, start),
        statistics: source.type !== "json",
      })),
      { name, data: blobs.slice(start, start + GROUP_ROWS), statistics: false },
    ];
    await file.write({ columnData, rowGroupSize: GROUP_ROWS });
    if (writing.pacer.due()) await writing.pacer.pause(start / blobs.length, "Compressing");
  }
  // Labelled only now, for the footer: the writer's own way to JSON loses any key "__proto__".
  for (const [place, { type }] of columns.entries()) if (type === "json") schema[place + 1].converted_type = "JSON";
  await file.finish();
  return new Uint8Array(writer.getBuffer());
};

function cellsOf({ type, values }: Column, start: number): unknown[] {
  return values.slice(start, start + GROUP_ROWS).map((value) => {
    if (value === null) return null;
    if (type === "json") return encodeUtf8(JSON.stringify(value));
    return type === "integer" ? BigInt(Number(value)) : value;
  });
}

/** No member means longitude and latitude. */
function crsMember({ crs, log }: Writing): object | string | undefined {
  if (crs === WGS84) return undefined;
  const projjson = projjsonOf(crs);
  if (projjson) return projjson;
  log.say(
    "crs-nonstandard",
    "The coordinate system is stored as text and not as PROJJSON, which strict readers of GeoParquet refuse.",
  );
  return crs;
}
