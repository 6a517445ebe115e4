// Grids and geometry. The grids come from the built package.
import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { greatest, groups } from "d3-array";
import proj4 from "proj4";
import { feature } from "topojson-client";
import { read, round, write } from "./tables.mjs";

const { autoGrid, loadGrid, loadShapes, matchRegions } = await import(
  pathToFileURL(resolve(process.env.GEOFACET_BUILD ?? ".", "dist/index.js")).href
);

const collection = (features) => ({ type: "FeatureCollection", features });
const featureOf = (type, coordinates, properties) => ({ type: "Feature", properties, geometry: { type, coordinates } });
const rounded = (value, digits) => (Array.isArray(value) ? value.map((v) => rounded(v, digits)) : round(value, digits));

// Gapminder's table has about half of each continent, which would leave a built-in grid mostly empty.
const countries = await read("gapminder.json");
for (const [name, cluster, size] of [
  ["americas", 3, { rows: 7, cols: 5 }],
  ["europe", 1, { rows: 4, cols: 6 }],
]) {
  const whole = await loadGrid(name);
  const own = [...new Set(countries.filter((row) => row.cluster === cluster).map(({ country }) => country))];
  const names = new Map(Array.from(matchRegions(whole, own), (index, i) => [whole.entries[index].code, own[i]]));
  const shapes = (await loadShapes(name)).features.filter(({ id }) => names.has(id));
  const { entries } = await autoGrid(collection(shapes), { code: "code", ...size });
  await write(
    `${name}-grid.csv`,
    entries.map(({ code, row, col }) => ({ code, name: names.get(code), row, col })),
  );
}

const rates = new Map((await read("unemployment.tsv")).map(({ id, rate }) => [Number(id), round(100 * rate)]));
const atlas = JSON.parse(await readFile("node_modules/us-atlas/counties-10m.json", "utf8"));
await write(
  "california.geojson",
  collection(
    feature(atlas, atlas.objects.counties)
      .features.filter(({ id }) => id.startsWith("06"))
      .map(({ id, properties: { name }, geometry: { type, coordinates } }) =>
        featureOf(type, rounded(coordinates, 3), { name, rate: rates.get(Number(id)) }),
      ),
  ),
);

const toUtm = proj4("+proj=utm +zone=11 +datum=WGS84").forward;
await write(
  "california-quakes.geojson",
  collection(
    (await read("earthquakes.json")).features
      .filter(({ properties: { type, place } }) => type === "earthquake" && /, (CA|California)$/.test(place))
      .map(({ properties: { mag }, geometry: { coordinates } }) =>
        featureOf("Point", rounded(toUtm(coordinates.slice(0, 2)), 0), { magnitude: mag }),
      ),
  ),
);

const BIRDS = ["American Golden-Plover", "Blackpoll Warbler", "Bobolink"];
const days = (await read("bird-migration.csv")).filter(({ species }) => BIRDS.includes(species));
await write(
  "migration.geojson",
  collection(
    groups(days, ({ species }) => species).flatMap(([species, own]) => {
      const route = own.map(({ lon, lat }) => rounded([lon, lat], 2));
      const farthestNorth = greatest(route, ([, latitude]) => latitude);
      return [featureOf("LineString", route, { species }), featureOf("Point", farthestNorth, { species })];
    }),
  ),
);

const airports = await read("airports.csv");
const outlines = (await loadShapes("us_states")).features;
await write(
  "airports-borders.csv",
  ["ID", "NV", "UT"].flatMap((state) => {
    const { geometry } = outlines.find(({ id }) => id === state);
    const row =
      (border) =>
      ([longitude, latitude]) => ({ state, longitude: round(longitude, 3), latitude: round(latitude, 3), border });
    const own = airports.filter((airport) => airport.state === state);
    return [
      ...geometry.coordinates[0].map(row(state)),
      ...own.map(({ longitude, latitude }) => [longitude, latitude]).map(row("")),
    ];
  }),
);
