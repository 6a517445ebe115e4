// A column of plain values, straight from its pages into cells. hyparquet's own reader makes a JavaScript value of
// every cell and looks each text up again, where a dictionary needs that once for each distinct value.
import type { ColumnMetaData, Compressors, DecodedArray, ParquetParsers, SchemaElement } from "hyparquet";
import { parquetHeader, readPage } from "hyparquet/src/column.js";
import { convert, DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { decompressPage, readDataPage, readDataPageV2 } from "hyparquet/src/datapage.js";
import { getSchemaPath } from "hyparquet/src/schema.js";
import { viewOf } from "../../base/bytes.ts";
import { type Cells, createCells } from "../cells/cells.ts";
import { putValue } from "../cells/values.ts";
import { bytesOfChunk } from "./pages.ts";

interface FlatColumn {
  readonly file: Uint8Array;
  readonly schema: SchemaElement[];
  readonly compressors: Compressors;
  readonly parsers: Partial<ParquetParsers>;
  /** Whether its numbers are epoch milliseconds. */
  readonly time: boolean;
  readonly cells: Cells;
}

/** Puts a row group's values into the cells from `firstRow` on. Gives false if one is more than a cell can hold. */
export function readFlatChunk(column: FlatColumn, chunk: ColumnMetaData, firstRow: number): boolean {
  const { file, schema, compressors, parsers, time, cells } = column;
  const schemaPath = getSchemaPath(schema, chunk.path_in_schema);
  const decoder = {
    ...chunk,
    pathInSchema: chunk.path_in_schema,
    element: schemaPath[1].element,
    schemaPath,
    compressors,
    parsers: { ...DEFAULT_PARSERS, ...parsers },
  };
  /** Values as cells that share the column's labels. */
  const toCells = (raw: DecodedArray): Cells | undefined => {
    const values = convert(raw, decoder);
    const made = { ...createCells(values.length), labels: cells.labels, index: cells.index };
    for (let i = 0; i < values.length; i++) if (!putValue(made, i, values[i], time)) return undefined;
    return made;
  };
  const bytes = bytesOfChunk(file, chunk);
  const reader = { view: viewOf(bytes), offset: 0 };
  const end = firstRow + Number(chunk.num_values);
  if (end > cells.kinds.length) throw new Error("a column has more values than the file has rows");
  let dictionary: Cells | undefined;
  for (let row = firstRow; row < end;) {
    const header = parquetHeader(reader);
    const data = header.type === "DATA_PAGE" ? header.data_page_header : header.data_page_header_v2;
    if (!data) {
      dictionary = toCells(readPage(reader, header, decoder, undefined, undefined, 0).data ?? []);
      if (!dictionary) return false;
      continue;
    }
    const packed = bytes.subarray(reader.offset, (reader.offset += header.compressed_page_size));
    const { dataPage, definitionLevels = [] } =
      "num_rows" in data
        ? readDataPageV2(packed, header, decoder)
        : readDataPage(decompressPage(packed, header.uncompressed_page_size, chunk.codec, compressors), data, decoder);
    const isIndexed = data.encoding.endsWith("_DICTIONARY");
    const source = isIndexed ? (dictionary ?? createCells(0)) : toCells(dataPage);
    if (!source) return false;
    copyCells(source, isIndexed ? dataPage : undefined, definitionLevels, cells, row, data.num_values);
    row += data.num_values;
  }
  return true;
}

/** A row with the level 0 is null, and takes nothing from `source`. */
function copyCells(
  source: Cells,
  indices: DecodedArray | undefined,
  levels: readonly number[],
  { kinds, values }: Cells,
  firstRow: number,
  count: number,
): void {
  const hasLevels = levels.length > 0;
  for (let i = 0, next = 0; i < count; i++) {
    if (hasLevels && levels[i] === 0) continue;
    const at: number = indices ? indices[next++] : next++;
    if (!(at < source.kinds.length)) throw new Error("a page lacks some of its values");
    kinds[firstRow + i] = source.kinds[at];
    values[firstRow + i] = source.values[at];
  }
}
