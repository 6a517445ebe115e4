import { addTo } from "../base/collections.ts";
import { fold, labelsOf, parentsOf, splitKind, splitParent } from "./keys.ts";
import type { Grid } from "./types.ts";

/** Other ways to write a region, for grids that give only one. A region whose name is in a group answers to all of it. */
const SYNONYMS = [
  "districtofcolumbia washingtondc dc",
  "greece gr el",
  "unitedkingdom greatbritain gb uk",
  "czechia czechrepublic",
  "unitedstates unitedstatesofamerica usa us",
  "turkey turkiye",
  "northmacedonia macedonia",
  "eswatini swaziland",
  "myanmar burma",
  "cotedivoire ivorycoast",
  "caboverde capeverde",
  "timorleste easttimor",
  "russia russianfederation",
  "slovakia slovakrepublic",
].map((group) => group.split(" "));

/** An entry that a value could mean, and the column that says so. */
export interface Hit {
  readonly index: number;
  readonly column: string;
}

interface Reading {
  readonly hits: readonly Hit[];
  /** What the value says that the grid could not confirm, such as "county" in "Cook County" against "Cook". */
  readonly extra?: string;
}

type Lookup = (value: string) => Reading;

const lookups = new WeakMap<Grid, Lookup>();

/** Finds what a value could mean in a grid, by the strictest reading that gives anything. */
export function lookupOf(grid: Grid): Lookup {
  const lookup = lookups.get(grid) ?? createLookup(grid);
  lookups.set(grid, lookup);
  return lookup;
}

function createLookup({ entries }: Grid): Lookup {
  const [exact, folded, stems, synonyms] = Array.from({ length: 4 }, () => new Map<string, Hit[]>());
  /** What each entry is, where the grid says so: "county", "city", "country". */
  const kinds = entries.map(({ metadata }) => metadata.region_type);
  const isPart = ({ index }: Hit): boolean => Boolean(entries[index].metadata.parent);
  entries.forEach((entry, index) => {
    for (const [column, text] of labelsOf(entry)) {
      const hit = { index, column };
      // Folded whole, "Cass, IA" would be Cassia.
      const own = (isPart(hit) && splitParent(text)?.own) || text;
      const key = fold(own);
      const { stem, kind } = splitKind(own);
      addTo(exact, text.trim(), hit);
      if (key) addTo(folded, key, hit);
      if (kind) addTo(stems, stem, hit);
      kinds[index] ||= kind;
      if (column !== "name") continue;
      for (const other of SYNONYMS.find((group) => group.includes(key)) ?? []) addTo(synonyms, other, hit);
    }
  });

  /** The readings of a text from the strictest to the loosest, each as far as `allowed`. */
  const read = (text: string, allowed: (hit: Hit) => boolean): Reading => {
    const key = fold(text);
    for (const all of [exact.get(text.trim()), folded.get(key), synonyms.get(key), stems.get(key)]) {
      const hits = all?.filter(allowed);
      if (hits?.length) return { hits };
    }
    const { stem, kind } = splitKind(text);
    const bare = kind ? [...(folded.get(stem) ?? []), ...(stems.get(stem) ?? [])].filter(allowed) : [];
    const confirmed = bare.filter(({ index }) => kinds[index] === kind);
    return confirmed.length > 0
      ? { hits: confirmed }
      : { hits: bare.filter(({ index }) => !kinds[index]), extra: kind };
  };

  return (value) => {
    const split = splitParent(value);
    const whole = read(value, (hit) => !split || !isPart(hit) || exact.has(value.trim()));
    if (!split || whole.hits.length > 0) return whole;
    const within = read(split.own, ({ index }) => parentsOf(entries[index]).includes(split.parent));
    const { kind } = splitKind(split.own);
    // Without a kind the rest may be part of the name: "Washington, D.C." is not "Washington".
    if (within.hits.length > 0 || !kind) return within;
    const { hits, extra = "" } = read(split.own, (hit) => !isPart(hit));
    return { hits, extra: `${extra},${split.parent}` };
  };
}
