// A link names a table or boundaries by a URL, which may be relative to the site, or as `local:NAME` for a user's file.
import type { Shapes, ShapeSource, Spec } from "../../index.ts";
import { siteUrl } from "./site.ts";

type Source = ShapeSource["source"];

const LOCAL = "local:";

export const localReference = (name: string): string => LOCAL + name;

export const isLocal = (reference: unknown): reference is `local:${string}` =>
  typeof reference === "string" && reference.startsWith(LOCAL);

/** Whether a spec's grid or shapes name a file, and not something built in. */
export const isFile = (reference: unknown): reference is string =>
  typeof reference === "string" && !reference.startsWith("geofacet:") && /[:/.]/.test(reference);

/** The name of a file, for people. */
export function nameOf(reference: string): string {
  if (isLocal(reference)) return reference.slice(LOCAL.length);
  if (reference.includes("/spreadsheets/d/")) return "Google Sheet";
  const last = reference.split(/[?#]/)[0].split("/").findLast(Boolean) ?? "";
  try {
    return decodeURIComponent(last).slice(0, 120);
  } catch {
    return last.slice(0, 120);
  }
}

export function shapesSource(shapes: Shapes | undefined): Source | undefined {
  return typeof shapes === "object" && "source" in shapes ? shapes.source : shapes;
}

/** The layer that is named in a file of several. */
export function shapesLayer(shapes: Shapes | undefined): string | undefined {
  return typeof shapes === "object" && "source" in shapes ? shapes.layer : undefined;
}

/** The file that holds a figure's values: its table, or else its boundaries. */
export function fileOf({ src, spec }: { src?: string; spec?: Spec }): string | undefined {
  const source = shapesSource(spec?.shapes);
  return src ?? (isFile(source) ? source : undefined);
}

/** The same options, for features from elsewhere. */
export function withSource(shapes: Shapes | undefined, source: Source): Shapes {
  return typeof shapes === "object" && "source" in shapes ? { ...shapes, source } : source;
}

/** A spec in which each boundary file, of the figure and of its layers, is replaced. */
export async function withShapeFiles(
  spec: Spec,
  replace: (file: string, layer?: string) => Source | Promise<Source>,
): Promise<Spec> {
  const within = async <Part extends { shapes?: Shapes }>(part: Part): Promise<Part> => {
    const source = shapesSource(part.shapes);
    return isFile(source)
      ? { ...part, shapes: withSource(part.shapes, await replace(source, shapesLayer(part.shapes))) }
      : part;
  };
  return { ...(await within(spec)), ...(spec.layers && { layers: await Promise.all(spec.layers.map(within)) }) };
}

/** A reference as another site would write it. A user's file is taken to lie beside the page. */
export const publicUrl = (reference: string): string =>
  isLocal(reference) ? `./${encodeURIComponent(nameOf(reference))}` : siteUrl(reference);
