import { addTo } from "../../base/collections.ts";
import type { Note } from "../../base/note.ts";
import { counted, listed, quoted } from "../../base/words.ts";
import type { AnyFeature } from "../../geometry/validate.ts";
import { matchRegions } from "../../grid/match.ts";
import type { Grid } from "../../grid/types.ts";
import type { TextColumn } from "../../table/types.ts";
import { advice, sentence } from "../messages.ts";
import { namesCode, namesRegion } from "../names.ts";
import type { Area } from "./types.ts";

/** How many properties are tried as the code. */
const MOST_KEYS = 12;

const textOf = (value: unknown): string =>
  ["string", "number", "boolean", "bigint"].includes(typeof value) ? String(value).trim() : "";

/** A feature's own property. `id` also finds its id. */
export function propertyOf({ properties, id }: AnyFeature, key: string): unknown {
  return (
    (properties && Object.hasOwn(properties, key) ? properties[key] : undefined) ?? (key === "id" ? id : undefined)
  );
}

const valuesOf = (features: readonly AnyFeature[], key: string): string[] =>
  features.map((feature) => textOf(propertyOf(feature, key)));

/** The properties that some feature has text or a number for. */
export function keysOf(features: readonly AnyFeature[]): string[] {
  const keys = new Set<string>();
  for (const { properties } of features) for (const key of Object.keys(properties ?? {})) keys.add(key);
  return [...keys.add("id")].filter((key) => features.some((feature) => textOf(propertyOf(feature, key))));
}

const isText = (features: readonly AnyFeature[], key: string): boolean =>
  features.some((feature) => typeof propertyOf(feature, key) === "string" && /\D/.test(valuesOf([feature], key)[0]));

function nameKey(features: readonly AnyFeature[], keys: readonly string[]): string | undefined {
  const names = keys.filter((key) => /name|^(nom|nombre|nome|naam|gen|label)$/i.test(key) && isText(features, key));
  const variety = (key: string): number => new Set(valuesOf(features, key)).size * (/^name$/i.test(key) ? 1.5 : 1);
  return names.toSorted((a, b) => variety(b) - variety(a))[0];
}

/** The properties that could be the regions' codes, likeliest first. */
function codeKeys(features: readonly AnyFeature[]): string[] {
  const keys = keysOf(features);
  const name = nameKey(features, keys);
  const scored = keys.map((key) => {
    const values = valuesOf(features, key);
    const distinct = new Set(values.filter(Boolean)).size / features.length;
    const isCode = namesCode(key) || /geoid|^(postal|abbr\w*|stusps)$/i.test(key);
    const isWritten = features.some((feature) => typeof propertyOf(feature, key) === "string");
    const isSerial = /^(fid|gid|objectid|id)$/i.test(key) && !isWritten;
    const isShort = values.every(({ length }) => length <= 12);
    const kind = isCode && !isSerial ? 4 : key === name ? 3 : namesRegion(key) ? 2.5 : isText(features, key) ? 2 : 0;
    const rank = kind || (isSerial ? 1 : 0);
    return { key, score: rank && 10 * distinct ** 2 + rank + (isShort ? 0.25 : 0) - (values.includes("") ? 2 : 0) };
  });
  return scored
    .flatMap((one) => (one.score > 0 ? [one] : []))
    .sort((a, b) => b.score - a.score)
    .map(({ key }) => key);
}

/** The property that best tells features apart, if any names them. */
export function guessCode(features: readonly AnyFeature[]): string | undefined {
  return codeKeys(features)[0];
}

/** Any property may match a table or a grid, whatever it is called. */
const triedKeys = (features: readonly AnyFeature[]): string[] => [
  ...new Set([...codeKeys(features), ...keysOf(features)]),
];

const plain = (text: string): string =>
  text
    .trim()
    .toLowerCase()
    .replace(/^0+(?=\d)/, "");

