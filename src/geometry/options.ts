import type { Position } from "geojson";
import { quoted } from "../base/words.ts";

/** What coordinates lie on. On the sphere and the WGS 84 ellipsoid they are longitude and latitude in degrees. */
export type Manifold = "plane" | "sphere" | "ellipsoid";

/** Names the manifold of an operation. */
export interface ManifoldOptions {
  /** `plane` unless given. */
  manifold?: Manifold;
}

export function manifoldOf(options: ManifoldOptions): Manifold {
  if (typeof options !== "object") throw new Error('Options go in an object, such as {manifold: "sphere"}.');
  const { manifold = "plane" } = options;
  if (manifold === "plane" || manifold === "sphere" || manifold === "ellipsoid") return manifold;
  throw new Error(`There is no manifold ${quoted(String(manifold))}. Use "plane", "sphere" or "ellipsoid".`);
}

export const isCurved = (options: ManifoldOptions): boolean => manifoldOf(options) !== "plane";

export function checkPosition(position: Position, name: string): void {
  if (!Array.isArray(position) || !Number.isFinite(position[0]) || !Number.isFinite(position[1])) {
    throw new Error(`${name} must be [x, y], two finite numbers, but is ${quoted(String(position))}.`);
  }
}

export function checkSize(value: number, name: string, least: "zero" | "positive"): void {
  if (Number.isFinite(value) && (value > 0 || (value === 0 && least === "zero"))) return;
  throw new Error(`${name} must be a finite number ${least === "zero" ? "of 0 or more" : "above 0"}, but is ${value}.`);
}
