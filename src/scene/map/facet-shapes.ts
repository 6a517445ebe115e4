import { geoAzimuthalEqualArea } from "d3-geo";
import { groupBy } from "../../base/collections.ts";
import type { Note } from "../../base/note.ts";
import type { Pacer } from "../../base/task.ts";
import { counted, listed } from "../../base/words.ts";
import { WGS84 } from "../../geometry/crs.ts";
import type { Parts } from "../../geometry/parts.ts";
import type { AnyFeature } from "../../geometry/validate.ts";
import type { LayerShapes, RegionShapes } from "../../spec/geo/types.ts";
import type { Gathered, GatheredLayer } from "../data/gather.ts";
import type { ShapeGroup } from "../marks/shape.ts";
import { EVERY_FACET } from "../primitives.ts";
import type { Box } from "../viewport.ts";
import { homesOf, partsIn, withAreas } from "./areas.ts";
import { clipperOf } from "./clip.ts";
import { around, flattened, unbroken } from "./longitudes.ts";
import { bodyOf, boxOfParts, gapBetween, joinedBoxes, mapParts, middleOf, sizeOf, solidOf } from "./rings.ts";

/** The radius of a point in a fitted facet, as a share of the region's size. */
const DOT = 1 / 60;

/** A facet's region, without its far islands. */
export interface Outline {
  /** What it was made of. */
  readonly features: readonly AnyFeature[];
  readonly parts: Parts;
  readonly box: Box;
  /** From the system of `parts` to what is drawn. */
  draw(parts: Parts): Pick<ShapeGroup, "parts" | "frame">;
}

/** Fits shapes to a facet whatever its axes show. Each region in degrees has a projection of its own, with north up. */
function fitter(outline: Parts, box: Box, inDegrees: boolean): Outline["draw"] {
  const [x, y] = middleOf(box);
  const projection = geoAzimuthalEqualArea().rotate([-x, -y]).translate([0, 0]).reflectY(true);
  const project = (parts: Parts): Parts =>
    inDegrees ? mapParts(parts, (path) => path.map(([lon, lat]) => projection([lon, lat]) ?? [0, 0])) : parts;
  const bare = boxOfParts(project(outline));
  const radius = DOT * sizeOf(bare) || 1;
  const frame: Box = [bare[0] - radius, bare[1] - radius, bare[2] + radius, bare[3] + radius];
  return (parts) => ({ frame, parts: { points: [], lines: [], polygons: solidOf(project(parts), radius) } });
}

/** The outline of each facet in `system`; none for a region with no shape. Unless `fitted`, it is drawn on the axes. */
export async function outlinesOf(
  { facets }: Gathered,
  regions: RegionShapes,
  system: string,
  fitted: boolean,
  pacer: Pacer,
): Promise<(Outline | undefined)[]> {
  const shown = regions.features.filter((_, entry) => facets[entry] >= 0);
  const outlines: (Outline | undefined)[] = [];
  for (const [facet, given] of (await partsIn(shown, regions.boundaries.crs, system)).entries()) {
    const whole = system === WGS84 ? unbroken(given) : given;
    const parts = { ...whole, polygons: bodyOf(whole.polygons) };
    const box = boxOfParts(parts);
    const draw: Outline["draw"] = fitted ? fitter(parts, box, system === WGS84) : (same) => ({ parts: same });
    outlines.push(box[0] <= box[2] ? { features: shown[facet], parts, box, draw } : undefined);
    if (pacer.due()) await pacer.pause();
  }
  return outlines;
}

/** The groups of a layer that draws each region's own outline. */
export function outlineGroups(
  { groups, source }: GatheredLayer,
  outlines: readonly (Outline | undefined)[],
): ShapeGroup[] {
  const byFacet = groupBy(groups, ({ facet }) => facet);
  return outlines.flatMap((outline, facet): ShapeGroup[] => {
    const [group] = byFacet.get(facet) ?? byFacet.get(EVERY_FACET) ?? [];
    if (!outline || (!group && (source.layer.regions || source.layer.filter))) return [];
    const drawn = { facet, ...outline.draw(outline.parts) };
    return [
      group ? { ...group, ...drawn, role: "region" } : { series: "", style: {}, values: {}, ...drawn, role: "ground" },
    ];
  });
}

