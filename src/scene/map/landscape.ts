import type { Pacer } from "../../base/task.ts";
import type { RegionShapes } from "../../spec/geo/types.ts";
import type { Layer } from "../../spec/layer-types.ts";
import { faded, parseColor } from "../color.ts";
import { paperOf } from "../paper.ts";
import type { Mesh, Polygons, Primitive } from "../primitives.ts";
import { shownOf } from "../shown.ts";
import type { Figure } from "../types.ts";
import type { View } from "../view.ts";
import { bordersOf } from "./borders.ts";
import { type Spot, spotsOf } from "./labels.ts";
import { finderOf, meshOf, prepareMesh } from "./mesh.ts";
import { sizeOf } from "./rings.ts";
import type { MapFigure } from "./types.ts";

/** What is drawn of a map at any size. Shapes are the atlas' regions, in its order. */
export interface Landscape {
  readonly mesh: Mesh;
  /** Each region's facet, or -1. */
  readonly facetOf: Int32Array;
  /** Where regions can be labelled. */
  readonly spots: readonly Spot[];
  find(x: number, y: number): number;
  /** The regions first. They are the same objects for as long as they look the same, so that painters keep their work. */
  primitives(step: number, unit: number, isolate: View["isolate"]): readonly [Polygons, ...Primitive[]];
}

/** The width of borders in pixels, by the least size on screen of a usual region. */
const BORDERS = [
  [40, 0.75],
  [16, 0.5],
  [6, 0.3],
  [0, 0.15],
];

/** Borders within a state must stay plainly thinner than those between states. */
const WITHIN_PARENTS = 0.3;

/** `outline` is the spec's layer for the regions themselves, if it has one. */
export async function landscapeOf(
  { atlas, choropleth, overlays, regionOf }: Omit<MapFigure, "layOut">,
  { spec, theme }: Figure,
  { boundaries }: RegionShapes,
  outline: Layer | undefined,
  pacer: Pacer,
): Promise<Landscape> {
  const { regions } = atlas;
  const polygons = regions.map((region) => region.polygons);
  for (const some of polygons) {
    prepareMesh(some);
    if (pacer.due()) await pacer.pause();
  }
  const mesh = meshOf(polygons);
  const facetOf = new Int32Array(regions.length).fill(-1);
  regionOf.forEach((region, facet) => (facetOf[region] = facet));
  const sizes = regions.map(({ box }) => sizeOf(box)).filter((size) => size > 0);
  const usual = Float64Array.from(sizes).sort()[sizes.length >> 1];
  const written = spec.map?.stroke ?? outline?.stroke;
  const color = written === undefined ? paperOf(theme) : parseColor(written, "map.stroke");
  const plain =
    typeof outline?.color === "object" && outline.color ? parseColor(String(outline.color.value), "color") : undefined;

  if (pacer.due()) await pacer.pause();
  const stroked = (lines: Mesh): Polygons[] => {
    const batch = { facet: 0, mesh: lines, colors: new Uint32Array(lines.shapes.length - 1) };
    return [{ kind: "polygons", axis: 0, batches: [batch], stroke: { color, width: 1 } }];
  };
  const parents = boundaries.builtin?.startsWith("us_counties") ? stroked(await bordersOf(regions, pacer)) : [];
  const rims = overlays?.tiled ? stroked(mesh) : [];
  const isLabelled = spec.map?.labels ?? (!overlays && choropleth.values !== undefined);

  let last: { key: string; primitives: [Polygons, ...Primitive[]] } | undefined;
  return {
    mesh,
    facetOf,
    spots: isLabelled
      ? await spotsOf(
          regionOf.map((region) => regions[region]),
          spec.map?.labels === true,
          pacer,
        )
      : [],
    find: finderOf(polygons),
    primitives(step, unit, isolate) {
      const fitting = BORDERS.find(([least]) => usual / unit >= least)?.[1] ?? 0;
      const width = outline?.width ?? (parents.length > 0 ? Math.min(fitting, WITHIN_PARENTS) : fitting);
      const key = JSON.stringify([step, width, isolate]);
      if (last?.key === key) return last.primitives;
      const colors = new Uint32Array(regions.length);
      for (let i = 0; i < colors.length; i++)
        colors[i] = faded(
          (choropleth.values ? undefined : plain) ?? choropleth.color(facetOf[i], step, isolate),
          outline?.opacity ?? 1,
        );
      const fills: Polygons = {
        kind: "polygons",
        axis: 0,
        batches: [{ facet: 0, mesh, colors }],
        stroke: { color, width },
      };
      const over = overlays ? shownOf(overlays.figure, isolate, false).primitives : [];
      const areas = over.findLastIndex(({ kind }) => kind === "polygons") + 1;
      last = { key, primitives: [fills, ...parents, ...over.toSpliced(areas, 0, ...rims)] };
      return last.primitives;
    },
  };
}
