import {
  type ColumnMetaData,
  type Compressors,
  type DecodedArray,
  type FileMetaData,
  parquetMetadata,
  parquetRead,
  parquetSchema,
  type SchemaTree,
} from "hyparquet";
import { checkLimit, checkSize, MAX_CELLS } from "../../base/limits.ts";
import { DAY } from "../../base/numbers.ts";
import type { Pacer } from "../../base/task.ts";
import { createCells } from "../cells/cells.ts";
import { stage } from "../cells/steps.ts";
import type { Untyped } from "../cells/type-columns.ts";
import { leftOutNote, type Source, tableFromSources } from "../cells/values.ts";
import { CODECS, rememberingCodecs } from "../parquet/codecs.ts";
import { readFlatChunk } from "../parquet/flat.ts";
import { checkPages } from "../parquet/pages.ts";
import { byteBudget, decoding } from "./binary.ts";

import { toJob } from "./reader.ts";

/** Times as numbers, since a `Date` for each of millions of cells costs more than all else. */
const parsers = {
  timestampFromMilliseconds: (time: bigint): number => Number(time),
  timestampFromMicroseconds: (time: bigint): number => Number(time) / 1000,
  timestampFromNanoseconds: (time: bigint): number => Number(time / 1000n) / 1000,
  dateFromDays: (days: number): number => days * DAY,
};

export const job = toJob(async (bytes, { settings }, pacer) => {
  const file = new Uint8Array(bytes).buffer;
  const metadata = await decoding("Parquet", () => parquetMetadata(file));
  const rowCount = Number(metadata.num_rows);
  const fields = await decoding("Parquet", () => parquetSchema(metadata).children);
  checkSize(rowCount, fields.length);
  byteBudget()(metadata.row_groups.reduce((sum, group) => sum + Number(group.total_byte_size), 0));
  const geometries = geometryColumns(metadata);
  const kept = fields.filter((field) => valueField(field) && !geometries.includes(field.element.name));
  const check = chunkChecker(bytes, metadata);
  const sources: (Source | Untyped)[] = [];
  for (const field of kept) {
    const { name } = field.element;
    const { type, converted_type: converted = "", logical_type: logical } = (valueField(field) ?? field).element;
    const time = type === "INT96" || /^(?:DATE|TIMESTAMP)/.test(logical?.type ?? converted);
    const declared = type === "BYTE_ARRAY" && converted !== "DECIMAL";
    const reading = stage(pacer, "Reading", () => (0.7 * sources.length) / kept.length);
    const cells =
      field.children.length > 0 || field.element.repetition_type === "REPEATED" ? undefined : createCells(rowCount);
    let isFlat = cells !== undefined;
    let firstRow = 0;
    for (const group of metadata.row_groups) {
      await decoding("Parquet", () => {
        const chunk = group.columns.find(({ meta_data: of }) => of?.path_in_schema[0] === name)?.meta_data;
        if (!chunk) throw new Error("a row group lacks a column");
        const compressors = rememberingCodecs();
        check(chunk, compressors);
        const { schema } = metadata;
        if (cells)
          isFlat &&= readFlatChunk({ file: bytes, schema, compressors, parsers, time, cells }, chunk, firstRow);
      });
      firstRow += Number(group.num_rows);
      if (reading.due()) await reading.pause();
    }
    if (cells && isFlat) sources.push({ name, cells, rowCount, declared });
    else sources.push({ name, cells: await readColumn(name, { file, metadata }, reading), time, declared });
  }
  const table = await tableFromSources(
    sources,
    rowCount,
    settings,
    stage(pacer, "Finding types", () => 0.8),
  );
  const left = fields.filter((field) => !kept.includes(field)).map((field) => field.element.name);
  return left.length > 0 ? { ...table, notes: [leftOutNote(left), ...table.notes] } : table;
});

/** The field that holds the values of a plain column or of a list of plain values. Nothing for any other. */
function valueField(field: SchemaTree): SchemaTree | undefined {
  const isList = field.element.converted_type === "LIST" || field.element.logical_type?.type === "LIST";
  const inner = isList ? (field.children[0]?.children[0] ?? field.children[0] ?? field) : field;
  const kind = inner.element.logical_type?.type ?? inner.element.converted_type ?? "";
  return inner.children.length > 0 || /^(?:GEO|BSON|INTERVAL)/.test(kind) ? undefined : inner;
}

/** GeoParquet names its columns of binary shapes in JSON. */
function geometryColumns({ key_value_metadata: entries }: FileMetaData): string[] {
  const geo = entries?.find(({ key }) => key === "geo")?.value;
  return geo ? Object.keys(JSON.parse(geo).columns ?? {}) : [];
}

/** Makes a function that checks a column's pages, and counts them against the limits of the whole file. */
function chunkChecker(
  bytes: Uint8Array,
  { schema }: FileMetaData,
): (chunk: ColumnMetaData, codecs: Compressors) => void {
  const allow = byteBudget();
  let values = 0;
  const spend = (count: number, what: string): unknown =>
    what === "unpacked bytes" ? allow(count) : checkLimit((values += count), MAX_CELLS, "cell");
  return (chunk, codecs) => checkPages(bytes, chunk, schema, codecs, spend);
}

/** Reads a row group at a time, and gives a function that finds a row among the pages. */
async function readColumn(
  name: string,
  options: { file: ArrayBuffer; metadata: FileMetaData },
  pacer: Pacer,
): Promise<(row: number) => unknown> {
  const pages: DecodedArray[] = [];
  let rowStart = 0;
  for (const group of options.metadata.row_groups) {
    const rowEnd = rowStart + Number(group.num_rows);
    const onChunk = ({ columnData }: { columnData: DecodedArray }): unknown => pages.push(columnData);
    await decoding("Parquet", () =>
      parquetRead({ ...options, compressors: CODECS, parsers, columns: [name], rowStart, rowEnd, onChunk }),
    );
    rowStart = rowEnd;
    if (pacer.due()) await pacer.pause();
  }
  let [page, first] = [0, 0];
  return (row) => {
    if (row < first) [page, first] = [0, 0];
    while (page < pages.length && row >= first + pages[page].length) first += pages[page++].length;
    return pages[page]?.[row - first];
  };
}
