import { faded, TRANSPARENT } from "../color.ts";
import type { Frame, Guide } from "../frame-types.ts";
import { frameOf } from "../frame.ts";
import { layOut } from "../layout.ts";
import type { Size } from "../layout/page.ts";
import type { Picture } from "../series.ts";
import type { Figure } from "../types.ts";
import { pixelX, pixelY } from "../viewport.ts";

/** Less of the band that a title would have. */
const UNTITLED = -10;

const bare = new WeakMap<Figure, Figure>();

/** The regions' charts with nothing around them but their ticks. */
function chartsOf(figure: Figure): Figure {
  let charts = bare.get(figure);
  if (!charts) {
    const { x, y, spec, theme, facets } = figure;
    charts = {
      ...figure,
      map: undefined,
      legends: [],
      spec: { layers: spec.layers, theme: spec.theme, link: spec.link, padding: [UNTITLED, 2, 0, 0] },
      theme: { ...theme, background: TRANSPARENT },
      facets: facets.map((facet) => ({ ...facet, title: "", name: " " })),
      x: { ...x, options: { ...x.options, label: "" } },
      y: y.map((axis) => ({ ...axis, options: { ...axis.options, label: "" } })),
    };
    bare.set(figure, charts);
  }
  return charts;
}

/** One region's own chart at a size. */
export function chartOf(figure: Figure, facet: number, size: Size): Picture {
  const view = { focus: figure.facets[facet].code };
  const scene = layOut(chartsOf(figure), size, view);
  return { scene, frame: frameOf(scene, view) };
}

/** The rule in a region's chart at the date that the map shows. */
export function dateGuides(
  { map, layers, x, y, theme }: Figure,
  { viewports }: Frame,
  facet: number,
  step: number,
): Guide[] {
  const { dates = [], layer = -1 } = map?.choropleth.values ?? {};
  const { axis = 0, horizontal = false } = layers[layer] ?? {};
  const viewport = viewports[axis][facet];
  if (!viewport || dates.length === 0) return [];
  const d = horizontal
    ? `M${viewport.x} ${pixelY(viewport, y[axis].forward(dates[step]))}h${viewport.width}`
    : `M${pixelX(viewport, x.forward(dates[step]))} ${viewport.y}v${viewport.height}`;
  return [{ kind: "path", d, stroke: faded(theme.highlight, 0.7), width: 1 }];
}
