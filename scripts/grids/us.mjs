// US states and counties, from us-atlas.
import { iso31662 } from "iso-3166";
import { feature } from "topojson-client";
import { cut, otherNames, polygonsOf, positions, ringArea } from "./regions.mjs";
import { packageJson } from "./sources.mjs";

const TERRITORIES = { AS: "60", GU: "66", MP: "69", PR: "72", VI: "78" };

const STATE_NAMES = {
  DC: ["District of Columbia", "Washington, D.C."],
  MP: ["Northern Mariana Islands", "Commonwealth of the Northern Mariana Islands"],
  VI: ["US Virgin Islands", "United States Virgin Islands", "Virgin Islands"],
};

/** As newspapers shorten them. The others differ from the postal code only by their dots. */
const ABBREVIATIONS =
  "AL:Ala. AZ:Ariz. AR:Ark. CA:Calif. CO:Colo. CT:Conn. DE:Del. FL:Fla. IL:Ill. IN:Ind. KS:Kan. MA:Mass. MI:Mich. " +
  "MN:Minn. MS:Miss. MT:Mont. NE:Neb. NV:Nev. OK:Okla. OR:Ore. TN:Tenn. TX:Tex. WA:Wash. WV:W.Va. WI:Wis. WY:Wyo.";

const ALASKA_KINDS = {
  "Census Area": "016 050 063 066 070 105 158 180 198 240 261 290",
  "City and Borough": "110 220 275 282",
  Municipality: "020 230",
};

/** Earlier codes and names, and the spellings of federal tables. */
const COUNTY_HISTORY = {
  "02020": { name_2: "Anchorage Borough/municipality" },
  "02110": { name_2: "Juneau Borough/city" },
  "02158": { code_old: "02270", name_2: "Wade Hampton Census Area" },
  "02195": { name_2: "Petersburg Borough/Census Area" },
  "02220": { name_2: "Sitka Borough/city" },
  "02275": { name_2: "Wrangell Borough/city" },
  "02282": { name_2: "Yakutat Borough/city" },
  12086: { code_old: "12025", name_2: "Dade County" },
  46102: { code_old: "46113", name_2: "Shannon County" },
};

/** Roughly the crest of the Chugach Mountains, from west to east. Copper River lies north of it. */
const COPPER_RIVER_BORDER = positions(
  "-146.95 61.47, -146.2 61.35, -145.6 61.1, -144.9 60.95, -143.9 60.75, -143.2 60.52",
);

function featuresOf(name) {
  const topology = packageJson(`us-atlas/${name}-10m.json`);
  return feature(topology, topology.objects[name]).features.sort((a, b) => a.id.localeCompare(b.id));
}

function stateOf({ id, properties, geometry }) {
  const code =
    Object.keys(TERRITORIES).find((postal) => TERRITORIES[postal] === id) ??
    iso31662.find(({ parent, name }) => parent === "US" && name === properties.name).code.slice(3);
  const [name, ...others] = STATE_NAMES[code] ?? [properties.name];
  const short = ABBREVIATIONS.match(new RegExp(`${code}:(\\S+)`))?.slice(1) ?? [];
  const metadata = { code_fips: id, code_iso: `US-${code}`, region_type: "state" };
  Object.assign(metadata, otherNames([name], [...others, ...short]));
  return { code, name, metadata, polygons: polygonsOf(geometry) };
}

function kindOf(fips, state) {
  if (["11001", "32510"].includes(fips)) return "";
  if (["24510", "29510"].includes(fips) || (state === "VA" && fips >= "51510")) return "city";
  if (state === "AK")
    return Object.keys(ALASKA_KINDS).find((kind) => ALASKA_KINDS[kind].includes(fips.slice(2))) ?? "Borough";
  return { LA: "Parish", PR: "Municipio" }[state] ?? "County";
}

/** us-atlas simplifies Falls Church to a line. It becomes a diamond of about its true size. */
function withArea(polygons) {
  if (polygons.some(([shell]) => Math.abs(ringArea(shell)) > 1e-9)) return polygons;
  const [x, y] = polygons[0][0][0];
  return [[positions("1 0, 0 1, -1 0, 0 -1, 1 0").map(([dx, dy]) => [x + dx * 0.018, y + dy * 0.014])]];
}

function countiesOf(state, features) {
  return features.map(({ id, properties: { name }, geometry }) => {
    const full = `${name} ${kindOf(id, state.code)}`.trim();
    const shared = features.some((other) => other.id !== id && other.properties.name === name);
    return {
      code: id,
      name: shared ? full : name,
      metadata: { name_full: full, parent: state.code, parent_label: state.name, ...COUNTY_HISTORY[id] },
      polygons: withArea(polygonsOf(geometry)),
    };
  });
}

/** Alaska since Valdez-Cordova was divided. */
function alaska2019(features) {
  const old = features.find(({ id }) => id === "02261");
  const { left, rest } = cut(polygonsOf(old.geometry), COPPER_RIVER_BORDER);
  const area = (id, name, coordinates) => ({ id, properties: { name }, geometry: { coordinates } });
  return [
    ...features.filter((other) => other !== old),
    area("02063", "Chugach", rest),
    area("02066", "Copper River", left),
  ];
}

export function usGrids() {
  const all = featuresOf("states").map(stateOf);
  const states = all.filter(({ code }) => !(code in TERRITORIES));
  const statesGrid = (name, title, regions) => ({
    name,
    title,
    regions,
    family: "US states",
    shapes: "us_states",
    date: 2024,
  });
  const countiesGrid = (name, title, regions, date = 2017) => ({
    name,
    title,
    regions,
    family: "US counties",
    shapes: "us_counties",
    date,
  });
  const features = featuresOf("counties");
  const within = (state) => features.filter(({ id }) => id.startsWith(state.metadata.code_fips));
  const alaska = states.find(({ code }) => code === "AK");
  const puertoRico = all.find(({ code }) => code === "PR");
  return [
    statesGrid("us_states", "50 states and DC", states),
    statesGrid("us_states_wide", "50 states and DC, wider", states),
    statesGrid("us_states_compact", "50 states and DC, nearly square", states),
    statesGrid(
      "us_states_contiguous",
      "48 states and DC",
      states.filter(({ code }) => !["AK", "HI"].includes(code)),
    ),
    statesGrid("us_states_pr", "50 states, DC and Puerto Rico", [...states, puertoRico]),
    statesGrid("us_states_territories", "50 states, DC and five territories", all),
    countiesGrid(
      "us_counties",
      "All counties of the 50 states and DC",
      states.flatMap((state) =>
        countiesOf(state, within(state)).map((county) => ({ ...county, name: `${county.name}, ${state.code}` })),
      ),
    ),
    ...[...states.filter(({ code }) => code !== "DC"), puertoRico].map((state) =>
      countiesGrid(
        `us_${state.code.toLowerCase()}_counties`,
        state.name,
        countiesOf(state, within(state)).map((county) => ({
          ...county,
          metadata: { code_county: county.code.slice(2), ...county.metadata },
        })),
      ),
    ),
    countiesGrid(
      "us_ak_counties_2019",
      "Alaska, with Chugach and Copper River",
      countiesOf(alaska, alaska2019(within(alaska))),
      2019,
    ),
  ];
}
