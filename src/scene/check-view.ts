import { listed, quoted } from "../base/words.ts";
import type { View } from "./view.ts";

type Check = (value: unknown, path: string) => void;

const must =
  (holds: (value: unknown) => boolean, what: string): Check =>
  (value, path) => {
    if (!holds(value)) throw new TypeError(`${path} must be ${what}.`);
  };

const isPair = (value: unknown): value is [number, number] =>
  Array.isArray(value) && value.length === 2 && value.every(Number.isFinite);

const text = must((value) => typeof value === "string", "text");
const number = must(Number.isFinite, "a number");
const domain = must((value) => isPair(value) && value[0] < value[1], "[min, max], two numbers with the lesser first");
const object = must((value) => typeof value === "object" && value !== null && !Array.isArray(value), "an object");

const each =
  (container: Check, item: Check): Check =>
  (value, path) => {
    container(value, path);
    for (const [key, entry] of Object.entries(Object(value))) item(entry, `${path}.${key}`);
  };

const shape =
  (fields: Record<string, Check>, ...required: string[]): Check =>
  (value, path) => {
    object(value, path);
    const given: Record<string, unknown> = Object(value);
    for (const key of [...Object.keys(given), ...required]) {
      if (!Object.hasOwn(fields, key)) {
        throw new TypeError(`${path} has no ${quoted(key)}. It takes ${listed(Object.keys(fields), 9)}.`);
      }
      if (given[key] !== undefined || required.includes(key)) fields[key](given[key], `${path}.${key}`);
    }
  };

const ZOOM = { x: domain, y: domain, axes: each(object, domain) };

const checkView = shape({
  ...ZOOM,
  facets: each(object, shape(ZOOM)),
  focus: text,
  page: must((value) => Number.isInteger(value) && Number(value) > 0, "a whole number from 1"),
  isolate: shape({ scale: text, value: text }, "scale", "value"),
  pinned: each(must(Array.isArray, "an array"), shape({ region: text, series: text }, "region")),
  map: shape({ zoom: number, center: must(isPair, "two numbers"), at: number }),
});

/** A copy that shares nothing, and has no keys that are undefined. */
export function copyOf(view: View): View {
  return JSON.parse(JSON.stringify(view));
}

/** A program's view, copied. An error names the part that is wrong. */
export function checkedView(view: View): View {
  checkView(view, "view");
  return copyOf(view);
}
