import { Decompress } from "fzstd";
import type { Compressors } from "hyparquet";
import { decompressBrotli, decompressGzip, decompressLz4, decompressLz4Raw } from "hyparquet-compressors";

/** Unpacks block by block, so that a page stops at the size that it declares. */
function decompressZstd(input: Uint8Array, length: number): Uint8Array {
  const output = new Uint8Array(length);
  let at = 0;
  new Decompress((block) => {
    output.set(block, at);
    at += block.length;
  }).push(input, true);
  return output.subarray(0, at);
}

export const CODECS = {
  GZIP: decompressGzip,
  BROTLI: decompressBrotli,
  ZSTD: decompressZstd,
  LZ4: decompressLz4,
  LZ4_RAW: decompressLz4Raw,
} satisfies Compressors;
