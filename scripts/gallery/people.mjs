// Health, income and work.
import { group, sum } from "d3-array";
import { read, round, stateOfFips, write } from "./tables.mjs";

/** Gapminder's regions, in the order of its cluster numbers. */
const REGIONS = {
  south_asia: "South Asia",
  europe_central_asia: "Europe and Central Asia",
  sub_saharan_africa: "Sub-Saharan Africa",
  america: "The Americas",
  east_asia_pacific: "East Asia and Pacific",
  middle_east_north_africa: "Middle East and North Africa",
};

const countries = await read("gapminder.json");
await write(
  "gapminder.csv",
  countries.map(({ country, cluster, year, pop, life_expect, fertility }) => ({
    country,
    area: Object.values(REGIONS)[cluster],
    year,
    population: pop,
    life: life_expect,
    fertility,
    rank: 1 + sum(countries, (other) => other.year === year && other.life_expect > life_expect),
  })),
);

await write(
  "health-income.csv",
  (await read("gapminder-health-income.csv")).map(({ country, region, income, health, population }) => ({
    country,
    area: REGIONS[region],
    income,
    life: health,
    population,
  })),
);

/** The source's ten brackets, by their lower ends in dollars, come to five. */
const BRACKETS = { "Under 25": 0, "25–50": 25_000, "50–100": 50_000, "100–150": 100_000, "150+": 150_000 };
const bracketOf = (text) => Object.keys(BRACKETS).findLast((name) => BRACKETS[name] <= (parseInt(text) || 0));
const incomes = (await read("income.json")).filter(({ id }) => stateOfFips(id));
const shareOf = (rows) =>
  (100 * sum(rows, ({ pct, total }) => pct * total)) /
  sum(group(rows, ({ id }) => id).values(), ([{ total }]) => total);
const nation = group(incomes, (row) => bracketOf(row.group));
await write(
  "income.csv",
  [...nation].flatMap(([bracket, all]) =>
    Array.from(
      group(all, ({ id }) => stateOfFips(id)),
      ([state, own]) => ({
        state,
        bracket,
        share: round(shareOf(own)),
        gap: round(shareOf(own) - shareOf(all)),
      }),
    ),
  ),
);

/** Merged into others or split since, so that no map has them. */
const FORMER = ["02201", "02232", "02280", "51515"];
const counties = (await read("unemployment.tsv"))
  .map(({ id, rate }) => ({
    county: id.padStart(5, "0"),
    state: stateOfFips(Math.floor(id / 1000)),
    rate: round(100 * rate),
  }))
  .filter(({ state, county }) => state && !FORMER.includes(county));
await write("county-unemployment.csv", counties);

await write(
  "industries.csv",
  (await read("unemployment-across-industries.json")).map(({ series, date, rate }) => ({
    industry: series,
    month: date.slice(0, 10),
    rate,
  })),
);
