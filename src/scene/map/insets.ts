import { geoConicEqualArea, type GeoProjection } from "d3-geo";

/** Where each is on the earth, and its middle and half its size on the map, in units of the map's scale. */
const TERRITORIES = [
  // Puerto Rico and the Virgin Islands
  { lon: -66, lat: 18, at: [0.35, 0.224], half: [0.035, 0.012] },
  // Guam and the Marianas
  { lon: 145.2, lat: 14.2, at: [-0.4, 0.13], half: [0.02, 0.025] },
  // American Samoa
  { lon: -170.1, lat: -14.3, at: [-0.4, 0.17], half: [0.02, 0.01] },
];

/** The projections that put the territories beside Albers USA, which has no place for them. */
export function insetsOf(albersUsa: GeoProjection): GeoProjection[] {
  const k = albersUsa.scale();
  return TERRITORIES.map(({ lon, lat, at: [x, y], half: [across, down] }) =>
    geoConicEqualArea()
      .rotate([-lon, 0])
      .center([0, lat])
      .parallels([lat - 2, lat + 2])
      .scale(k)
      .translate([x * k, y * k])
      .precision(albersUsa.precision())
      .clipExtent([
        [(x - across) * k, (y - down) * k],
        [(x + across) * k, (y + down) * k],
      ]),
  );
}
