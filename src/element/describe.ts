import type { Note } from "../base/note.ts";
import { domainOf } from "../scene/frame.ts";
import type { Rect } from "../scene/frame-types.ts";
import type { Spec } from "../spec/types.ts";
import type { Stage } from "./stage.ts";

/** A facet as it is shown. */
export interface FacetDescription {
  code: string;
  name: string;
  row: number;
  col: number;
  /** The plotting area of the main y axis, in the pixels of `pick`. On the map, the region's bounds. */
  rect: Rect;
  /** How many series and points have a value. */
  series: number;
  points: number;
  /** The least and greatest value within `rect`. */
  xDomain: [number, number];
  yDomain: [number, number];
}

/** What an element shows. */
export interface Description {
  renderer: "webgl" | "svg";
  /** Those of the present page, or the enlarged one alone. */
  facets: FacetDescription[];
  pages: number;
  /** The regions of the data that the grid does not have. */
  unmatched: string[];
  notes: Note[];
  /** With every guess resolved. */
  spec: Spec;
}

export function notesOf({ figure, note }: Stage): Note[] {
  return [...(figure?.notes ?? []), ...(note ? [note] : [])];
}

/** A copy that its caller may edit. Features, which may be huge, are shared. */
function copied<Value>(value: Value): Value;
function copied(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copied);
  if (typeof value !== "object" || !value || ("features" in value && Array.isArray(value.features))) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copied(part)]));
}

/** Without a figure there are no facets, and the spec is the one given. Without room, rectangles are empty. */
export function describe(stage: Stage, given: Spec, renderer: string | null): Description {
  const { figure, view } = stage;
  const picture = stage.current();
  const facets = figure?.facets.flatMap(({ code, name, row, col, series, points }, facet): FacetDescription[] => {
    const rect = picture
      ? (picture.scene.map?.rectOf(picture.frame, facet) ?? picture.scene.places[facet]?.panels[figure.y[0].panel])
      : { x: 0, y: 0, width: 0, height: 0 };
    if (!rect) return [];
    const { x, y, width, height } = rect;
    const xDomain: [number, number] = [...domainOf(figure, figure.x, facet, view)];
    const yDomain: [number, number] = [...domainOf(figure, figure.y[0], facet, view)];
    return [{ code, name, row, col, rect: { x, y, width, height }, series, points, xDomain, yDomain }];
  });
  return {
    renderer: stage.painter?.renderer ?? (renderer === "svg" ? "svg" : "webgl"),
    facets: facets ?? [],
    pages: figure?.pages ?? 0,
    unmatched: [...(figure?.unmatched ?? [])],
    notes: notesOf(stage),
    spec: copied(figure?.spec ?? given),
  };
}
