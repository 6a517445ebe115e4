import type { Color, Dash, Primitive } from "./primitives.ts";

/** In CSS pixels from the figure's top left corner. */
export interface Rect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Where one axis of one facet is drawn, and the part of scale space that it shows. Its edges are whole pixels. */
export interface Viewport extends Rect {
  /** Scale space at each edge. On a reversed axis the first is the greater. */
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
  /** The background, under all marks. Transparent for an axis that shares its panel with an earlier one. */
  readonly fill: Color;
  /** Gridlines 1 CSS pixel wide, as whole pixels from the left and top edges. Linked facets share the arrays. */
  readonly columns: readonly number[];
  readonly rows: readonly number[];
}

export interface Font {
  readonly size: number;
  readonly family: string;
  readonly bold?: boolean;
  readonly italic?: boolean;
}

export interface Run {
  readonly text: string;
  readonly font: Font;
  readonly color: Color;
}

/** Text and small shapes in pixels, drawn over the marks. */
export type Guide =
  | {
      readonly kind: "text";
      /** `y` is the baseline. */
      readonly x: number;
      readonly y: number;
      readonly runs: readonly Run[];
      readonly anchor: "start" | "middle" | "end";
      /** Degrees clockwise around (x, y). */
      readonly rotate?: number;
    }
  | {
      readonly kind: "path";
      /** SVG path data. */
      readonly d: string;
      readonly fill?: Color;
      readonly stroke?: Color;
      readonly width?: number;
      readonly dash?: Dash;
      readonly clip?: Rect;
    }
  | {
      readonly kind: "ramp";
      readonly rect: Rect;
      /** Evenly spaced, from left to right or from bottom to top. */
      readonly colors: readonly Color[];
      readonly vertical: boolean;
    };

/** A scene at one view: everything that a painter draws, from the bottom up. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly background: Color;
  /** By axis, then by facet. A facet that is not shown has none. */
  readonly viewports: readonly (readonly (Viewport | undefined)[])[];
  readonly gridline: Color;
  readonly primitives: readonly Primitive[];
  /** Titles and legends: the same array for as long as the scene lasts. */
  readonly fixed: readonly Guide[];
  /** Tick labels and text marks, which follow the view. */
  readonly moving: readonly Guide[];
}
