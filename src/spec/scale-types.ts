/** Options that any axis takes. */
export interface AxisOptions {
  /** Default: the column's name. Empty for none. */
  label?: string;
  /** About how many ticks, or their values, each with a label if wanted. */
  ticks?: number | (number | string | { value: number | string; label: string })[];
  /** A d3-format specifier such as `$,.0f`, or for times one of d3-time-format such as `%b %Y`. */
  format?: string;
  /** Whether the domain includes zero. Default: only for bars and areas. */
  zero?: boolean;
  reverse?: boolean;
  gridlines?: boolean;
  /** `false` hides the tick labels. */
  labels?: boolean;
}

/** How values come to a position, colour, size, shape or dash. */
export interface Scale extends AxisOptions {
  /** Default: by the column. `identity` takes colours, sizes, shapes and dashes as they are written. */
  type?: "linear" | "log" | "symlog" | "sqrt" | "time" | "category" | "identity";
  /** The least and greatest value, `null` for an end that the data sets; or the categories, in order. */
  domain?: (number | string | null)[];
  /** The order of categories that `domain` does not list. Default `sorted`, with numbers in text in their order. */
  order?: "sorted" | "data";
  /** Text to show for categories. */
  rename?: Record<string, string>;
  /** For a y axis: `show` starts with the full range even when a few extreme values flatten the rest. */
  outliers?: "auto" | "show";
  /** For a y axis: which of a facet's stacked panels it belongs to, from 1 at the top. */
  panel?: number;
  /** For a y axis. */
  side?: "left" | "right";
  /** For a y axis: its panel's height relative to the others. */
  height?: number;
  /** The name of a palette or colour map, or colours. Categories sample a map from end to end. */
  palette?: string | string[];
  /** The value at the middle of a diverging colour map. */
  center?: number;
  /** Bins a colour map: about how many, or their edges. */
  bins?: number | number[];
  /** The colours of values above the domain, below it, and missing. */
  above?: string;
  below?: string;
  missing?: string;
  /** The least and greatest size in pixels, or the shapes or dashes of categories. */
  range?: (number | string)[];
  /** `false` leaves the scale out of the legend. */
  legend?: boolean;
}
