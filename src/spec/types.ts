import type { FeatureCollection, Geometry } from "geojson";
import type { GridCell } from "../grid/types.ts";
import type { ReadSettings, TableLike } from "../table/types.ts";
import type { Layer } from "./layer-types.ts";
import type { AxisOptions, Scale } from "./scale-types.ts";

/** What to show, as plain JSON. Whatever is left out is guessed from the data. */
export interface Spec {
  /** The address of the JSON Schema, for editors. Has no effect. */
  $schema?: string;
  /** The format version. A spec with none is version 1. */
  version?: 1;
  /** How to read the file that holds the table. */
  read?: ReadSettings;
  /** Stacks several columns as one of keys and one of values. `null` keeps the table as it is. */
  fold?: Fold | null;
  /** Keeps the rows that pass every test. Applies after `fold`. */
  filter?: Filter[];
  /** The column that names each row's region. */
  region?: string;
  /** Gives rows their regions from their position, for a table with no region column. */
  locate?: Locate;
  /** Region codes for values of the region column that match nothing by themselves. */
  aliases?: Record<string, string>;
  /** A built-in grid's name, `geofacet:NAME`, a URL, or the cells. */
  grid?: string | GridCell[];
  /** Where `geofacet:NAME` grids are fetched from. */
  gridBase?: string;
  /** Lays facets out without a map, in place of `grid`. */
  facet?: FacetOptions;
  /** The regions' boundaries: a URL of a boundary file, or features. */
  shapes?: Shapes;
  /** Which axes all facets share. Default `both`. */
  link?: "none" | "x" | "y" | "both";
  /** What to do with grid regions that have no data. Default `skip`. */
  missing?: "skip" | "empty" | "error";
  /** Default `grid`. */
  layout?: "grid" | "map";
  map?: MapOptions;
  layers?: Layer[];
  /** Options common to all axes. Each scale overrides them. */
  axes?: AxisOptions;
  /** `x`, `y`, `right`, `color`, `size`, `shape`, `dash`, `tint`, and any that layers name. */
  scales?: Record<string, Scale>;
  /** Keeps the tick labels between linked facets. */
  innerLabels?: boolean;
  /** The grid column that titles facets: `name` (default), `code` or a metadata column. */
  facetLabel?: string;
  /** Titles for single facets, by region code. */
  facetTitles?: Record<string, string>;
  /** Messages shown in place of single facets' marks, by region code. */
  facetErrors?: Record<string, string>;
  /** Colours each facet's background by a column of the table, or of the grid, through the `tint` scale. */
  tint?: { column: string; summary?: Summary };
  /** A plotting area's width over its height, or `data` for equal units along x and y. */
  aspect?: number | "data";
  /** Legends and colourbars; `false` hides them. */
  legend?: LegendOptions | false;
  title?: Text;
  subtitle?: Text;
  footnotes?: Text[];
  /** Default `light`. `auto` follows the reader's colour scheme. */
  theme?: "auto" | "light" | "dark" | "minimal";
  background?: string;
  font?: string;
  /** Pixels around the figure: one number, or top, right, bottom and left. */
  padding?: number | [number, number, number, number];
}

/** One table, or several by name. The first is the main one, which a layer uses unless it names another. */
export type Data = TableLike | { readonly tables: Readonly<Record<string, TableLike>> };

/** Turns wide columns into two: one of their headers, and one of their values. */
export interface Fold {
  columns: string[];
  /** The names of the column of headers and of the column of values. */
  as: [string, string];
}

/** A test of one column. Times may be epoch milliseconds or ISO text. `null` stands for a missing cell. */
export interface Filter {
  column: string;
  oneOf?: (string | number | null)[];
  noneOf?: (string | number | null)[];
  /** Inclusive. */
  min?: string | number;
  /** Inclusive. */
  max?: string | number;
}

/** How several values come to one. */
export type Summary = "mean" | "median" | "sum" | "min" | "max" | "first" | "last";

/**
 * With `row` or `col`, facets are rows by columns, and `rows` and `cols` are the most on a page. Otherwise the
 * regions are wrapped, in `rows` or `cols` of them, with at most `perPage` on a page.
 */
export interface FacetOptions {
  row?: string;
  col?: string;
  rows?: number;
  cols?: number;
  /** Fills each column before the next. */
  byColumn?: boolean;
  perPage?: number;
  /** The order of wrapped facets: alphabetical (default), that of the data, or a list. */
  order?: "sorted" | "data" | string[];
}

/** The columns that hold each row's position. */
export interface Locate {
  longitude: string;
  latitude: string;
  /** Their coordinate system, where they are not degrees. */
  crs?: string;
}

/** Boundaries: a file's URL, a built-in grid's name or features, bare or with options. */
export type Shapes = string | FeatureCollection<Geometry | null> | ShapeSource;

/** Boundaries, with how to read them. */
export interface ShapeSource {
  /** A URL, a built-in grid's name, or features. */
  source: string | FeatureCollection<Geometry | null>;
  /** Which layer to read, of a file that has several. */
  layer?: string;
  /** The property that holds each feature's region code. */
  code?: string;
  /** The features' coordinate system, where they do not say. */
  crs?: string;
  /** For coordinates in no system: whether y grows downwards, as on a screen. */
  yDown?: boolean;
}

/** How the map is projected, coloured and labelled. */
export interface MapOptions {
  /** A projection's name, an EPSG code, a PROJ string or WKT. Default: one that fits the shapes. */
  projection?: string;
  /** The column that colours the regions. Default: the first layer's values. */
  value?: string;
  /** How several values for one region and date come to one. Default `mean`. */
  summary?: Summary | "count";
  /** The colour of borders. */
  stroke?: string;
  /** Whether regions that have room are named. Default: on a choropleth of up to 300 with nothing over it. */
  labels?: boolean;
  /** Whether a facet's tooltip has a locator map. Default true. */
  locator?: boolean;
}

/** Where the legends go, and in what order. */
export interface LegendOptions {
  /** A side, or an empty cell of the grid. Default `top`. */
  position?: "top" | "right" | "bottom" | "left" | { row: number; col: number };
  title?: string;
  /** Scales in the order shown. Scales listed together are merged into one section. */
  order?: (string | { scales: string[]; title?: string })[];
}

export interface TextStyle {
  /** In pixels. */
  size?: number;
  color?: string;
  font?: string;
  bold?: boolean;
  italic?: boolean;
}

export interface TextRun extends TextStyle {
  text: string;
}

/** Plain text, or runs of styled text. Never markup. */
export type Text = string | (TextStyle & { text: string | TextRun[]; align?: "left" | "center" | "right" });
