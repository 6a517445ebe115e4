import * as v from "valibot";
import { nearest, quoted } from "../base/words.ts";
import { advice, sentence } from "./messages.ts";
import { specSchema } from "./schema.ts";
import type { Spec } from "./types.ts";

type Issue = v.BaseIssue<unknown>;

/** Gives back a valid spec as it is. For anything else, throws an error with the path and the nearest valid name. */
export function validateSpec(spec: unknown): Spec {
  if (typeof spec !== "object" || spec === null || Array.isArray(spec)) {
    throw new Error(`The spec must be an object, not ${shown(spec)}.`);
  }
  if ("version" in spec && typeof spec.version === "number" && spec.version > 1) {
    throw new Error(`The spec is version ${spec.version}, and this release reads version 1. Update geofacet-gl.`);
  }
  if (v.is(specSchema, spec)) return spec;
  const issue = v.safeParse(specSchema, spec, { abortEarly: true }).issues?.[0];
  throw new Error(issue ? explain(issue, "") : "The spec is not valid.");
}

function explain(issue: Issue, above: string): string {
  let path = above;
  for (const { type, input, key } of issue.path ?? []) {
    // valibot takes an array for an object, and then finds fault with its methods.
    if (type === "object" && Array.isArray(input))
      return sentence(path, `expected an object, but found ${shown(input)}`);
    const typed = type === "object" && !(key in input) ? nearest(key, Object.keys(input)) : undefined;
    if (typed !== undefined && typed.length > 2)
      return sentence(`${path}.${typed}`, `there is no such option. Did you mean "${key}"?`);
    path += typeof key === "number" ? `[${key}]` : `.${key}`;
  }
  // Of the forms that a value may take, the one that it got furthest in is the one that was meant.
  const inner = issue.issues?.filter((form) => depth(form) > 0).sort((a, b) => depth(b) - depth(a))[0];
  if (inner) return explain(inner, path);
  return sentence(path, problem(issue));
}

function depth({ path, kind, issues }: Issue): number {
  if (path?.[0].type === "object" && Array.isArray(path[0].input)) return 0;
  return (path?.length ?? 0) + (kind === "validation" ? 1 : 0) + Math.max(0, ...(issues ?? []).map(depth));
}

const WORDS: Readonly<Record<string, string>> = {
  string: "text",
  number: "a number",
  boolean: "true or false",
  Object: "an object",
  Array: "a list",
  unknown: "a GeoJSON FeatureCollection",
  finite: "a finite number",
  integer: "a whole number",
  min_length: "a list of length ",
};

function problem({ type, kind, expected, input, message }: Issue): string {
  if (type === "strict_object" && message) return message;
  if (type === "strict_tuple" && expected === "never") return "the list is too long";
  const valid = expected?.match(/(?<=")[^"|]+(?=")/g);
  if (valid && typeof input === "string") return `${quoted(input)} is not valid. ${advice(input, valid)}`;
  const wanted =
    kind === "validation"
      ? `${WORDS[type] ?? "a number "}${expected ?? ""}`
      : (expected ?? "")
          .replace(/[()]/g, "")
          .split(" | ")
          .map((word) => WORDS[word] ?? word)
          .join(" or ");
  const isGrid = typeof input === "object" && input !== null && "entries" in input && !Array.isArray(input);
  return `expected ${wanted}, but found ${isGrid ? "a grid. Give its entries" : shown(input)}`;
}

function shown(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "function") return "a function";
  if (value === undefined) return "nothing";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
