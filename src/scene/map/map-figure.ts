import type { Note } from "../../base/note.ts";
import { counted } from "../../base/words.ts";
import type { RegionShapes } from "../../spec/geo/types.ts";
import type { Scale } from "../../spec/scale-types.ts";
import type { Gathered } from "../data/gather.ts";
import { own, scaleOptions, styleScaleName } from "../scales/options.ts";
import type { Figure } from "../types.ts";
import { absenceNotes, atlasOf, widened } from "./atlas.ts";
import { choroplethOf } from "./choropleth.ts";
import { landscapeOf } from "./landscape.ts";
import { layOutMap } from "./layout.ts";
import { type OverlayContext, overlaysOf } from "./overlays.ts";
import type { MapFigure } from "./types.ts";
import { valuesOf } from "./values.ts";

type Context = Omit<OverlayContext, "charts" | "facets" | "projection">;

/** Notes on how a chart is drawn, which say nothing of a map. */
const OF_CHARTS = ["outliers", "duplicates", "repeated-styles", "no-triangles"];

/** `scales.map`, or else `scales.color` unless that is plainly meant for a layer. */
function scaleOfRegions({ resolved: { spec, layers }, kinds }: Context, gathered: Gathered): Scale {
  const scale = scaleOptions(spec, "color");
  const users = layers.flatMap(({ layer }, index) =>
    typeof layer.color === "string" && styleScaleName(layer, "color") === "color" && kinds[index] !== "outline"
      ? [index]
      : [],
  );
  const isOfNumbers =
    scale.bins ?? scale.center ?? scale.above ?? scale.below ?? scale.domain?.find((end) => typeof end === "number");
  const isTaken = users.some(
    (index) =>
      kinds[index] !== "chart" ||
      (gathered.layers[index].levels.has("color") &&
        isOfNumbers === undefined &&
        layers[index].layer.color !== spec.map?.value &&
        (scale.domain ?? scale.order ?? Array.isArray(scale.palette))),
  );
  return own(spec.scales, "map") ?? (isTaken ? {} : scale);
}

/** The figure of the regions' charts, with the map that is shown in their place. */
export async function withMap(
  charts: Figure,
  gathered: Gathered,
  regions: RegionShapes,
  context: Context,
): Promise<Figure> {
  const { resolved, kinds, pacer } = context;
  const { spec, grid } = resolved;
  const { facets } = gathered;
  const atlas = await atlasOf(regions, grid.entries, spec.map?.projection, pacer);
  const chartLayers = kinds.flatMap((kind, index) => (kind === "chart" ? [index] : []));
  const outline = resolved.layers.findIndex(
    ({ layer }, i) => kinds[i] === "outline" && typeof layer.color === "string",
  );
  const values = await valuesOf(
    { ...gathered, resolved },
    chartLayers,
    outline < 0 ? undefined : outline,
    charts.locale,
    pacer,
  );
  const complete = atlas.regions.every(({ polygons }, entry) => facets[entry] >= 0 || polygons.length === 0);
  const choropleth = await choroplethOf(values, scaleOfRegions(context, gathered), complete, charts);
  const overlays = await overlaysOf({ ...context, charts, facets, projection: atlas.projection });
  const model: Omit<MapFigure, "layOut"> = {
    atlas: overlays ? { ...atlas, box: widened(atlas.box, overlays.box) } : atlas,
    choropleth,
    overlays,
    regionOf: [...facets.keys()].filter((entry) => facets[entry] >= 0),
    charted: chartLayers.length > 0 && charts.facets.some(({ points }) => points > 1),
  };
  const landscape = await landscapeOf(
    model,
    charts,
    regions,
    resolved.layers.find((_, i) => kinds[i] === "outline")?.layer,
    pacer,
  );
  const reworded = (note: Note): Note =>
    note.kind === "outside" && kinds.includes("positions")
      ? { ...note, message: `${counted(note.count ?? 0, "point is", "points are")} outside all regions.` }
      : note;
  const isUnused = ({ message }: Note): boolean =>
    [charts, overlays ?? charts].every((part) => part.notes.some((note) => note.message === message));
  const notes = [
    ...charts.notes.filter(({ kind }) => !OF_CHARTS.includes(kind)).map(reworded),
    ...absenceNotes(atlas, regions, facets),
    ...choropleth.notes,
    ...(overlays?.notes ?? []),
  ].filter((note) => note.kind !== "unused-scale" || isUnused(note));
  return {
    ...charts,
    pages: 1,
    notes: [...new Map(notes.map((note) => [note.message, note])).values()],
    map: { ...model, layOut: (figure, size, view) => layOutMap(figure, model, landscape, size, view) },
  };
}
