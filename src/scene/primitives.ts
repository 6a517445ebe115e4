import type { Style } from "./group.ts";

/**
 * What marks reduce to, and all that painters know of them.
 *
 * Coordinates are in scale space: data units on a linear or time axis, indices for categories, and the transformed
 * value on a log, symlog or sqrt axis. From there to pixels is affine. NaN is a missing value.
 *
 * A primitive keeps its identity across views and sizes, so painters cache on it. Values in its arrays never change.
 * A series that is appended to comes back as a longer view of the same buffer at the same offset, in a new primitive,
 * so whatever is derived from an array can be extended.
 */
export type Primitive = Lines | Bands | Points | Rects | Rules | Polygons;

/** A colour as 0xRRGGBBAA, not premultiplied. The alpha includes the layer's opacity. */
export type Color = number;

/** The `facet` of a batch that is drawn in every facet. */
export const EVERY_FACET = -1;

export interface Batch {
  /** An index into the frame's viewports, or `EVERY_FACET`. */
  readonly facet: number;
  /** What the legend knows it by. Painters ignore it. */
  readonly style?: Style;
}

interface Batched<Kind extends string, B extends Batch> {
  readonly kind: Kind;
  /** Which list of the frame's viewports this is drawn in, and clipped to. */
  readonly axis: number;
  /** In drawing order. */
  readonly batches: readonly B[];
}

/** Lengths in pixels that are drawn and skipped in turn; empty for a solid line. */
export type Dash = readonly number[];

export interface Line extends Batch {
  /** Many lines may share one array. */
  readonly x: Float64Array;
  /** NaN leaves a gap. A value with a gap on both sides is drawn as a dot. */
  readonly y: Float64Array;
  readonly color: Color;
}

/** Each line covers a pixel once, however often it crosses it; separate lines add up. */
export interface Lines extends Batched<"lines", Line> {
  /** In CSS pixels. */
  readonly width: number;
  readonly dash: Dash;
  /** Whether x never decreases and is never NaN, as in every chart. Outlines and meshes are not ordered. */
  readonly ordered: boolean;
}

/** The area between two curves. x never decreases. NaN in either curve leaves a gap. */
export interface Band extends Batch {
  readonly x: Float64Array;
  /** May be -Infinity, for an area on a log axis. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly color: Color;
}

export type Bands = Batched<"bands", Band>;

export const SHAPES = ["circle", "square", "triangle", "diamond", "cross", "plus"] as const;
export type Shape = (typeof SHAPES)[number];

export interface PointBatch extends Batch {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** One for all, or one each. */
  readonly color: Color | Uint32Array;
  /** The diameter in CSS pixels; one for all, or one each. */
  readonly size: number | Float32Array;
  readonly shape: Shape;
}

export interface Points extends Batched<"points", PointBatch> {
  /**
   * Marks where values leave the facet: a point is drawn only while its y is beyond the viewport, just inside the
   * edge that it left by. A triangle points outwards.
   */
  readonly exits?: boolean;
}

/** Corners in either order. An infinite coordinate reaches the viewport's edge. */
export interface BoxBatch extends Batch {
  readonly x0: Float64Array;
  readonly x1: Float64Array;
  readonly y0: Float64Array;
  readonly y1: Float64Array;
  readonly color: Color | Uint32Array;
}

/** Rectangles that touch leave no seam. */
export type Rects = Batched<"rects", BoxBatch>;

/** Horizontal or vertical strokes, from (x0, y0) to (x1, y1). */
export interface Rules extends Batched<"rules", BoxBatch> {
  readonly direction: "horizontal" | "vertical";
  /** In CSS pixels. */
  readonly width: number;
  readonly dash: Dash;
  /** The length in CSS pixels of the crossbar at each end; 0 for none. */
  readonly cap: number;
}

/** Several shapes, as rings for outlines and SVG, and as triangles over the same vertices for GL. */
export interface Mesh {
  /** x and y in turn: each ring's vertices in order, without repeating its first. */
  readonly vertices: Float64Array;
  /** Ring `r` has the vertices from `rings[r]` up to `rings[r + 1]`. Rings fill by the even-odd rule. */
  readonly rings: Uint32Array;
  /** Shape `s` has the rings from `shapes[s]` up to `shapes[s + 1]`. */
  readonly shapes: Uint32Array;
  /** Three vertex indices for each triangle. */
  readonly triangles: Uint32Array;
}

/** A new primitive with the same meshes costs only its colours and placements. */
export interface PolygonBatch extends Batch {
  readonly mesh: Mesh;
  /** One for each shape. */
  readonly colors: Uint32Array;
  /** For each shape, a scale along x and y and then an offset along x and y, applied to its vertices. */
  readonly placements?: Float64Array;
}

export interface Polygons extends Batched<"polygons", PolygonBatch> {
  /** Outlines, in CSS pixels wide. */
  readonly stroke?: { readonly color: Color; readonly width: number };
  /**
   * Ignores the view: y is up, and each batch's bounding box is fitted in the middle of its viewport with equal
   * units along x and y, as `fitBox` gives.
   */
  readonly fitted?: boolean;
}
