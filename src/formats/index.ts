export type { Note } from "../base/note.ts";
export { isFeatureFile } from "./detect.ts";
export { type LazyFeatures, openGeoJson } from "./lazy.ts";
export { type ReadFeatures, readFeatures } from "./read.ts";
export type {
  FeatureFormat,
  FileContent,
  ReadFeaturesOptions,
  WriteFeaturesOptions,
  WrittenFeatures,
} from "./types.ts";
export { writeFeatures } from "./write.ts";
