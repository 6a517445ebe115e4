import { isRecord } from "../base/collections.ts";
import { quoted } from "../base/words.ts";
import { MAX_DEPTH } from "./limits.ts";
import type { Log } from "./log.ts";

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** The member at a path of keys, if every step is there. */
export function memberAt(value: unknown, ...path: string[]): unknown {
  return path.reduce((found, key) => (isRecord(found) && Object.hasOwn(found, key) ? found[key] : undefined), value);
}

/** A value of the property `name` as plain JSON, with a note of whatever that changes. */
export function toJson(value: unknown, name: string, log: Log, depth = 0): Json {
  const note = (kind: string, what: string): void => log.count(kind, what, "value", name);
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (value == null) return null;
  if (typeof value === "number") {
    if (Number.isFinite(value)) return value;
    note("not-finite", "Numbers that are not finite became null");
    return null;
  }
  if (typeof value === "bigint") {
    if (Number.isSafeInteger(Number(value))) return Number(value);
    note("big-integer", "Integers beyond 2^53 became text, to keep every digit");
    return String(value);
  }
  if (value instanceof Date) {
    if (Number.isNaN(value.getTime())) return toJson(NaN, name, log);
    note("time-as-text", "Times became ISO 8601 text");
    return value.toISOString();
  }
  if (value instanceof Uint8Array) {
    note("binary-as-text", "Binary values became hexadecimal text");
    return Array.from(value, (byte) => byte.toString(16).padStart(2, "0")).join("");
  }
  // The collection, its features and their properties take the first levels.
  if (depth > MAX_DEPTH - 5) throw new Error(`Property ${quoted(name)} is nested too deeply, or contains itself.`);
  if (Array.isArray(value)) return Array.from(value, (item) => toJson(item, name, log, depth + 1));
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (tag !== "Object") throw new Error(`Property ${quoted(name)} holds a ${tag}, which no file can. Use plain JSON.`);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, toJson(item, name, log, depth + 1)]));
}
