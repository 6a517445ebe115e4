import type { FeatureCollection, Geometry } from "geojson";
import { listed, quoted } from "../base/words.ts";
import { createExtent, type Extent, extend, hasHeights } from "./extent.ts";
import { createBudget } from "./limits.ts";
import type { Log } from "./log.ts";
import { eachFeature, type Writing } from "./sink.ts";
import { ID_COLUMN } from "./source.ts";
import { cutToBytes } from "./text.ts";
import { type Json, toJson } from "./values.ts";

/** `json` is for arrays, objects, and columns of more than one type. */
export type ColumnType = "boolean" | "integer" | "number" | "text" | "json";

export interface Column {
  readonly name: string;
  readonly type: ColumnType;
  readonly values: Json[];
}

/** What a format allows as a column's name. */
interface NameRules {
  readonly maxBytes: number;
  readonly ignoresCase: boolean;
}

/** What C strings, UTF-8 or a decoder's search for a byte-order mark would damage, and JSON escapes or encloses. */
const FRAGILE = /^\ufeff|[\0\p{Surrogate}]/gu;

const KNOWN_MEMBERS = new Set(["type", "id", "properties", "geometry", "features", "crs", "bbox"]);

/** The features' properties and ids as typed columns. */
export async function toColumns(
  collection: FeatureCollection<Geometry | null>,
  rules: NameRules,
  writing: Writing,
): Promise<Column[]> {
  const { features } = collection;
  const { log } = writing;
  const spend = createBudget();
  const found = new Map<string, Json[]>();
  const noteMembers = (object: object): void => {
    for (const key of Object.keys(object)) {
      if (!KNOWN_MEMBERS.has(key))
        log.count("members-dropped", "Members other than properties were left out", "member", key);
    }
  };
  noteMembers(collection);
  await eachFeature(features, writing, "Collecting properties", (feature, index) => {
    noteMembers(feature);
    for (const [name, value] of Object.entries(feature.properties ?? {})) {
      let values = found.get(name);
      if (!values) {
        spend(features.length, "property values");
        found.set(name, (values = Array.from({ length: features.length })));
      }
      values[index] = toJson(value, name, log);
    }
  });
  const names = fitNames([...found.keys()], rules, log);
  const columns = Array.from(found, ([name, values], place) => {
    const filled = values.map((value) => {
      if (value === undefined)
        log.count("absent-as-null", "Properties that a feature lacks became null", "value", name);
      return value ?? null;
    });
    return columnOf(names[place], filled);
  });
  const ids = features.map(({ id }) => toJson(id, "id", log));
  return ids.some((id) => id !== null) ? [...columns, columnOf(ID_COLUMN, ids)] : columns;
}

function columnOf(name: string, values: Json[]): Column {
  const types = new Set(values.filter((value) => value !== null).map(typeOf));
  if (types.has("number")) types.delete("integer");
  const [type = "text"] = types;
  return { name, values, type: types.size > 1 ? "json" : type };
}

function typeOf(value: Json): ColumnType {
  if (typeof value === "number") return Number.isSafeInteger(value) ? "integer" : "number";
  if (typeof value === "string") return value.search(FRAGILE) < 0 ? "text" : "json";
  return typeof value === "boolean" ? "boolean" : "json";
}

/** Distinct names within the rules. One that is fine as it is never changes for the sake of one that is not. */
function fitNames(names: readonly string[], { maxBytes, ignoresCase }: NameRules, log: Log): string[] {
  const taken = new Set([ID_COLUMN]);
  const claim = (name: string): boolean => {
    const key = ignoresCase ? name.toLowerCase() : name;
    return !taken.has(key) && Boolean(taken.add(key));
  };
  const fit = (name: string, suffix = ""): string =>
    cutToBytes(name.replace(FRAGILE, "_") || "_", maxBytes - suffix.length) + suffix;
  const isKept = names.map((name) => fit(name) === name && claim(name));
  const changes: string[] = [];
  const fitted = names.map((name, place) => {
    if (isKept[place]) return name;
    let candidate = fit(name);
    for (let number = 1; !claim(candidate); number++) candidate = fit(name, `_${number}`);
    changes.push(`${quoted(name)} to ${quoted(candidate)}`);
    return candidate;
  });
  if (changes.length > 0) {
    log.say("renamed", `Properties were renamed to fit the format: ${listed(changes, 255)}.`, changes.length);
  }
  return fitted;
}

/** A name for one of the format's own columns, which gives way to any property. */
export function freeName(wanted: string, columns: readonly Column[]): string {
  const taken = new Set(columns.map(({ name }) => name.toLowerCase()));
  let name = wanted;
  for (let number = 1; taken.has(name); number++) name = `${wanted}_${number}`;
  return name;
}

/** A geometry's extent, with notes of what a format loses that has x, y and perhaps z at every position alike. */
export function measure(geometry: Geometry, log: Log, isAmongHeights = false): Extent {
  const extent = extend(createExtent(), geometry);
  if (extent.minLength === 2 && (isAmongHeights || hasHeights(extent))) {
    log.count("heights-added", "Positions with no height, among others with one, were given 0", "feature");
  }
  if (extent.maxLength > 3) log.count("measures-dropped", "Coordinates after the third were left out", "feature");
  return extent;
}
