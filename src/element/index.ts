import { GeoFacetElement } from "./geo-facet.ts";

export type { Datum } from "../interact/pick.ts";
export type { Domain, View, Zoom } from "../scene/view.ts";
export type { Description, FacetDescription } from "./describe.ts";
export type { GeoFacetEventMap } from "./events.ts";
export { GeoFacetElement };

declare global {
  interface HTMLElementTagNameMap {
    "geo-facet": GeoFacetElement;
  }
}

if (globalThis.customElements && !customElements.get("geo-facet")) customElements.define("geo-facet", GeoFacetElement);
