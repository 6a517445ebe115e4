import { readFileSync } from "node:fs";

/** Anticlockwise, as RFC 7946 winds an outer ring. */
export const square = (x, y, size) => [
  [x, y],
  [x + size, y],
  [x + size, y + size],
  [x, y + size],
  [x, y],
];

export const hole = (x, y, size) => square(x, y, size).reverse();

export const feature = (geometry, properties = {}) => ({ type: "Feature", properties, geometry });

export const collectionOf = (features, crs) => ({
  type: "FeatureCollection",
  features,
  ...(crs && { crs: { type: "name", properties: { name: crs } } }),
});

export const point = (...coordinates) => ({ type: "Point", coordinates });

export const FORMATS = ["geojson", "shapefile", "geopackage", "geoparquet"];

export const kinds = (notes) => notes.map(({ kind }) => kind).sort();

/** Made-up regions: a lake, an island in a lake with a pond of its own, and one with no shape. */
export const regions = collectionOf([
  feature(
    { type: "Polygon", coordinates: [square(10, 50, 2), hole(10.5, 50.5, 0.25)] },
    { code: "06", name: "Große Aue", people: 1200, share: 0.125, founded: "1901-02-03" },
  ),
  feature(
    {
      type: "MultiPolygon",
      coordinates: [
        [square(13, 50, 4), hole(13.5, 50.5, 3)],
        [square(14, 51, 2), hole(14.5, 51.5, 1)],
      ],
    },
    { code: "07", name: "Île d’Été 島", people: 5_000_000_000, share: -2.5, founded: "2021-03-01" },
  ),
  feature(null, { code: "08", name: "Ничья", people: null, share: null, founded: null }),
]);

export const paths = collectionOf([
  feature(
    {
      type: "LineString",
      coordinates: [
        [10, 50, 100],
        [11, 51, 250.5],
      ],
    },
    { name: "Café €" },
  ),
  feature(
    {
      type: "MultiLineString",
      coordinates: [
        [
          [1, 2, 3],
          [4, 5, 6],
        ],
        [
          [7, 8, 9],
          [10, 11, -12],
        ],
      ],
    },
    { name: "fork" },
  ),
]);

export const everyType = collectionOf(
  [
    point(1, 2),
    {
      type: "MultiPoint",
      coordinates: [
        [1, 2, 3],
        [4, 5, 6],
      ],
    },
    ...[...paths.features, ...regions.features].map(({ geometry }) => geometry),
    { type: "GeometryCollection", geometries: [point(3, 4), { type: "Polygon", coordinates: [square(0, 0, 1)] }] },
  ].map((geometry, place) => feature(geometry, { place, odd: place % 2 === 1 })),
);

/** A file that `scripts/format-fixtures.mjs` had GDAL or GeoPandas write from the samples above. */
export const fixture = (name) => readFileSync(new URL(`../fixtures/formats/${name}`, import.meta.url));
