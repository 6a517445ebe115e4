import type { ColumnMetaData, Compressors, SchemaElement } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { decompressPage } from "hyparquet/src/datapage.js";
import { getMaxDefinitionLevel, getMaxRepetitionLevel, getSchemaPath } from "hyparquet/src/schema.js";
import { readVarInt } from "hyparquet/src/thrift.js";
import { viewOf } from "../../base/bytes.ts";

export function bytesOfChunk(file: Uint8Array, chunk: ColumnMetaData): Uint8Array {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  return file.subarray(start, start + Number(chunk.total_compressed_size));
}

/**
 * Checks the sizes and counts in a column's pages, and counts them against the limits. hyparquet trusts them, so
 * that one damaged byte can have it fill an array of a billion values.
 */
export function checkPages(
  file: Uint8Array,
  chunk: ColumnMetaData,
  schema: SchemaElement[],
  compressors: Compressors,
  spend: (count: number, what: "property values" | "unpacked bytes") => void,
): void {
  const path = getSchemaPath(schema, chunk.path_in_schema);
  const widths = [getMaxRepetitionLevel(path), getMaxDefinitionLevel(path)].map((level) => 32 - Math.clz32(level));
  const bytes = bytesOfChunk(file, chunk);
  const reader = { view: viewOf(bytes), offset: 0 };
  let left = Number(chunk.num_values);
  if (!(left >= 0)) throw new Error("a column has no count of values");
  spend(left, "property values");
  while (reader.offset < bytes.length - 1) {
    const header = parquetHeader(reader);
    const { compressed_page_size: length, uncompressed_page_size: size } = header;
    const second = header.type === "DATA_PAGE_V2" ? header.data_page_header_v2 : undefined;
    const data = header.type === "DATA_PAGE" ? header.data_page_header : second;
    const count = (data ?? header.dictionary_page_header)?.num_values ?? 0;
    if (!(length >= 0 && size >= 0 && count >= 0 && count <= (data ? left : size * 8 + 1))) {
      throw new Error("a page has impossible sizes");
    }
    spend(size, "unpacked bytes");
    let page = bytes.subarray(reader.offset, (reader.offset += length));
    if (!data) continue;
    left -= count;

    const take = (taken: number): Uint8Array => {
      const head = page.subarray(0, taken);
      page = page.subarray(taken);
      return head;
    };
    const prefixed = (): Uint8Array => take(viewOf(take(4)).getUint32(0, true));
    const hasRuns = /DICTIONARY|^RLE$/.test(data.encoding);
    if (second) {
      const lengths = [second.repetition_levels_byte_length, second.definition_levels_byte_length];
      if (!lengths.every((bytes) => bytes >= 0)) throw new Error("a page has impossible sizes");
      for (const [kind, width] of widths.entries()) checkRuns(take(lengths[kind]), width, count, true);
      if (hasRuns && second.is_compressed)
        page = decompressPage(page, size - lengths[0] - lengths[1], chunk.codec, compressors);
    } else {
      page = decompressPage(page, size, chunk.codec, compressors);
      for (const width of widths) if (width > 0) checkRuns(prefixed(), width, count, true);
    }
    if (!hasRuns || page.length === 0) continue;
    const width = chunk.type === "BOOLEAN" ? 1 : take(1)[0];
    checkRuns(chunk.type === "BOOLEAN" ? prefixed() : page, width, count, false);
  }
}

/** Levels cover every value. Other runs leave out the nulls. */
function checkRuns(bytes: Uint8Array, width: number, count: number, isLevels: boolean): void {
  if (width === 0) return;
  const reader = { view: viewOf(bytes), offset: 0 };
  let seen = 0;
  while (seen < count && reader.offset < bytes.length) {
    const header = readVarInt(reader) >>> 0;
    const [length, isPacked] = [header >>> 1, (header & 1) === 1];
    // Some writers pad the last packed run to 32 groups, and end with an empty one.
    if (length > (isPacked ? count + 32 : count) || (isPacked && length === 0 && reader.offset + 1 < bytes.length)) {
      throw new Error("a run of values does not fit its page");
    }
    seen += isPacked ? length * 8 : length;
    reader.offset += isPacked ? length * width : Math.ceil(width / 8);
  }
  if (isLevels && seen < count) throw new Error("a page has too few levels");
}
