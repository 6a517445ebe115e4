import { Decompress } from "fzstd";
import type { Compressors } from "hyparquet";
// By file, because the package's index compiles WebAssembly as it loads, which a page's policy may forbid.
import { decompressBrotli } from "hyparquet-compressors/src/brotli.js";
import { gunzip } from "hyparquet-compressors/src/gzip.js";
import { decompressLz4, decompressLz4Raw } from "hyparquet-compressors/src/lz4.js";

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
  GZIP: (input, length) => gunzip(input, new Uint8Array(length)),
  BROTLI: decompressBrotli,
  ZSTD: decompressZstd,
  LZ4: decompressLz4,
  // The library fails on the empty page that a column of nulls has.
  LZ4_RAW: (input, length) => (length === 0 ? new Uint8Array() : decompressLz4Raw(input, length)),
} satisfies Compressors;

/** Codecs that unpack each page of one file once, however often it is asked for. */
export function rememberingCodecs(): Compressors {
  const pages = new Map<string, Uint8Array>();
  const remembering =
    (unpack: (input: Uint8Array, length: number) => Uint8Array) =>
    (input: Uint8Array, length: number): Uint8Array => {
      const key = `${input.byteOffset} ${input.length}`;
      const page = pages.get(key) ?? unpack(input, length);
      pages.set(key, page);
      return page;
    };
  return Object.fromEntries(Object.entries(CODECS).map(([name, unpack]) => [name, remembering(unpack)]));
}
