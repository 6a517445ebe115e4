declare module "hyparquet-compressors/src/*.js" {
  export { decompressBrotli, decompressLz4, decompressLz4Raw, gunzip } from "hyparquet-compressors";
}
