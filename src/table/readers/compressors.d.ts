// The package's entry compiles WebAssembly as it loads, which a strict content security policy refuses. Its files do not.
declare module "hyparquet-compressors/src/brotli.js" {
  export { decompressBrotli } from "hyparquet-compressors";
}

declare module "hyparquet-compressors/src/lz4.js" {
  export { decompressLz4 } from "hyparquet-compressors";
}
