// Countries, from world-atlas, with codes from ISO 3166-1 and names in four more languages.
import { geoEquirectangular } from "d3-geo";
import { geoProject } from "d3-geo-projection";
import { iso31661 } from "iso-3166";
import { feature } from "topojson-client";
import { otherNames, polygonsOf, startsIn } from "./regions.mjs";
import { dataLines, fields, packageJson } from "./sources.mjs";

const EU = "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK";
const EUROPE = `${EU} AD AL AM AZ BA BY CH GB GE IS LI MC MD ME MK NO RS RU SM TR UA VA XK`;
const AFRICA =
  "AO BF BI BJ BW CD CF CG CI CM CV DJ DZ EG EH ER ET GA GH GM GN GQ GW KE KM LR LS LY MA MG ML MR MU MW MZ NA NE NG " +
  "RW SC SD SL SN SO SS ST SZ TD TG TN TZ UG ZA ZM ZW";
const AMERICAS =
  "AG AR BB BO BR BS BZ CA CL CO CR CU DM DO EC GD GF GL GT GY HN HT JM KN LC MX NI PA PE PR PY SR SV TT US UY VC VE";
const ASIA =
  "AE AF AM AZ BD BH BN BT CN CY GE HK ID IL IN IQ IR JO JP KG KH KP KR KW KZ LA LB LK MM MN MO MV MY NP OM PH PK PS " +
  "QA RU SA SG SY TH TJ TL TM TR TW UZ VN YE";
const OCEANIA = "AU FJ FM GU KI MH NC NR NZ PF PG PW SB TO TV VU WS";
/** The other territories that have more than about 90,000 people. */
const TERRITORIES = "AW CW GP MQ RE VI YT";

/** Kosovo has no code in ISO 3166-1. These are the ones that the EU and the World Bank use. */
const KOSOVO = { alpha2: "XK", alpha3: "XKX", numeric: "", name: "Kosovo" };
const EU_CODES = { GR: "EL", GB: "UK" };
const LANGUAGES = ["de", "es", "fr", "pt"];

/** Shapes that the source gives no code, and the country that each is drawn with. */
const UNCODED = { Kosovo: "XK", Somaliland: "SO", "N. Cyprus": "CY", "Siachen Glacier": "IN" };
/** Polygons, by a box around them, that the source gives to one country and ISO 3166 to another code. */
const MOVED = [
  ["FR", "GF", [-55, 1, -51, 7]],
  ["FR", "GP", [-62, 15.7, -60.5, 17]],
  ["FR", "MQ", [-62, 14, -60.5, 15]],
  ["FR", "RE", [55, -22, 56, -20]],
  ["FR", "YT", [44, -14, 46, -12]],
  ["RU", "UA", [32, 44, 36.7, 46.3]],
];

const WHOLE_EARTH = [-180, -90, 180, 90];
/** Leaves out Svalbard, the Atlantic islands and Russia east of the Caspian, which would shrink the rest. */
const EUROPE_BOX = [-25, 34, 51, 72];
const ATLANTIC_ISLANDS = [-32, 27, -8, 41.5];

/** Each country's polygons within a box, cut at the antimeridian, by alpha-2 code. */
function shapesWithin([west, south, east, north]) {
  const plain = geoEquirectangular()
    .scale(180 / Math.PI)
    .translate([0, 0])
    .reflectY(true)
    .precision(0);
  plain.clipExtent([
    [west - 1e-9, south],
    [east + 1e-9, north],
  ]);
  const read = (scale) => {
    const topology = packageJson(`world-atlas/countries-${scale}.json`);
    return feature(topology, topology.objects.countries).features;
  };
  const shapes = {};
  for (const country of [...read("50m"), ...read("10m").filter(({ properties }) => properties.name === "Tuvalu")]) {
    const code = UNCODED[country.properties.name] ?? iso31661.find(({ numeric }) => numeric === country.id)?.alpha2;
    const geometry = geoProject(country.geometry, plain);
    for (const polygon of code && geometry ? polygonsOf(geometry) : []) {
      const owner = MOVED.find(([from, , box]) => from === code && startsIn(polygon, box))?.[1] ?? code;
      (shapes[owner] ??= []).push(polygon);
    }
  }
  return shapes;
}

function countriesOf(codes, shapes, main) {
  const common = new Map(
    dataLines("countries.txt")
      .map(fields)
      .map(([code, ...names]) => [code, names]),
  );
  const translations = LANGUAGES.map((language) => packageJson(`i18n-iso-countries/langs/${language}.json`).countries);
  return [...new Set(codes.split(" "))].map((alpha2) => {
    const iso = [...iso31661, KOSOVO].find((country) => country.alpha2 === alpha2);
    const [name, ...others] = common.get(alpha2) ?? [iso.name];
    const second = main === "alpha2" ? "alpha3" : "alpha2";
    // In several languages both Congos are just "Congo".
    const translated = alpha2 === "CD" ? ["RDC"] : [];
    translated.push(
      ...translations.map((names) => [names[alpha2]].flat()[0]).filter((text) => alpha2 !== "CD" || text.includes(" ")),
    );
    return {
      code: iso[main],
      name,
      metadata: {
        [`code_${second}`]: iso[second],
        code_numeric: iso.numeric,
        code_eu: EU_CODES[alpha2] ?? alpha2,
        region_type: "country",
        ...otherNames([name, iso.alpha2, iso.alpha3], [iso.name, ...others, ...translated]),
      },
      polygons: shapes[alpha2],
    };
  });
}

export function worldGrids() {
  const world = shapesWithin(WHOLE_EARTH);
  const europe = shapesWithin(EUROPE_BOX);
  europe.PT = europe.PT.filter((polygon) => polygon[0].length > 50 || !startsIn(polygon, ATLANTIC_ISLANDS));
  const grid = (name, title, shapes, regions) => ({ name, title, shapes, regions, family: "Countries", date: 2024 });
  const ofWorld = (name, title, codes) => grid(name, title, "world", countriesOf(codes, world, "alpha3"));
  const ofEurope = (name, title, codes) => grid(name, title, "europe", countriesOf(codes, europe, "alpha2"));
  return [
    ofWorld("world", "The world", [EUROPE, AFRICA, AMERICAS, ASIA, OCEANIA, TERRITORIES].join(" ")),
    ofEurope("eu", "European Union", EU),
    { ...ofEurope("eu_with_uk", "European Union, with the United Kingdom", `${EU} GB`), date: 2019 },
    ofEurope("europe", "Europe", EUROPE),
    ofWorld("africa", "Africa", AFRICA),
    ofWorld("americas", "The Americas", AMERICAS),
    ofWorld("asia", "Asia", ASIA),
    ofWorld("oceania", "Oceania", OCEANIA),
  ];
}
