/** The least and greatest value shown, in data units; indices for categories. */
export type Domain = readonly [number, number];

/** The zoom of a facet's axes. What is left out shows its initial domain. */
export interface Zoom {
  x?: Domain;
  y?: Domain;
  /** y axes other than the main one, by name. */
  axes?: Record<string, Domain>;
}

/** What the reader has changed by pointing, as plain JSON. `{}` is the initial view. */
export interface View extends Zoom {
  /** Zooms of single facets along unlinked axes, by region code. */
  facets?: Record<string, Zoom>;
  /** The code of the facet that is enlarged. */
  focus?: string;
  /** The page of a paginated figure, counting from 1. */
  page?: number;
  /** The legend entry that alone is shown. */
  isolate?: { scale: string; value: string };
  /** Series that stay lit and labelled; with no `series`, a whole region. */
  pinned?: { region: string; series?: string }[];
  /** The map's zoom, 1 showing all of it; its centre, as shares of its width and height; and the x value it shows. */
  map?: { zoom?: number; center?: [number, number]; at?: number };
}

/** The picture is stretched about (x, y) and then shifted. In pixels. */
export interface Motion {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
  readonly scaleX: number;
  readonly scaleY: number;
}
