import type { Note } from "../base/note.ts";
import type { Grid, GridEntry } from "../grid/types.ts";
import type { Layer } from "../spec/layer-types.ts";
import type { Scale } from "../spec/scale-types.ts";
import type { Spec } from "../spec/types.ts";
import type { Font, Guide, Rect } from "./frame-types.ts";
import type { Field, Group, Grouped } from "./group.ts";
import type { MapFigure, MapScene } from "./map/types.ts";
import type {
  Band,
  Batch,
  BoxBatch,
  Color,
  Dash,
  Line,
  PointBatch,
  PolygonBatch,
  Primitive,
  Shape,
} from "./primitives.ts";
import type { Domain } from "./view.ts";

export interface Theme {
  readonly dark: boolean;
  readonly font: string;
  readonly background: Color;
  /** Behind the marks of a facet. */
  readonly panel: Color;
  readonly gridline: Color;
  readonly text: Color;
  /** Tick labels, subtitles and footnotes. */
  readonly muted: Color;
  /** What is hovered or pinned. */
  readonly highlight: Color;
  /** Other regions behind a facet's own, and missing categories. */
  readonly neutral: Color;
  /** For categories. The first is also the colour of unmapped marks. */
  readonly palette: readonly Color[];
}

/** What a figure takes from the page that it is on. */
export interface Surroundings {
  /** A BCP 47 tag for numbers and dates. Default `en-US`. */
  readonly locale?: string;
  /** Whether the reader prefers a dark scheme, which the `auto` theme follows. */
  readonly dark?: boolean;
  /** The value of a custom property such as `--geo-facet-panel`; empty if it is not set. */
  readonly property?: (name: string) => string;
  /** What relative URLs in the spec are relative to. */
  readonly base?: string;
}

/** The width of text in pixels. */
export type Measure = (text: string, font: Font) => number;

export interface Facet extends GridEntry {
  readonly title: string;
  /** Counting from 1. `row` and `col` are those on its page. */
  readonly page: number;
  /** How many series and points have a value. */
  readonly series: number;
  readonly points: number;
  readonly tint?: Color;
  readonly error?: string;
}

/** A position scale. */
export interface Axis {
  /** `x`, `y`, `right`, or the name that a layer gave. */
  readonly name: string;
  readonly field: Field;
  readonly type: "linear" | "log" | "symlog" | "sqrt" | "time" | "category";
  readonly options: Scale;
  readonly linked: boolean;
  /** For a y axis: its panel, from 0 at the top, and the side that its labels are on. */
  readonly panel: number;
  readonly side: "left" | "right";
  /** Whether the least value is at the right or the top. */
  readonly reversed: boolean;
  /** Whether its numbers are years, which are whole and have no thousands separator. */
  readonly years: boolean;
  /** The colour of the one layer that it measures, where a panel has two y axes to tell apart. */
  readonly color?: Color;
  /** The initial domain of each facet, in data units. Linked facets share one. */
  readonly domains: readonly Domain[];
  /** For times and years: the first and last moment that has data, which a domain has margins around. */
  readonly period?: Domain;
  /** From data units to scale space, and back. */
  forward(value: number): number;
  inverse(position: number): number;
  /** A value in full, for a tooltip. */
  format(value: number): string;
}

/** What a datum says: the first four are what `pick` gives, and `lines` are for the tooltip and screen readers. */
export interface Reading {
  readonly region: string;
  readonly series: string;
  /** Text for a category. */
  readonly x: number | string;
  readonly y: number | string;
  readonly lines: readonly (readonly [label: string, value: string])[];
}

/** Something that can be pointed at, in scale space. Index `i` of its batch is point `i` of its group. */
export type Target = { readonly group: Group } & (
  | { readonly kind: "line"; readonly batch: Line; readonly step?: Layer["step"] }
  | { readonly kind: "band"; readonly batch: Band }
  | { readonly kind: "points"; readonly batch: PointBatch }
  | { readonly kind: "boxes"; readonly batch: BoxBatch }
  | {
      readonly kind: "polygons";
      readonly batch: PolygonBatch;
      /** As in `Polygons`. */
      readonly fitted: boolean;
      /** The shape at a position in the mesh's own coordinates, or -1. */
      find(x: number, y: number): number;
    }
);

