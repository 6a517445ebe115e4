import type { Note } from "../../base/note.ts";
import type { Pacer } from "../../base/task.ts";
import { counted } from "../../base/words.ts";
import type { Path } from "../../geometry/parts.ts";
import type { Geo } from "../../spec/geo/types.ts";
import type { Resolved } from "../../spec/resolved.ts";
import { axisKinds } from "../data/channels.ts";
import { type Gathered, type GatheredLayer, gatherLayer } from "../data/gather.ts";
import type { Group } from "../group.ts";
import { valuesOf } from "../marks/mark.ts";
import { isShapeGroup, type ShapeGroup } from "../marks/shape.ts";
import { extentOf } from "../scales/extent.ts";
import { yAxisName } from "../scales/options.ts";
import type { Figure, FigureLayer } from "../types.ts";
import type { Box } from "../viewport.ts";
import { homesOf, summarised, withAreas } from "./areas.ts";
import { blank, type Kind, legendsOfShapes, shapeReader, withRows, withShapeScales } from "./layers.ts";
import { blaming, projectFeatures, projectPositions } from "./projection.ts";
import { boxOfParts, hasExtent, isEmpty, joinedBoxes, joinedByList } from "./rings.ts";

/** The layers that are drawn over the regions, as a figure of one facet in the plane of the projection. */
export interface Overlays {
  readonly figure: Figure;
  /** Whether subregions cover the regions, whose borders must then be drawn again. */
  readonly tiled: boolean;
  readonly box: Box;
  readonly notes: readonly Note[];
  /** The map's facet that a point of a group is in, or -1. */
  homeOf(group: Group, index: number): number;
}

/** A group on the map, with what it was before it was projected. */
interface Laid extends Group {
  readonly before: Group;
  homeOf(index: number): number;
}

const isLaid = (group: Group): group is Laid => "before" in group;

function boxOfGroup(group: Group): Box {
  if (isShapeGroup(group)) return boxOfParts(group.parts);
  const [x, y] = [extentOf(valuesOf(group, "x")), extentOf(valuesOf(group, "y"))];
  return [x.min, y.min, x.max, y.max];
}

export interface OverlayContext {
  readonly resolved: Resolved;
  readonly geo: Geo;
  readonly kinds: readonly Kind[];
  /** The figure of the regions' own charts, and the facet of each grid entry in it. */
  readonly charts: Figure;
  readonly facets: Int32Array;
  readonly projection: string;
  readonly pacer: Pacer;
  compose(gathered: Gathered): Promise<Figure>;
}

async function layShapes(layer: GatheredLayer, index: number, context: OverlayContext, notes: Note[]): Promise<Laid[]> {
  const { geo, facets, projection, pacer } = context;
  const shapes = geo.shapes[index];
  if (!shapes || !geo.regions) return [];
  const groups = await withAreas(layer, shapes, await homesOf(shapes, geo.regions, facets, pacer), pacer, notes);
  const features = groups.map(({ area }) => shapes.areas[area].features);
  const projected = await projectFeatures(features.flat(), shapes.boundaries.crs, projection, pacer);
  const joined = joinedByList(features, projected);
  const laid = groups.map((before, i): Laid & ShapeGroup => ({
    ...before,
    facet: 0,
    parts: joined[i],
    role: shapes.own ? "feature" : "subregion",
    before,
    homeOf: () => before.facet,
  }));
  const hidden = laid.filter(({ parts }, i) => isEmpty(parts) && hasExtent(features[i]));
  noteHidden(hidden.length, "shape", index, notes);
  return laid;
}

function noteHidden(count: number, what: string, index: number, notes: Note[]): void {
  const message = `The projection does not show ${counted(count, what)} of layer ${index + 1}.`;
  if (count > 0) notes.push({ kind: "hidden-shapes", message, count });
}

/** A line through positions is a track, and follows its rows. */
function trackOf(group: Laid): Laid & ShapeGroup {
  const [x, y, rows] = (["x", "y", "weights"] as const).map((variable) => valuesOf(group, variable));
  const lines: Path[] = [[]];
  for (const i of [...rows.keys()].sort((a, b) => rows[a] - rows[b])) {
    if (Number.isNaN(x[i] + y[i])) lines.push([]);
    else lines[lines.length - 1].push([x[i], y[i]]);
  }
  return {
    ...group,
    role: "feature",
    parts: { points: [], polygons: [], lines: lines.filter(({ length }) => length > 1) },
  };
}

