import { type Spec, validateSpec } from "../../index.ts";
import type { Linked } from "../shared/link.ts";
import { isLocal, shapesSource } from "../shared/references.ts";
import { areSame, isObject, type Path, valueAt, withValue } from "./paths.ts";

/** What the user has made of some data. It is never changed, so the undo history is a list of them. */
export interface Work {
  /** Its key among the saved works. */
  readonly id: string;
  readonly src?: string;
  /** What the user chose, without guesses. */
  readonly spec: Spec;
  /** Guesses that came with a link or from storage. They hold until what they were guessed from changes. */
  readonly held: readonly (readonly [Path, unknown])[];
  /** The user's files, by their `local:` reference. */
  readonly files: ReadonlyMap<string, Blob>;
}

/** The parts of a spec that guesses depend on. */
const GROUNDS = ["read", "fold", "filter", "region", "locate", "grid", "facet", "shapes", "layers"] as const;

/** `crypto.randomUUID` is missing from pages that are served without TLS. */
export const newId = (): string => crypto.getRandomValues(new BigUint64Array(1))[0].toString(36).padStart(13, "0");

/** A spec with one value set or removed. It throws if that makes it invalid. */
export const specWith = (spec: Spec, path: Path, value: unknown): Spec =>
  validateSpec(withValue(spec, path, value) ?? {});

export function withSpec(work: Work, spec: Spec): Work {
  const holds = GROUNDS.every((key) => areSame(work.spec[key], spec[key]));
  return { ...work, spec, held: holds ? work.held : [] };
}

/** The user's choices, with the held guesses in the gaps. */
export function specOf({ spec, held }: Work): Spec {
  return held.reduce(
    (all, [path, value]) => (valueAt(all, path) === undefined ? specWith(all, path, value) : all),
    spec,
  );
}

/** Whether a guess has added a layer, as an outline behind points. Layers are then no longer at their chosen places. */
export const addsLayers = (chosen: Spec, resolved: Spec): boolean =>
  (resolved.layers?.length ?? 0) > (chosen.layers?.length || 1);

/** The places that `resolved` fills and `chosen` does not. */
export function guessedPlaces(chosen: unknown, resolved: object, above: Path = []): (string | number)[][] {
  return Object.entries(resolved).flatMap(([name, value]) => {
    const path = [...above, Array.isArray(resolved) ? Number(name) : name];
    const hasParts = path.length < 3 && (path[0] === "layers" || path[0] === "scales");
    const own = valueAt(chosen, path);
    if (isObject(value) && (hasParts || (isObject(own) && !Array.isArray(own))))
      return guessedPlaces(chosen, value, path);
    return own === undefined && value !== undefined ? [path] : [];
  });
}

/** It throws if the link's spec is not valid. */
export function workOf(linked: Linked, id = newId(), files = new Map<string, Blob>()): Work {
  const whole = validateSpec(linked.spec ?? {});
  const places = (linked.guessed ?? []).filter((path) => path.length > 0 && valueAt(whole, path) !== undefined);
  return {
    id,
    src: linked.src,
    spec: places.reduce((spec, path) => specWith(spec, path, undefined), whole),
    held: places.map((path) => [path, valueAt(whole, path)]),
    files,
  };
}

/** The `local:` references of a work. */
export function localsOf({ src, spec }: Pick<Work, "src" | "spec">): string[] {
  return [src, shapesSource(spec.shapes)].filter(isLocal);
}
