/** What the numbers of a channel stand for. */
export interface Field {
  /** The name for an axis, a legend or a tooltip. */
  readonly label: string;
  readonly type: "number" | "time" | "category";
  /** The categories that the numbers index, in the scale's order. */
  readonly categories?: readonly string[];
  /** Whether it says how much data there is, so that none should look like the empty panel. */
  readonly amount?: boolean;
  /** What a statistic's band around it is, such as "95% confidence". */
  readonly band?: string;
  /** The name of the bin that starts at a value, where its edges say it less well. */
  readonly binName?: (from: number, locale: string) => string;
}

/**
 * Channels that have a number for each point. `color` and `size` are here only when continuous. `from` and `to` are
 * the edges of bins along x, and `lower` and `upper` the ends of a band, or the edges of bins, along y. In a
 * horizontal layer x and y have changed places: x is always the position and y the value. `extra` is the layer's
 * `error`, or else the population column of a `perCapita` statistic.
 */
export const VARIABLES = [
  "x",
  "y",
  "lower",
  "upper",
  "from",
  "to",
  "color",
  "size",
  "text",
  "weights",
  "extra",
] as const;
export type Variable = (typeof VARIABLES)[number];

export type Variables = Partial<Record<Variable, Float64Array>>;

/** The categories that set a group apart. Each is missing where the layer does not map it, and "" for blank cells. */
export interface Style {
  readonly color?: string;
  readonly shape?: string;
  readonly dash?: string;
  readonly size?: string;
}

/** The points of a layer that share a facet, a series and a style. */
export interface Group {
  /** An index into the figure's facets, or `EVERY_FACET`. */
  readonly facet: number;
  /** Empty where the layer has no series, or the name is blank. */
  readonly series: string;
  readonly style: Style;
  /** Arrays of one length in data units, NaN where missing, in order of x. Groups may share arrays: never write. */
  readonly values: Variables;
}

/** A layer's data, which statistics take and give. */
export interface Grouped {
  readonly groups: readonly Group[];
  /** One for each variable of the groups; `lower` and `upper` go by that of y, `from` and `to` by that of x. */
  readonly fields: Partial<Record<Variable, Field>>;
}
