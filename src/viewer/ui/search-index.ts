import type { GeoFacetElement, View } from "../../element/index.ts";
import { searchable } from "./searchable.ts";

export type Pin = NonNullable<View["pinned"]>[number];

export interface Entry {
  readonly pin: Pin;
  readonly label: string;
  /** A series' region, or a region's code. */
  readonly detail: string;
  /** The label, and both together, as they are searched. */
  readonly own: string;
  readonly all: string;
}

export function indexOf(regions: ReturnType<GeoFacetElement["listSeries"]>): Entry[] {
  return regions.flatMap(({ region, name, series }) => {
    const place = searchable(`${name} ${region}`);
    const entry = (pin: Pin, label: string, detail: string): Entry => {
      const own = searchable(label);
      return { pin, label, detail, own, all: `${own} ${place}` };
    };
    // A region's only series is often named for it, and would be found twice.
    const named = series.length === 1 && series[0] === name ? [] : series;
    return [
      entry({ region }, name, region),
      ...named.map((label) => entry({ region, series: label }, label, label === name ? "Its own series" : name)),
    ];
  });
}

/** The entries that have every word: exact names first, then names that start so, and regions before series. */
export function find(entries: readonly Entry[], query: string): Entry[] {
  const wanted = searchable(query);
  if (!wanted) return entries.filter(({ label }) => query.trim() && label.includes(query.trim()));
  const words = wanted.split(" ");
  const rank = ({ own, pin }: Entry): number => {
    const isExact = own === wanted || (pin.series === undefined && searchable(pin.region) === wanted);
    return (isExact ? 0 : own.startsWith(wanted) ? 2 : own.includes(wanted) ? 4 : 6) + Number(pin.series !== undefined);
  };
  const found = entries.filter(({ all }) => words.every((word) => all.includes(word)));
  return found
    .map((entry) => [rank(entry), entry] as const)
    .sort(([a], [b]) => a - b)
    .map(([, entry]) => entry);
}
