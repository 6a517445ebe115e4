import { addTo } from "../base/collections.ts";
import { fitOf, type GridFit } from "./fit.ts";
import { fold, splitKind, splitParent } from "./keys.ts";

interface Region {
  /** The grids that hold the region. */
  readonly grids: readonly string[];
  readonly kind: string;
  readonly parents: readonly string[];
}

/** Gives the fit of each grid that places any of these distinct values. */
export type RegionIndex = (values: readonly string[]) => GridFit[];

/**
 * Reads a file of grids/index/. A line has grids, a kind, parents and the regions that share them, between tabs.
 * Bars part the regions. Spaces part the grids, the parents, and a region's folded codes and names.
 */
export function readIndex(text: string): RegionIndex {
  const regions = new Map<string, Region[]>();
  const sizes = new Map<string, number>();
  for (const line of text.trim().split(/\r?\n/)) {
    const [grids, kind, parents, members] = line.split("\t");
    const shared = { grids: grids.split(" "), kind, parents: parents.split(" ") };
    for (const keys of members.split("|")) {
      const region = { ...shared };
      for (const key of keys.split(" ")) addTo(regions, key, region);
      for (const name of region.grids) sizes.set(name, (sizes.get(name) ?? 0) + 1);
    }
  }

  /** The regions that a text could mean, in any grid. This follows `matchRegions`, less its rarest readings. */
  const read = (label: string): Region[] => {
    const whole = regions.get(fold(label)) ?? [];
    const { stem, kind } = splitKind(label);
    const isOpen = (region: Region): boolean =>
      [kind, ""].includes(region.kind) && !whole.some(({ grids }) => grids.includes(region.grids[0]));
    return kind ? [...whole, ...(regions.get(stem) ?? []).filter(isOpen)] : whole;
  };

  return (values) => {
    const placed = new Map<string, { value: string; region: Region }[]>();
    for (const value of values) {
      const split = splitParent(value);
      const within = split ? read(split.own).filter(({ parents }) => parents.includes(split.parent)) : [];
      const whole = read(value).filter(({ parents }) => !split || !parents[0]);
      const byGrid = new Map<string, Region[]>();
      for (const region of [...whole, ...within]) for (const name of region.grids) addTo(byGrid, name, region);
      for (const [name, [region, rival]] of byGrid) if (!rival) addTo(placed, name, { value, region });
    }
    return Array.from(placed, ([name, pairs]) => {
      const matched = pairs.map(({ value }) => value);
      const filled = new Set(pairs.map(({ region }) => region)).size;
      return fitOf(name, matched, { total: values.length, filled, size: sizes.get(name) ?? filled });
    });
  };
}
