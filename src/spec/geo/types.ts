import type { FeatureCollection, Geometry } from "geojson";
import type { Note } from "../../base/note.ts";
import type { TaskOptions } from "../../base/task.ts";
import type { AnyFeature } from "../../geometry/validate.ts";

export type Features = FeatureCollection<Geometry | null>;

export interface LoadOptions extends TaskOptions {
  /** What a relative URL is relative to. */
  readonly base?: string;
}

/** Checked features. The same source gives the same object, so what is derived from it can be kept. */
export interface Boundaries {
  readonly features: readonly AnyFeature[];
  /** `EPSG:4326` for any system in degrees. Empty for plane coordinates in a system that nothing names. */
  readonly crs: string;
  /** For those: whether y grew downwards, and has been turned. */
  readonly yDown?: boolean;
  /** The name of the built-in grid that they belong to. */
  readonly builtin?: string;
  /** The names of all the layers of the file that they were read from. */
  readonly layers?: readonly string[];
  readonly notes: readonly Note[];
}

/** The features that share a code. */
export interface Area {
  readonly code: string;
  readonly name: string;
  readonly metadata: Readonly<Record<string, string>>;
  readonly features: readonly AnyFeature[];
}

/** The shapes of a grid's regions. */
export interface RegionShapes {
  readonly boundaries: Boundaries;
  /** For each entry of the grid; empty for one that has no shape. */
  readonly features: readonly (readonly AnyFeature[])[];
}

/** The geometry of a `shape` layer that has its own. A group's series names an area. */
export interface LayerShapes {
  readonly boundaries: Boundaries;
  readonly areas: readonly Area[];
  /** Whether the rows are the areas themselves, each with its index as its series. */
  readonly own: boolean;
}

/** The geometry that a resolved spec draws. */
export interface Geo {
  readonly regions?: RegionShapes;
  /** By layer. */
  readonly shapes: readonly (LayerShapes | undefined)[];
  /** By layer: the coordinate system of x and y, where they are positions on the map. */
  readonly positions: readonly (string | undefined)[];
}
