// Sums up three million flights of January to June 2001, by the state that they left from.
import { ascending, flatGroup, mean, quantile, sum } from "d3-array";
import { asyncBufferFromFile, parquetMetadataAsync, parquetReadObjects } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { DATA, read, round, stateOfFips, states, write } from "./tables.mjs";

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const END = Date.UTC(2001, 6, 1);
/** Minutes behind schedule from which a flight counts as late. */
const LATE = 15;
/** About one a day. An hour with fewer holds little but the stragglers of the hour before. */
const FEWEST_IN_HOUR = 175;
const FEWEST_IN_CELL = 30;
/** Each has under 600 flights in the half year. The next has over 2,000. */
const TOO_SMALL = ["WV", "WY"];

const airports = await read("airports.csv");
// The source gives no state for Marquette, Michigan.
const stateOf = new Map(airports.map(({ iata, state }) => [iata, iata === "MQT" ? "MI" : state]));
const isState = new Set(states.map(({ code }) => code));

/** The delays of each state's flights, by the hour in which they left. Times are local, stored as UTC. */
async function readHours() {
  const hours = new Map();
  const file = await asyncBufferFromFile(`${DATA}/flights-3m.parquet`);
  const metadata = await parquetMetadataAsync(file);
  const columns = ["date", "delay", "origin"];
  let rowStart = 0;
  for (const group of metadata.row_groups) {
    const rowEnd = rowStart + Number(group.num_rows);
    for (const { date, delay, origin } of await parquetReadObjects({
      file,
      metadata,
      columns,
      compressors,
      rowStart,
      rowEnd,
    })) {
      const [state, time] = [stateOf.get(origin), Math.floor(date / HOUR) * HOUR];
      if (!isState.has(state) || time >= END || delay === null) continue;
      const key = `${state} ${time}`;
      if (!hours.has(key)) hours.set(key, { state, time, delays: [] });
      hours.get(key).delays.push(Number(delay));
    }
    rowStart = rowEnd;
  }
  return [...hours.values()];
}

const hours = (await readHours()).filter(({ state }) => !TOO_SMALL.includes(state));

/** `[state, key, delays]` for each state and key, in order. */
function by(keyOf) {
  return flatGroup(
    hours,
    ({ state }) => state,
    ({ time }) => keyOf(time),
  )
    .map(([state, key, own]) => [state, key, own.flatMap(({ delays }) => delays)])
    .sort((a, b) => ascending(a[0], b[0]) || ascending(a[1], b[1]));
}

const iso = (time) => new Date(time).toISOString().slice(0, 10);
const hourOf = (time) => (time % DAY) / HOUR;
const lateIn = (delays) => sum(delays, (delay) => delay >= LATE);
const lateShare = (delays) => round((100 * lateIn(delays)) / delays.length);

await write(
  "flights-daily.csv",
  by(iso).map(([state, date, delays]) => ({
    state,
    date,
    flights: delays.length,
    late: lateIn(delays),
    delay: round(mean(delays)),
  })),
);

await write(
  "flights-hourly.csv",
  by(hourOf)
    .filter(([, hour, delays]) => hour >= 6 && hour <= 20 && delays.length >= FEWEST_IN_HOUR)
    .map(([state, hour, delays]) => {
      const [p25, median, p75] = [0.25, 0.5, 0.75].map((share) => quantile(delays, share));
      return { state, hour, flights: delays.length, late: lateShare(delays), p25, median, p75 };
    }),
);

const OUTCOMES = {
  Early: (delay) => delay < 0,
  "0–14 minutes late": (delay) => delay >= 0 && delay < LATE,
  "15 or more": (delay) => delay >= LATE,
};
await write(
  "flights-monthly.csv",
  by((time) => `${iso(time).slice(0, 7)}-01`).flatMap(([state, month, delays]) =>
    Object.entries(OUTCOMES).map(([outcome, test]) => ({
      state,
      month,
      outcome,
      share: round(100 * mean(delays, test)),
    })),
  ),
);

const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const PARTS = ["6–10", "10–14", "14–18", "18–22"];
/** A weekday's parts are numbered on from those of the day before. The night has none. */
function partOf(time) {
  const [weekday, part] = [(new Date(time).getUTCDay() + 6) % 7, Math.floor((hourOf(time) - 6) / 4)];
  return part in PARTS ? weekday * PARTS.length + part : -1;
}
await write(
  "flights-weekdays.csv",
  by(partOf)
    .filter(([, key]) => key >= 0)
    .map(([state, key, delays]) => ({
      state,
      weekday: WEEKDAYS[Math.floor(key / PARTS.length)],
      hours: PARTS[key % PARTS.length],
      late: delays.length >= FEWEST_IN_CELL ? lateShare(delays) : "",
    })),
);

await write(
  "airports.csv",
  airports
    .filter(({ iata }) => isState.has(stateOf.get(iata)))
    .map(({ iata, longitude, latitude }) => ({
      airport: iata,
      state: stateOf.get(iata),
      longitude: round(longitude, 3),
      latitude: round(latitude, 3),
    })),
);

await write(
  "state-airports.csv",
  (await read("population_engineers_hurricanes.csv"))
    .map(({ id, population }) => ({ state: stateOfFips(id), population }))
    .filter(({ state }) => state)
    .map((row) => ({ ...row, airports: sum(stateOf.values(), (state) => state === row.state) })),
);
