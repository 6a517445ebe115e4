import index from "../../grids/index.txt?raw";
import { fitOf, type GridFit } from "./fit.ts";
import { addTo } from "./grid.ts";
import { fold, splitKind, splitParent } from "./keys.ts";

/** Regions that are in the same grids, of the same kind and in the same larger region. */
interface Family {
  readonly grids: readonly string[];
  readonly kind: string;
  readonly parents: readonly string[];
}

interface Region {
  readonly family: Family;
}

/** Enough to order two scores, and too little to change what they say. */
const NUDGE = 0.001;

/** The regions of all built-in grids, by their folded codes and names. */
const regions = new Map<string, Region[]>();
const sizes = new Map<string, number>();

// A line of the index is a family: its grids, kind, parents and regions between tabs. Bars part the regions, and
// spaces part the words of each list.
for (const line of index.trim().split(/\r?\n/)) {
  const [grids, kind, parents, members] = line.split("\t");
  const family = { grids: grids.split(" "), kind, parents: parents.split(" ") };
  for (const keys of members.split("|")) {
    const region = { family };
    for (const key of keys.split(" ")) addTo(regions, key, region);
    for (const name of family.grids) sizes.set(name, (sizes.get(name) ?? 0) + 1);
  }
}

/** The regions that a value could mean, in any grid. It follows `matchRegions`, less its rarest readings. */
function meanings(value: string): Region[] {
  const read = (text: string): Region[] => {
    const { stem, kind } = splitKind(text);
    const bare = kind ? (regions.get(stem) ?? []).filter(({ family }) => [kind, ""].includes(family.kind)) : [];
    const whole = regions.get(fold(text)) ?? [];
    return [
      ...whole,
      ...bare.filter(({ family }) => !whole.some((other) => other.family.grids[0] === family.grids[0])),
    ];
  };
  const split = splitParent(value);
  const within = split ? read(split.own).filter(({ family }) => family.parents.includes(split.parent)) : [];
  return [...read(value), ...within];
}

/** How well each built-in grid fits these distinct values. Grids that place none of them are left out. */
function fitAll(values: readonly string[]): GridFit[] {
  const placed = new Map<string, { value: string; region: Region }[]>();
  for (const value of values) {
    const byGrid = new Map<string, Region[]>();
    for (const region of meanings(value)) for (const name of region.family.grids) addTo(byGrid, name, region);
    for (const [name, [region, rival]] of byGrid) if (!rival) addTo(placed, name, { value, region });
  }
  return Array.from(placed, ([name, pairs]) => {
    const matched = pairs.map(({ value }) => value);
    const filled = new Set(pairs.map(({ region }) => region)).size;
    return fitOf(name, matched, { total: values.length, filled, size: sizes.get(name) ?? filled });
  });
}

/** The grids that fit, best first. `states` is the fit of `us_states`, which is known without the index. */
export function rankAll(values: readonly string[], states?: GridFit): GridFit[] {
  const fits = [...(states ? [states] : []), ...fitAll(values).filter(({ name }) => name !== "us_states")];
  return fits
    .map((fit) => {
      // A variant, such as us_states_wide or eu_with_uk, leads its plain grid only by placing more of the data.
      const plain = fits.find(({ name }) => fit.name.startsWith(`${name}_`));
      if (!plain?.score) return fit;
      const gain = fit.matched > plain.matched;
      return {
        ...fit,
        score: gain
          ? Math.max(fit.score, plain.score + (1 - plain.score) * NUDGE)
          : Math.min(fit.score, plain.score * (1 - NUDGE)),
      };
    })
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score || a.size - b.size || (a.name < b.name ? -1 : 1));
}