/** Text at positions in scale space. */
export interface Labels extends Batch {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly text: readonly string[];
  readonly color: Color | Uint32Array;
  readonly size: number | Float32Array;
}

/** What a mark makes of a layer's groups. */
export interface Drawing {
  readonly primitives: readonly Primitive[];
  readonly targets: readonly Target[];
  readonly labels?: readonly Labels[];
}

export interface FigureLayer extends Drawing, Grouped {
  readonly spec: Layer;
  /** An index into the figure's y axes. */
  readonly axis: number;
  /** Whether its groups' x is drawn along the y axis, and their y along the x axis. */
  readonly horizontal: boolean;
  /** What point `index` of a group says, as seen in a facet. */
  read(group: Group, index: number, facet: number): Reading;
}

/** How a legend entry shows a mark. */
export interface Swatch {
  readonly kind: "line" | "point" | "fill";
  readonly color: Color;
  readonly shape?: Shape;
  readonly dash?: Dash;
  readonly size?: number;
}

export interface LegendEntry {
  readonly label: string;
  /** What a click on it puts in the view's `isolate`. Sizes and bins have none. */
  readonly isolate?: { readonly scale: string; readonly value: string };
  readonly swatches: readonly Swatch[];
}

export interface Colorbar {
  /** Evenly spaced from the least value to the greatest, or one for each bin. */
  readonly colors: readonly Color[];
  /** `at` runs from 0 to 1. */
  readonly ticks: readonly { readonly at: number; readonly label: string }[];
  readonly above?: Color;
  readonly below?: Color;
}

/** A section of the legend: entries or a colourbar. */
export interface Legend {
  readonly title: string;
  readonly entries: readonly LegendEntry[];
  readonly colorbar?: Colorbar;
}

/** What data and a spec come to at any size. Everything that costs a pass over the data is done here, once. */
export interface Figure {
  /** With every guess resolved. */
  readonly spec: Spec;
  readonly theme: Theme;
  readonly locale: string;
  readonly grid: Grid;
  readonly facets: readonly Facet[];
  readonly pages: number;
  readonly x: Axis;
  /** The main one first. */
  readonly y: readonly Axis[];
  readonly layers: readonly FigureLayer[];
  /** Drawn under the layers: other regions in grey. And over them: marks where values leave a facet. */
  readonly under: readonly Primitive[];
  readonly over: readonly Primitive[];
  readonly legends: readonly Legend[];
  readonly unmatched: readonly string[];
  readonly notes: readonly Note[];
  /** In the map layout. The rest is then the regions' own charts. */
  readonly map?: MapFigure;
}

/** Where a facet is. */
export interface Place {
  /** The band above its panels, which holds its title. Has no height where facets are too small for titles. */
  readonly title: Rect;
  /** The plotting areas, from the top. */
  readonly panels: readonly Rect[];
  /** The height that tick labels have under it, and their width beside each y axis; 0 where it has none. */
  readonly xRoom: number;
  readonly yRoom: readonly number[];
}

/** A figure laid out at one size, for one page or enlarged facet. */
export interface Scene {
  readonly figure: Figure;
  /** Where a map is shown in place of the facets. */
  readonly map?: MapScene;
  readonly width: number;
  readonly height: number;
  readonly measure: Measure;
  /** For each facet of the figure; none for one that is not shown. */
  readonly places: readonly (Place | undefined)[];
  readonly tickFont: Font;
  /** Where the dates that a linked time axis spans are written, if they are. */
  readonly span?: { readonly x: number; readonly y: number; readonly font: Font };
  /** The space between one facet's panels and the next one's. */
  readonly gap: number;
  /** The figure's primitives, less what an isolated legend entry hides. */
  readonly primitives: readonly Primitive[];
  /** The figure's layers, likewise: only these can be pointed at. */
  readonly layers: readonly FigureLayer[];
  /** Titles, axis labels, legends and footnotes. */
  readonly guides: readonly Guide[];
  /** Where the legend's entries are. */
  readonly entries: readonly { readonly rect: Rect; readonly entry: LegendEntry }[];
  /** Where a legend that has no room for all its entries says how many more there are. */
  readonly overflows: readonly { readonly rect: Rect; readonly legend: Legend }[];
}
