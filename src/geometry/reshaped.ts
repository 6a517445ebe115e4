import type { Feature, FeatureCollection, Geometry } from "geojson";

/** The same kind of object as `T`, though a geometry in it may have become a Multi type. */
export type Reshaped<T> =
  T extends FeatureCollection<infer G, infer P>
    ? FeatureCollection<Geometry | Extract<G, null>, P>
    : T extends Feature<infer G, infer P>
      ? Feature<Geometry | Extract<G, null>, P>
      : Geometry;
