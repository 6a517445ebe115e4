import type { Spec } from "../spec/types.ts";

const OF_SPEC = ["grid", "region", "link", "missing", "layout", "heading", "shapes", "theme"] as const;
const OF_LAYER = ["x", "y", "series", "color", "mark"] as const;

/** The attributes that are shorthand for the spec. */
const SHORTHAND = [...OF_SPEC, ...OF_LAYER] as const;

export const ATTRIBUTES = [...SHORTHAND, "src", "renderer", "strategy", "notes", "wheel"] as const;

/** Each attribute as a property: `null` where it is absent. */
export type Attributes = Record<(typeof ATTRIBUTES)[number], string | null>;

const keyOf = (name: string): string => (name === "heading" ? "title" : name);

/** The spec with the attributes that are present in place of its own values. It is validated when it is built. */
export function withAttributes(spec: Spec, host: Partial<Attributes>): Spec {
  const present = (names: readonly (keyof Attributes)[]): [string, string][] =>
    names.flatMap((name) => {
      const value = host[name];
      return value || (value === "" && name === "heading") ? [[keyOf(name), value]] : [];
    });
  const [ofSpec, ofLayer] = [present(OF_SPEC), present(OF_LAYER)];
  if (ofSpec.length + ofLayer.length === 0 || typeof spec !== "object") return spec;
  const merged = { ...spec, ...Object.fromEntries(ofSpec) };
  const layers = spec.layers ?? [];
  if (ofLayer.length === 0 || !Array.isArray(layers)) return merged;
  return { ...merged, layers: [{ ...layers[0], ...Object.fromEntries(ofLayer) }, ...layers.slice(1)] };
}

/** The attributes that would override something in a spec. */
export function contradicting(spec: Spec, host: Attributes): string[] {
  const differ = (names: readonly (keyof Attributes)[], part: object = {}): string[] => {
    const values = new Map(Object.entries(part));
    return names.filter((name) => host[name] !== null && values.get(keyOf(name)) !== host[name]);
  };
  return [...differ(OF_SPEC, spec), ...differ(OF_LAYER, spec.layers?.[0])];
}

/** Gives a class a property for each attribute. */
export function reflectAttributes(prototype: object): void {
  for (const name of ATTRIBUTES) {
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: Element) {
        return this.getAttribute(name);
      },
      set(this: Element, value: unknown) {
        if (value === null || value === undefined) this.removeAttribute(name);
        else if (typeof value !== "object") this.setAttribute(name, String(value));
        else throw new TypeError(`The property "${name}" takes text. Put anything else in the spec.`);
      },
    });
  }
}

/** Properties that were set before the element was defined hide its accessors until they are set again. */
export function adoptProperties(host: object): void {
  const known: readonly string[] = [...ATTRIBUTES, "data", "spec", "view"];
  for (const [name, value] of Object.entries(host)) {
    if (!known.includes(name)) continue;
    Reflect.deleteProperty(host, name);
    Reflect.set(host, name, value);
  }
}
