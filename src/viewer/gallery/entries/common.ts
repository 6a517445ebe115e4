import type { Filter, Spec } from "../../../index.ts";

/** Colours that read on both light and dark paper. */
export const BLUE = "#2f7fc9";
export const ORANGE = "#d9622b";
export const PURPLE = "#6f2aa8";
export const GREY = "#8a9099";

export const ROUTES = "Source: U.S. Bureau of Transportation Statistics. Flights count under the state that they left.";
export const FLIGHTS = `${ROUTES} Blank: few flights or none.`;
export const BY_HOUR = `${ROUTES} States and hours with few flights are left out.`;
export const GAPMINDER = "Source: Gapminder (CC BY 4.0)";
export const SOME_COUNTRIES = `${GAPMINDER}. The table has a selection of countries.`;
export const LABOR = "Source: U.S. Bureau of Labor Statistics";
export const CENSUS = "Source: U.S. Census Bureau, American Community Survey";
export const NOAA = "Source: NOAA";
export const FAA = "Source: Federal Aviation Administration";
export const USGS = "Source: U.S. Geological Survey";
export const EBIRD = "Source: La Sorte and Fink (2017), from eBird records of 1950 to 2015";
export const PALMER = "Source: Kristen Gorman and Palmer Station LTER";

export const STATES = { region: "state", grid: "us_states" };
export const ALL_STATES: Spec = { ...STATES, missing: "empty" };
export const NO_TERRITORIES: Filter[] = [{ column: "state", noneOf: ["PR", "VI"] }];
export const AMERICAS = {
  region: "country",
  grid: "gallery/americas-grid.csv",
  filter: [{ column: "area", oneOf: ["The Americas"] }],
};
export const EUROPE = {
  region: "country",
  grid: "gallery/europe-grid.csv",
  filter: [{ column: "area", oneOf: ["Europe and Central Asia"] }],
};

export const HOURS = {
  label: "",
  ticks: [
    { value: 8, label: "8am" },
    { value: 18, label: "6pm" },
  ],
};
