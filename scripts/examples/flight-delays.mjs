// Builds public/examples/flight-delays.csv from the vega-datasets package: one row for each flight route, one column
// for each day, and in each cell the mean delay in minutes of the route's flights in the 7 days that end on that day.
//   node scripts/examples/flight-delays.mjs
import { readFile, writeFile } from "node:fs/promises";
import { asyncBufferFromFile, parquetMetadataAsync, parquetReadObjects } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import Papa from "papaparse";

const DATA = "node_modules/vega-datasets/data";
const DAY = 86_400_000;
const WINDOW = 7;
const FIRST = Date.UTC(2001, 0, 1);
/** January to June. The source also has a few flights from the first minutes of July. */
const DAYS = (Date.UTC(2001, 6, 1) - FIRST) / DAY;

async function* flights() {
  const file = await asyncBufferFromFile(`${DATA}/flights-3m.parquet`);
  const metadata = await parquetMetadataAsync(file);
  const columns = ["date", "delay", "origin", "destination"];
  let rowStart = 0;
  for (const group of metadata.row_groups) {
    const rowEnd = rowStart + Number(group.num_rows);
    yield await parquetReadObjects({ file, metadata, columns, compressors, rowStart, rowEnd });
    rowStart = rowEnd;
  }
}

const airports = Papa.parse(await readFile(`${DATA}/airports.csv`, "utf8"), { header: true }).data;
const stateOf = new Map(airports.map(({ iata, state }) => [iata, state]));
// The source gives no state for Marquette, Michigan.
stateOf.set("MQT", "MI");

const routes = new Map();
for await (const rows of flights()) {
  for (const { date, delay, origin, destination } of rows) {
    const name = `${origin}–${destination}`;
    if (!routes.has(name)) {
      if (!stateOf.has(origin)) throw new Error(`The airport ${origin} is not in airports.csv.`);
      const [minutes, counts] = [new Float64Array(DAYS), new Float64Array(DAYS)];
      routes.set(name, { state: stateOf.get(origin), name, minutes, counts });
    }
    const day = Math.floor((date - FIRST) / DAY);
    if (day >= DAYS || delay === null) continue;
    routes.get(name).minutes[day] += Number(delay);
    routes.get(name).counts[day]++;
  }
}

const ends = Array.from({ length: DAYS - WINDOW + 1 }, (_, index) => index + WINDOW - 1);
const weekTo = (values, end) => values.subarray(end - WINDOW + 1, end + 1).reduce((sum, value) => sum + value);
const lines = [...routes.values()].map(({ state, name, minutes, counts }) => {
  const means = ends.map((end) => (weekTo(counts, end) ? Math.round(weekTo(minutes, end) / weekTo(counts, end)) : ""));
  return [state, name, ...means].join(",");
});
const dates = ends.map((end) => new Date(FIRST + end * DAY).toISOString().slice(0, 10));
await writeFile("public/examples/flight-delays.csv", [["state", "route", ...dates], ...lines.sort(), ""].join("\n"));
console.log(`${routes.size} routes, ${dates.length} days`);
