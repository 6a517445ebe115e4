import { shownOf } from "./shown.ts";
import { captionsOf } from "./layout/captions.ts";
import { estimateWidth } from "./layout/estimate.ts";
import { layOutLegends } from "./layout/legend.ts";
import { inset, layOutPage } from "./layout/page.ts";
import { type Cell, placeFacets } from "./layout/places.ts";
import { facetGuides } from "./layout/titles.ts";
import type { Figure, Measure, Scene } from "./types.ts";
import type { View } from "./view.ts";

/** The least width of a cell that a legend can be read in. */
const LEGEND_CELL = 60;

/** Lays a figure out. Of the view only `focus`, `page` and `isolate` matter. It costs no pass over the data. */
export function layOut(
  figure: Figure,
  { width, height, measure = estimateWidth }: { width: number; height: number; measure?: Measure },
  view: View,
): Scene {
  const { spec, facets, theme, legends } = figure;
  const focus = facets.findIndex(({ code }) => code === view.focus);
  if (figure.map && !(focus >= 0 && figure.map.charted))
    return figure.map.layOut(figure, { width, height, measure }, view);
  const page = Math.max(1, Math.min(figure.pages, view.page ?? 1));
  const cells = facets.map((facet, index): Cell | undefined =>
    (focus < 0 ? facet.page === page : index === focus) ? facet : undefined,
  );

  const position = spec.legend ? spec.legend.position : undefined;
  const columns = facets.reduce((most, { col }) => Math.max(most, col), 1);
  const inCell =
    typeof position === "object" && legends.length > 0 && focus < 0 && width / columns >= LEGEND_CELL
      ? position
      : undefined;
  const around = layOutPage(figure, inCell ? [] : legends, { width, height, measure }, view);
  const captions = captionsOf(figure, around.area, focus >= 0, measure);
  const area = inset(around.area, captions.above, 0, captions.below, 0);
  // Every page has room for a full one, so that facets keep their size from page to page.
  const reserved = [...(inCell ? [inCell] : []), ...(figure.pages > 1 && focus < 0 ? facets : [])];
  const { places, tickFont, titleFont, gap, bounds, freeAt } = placeFacets(figure, cells, reserved, area, measure);
  const legend = inCell
    ? layOutLegends(legends, freeAt(inCell), true, theme, measure, view)
    : { ...around, guides: [] };
  const titles = facetGuides({ figure, places, gap, width, measure }, titleFont);
  const { layers, primitives } = shownOf(figure, view.isolate, focus >= 0);
  return {
    figure,
    width,
    height,
    measure,
    places,
    tickFont,
    span: captions.span(bounds),
    gap,
    layers,
    primitives,
    guides: [...around.guides, ...captions.guides(bounds), ...legend.guides, ...titles],
    entries: legend.entries,
    overflows: legend.overflows,
  };
}
