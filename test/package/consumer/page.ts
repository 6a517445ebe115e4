// What a user writes against the element. It is checked, not run.
import type { View } from "geofacet-gl";
import { GeoFacetElement } from "geofacet-gl/element";

const chart: GeoFacetElement = document.createElement("geo-facet");
chart.data = [{ state: "CA", year: 2020, rate: 1 }];
chart.region = "state";
chart.addEventListener("facet-select", ({ detail }) => detail.region.toUpperCase());
chart.append([{ state: "CA", year: 2021, rate: 2 }]);

export const view: View = chart.view;
export const picture: Blob = await chart.toPng({ scale: 2 });
export const width: number = chart.describe().facets[0].rect.width;

// @ts-expect-error Callbacks are internal.
chart.connectedCallback();
// @ts-expect-error A domain has two ends.
chart.view = { x: [1] };
