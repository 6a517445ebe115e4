import type { Spec, Table } from "../../index.ts";
import { EXAMPLE } from "./example.ts";
import { areSame, valueAt } from "./paths.ts";
import type { Work } from "./work.ts";

/** Choices that are about the places or the look, and not about one table. */
const PORTABLE = new Set(["grid", "gridBase", "aliases", "shapes", "link", "missing", "theme", "layout"]);
const CHANNELS = new Set(["x", "y", "series", "color"]);

const picked = (part: object, keeps: (key: string, value: unknown) => boolean): object =>
  Object.fromEntries(Object.entries(part).filter(([key, value]) => keeps(key, value)));

/** Headers with no digit: a newer edition of a wide table has more dates, and is still the same table. */
const schemaOf = ({ columns }: Table): string =>
  JSON.stringify(columns.map(({ name }) => name).filter((name) => !/\d/.test(name)));

/** What came with the example is not the user's choice. */
export function ownChoices({ src, spec }: Work): Spec {
  return src === EXAMPLE.src ? picked(spec, (key, value) => !areSame(value, valueAt(EXAMPLE.spec, [key]))) : spec;
}

/** The specs to try on another table, from the one that keeps most of the user's choices to one that keeps none. */
export function carriedSpecs(chosen: Spec, old: Table | undefined, table: Table): Spec[] {
  const has = (name: unknown): boolean => table.columns.some((column) => column.name === name);
  const portable = picked(chosen, (key, value) => PORTABLE.has(key) || (key === "region" && has(value)));
  const layer = picked(chosen.layers?.[0] ?? {}, (key, value) => CHANNELS.has(key) && has(value));
  const specs = [
    ...(old && schemaOf(old) === schemaOf(table) ? [chosen] : []),
    Object.keys(layer).length > 0 ? { ...portable, layers: [layer] } : portable,
    {},
  ];
  return [...new Map(specs.map((spec) => [JSON.stringify(spec), spec])).values()];
}
