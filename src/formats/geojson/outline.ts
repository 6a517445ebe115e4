import { isRecord } from "../../base/collections.ts";
import { messageOf, quoted } from "../../base/words.ts";
import { errorAt, forFeature } from "../log.ts";
import type { Reading } from "../source.ts";
import type { Cursor } from "./cursor.ts";

/** A JSON file with its features found but not parsed. */
export interface Outline {
  /** The top object's members, without `features`. */
  readonly members: Map<string, Uint8Array>;
  /** Absent if the file is one object that is no collection. */
  readonly features?: Uint8Array[];
}

/** Outlines a collection, an array of features, or features one after another (a GeoJSON sequence). */
export async function outline(cursor: Cursor, { pacer, spend }: Reading): Promise<Outline> {
  const members = new Map<string, Uint8Array>();
  const features: Uint8Array[] = [];
  const readWhile = async (hasMore: () => boolean): Promise<void> => {
    while (forFeature(features.length, hasMore)) {
      features.push(forFeature(features.length, cursor.skip));
      spend(1, "features");
      if (pacer.due()) await pacer.pause();
    }
  };
  const readArray = (items = cursor.items()): Promise<void> => readWhile(() => !items.next().done);

  let isCollection = cursor.peek() === "[";
  if (isCollection) await readArray();
  else {
    for (const key of cursor.keys()) {
      if (key === "features" && cursor.peek() === "[") {
        isCollection = true;
        await readArray();
        continue;
      }
      try {
        members.set(key, cursor.skip());
      } catch (error) {
        const ofFeature = ["geometry", "geometries", "coordinates", "properties"].includes(key);
        throw errorAt(ofFeature ? "Feature 1" : `In ${quoted(key)}`, error);
      }
    }
  }
  if (cursor.peek() === "") return isCollection ? { members, features } : { members };
  if (isCollection) throw new Error("There is more text after the end of the collection. Keep one in a file.");
  cursor.rewind();
  await readWhile(() => cursor.peek() !== "");
  return { members: new Map(), features };
}

const decoder = new TextDecoder();

export function parseJson(bytes: Uint8Array): unknown {
  const text = decoder.decode(bytes);
  try {
    return JSON.parse(text);
  } catch (error) {
    const advice = /[[,:]\s*-?(NaN|Infinity)\s*[,\]}]/.test(text) ? " Every number must be finite." : "";
    throw new Error(`This is not valid JSON (${messageOf(error).replace(/\s+/g, " ")}).${advice}`);
  }
}

export function parseMembers({ members, features }: Outline): Record<string, unknown> {
  const parse = ([key, bytes]: [string, Uint8Array]): [string, unknown] => {
    try {
      return [key, parseJson(bytes)];
    } catch (error) {
      throw errorAt(features || ["arcs", "objects"].includes(key) ? `In ${quoted(key)}` : "Feature 1", error);
    }
  };
  return Object.fromEntries(Array.from(members, parse));
}

/** A feature with the members that lax writers leave out, or a feature around a bare geometry. */
export function asFeature(value: unknown): unknown {
  if (!isRecord(value)) return value;
  if (value.type === "Feature")
    return { ...value, properties: value.properties ?? null, geometry: value.geometry ?? null };
  return "coordinates" in value || "geometries" in value ? { type: "Feature", properties: {}, geometry: value } : value;
}
