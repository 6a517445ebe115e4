declare module "d3-geo-projection" {
  import type { GeoProjection } from "d3-geo";

  export function geoMollweide(): GeoProjection;
  export function geoNaturalEarth2(): GeoProjection;
  export function geoRobinson(): GeoProjection;
  export function geoWinkel3(): GeoProjection;
}
