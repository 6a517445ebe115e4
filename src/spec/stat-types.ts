type Range = [number, number];

/** A statistic of each facet and group. */
export type Stat =
  | { type: "linear"; interval?: "confidence" | "prediction" | "none"; level?: number; points?: number }
  | { type: "smooth"; span?: number; degree?: 0 | 1 | 2; points?: number }
  /** Of x, or of x and y together where the layer's mark is `cell`. */
  | {
      type: "density";
      kernel?: "gaussian" | "epanechnikov" | "triangular" | "rectangular" | "biweight" | "cosine";
      bandwidth?: number | Range;
      limits?: Range | [Range, Range];
      points?: number;
    }
  /** Of x, or of x and y together where the layer's mark is `cell`. */
  | {
      type: "histogram";
      bins?: number | [number, number];
      edges?: number[] | [number[], number[]];
      limits?: Range | [Range, Range];
      closed?: "left" | "right";
      normalization?: "none" | "pdf" | "density" | "probability";
    }
  /** The mean of y at each x; for `cell`, of the colour at each x and y. */
  | { type: "expectation" }
  /** The number of rows at each x; for `cell`, at each x and y. */
  | { type: "frequency" }
  /** One line from the series of a facet, with a band between two quantiles if asked. */
  | { type: "sum" | "mean" | "median"; band?: Range }
  /** Default `summary`: `sum`. Weeks start on Monday. */
  | { type: "total"; per: "day" | "week" | "month" | "year"; summary?: "sum" | "mean" }
  /** The mean of `window` values (default 7), ending at each x (default) or centred on it. */
  | { type: "rolling"; window?: number; align?: "end" | "center" }
  /** The difference from the previous value, or that as a percentage of it. */
  | { type: "change"; percent?: boolean }
  /** Each value relative to the series' first, which becomes `base` (default 100). */
  | { type: "index"; base?: number }
  /** Divides by a column of the table or of the grid, and multiplies by `per` (default 1). */
  | { type: "perCapita"; population: string; per?: number };
