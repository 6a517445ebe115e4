// Small made-up files, for the examples in the manual and for the tests of the package and the command.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { feature } from "topojson-client";

export const STATES = ["California", "Nevada", "Oregon", "Utah", "Arizona", "Idaho"];
export const CODES = ["AZ", "CA", "ID", "NV", "OR", "UT"];

const DATES = Array.from({ length: 12 }, (_, month) => `2020-${String(month + 1).padStart(2, "0")}-01`);
const SERIES = STATES.flatMap((state, index) => ["North", "South"].map((part, half) => [state, part, index + half]));

const csvOf = (rows) => `${rows.map((row) => row.join(",")).join("\n")}\n`;
const rate = (level, month) => (4 + level + Math.sin(month + level)).toFixed(1);

/** Two series of twelve months in each of six states. */
export const LONG = csvOf([
  ["state", "county", "date", "rate"],
  ...SERIES.flatMap(([state, part, level]) => DATES.map((date, month) => [state, part, date, rate(level, month)])),
]);

const WIDE = csvOf([
  ["admin1", "admin2", ...DATES],
  ...SERIES.map(([state, part, level]) => [state, part, ...DATES.map((_, month) => rate(level, month))]),
]);

/** The six states, named by code and by name, in one row. */
export const GRID = csvOf([
  ["code", "name", "row", "col"],
  ...STATES.toSorted().map((name, index) => [CODES[index], name, 1, index + 1]),
]);

function statesAsGeoJson() {
  const topology = createRequire(import.meta.url)("us-atlas/states-10m.json");
  const features = feature(topology, topology.objects.states)
    .features.filter(({ properties }) => STATES.includes(properties.name))
    .map(({ geometry, properties: { name } }) => {
      const index = STATES.toSorted().indexOf(name);
      return { type: "Feature", geometry, properties: { code: CODES[index], name, value: 10 * index } };
    });
  return JSON.stringify({ type: "FeatureCollection", features });
}

/** The Census Bureau's outlines of the six states, with `code`, `name` and a made-up `value`. */
export const SHAPES = statesAsGeoJson();

const SPEC = { region: "state", title: "Rates", layers: [{ mark: "line", x: "date", y: "rate", series: "county" }] };

const EXAMPLES = new URL("../../public/examples/", import.meta.url);

/** What stands for a file that an example names, by the first pattern that fits. */
const STAND_INS = [
  [/mobility.*\.csv$/, WIDE],
  [/grid.*\.csv$/, GRID],
  [/\.csv$/, LONG],
  [/\.geojson$/, SHAPES],
  [/\.json$/, JSON.stringify(SPEC)],
];

/** The content for a file's name: one of the viewer's examples, a stand-in, or `undefined`. */
export function sampleFor(name) {
  if (readdirSync(EXAMPLES).includes(name)) return readFileSync(new URL(name, EXAMPLES));
  return STAND_INS.find(([pattern]) => pattern.test(name))?.[1];
}
