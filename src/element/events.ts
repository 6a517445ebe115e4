import type { Datum } from "../interact/pick.ts";
import type { View } from "../scene/view.ts";
import type { Spec } from "../spec/types.ts";

/** The events of `<geo-facet>`. Its own bubble, and cross shadow roots. */
export interface GeoFacetEventMap extends HTMLElementEventMap {
  /** What is hovered has changed. */
  "facet-hover": CustomEvent<Datum | null>;
  /** A facet's title was clicked. */
  "facet-select": CustomEvent<{ region: string }>;
  /** The user has changed the view. */
  "view-change": CustomEvent<View>;
  /** The user has applied a note's fix. */
  "spec-change": CustomEvent<Spec>;
  /** A figure of new data or a new spec is drawn. */
  "facet-render": CustomEvent<null>;
  /** Loading or building has advanced; `share` runs from 0 to 1 in each step. */
  "facet-progress": CustomEvent<{ share: number; step: string }>;
  "facet-error": CustomEvent<{ message: string }>;
}
