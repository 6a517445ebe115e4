import type { Note } from "../../base/note.ts";
import type { Pacer } from "../../base/task.ts";
import { counted, listed } from "../../base/words.ts";
import type { Rings } from "../../geometry/parts.ts";
import type { GridEntry } from "../../grid/types.ts";
import { systemName } from "../../spec/geo/boundaries.ts";
import type { RegionShapes } from "../../spec/geo/types.ts";
import type { Box } from "../viewport.ts";
import { blaming, fittingProjection, projectFeatures } from "./projection.ts";
import { bodyOf, boxOfParts, boxOfPolygons, hasExtent, joinedBoxes, joinedByList, sizeOf, solidOf } from "./rings.ts";

/** A region of the grid, projected. */
export interface Region {
  readonly entry: GridEntry;
  readonly polygons: readonly Rings[];
  /** The polygons less far islands, largest first, and their bounds. */
  readonly body: readonly Rings[];
  readonly box: Box;
}

/** The regions of a grid in the plane of one projection. */
export interface Atlas {
  readonly projection: string;
  /** One for each entry of the grid. */
  readonly regions: readonly Region[];
  /** What the initial view shows. */
  readonly box: Box;
}

/** What lies beyond the regions is in the initial view if it makes the map no more than this many times as large. */
const MOST_WIDENING = 1.2;

/** A box that takes in another, unless that reaches far beyond it. */
export function widened(box: Box, other: Box): Box {
  const whole = joinedBoxes([box, other]);
  return [0, 1].every((i) => whole[i + 2] - whole[i] <= MOST_WIDENING * (box[i + 2] - box[i])) ? whole : box;
}

export async function atlasOf(
  shapes: RegionShapes,
  entries: readonly GridEntry[],
  named: string | undefined,
  pacer: Pacer,
): Promise<Atlas> {
  const projection = named === undefined ? fittingProjection(shapes) : systemName(named);
  const projected = await projectFeatures(shapes.features.flat(), shapes.boundaries.crs, projection, pacer).catch(
    blaming("map.projection"),
  );
  const parts = joinedByList(shapes.features, projected);
  const extent = joinedBoxes(parts.map(boxOfParts));
  if (!(sizeOf(extent) >= 0)) throw new Error(`map.projection: ${projection} shows none of the regions.`);
  // Regions that are points or lines need some area to show a colour.
  const radius = (sizeOf(extent) || 1) / Math.max(70, 5 * Math.sqrt(parts.length));
  const regions = parts.map((own, index): Region => {
    const polygons = own.polygons.length > 0 ? own.polygons : solidOf(own, radius);
    const body = own.polygons.length > 0 ? bodyOf(polygons) : polygons;
    return { entry: entries[index], polygons, body, box: boxOfPolygons(body) };
  });
  const bodies = joinedBoxes(regions.map(({ box }) => box));
  return { projection, regions, box: widened(bodies, extent) };
}

/** Says which regions have a facet and are not on the map. */
export function absenceNotes({ regions, projection }: Atlas, { features }: RegionShapes, facets: Int32Array): Note[] {
  const absent = (hasShape: boolean): string[] =>
    regions.flatMap(({ entry, polygons }, index) =>
      facets[index] >= 0 && polygons.length === 0 && hasExtent(features[index]) === hasShape ? [entry.name] : [],
    );
  const [hidden, shapeless] = [absent(true), absent(false)];
  const notes: Note[] = [
    {
      kind: "hidden-shapes",
      count: hidden.length,
      message: `The projection ${projection.split(" +")[0]} does not show ${counted(hidden.length, "region")}: ${listed(hidden)}.`,
      fixes: [{ label: "Use Equal Earth", spec: { map: { projection: "equal-earth" } } }],
    },
    {
      kind: "no-shape",
      count: shapeless.length,
      message: `The map lacks ${counted(shapeless.length, "region")} with no shape: ${listed(shapeless)}.`,
    },
  ];
  return notes.filter(({ count }) => count);
}
