import type { Note } from "../base/note.ts";
import type { TaskOptions } from "../base/task.ts";

/** A format that `writeFeatures` writes. A Shapefile is one zip of its parts. */
export type FeatureFormat = "geojson" | "shapefile" | "geopackage" | "geoparquet";

/** The content of a file. A string is the text of GeoJSON or TopoJSON. */
export type FileContent = Uint8Array | ArrayBuffer | string;

/** How `readFeatures` reads a file. */
export interface ReadFeaturesOptions extends TaskOptions {
  /** The file's name, for messages. The format is told by content. */
  readonly name?: string;
  /** The Shapefile in a zip, TopoJSON object, GeoPackage table or GeoParquet geometry column to read. */
  readonly layer?: string;
  /** The character encoding of JSON or of a Shapefile's properties, such as `windows-1251`. */
  readonly encoding?: string;
}

/** How `writeFeatures` writes a file. */
export interface WriteFeaturesOptions extends TaskOptions {
  /** The name of the GeoPackage table, or of the files in a Shapefile's zip. Default `features`. */
  readonly layer?: string;
}

/** A file, with what its format could not keep. */
export interface WrittenFeatures {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly notes: Note[];
}
