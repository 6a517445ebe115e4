import { isRecord } from "../base/collections.ts";
import type { Fix } from "../base/note.ts";
import type { Spec } from "./types.ts";
import { validateSpec } from "./validate.ts";

/**
 * A new spec with a note's fix merged in. Objects merge deeply and `layers` by index; other arrays are replaced.
 * A fix that names a grid ends wrapping, and one that wraps drops the grid.
 */
export function applyFix(spec: Spec, fix: Fix): Spec {
  const { grid, facet, ...rest } = spec;
  const base = {
    ...rest,
    ...(grid !== undefined && !fix.spec.facet && { grid }),
    ...(facet && !fix.spec.grid && { facet }),
  };
  const { layers } = fix.spec;
  if (!Array.isArray(layers)) return validateSpec(merge(base, fix.spec));
  const own = spec.layers ?? [];
  const length = Math.max(own.length, layers.length);
  const merged = Array.from({ length }, (_, index) => merge(own[index] ?? {}, layers[index]));
  return validateSpec(merge(base, { ...fix.spec, layers: merged }));
}

function merge(base: unknown, change: unknown, name?: string): unknown {
  if (change === undefined) return base;
  if (!isRecord(base) || !isRecord(change)) return change;
  // A stat of another type has none of the old one's options.
  if (name === "stat" && "type" in base && "type" in change && base.type !== change.type) return change;
  const entries = new Map(Object.entries(base));
  for (const [key, value] of Object.entries(change)) entries.set(key, merge(entries.get(key), value, key));
  return Object.fromEntries(entries);
}
