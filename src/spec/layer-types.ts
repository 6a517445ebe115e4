import type { Stat } from "./stat-types.ts";
import type { Filter, Fold, Shapes } from "./types.ts";

/** What a layer is drawn as. */
export type MarkName =
  | "line"
  | "area"
  | "band"
  | "linesfill"
  | "point"
  | "bar"
  | "errorbar"
  | "rule"
  | "cell"
  | "text"
  | "shape"
  | "triplot";

/** A column's name, or one value for the whole layer. */
export type Channel = string | { value: string | number };

/** One mark drawn from one table. */
export interface Layer {
  mark?: MarkName;
  /** The name of the table, where the data has several. */
  table?: string;
  /** The region column of this layer's table. With `null`, or none in the table, it repeats in every facet. */
  region?: string | null;
  /** Draws only in these regions. */
  regions?: string[];
  /** Folds a table other than the main one. */
  fold?: Fold;
  filter?: Filter[];
  /** `null` leaves the channel unused, where it would be guessed. */
  x?: Channel | null;
  y?: Channel | null;
  /** The ends of a band or an error bar, or the base of a bar or an area (`lower`), along the value axis. */
  lower?: Channel;
  upper?: Channel;
  /** Half the length of an error bar around the value, in place of `lower` and `upper`. */
  error?: Channel;
  /** The column, or columns, that tell one series from another within a facet. */
  series?: string | string[] | null;
  /** A column, or a CSS colour as `{value}`. */
  color?: Channel | null;
  /** A column, or as `{value}` the diameter of points or the size of text in pixels. */
  size?: Channel;
  /** A column, or as `{value}` one of circle, square, triangle, diamond, cross and plus. */
  shape?: Channel;
  /** A column, or as `{value}` one of solid, dash, dot and dashdot. */
  dash?: Channel;
  text?: Channel;
  /** The column of weights for statistics. */
  weights?: string;
  /** Named scales, for channels that should not share the default one. */
  scales?: { color?: string; size?: string; shape?: string; dash?: string };
  /** The y axis: `left` (default), `right`, or the name of a scale, which gets a panel of its own. */
  axis?: string;
  /** Names the layer in the legend. */
  label?: string;
  /** Statistics, applied in order. */
  stat?: Stat | Stat[];
  /** What to do with several rows for one region, series and x. */
  duplicates?: "sum" | "mean" | "keep";
  /** From 0 to 1. Default: less where marks crowd. */
  opacity?: number;
  /** The opacity of the band of `linesfill`. */
  fillOpacity?: number;
  /** Pixels for lines, rules and error bars. For bars and cells, a share of the space that each has. */
  width?: number;
  /** Draws lines and areas as steps, which change before, midway between or after the points. */
  step?: "before" | "middle" | "after";
  /** How bars and areas at one x share it. Default `stack`. */
  position?: "stack" | "dodge" | "overlay";
  /** The direction in which bars and error bars extend. Default: along the axis that is not a category. */
  orientation?: "vertical" | "horizontal";
  /** Draws all other regions in grey behind each facet's own. */
  others?: boolean;
  /** For `shape`: geometry of its own, such as subregions. Default: the region's outline. */
  shapes?: Shapes;
  /** For `shape`: the column that names each row's subregion. */
  subregion?: string;
  /** The coordinate system of x and y, for a layer of positions on the map. */
  crs?: string;
  /** The colour of the edges of `shape` and `triplot`. */
  stroke?: string;
  mesh?: MeshOptions;
}

/** The parts of a `triplot`. */
export interface MeshOptions {
  fill?: boolean;
  points?: boolean;
  hull?: boolean;
  ghostEdges?: boolean;
  /** A column: points that share a value of it are joined in row order by constrained edges. */
  constraints?: string;
  /** Refines until no triangle is larger, in data units. */
  maxArea?: number;
}