async function layPositions(
  layer: GatheredLayer,
  index: number,
  context: OverlayContext,
  notes: Note[],
): Promise<Laid[]> {
  const { resolved, geo, facets, projection, pacer } = context;
  const { regions } = resolved.layers[index];
  const laid: Laid[] = [];
  let hidden = 0;
  for (const before of layer.groups) {
    const [x, y] = await projectPositions(
      valuesOf(before, "x"),
      valuesOf(before, "y"),
      geo.positions[index] ?? "",
      projection,
    );
    hidden += extentOf(valuesOf(before, "y")).count - extentOf(y).count;
    const homeOf = (point: number): number => facets[regions?.[valuesOf(before, "weights")[point]] ?? -1] ?? -1;
    const group = { ...before, facet: 0, values: { ...before.values, x, y }, before, homeOf };
    laid.push(layer.source.layer.mark === "line" ? trackOf(group) : group);
    if (pacer.due()) await pacer.pause();
  }
  noteHidden(hidden, "point", index, notes);
  return laid;
}

/** None if every layer is a chart or the regions' outline. */
export async function overlaysOf(context: OverlayContext): Promise<Overlays | undefined> {
  const { resolved, geo, kinds, charts, facets, pacer } = context;
  if (!kinds.includes("shapes") && !kinds.includes("positions")) return undefined;
  const sources = resolved.layers.map((source, index) => {
    if (kinds[index] === "shapes") return source;
    if (kinds[index] !== "positions") return blank(source);
    // A point that is in no region still has its place on the map.
    const { regions, layer } = source;
    const isWhole = resolved.spec.locate && !layer.regions;
    return withRows({ ...source, regions: regions?.map((entry) => (isWhole || entry >= 0 ? 0 : -1)) });
  });
  const axes = new Set(["x", "y", ...resolved.layers.map(({ layer }) => yAxisName(layer))]);
  const scales = Object.entries(resolved.spec.scales ?? {}).filter(([name]) => !axes.has(name));
  const spec = { scales: Object.fromEntries(scales), map: resolved.spec.map, legend: resolved.spec.legend && {} };
  const entry = { code: "", name: "", row: 1, col: 1, metadata: {} };
  const inner: Gathered = {
    resolved: { ...resolved, spec, layers: sources, pages: undefined },
    entries: [entry],
    facets: Int32Array.of(0),
    kinds: axisKinds(sources, spec),
    layers: [],
    notes: [],
  };

  const notes: Note[] = [];
  const layers: GatheredLayer[] = [];
  for (const [index, kind] of kinds.entries()) {
    const placing = kind === "positions" ? inner : { ...inner, facets, entries: charts.facets };
    const found = await gatherLayer(placing, index, charts.locale, pacer, []);
    const layer = kind === "shapes" ? summarised(found, inner) : found;
    const lay = kind === "shapes" ? layShapes : kind === "positions" ? layPositions : undefined;
    const groups = await lay?.(layer, index, context, notes).catch(blaming(`layers[${index}]`));
    const { mark } = layer.source.layer;
    const drawn = { ...layer.source.layer, axis: undefined, others: undefined, mark: mark === "line" ? "shape" : mark };
    layers.push({ ...layer, source: { ...layer.source, layer: drawn }, groups: groups ?? [] });
  }
  const look = withShapeScales(spec, layers, charts.theme);
  const { theme, background, font } = resolved.spec;
  const figure = await context.compose({
    ...inner,
    layers,
    resolved: {
      ...inner.resolved,
      spec: { ...look, theme, background, font, scales: { ...look.scales, y: { outliers: "show" } } },
    },
  });

  const readerOf = (layer: FigureLayer, index: number): FigureLayer["read"] => {
    if (kinds[index] === "shapes") return shapeReader(layer, charts);
    return (group, point, facet) => {
      const reading = layer.read(isLaid(group) ? group.before : group, point, 0);
      const { code = "", name = "" } = charts.facets[facet] ?? {};
      return { ...reading, region: code, series: reading.series || name };
    };
  };
  return {
    figure: {
      ...figure,
      legends: legendsOfShapes(figure),
      layers: figure.layers.map((layer, index) => ({ ...layer, read: readerOf(layer, index) })),
    },
    box: joinedBoxes(layers.flatMap(({ groups }) => groups.map(boxOfGroup))),
    tiled: geo.shapes.some((shapes) => shapes && !shapes.own),
    notes: [...notes, ...figure.notes.filter((note) => !resolved.notes.includes(note))],
    homeOf: (group, index) => (isLaid(group) ? group.homeOf(index) : -1),
  };
}
