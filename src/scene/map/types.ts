import type { Frame, Rect } from "../frame-types.ts";
import type { Size } from "../layout/page.ts";
import type { Series } from "../series.ts";
import type { Figure, Scene } from "../types.ts";
import type { Motion, View } from "../view.ts";
import type { Atlas } from "./atlas.ts";
import type { Choropleth } from "./choropleth.ts";
import type { Overlays } from "./overlays.ts";

/** What a figure in the map layout has beside its charts. */
export interface MapFigure {
  readonly atlas: Atlas;
  readonly choropleth: Choropleth;
  readonly overlays?: Overlays;
  /** Each facet's index into the atlas. */
  readonly regionOf: readonly number[];
  /** Whether the regions have charts that say more than their colour. */
  readonly charted: boolean;
  layOut(figure: Figure, size: Size, view: View): Scene;
}

/** A datum on the map. Its facet is -1 where it is outside all regions. */
export type MapHit = Series & { readonly index: number };

/** A map at one size. Its frames have a single viewport, in the units of the projection. */
export interface MapScene extends Omit<MapFigure, "layOut"> {
  readonly rect: Rect;
  /** The room for the slider and the play button, where there are dates. */
  readonly slider?: Rect;
  frame(view: View): Frame;
  hitAt(frame: Frame, x: number, y: number): MapHit | undefined;
  /** A region's value at the date of a frame. */
  hitOn(frame: Frame, facet: number): MapHit;
  /** The bounds on screen of a region, without its far islands. */
  rectOf(frame: Frame, facet: number): Rect;
  /** SVG path data around a region. */
  outlineOf(frame: Frame, facet: number): string;
  moved(view: View, motion: Motion): View;
}
