import { loadGrid } from "../../index.ts";
import type { Option } from "../ui/controls.ts";
import { later } from "../ui/later.ts";

const COUNTRIES = "Countries";
const STATES = "United States";

/** The built-in grids whose names do not spell out their titles. */
const TITLES = new Map<string, readonly [title: string, group: string]>([
  ["world", ["The world", COUNTRIES]],
  ["africa", ["Africa", COUNTRIES]],
  ["americas", ["The Americas", COUNTRIES]],
  ["asia", ["Asia", COUNTRIES]],
  ["europe", ["Europe", COUNTRIES]],
  ["eu", ["European Union", COUNTRIES]],
  ["eu_with_uk", ["European Union and UK", COUNTRIES]],
  ["oceania", ["Oceania", COUNTRIES]],
  ["us_states", ["US states", STATES]],
  ["us_states_compact", ["US states, compact", STATES]],
  ["us_states_wide", ["US states, wide", STATES]],
  ["us_states_contiguous", ["US states, contiguous", STATES]],
  ["us_states_pr", ["US states and Puerto Rico", STATES]],
  ["us_states_territories", ["US states and territories", STATES]],
  ["us_counties", ["All US counties", STATES]],
  ["us_counties_2019", ["All US counties, 2019", STATES]],
  ["us_counties_2022", ["All US counties, 2022", STATES]],
]);
const GROUPS = [COUNTRIES, STATES, "Within a country", "Counties of a US state"];

const countries = new Intl.DisplayNames("en", { type: "region" });

const stateNames = later(async (grid: string) => {
  const { entries } = await loadGrid(grid);
  return new Map(entries.map(({ code, name }) => [code, name]));
});

/** Built-in grids by title, in groups. States go by their codes until their names have loaded, which calls `onLoad`. */
export function gridOptions(names: readonly string[], onLoad: () => void): Option<string>[] {
  const states = stateNames("us_states_territories", onLoad);
  const optionOf = (name: string): readonly [string, string, string] => {
    const known = TITLES.get(name);
    if (known) return [name, ...known];
    const [, state, country, kind] = /^(?:us_(\w\w)|([a-z]{2}))_(.+)/.exec(name) ?? [];
    if (!kind) return [name, name, COUNTRIES];
    const code = (state ?? country).toUpperCase();
    const place = (state ? states?.get(code) : countries.of(code)) ?? code;
    return [name, `${place}: ${kind.replaceAll("_", ", ")}`, GROUPS[state ? 3 : 2]];
  };
  const order = [...TITLES.keys()];
  return names
    .map(optionOf)
    .sort(
      ([a, titleA, groupA], [b, titleB, groupB]) =>
        GROUPS.indexOf(groupA) - GROUPS.indexOf(groupB) ||
        order.indexOf(a) - order.indexOf(b) ||
        titleA.localeCompare(titleB, "en"),
    );
}
