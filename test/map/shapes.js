import { square } from "../formats/samples.js";

export { square };

export const feature = (properties, type, coordinates) => ({
  type: "Feature",
  properties,
  geometry: { type, coordinates },
});

export const collection = (...features) => ({ type: "FeatureCollection", features });

/** Three squares of 10 degrees in a row. East has a lake, and Middle an island far to the north. */
export const SHAPES = collection(
  feature({ code: "W", name: "West", people: 10 }, "Polygon", [square(0, 0, 10)]),
  feature({ code: "M", name: "Middle", people: 20 }, "MultiPolygon", [[square(10, 0, 10)], [square(14, 40, 1)]]),
  feature({ code: "E", name: "East", people: 40 }, "Polygon", [square(20, 0, 10), square(23, 3, 4)]),
);

export const GRID = SHAPES.features.map(({ properties: { code, name } }, i) => ({ code, name, row: 1, col: i + 1 }));

/** Each region rises by 1 a year from 10, 20 and 30. */
export const ROWS = GRID.flatMap(({ code }, i) =>
  [2020, 2021, 2022].map((year) => ({ code, year, rate: 10 * (i + 1) + year - 2020 })),
);

/** A map whose plane is longitude and latitude themselves. */
export const FLAT = { layout: "map", shapes: SHAPES, grid: GRID, map: { projection: "EPSG:4326" } };
