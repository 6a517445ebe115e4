// Weather, birds and earthquakes.
import { read, round, write } from "./tables.mjs";

await write(
  "weather.csv",
  (await read("weather.csv")).map(({ location, date, precipitation, temp_min, temp_max }) => ({
    city: location,
    year: date.slice(0, 4),
    date,
    rain: Number(precipitation),
    low: Number(temp_min),
    high: Number(temp_max),
  })),
);

const SEXES = { MALE: "Male", FEMALE: "Female" };
await write(
  "penguins.csv",
  (await read("penguins.json"))
    .filter(({ Sex }) => Sex in SEXES)
    .map((bird) => ({
      species: bird.Species.replace("Adelie", "Adélie"),
      island: bird.Island,
      sex: SEXES[bird.Sex],
      bill: bird["Beak Length (mm)"],
      depth: bird["Beak Depth (mm)"],
      flipper: bird["Flipper Length (mm)"],
      mass: bird["Body Mass (g)"] / 1000,
    })),
);

await write(
  "earthquakes.csv",
  (await read("earthquakes.json")).features
    .filter(({ properties }) => properties.type === "earthquake")
    .map(({ properties: { mag }, geometry: { coordinates } }) => ({
      longitude: round(coordinates[0], 3),
      latitude: round(coordinates[1], 3),
      depth: round(coordinates[2]),
      magnitude: mag,
    })),
);
