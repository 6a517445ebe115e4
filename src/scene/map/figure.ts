import type { Note } from "../../base/note.ts";
import type { Pacer } from "../../base/task.ts";
import { listed } from "../../base/words.ts";
import { WGS84 } from "../../geometry/crs.ts";
import type { Geo } from "../../spec/geo/types.ts";
import type { Resolved } from "../../spec/resolved.ts";
import type { Spec } from "../../spec/types.ts";
import { loadColors } from "../color.ts";
import { gather, type Gathered, type GatheredLayer } from "../data/gather.ts";
import { isShapeGroup } from "../marks/shape.ts";
import { validLocale } from "../scales/intl.ts";
import { themeOf } from "../theme.ts";
import type { Figure, Surroundings } from "../types.ts";
import { summarised } from "./areas.ts";
import { clippedGroups, outlineGroups, outlinesOf } from "./facet-shapes.ts";
import { blank, type Kind, kindsOf, legendsOfShapes, shapeReader, withRows, withShapeScales } from "./layers.ts";
import { besideOutlines, withEqualUnits } from "./small-maps.ts";

type Compose = (gathered: Gathered, surroundings: Surroundings, pacer: Pacer) => Promise<Figure>;

/** How strong a coloured outline is behind other marks. */
const BEHIND = 0.4;

/** Positions cannot share axes with a chart. On the map, no geometry is part of a region's chart. */
function chartLayers({ layers, spec }: Resolved, kinds: readonly Kind[], notes: Note[]): Resolved["layers"] {
  const isMap = spec.layout === "map";
  // A rule at a latitude, say, is no chart of its own.
  const hasChart = layers.some(
    ({ layer }, i) => kinds[i] === "chart" && [layer.x, layer.y].some((name) => typeof name === "string"),
  );
  const displaced = kinds.flatMap((kind, index) => (kind === "positions" && hasChart ? [String(index + 1)] : []));
  if (displaced.length > 0 && !isMap) {
    const message = `Positions cannot share a facet with a chart, so only the map shows layer ${listed(displaced)}.`;
    notes.push({
      kind: "map-only",
      message,
      count: displaced.length,
      fixes: [{ label: "Show the map", spec: { layout: "map" } }],
    });
  }
  return layers.map((source, index) => {
    if (hasChart && (kinds[index] === "positions" || (isMap && kinds[index] !== "chart"))) return blank(source);
    return source.layer.mark === "triplot" ? withRows(source) : source;
  });
}

/** Shapes that no number colours count as data too. */
function withShapesRead(figure: Figure): Figure {
  const counts = figure.facets.map(() => 0);
  const isAlone = figure.layers.every(({ spec }) => spec.mark === "shape");
  for (const { spec, groups, fields } of figure.layers) {
    if (spec.mark !== "shape" || fields.color || !(isAlone || spec.color)) continue;
    for (const group of groups) if (group.facet >= 0 && (!isShapeGroup(group) || group.values.x)) counts[group.facet]++;
  }
  return {
    ...figure,
    facets: figure.facets.map((facet, i) => ({
      ...facet,
      series: facet.series + counts[i],
      points: facet.points + counts[i],
    })),
    layers: figure.layers.map((layer) =>
      layer.spec.mark === "shape" ? { ...layer, read: shapeReader(layer, figure) } : layer,
    ),
  };
}

/** The sections of the legend that the spec orders may be on the map, and not in the charts. */
const unordered = (spec: Spec): Spec => ({ ...spec, legend: spec.legend && { ...spec.legend, order: undefined } });

/** A figure with shapes or positions, in either layout. */
export async function buildWithShapes(
  resolved: Resolved,
  geo: Geo,
  surroundings: Surroundings,
  pacer: Pacer,
  compose: Compose,
): Promise<Figure> {
  await loadColors();
  const { spec } = resolved;
  const isMap = spec.layout === "map";
  const kinds = kindsOf(resolved);
  const notes: Note[] = [];
  const sources = chartLayers(resolved, kinds, notes);
  const gathered = await gather({ ...resolved, layers: sources }, validLocale(surroundings.locale), pacer);
  let layers = gathered.layers.map((layer) =>
    layer.source.layer.mark === "shape" ? summarised(layer, gathered) : layer,
  );

  const { regions } = geo;
  const positioned = kinds.findIndex((kind, index) => kind === "positions" && sources[index].layer.mark !== "shape");
  const system = geo.positions[positioned] ?? regions?.boundaries.crs ?? "";
  const isOutlined = !isMap && regions && kinds.some((kind) => kind === "outline" || kind === "shapes");
  const outlines = isOutlined ? await outlinesOf(gathered, regions, system, positioned < 0, pacer) : [];
  if (isOutlined) {
    const drawn: GatheredLayer[] = [];
    const isCovered = kinds.some((kind) => kind === "chart" || kind === "positions");
    for (const [index, layer] of layers.entries()) {
      const shapes = geo.shapes[index];
      if (!shapes && kinds[index] !== "outline") {
        drawn.push(kinds[index] === "positions" && system === WGS84 ? besideOutlines(layer, outlines) : layer);
        continue;
      }
      const groups = shapes
        ? await clippedGroups(layer, shapes, { gathered, regions, system, outlines }, pacer, notes)
        : outlineGroups(layer, outlines);
      const given = layer.source.layer;
      const opacity =
        given.opacity ?? (isCovered && typeof given.color === "string" && !shapes?.own ? BEHIND : undefined);
      drawn.push({ ...layer, groups, source: { ...layer.source, layer: { ...given, opacity } } });
    }
    layers = drawn;
  }

  const look = withShapeScales(isMap ? unordered(spec) : spec, layers, await themeOf(spec, surroundings));
  const inner = { ...gathered, layers, resolved: { ...gathered.resolved, spec: look } };
  const composed = withShapesRead(await compose(inner, surroundings, pacer));
  const figure = { ...composed, spec, legends: legendsOfShapes(composed), notes: [...composed.notes, ...notes] };
  if (!isMap || !regions) return positioned < 0 ? figure : withEqualUnits(figure, system === WGS84);
  const { withMap } = await import("./map-figure.ts");
  return withMap(figure, gathered, regions, {
    resolved,
    geo,
    kinds,
    pacer,
    compose: (some) => compose(some, surroundings, pacer),
  });
}