/** The property and the column that share the most values, if any do. */
export function matchColumn(
  features: readonly AnyFeature[],
  columns: readonly TextColumn[],
  code?: string,
): { code: string; column: TextColumn } | undefined {
  const name = nameKey(features, keysOf(features));
  const labels = columns.map((column) => [...new Set(column.labels.map(plain))].filter(Boolean));
  let best: { code: string; column: TextColumn; score: number } | undefined;
  for (const key of code === undefined ? triedKeys(features).slice(0, 5 * MOST_KEYS) : [code, name ?? code]) {
    const values = new Set(valuesOf(features, key).map(plain));
    for (const [index, column] of columns.entries()) {
      const shared = labels[index].filter((label) => values.has(label));
      // Small numbers match by chance.
      const score = shared.length * (shared.every((label) => /^\d\d?$/.test(label)) && key !== column.name ? 0.3 : 1);
      if (score > (best?.score ?? 0)) best = { code: key, column, score };
    }
  }
  if (!best || best.code !== name) return best;
  // A name matches as well beside the code, unless that code would merge or lose features.
  const usual = code ?? guessCode(features) ?? name;
  const variety = (key: string): number => new Set(valuesOf(features, key).filter(Boolean)).size;
  return code !== undefined || variety(usual) >= variety(name) ? { ...best, code: usual } : best;
}

/** The property that matches the most regions of a grid, with the entry of each feature or -1. */
export function matchGrid(
  features: readonly AnyFeature[],
  grid: Grid,
  code: string | undefined,
  aliases?: Record<string, string>,
): { code?: string; entries: Int32Array } {
  let best = { code, entries: new Int32Array(features.length).fill(-1), count: 0 };
  for (const key of code === undefined ? triedKeys(features).slice(0, MOST_KEYS) : [code]) {
    const values = valuesOf(features, key);
    const distinct = [...new Set(values)].filter(Boolean);
    const matches = matchRegions(grid, distinct, aliases);
    const found = new Map(distinct.map((value, index) => [value, matches[index]]));
    const count = new Set(matches.filter((entry) => entry >= 0)).size;
    if (count > best.count)
      best = { code: key, entries: Int32Array.from(values, (value) => found.get(value) ?? -1), count };
    if (count === Math.min(grid.entries.length, features.length)) break;
  }
  return best;
}

export function checkCode(features: readonly AnyFeature[], code: string | undefined, place: string): void {
  const keys = code === undefined ? [] : keysOf(features);
  if (code === undefined || keys.includes(code)) return;
  const help = keys.length > 0 ? advice(code, keys) : "The features have no properties";
  throw new Error(sentence(`${place}.code`, `no feature has a value for ${quoted(code)}. ${help}`));
}

/** A feature's code: with no property for it, its number from 1. */
export function codeOf(feature: AnyFeature, index: number, code: string | undefined): string {
  return code === undefined ? String(index + 1) : textOf(propertyOf(feature, code));
}

/** The features by code, and a note on those that have none. */
export function areasOf(features: readonly AnyFeature[], code: string | undefined): { areas: Area[]; notes: Note[] } {
  const name = nameKey(features, keysOf(features));
  const nameOf = (feature: AnyFeature): string => (name === undefined ? "" : textOf(propertyOf(feature, name)));
  const byCode = new Map<string, AnyFeature[]>();
  features.forEach((feature, index) => addTo(byCode, codeOf(feature, index, code), feature));
  const uncoded = byCode.get("") ?? [];
  byCode.delete("");
  const areas = Array.from(byCode, ([key, group]) => {
    const others = Object.entries(group[0].properties ?? {}).filter(
      ([property, value]) => ![code, name, "code", "name", "row", "col"].includes(property) && textOf(value),
    );
    const metadata = Object.fromEntries(others.map(([property, value]) => [property, textOf(value)]));
    const id = code === undefined ? textOf(group[0].id) : "";
    return { code: key, name: nameOf(group[0]) || id || key, metadata, features: group };
  });
  const names = uncoded.map(nameOf).filter(Boolean).map(quoted);
  const message = `Left out ${counted(uncoded.length, "feature")} with no ${quoted(code ?? "")}${names.length > 0 ? `: ${listed(names)}` : ""}.`;
  return { areas, notes: uncoded.length > 0 ? [{ kind: "no-code", message, count: uncoded.length }] : [] };
}
