/** The keys that lead to a place in a spec. */
export type Path = readonly (string | number)[];

export const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

export const areSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Only own keys count, as a column may be named `constructor`. */
export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce(
    (value, key) => (isObject(value) && Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined),
    root,
  );
}

/** A copy with a value set. `undefined` removes the key, and any object above it that is left empty. */
export function withValue(root: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  const inner = withValue(valueAt(root, [key]), rest, value);
  if (typeof key === "number") {
    const items: unknown[] = Array.isArray(root) ? root : [];
    if (inner === undefined && rest.length === 0) return items.length > 1 ? items.toSpliced(key, 1) : undefined;
    // Layers are known by their index, so an empty one keeps its place.
    return Array.from({ length: Math.max(items.length, key + 1) }, (_, at) => (at === key ? inner : items[at]) ?? {});
  }
  const entries = new Map(isObject(root) ? Object.entries(root) : []);
  if (inner === undefined) entries.delete(key);
  else entries.set(key, inner);
  return entries.size > 0 ? Object.fromEntries(entries) : undefined;
}