const cuts = new WeakMap<AnyFeature, { key: readonly unknown[]; parts: Parts[] }>();

/** The areas that were last cut to a region, by index. Clipping takes longer than all the rest of a figure. */
function cutsIn({ features }: Outline, { areas }: LayerShapes, system: string): Parts[] {
  const key = [areas, system, features.length, ...features];
  const last = cuts.get(features[0]);
  const kept = last?.key.every((part, i) => part === key[i]) ? last : { key, parts: [] };
  cuts.set(features[0], kept);
  return kept.parts;
}

/** The groups of a layer with shapes of its own, cut to each facet's region, between its ground and its rim. */
export async function clippedGroups(
  layer: GatheredLayer,
  shapes: LayerShapes,
  context: { gathered: Gathered; regions: RegionShapes; system: string; outlines: readonly (Outline | undefined)[] },
  pacer: Pacer,
  notes: Note[],
): Promise<ShapeGroup[]> {
  const { gathered, regions, system, outlines } = context;
  const inDegrees = system === WGS84;
  const homes = await homesOf(shapes, regions, gathered.facets, pacer);
  const groups = await withAreas(layer, shapes, homes, pacer, notes);
  const given = await partsIn(
    shapes.areas.map(({ features }) => features),
    shapes.boundaries.crs,
    system,
  );
  const areas = inDegrees ? given.map(flattened) : given;
  const boxes = areas.map(boxOfParts);
  const byFacet = groupBy(groups, ({ facet }) => facet);
  const residents = groupBy(areas.keys(), (area) => homes[area]);
  const drawn: ShapeGroup[] = [];
  const outside: string[] = [];
  for (const [facet, outline] of outlines.entries()) {
    if (!outline) continue;
    const known = cutsIn(outline, shapes, system);
    let clip: ((parts: Parts) => Parts) | undefined;
    const cut = (area: number): Parts => {
      if (known[area]) return known[area];
      clip ??= clipperOf(outline.parts.polygons);
      return (known[area] = clip(inDegrees ? around(areas[area], middleOf(outline.box)[0]) : areas[area]));
    };
    const [west, south, east, north] = outline.box;
    const reach =
      inDegrees && (west < -180 || east > 180) ? joinedBoxes([outline.box, [-180, south, 180, north]]) : outline.box;
    // A river is in every region that it crosses, and a subregion only in its own.
    const own = shapes.own
      ? groups.filter(({ area }) => gapBetween(boxes[area], reach) <= 0)
      : (byFacet.get(facet) ?? []);
    const valued = new Set(own.map(({ area }) => area));
    const bare = { facet, series: "", style: {}, values: {} };
    const whole = outline.draw(outline.parts);
    if (!shapes.own) drawn.push({ ...bare, ...whole, role: "ground" });
    for (const area of shapes.own ? [] : (residents.get(facet) ?? [])) {
      if (!valued.has(area)) drawn.push({ ...bare, ...outline.draw(cut(area)), role: "ground" });
    }
    for (const group of own) {
      const parts = cut(group.area);
      if (sizeOf(boxOfParts(parts)) >= 0)
        drawn.push({ ...group, facet, ...outline.draw(parts), role: shapes.own ? "feature" : "subregion" });
      else if (!shapes.own) outside.push(group.series);
      if (pacer.due()) await pacer.pause(facet / outlines.length, "Clipping");
    }
    drawn.push({ ...bare, ...whole, role: "rim" });
  }
  const message = `Left out ${counted(outside.length, "subregion")} beyond the outline of the region: ${listed(outside, 4)}.`;
  if (outside.length > 0) notes.push({ kind: "outside-region", message, count: outside.length });
  return drawn;
}
