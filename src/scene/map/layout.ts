import { faded } from "../color.ts";
import type { Frame, Guide, Rect } from "../frame-types.ts";
import { inset, layOutPage, type Size } from "../layout/page.ts";
import { textMarks } from "../layout/text-marks.ts";
import { baselineAt, shortened, textGuide } from "../layout/text.ts";
import { paperOf } from "../paper.ts";
import { shownOf } from "../shown.ts";
import type { Figure, FigureLayer, Scene, Target } from "../types.ts";
import type { View } from "../view.ts";
import { contains, pixelX, pixelY, scaleX, scaleY } from "../viewport.ts";
import { movedMap, viewportAt } from "./camera.ts";
import { overlayAt } from "./hit.ts";
import { labelGuides } from "./labels.ts";
import type { Landscape } from "./landscape.ts";
import { pathOf } from "./rings.ts";
import type { MapFigure, MapScene } from "./types.ts";

/** The height of the line that holds the date and its slider, and the widest that the slider gets. */
const DATE_LINE = 30;
const SLIDER = 460;
/** How many dates are measured for the widest. */
const SAMPLED_DATES = 60;

const whole = ({ x, y, width, height }: Rect): Rect => ({
  x: Math.round(x),
  y: Math.round(y),
  width: Math.max(1, Math.floor(width)),
  height: Math.max(1, Math.floor(height)),
});

/** The regions as a layer that can be pointed at. The index of a hit is the step of its date. */
function regionLayer({ choropleth }: Omit<MapFigure, "layOut">, { mesh, find }: Landscape): [FigureLayer, Target] {
  const group = { facet: 0, series: "", style: {}, values: {} };
  const batch = { facet: 0, mesh, colors: new Uint32Array() };
  const layer: FigureLayer = {
    spec: { mark: "shape" },
    axis: 0,
    horizontal: false,
    groups: [],
    fields: {},
    primitives: [],
    targets: [],
    read: (_group, step, facet) => choropleth.read(facet, step),
  };
  return [layer, { kind: "polygons", group, batch, fitted: false, find }];
}

/** A map with its titles, legends and date. It has no places, as its regions are not rectangles. */
export function layOutMap(
  figure: Figure,
  model: Omit<MapFigure, "layOut">,
  landscape: Landscape,
  size: Size,
  view: View,
): Scene {
  const { atlas, choropleth, overlays, regionOf } = model;
  const { theme, facets } = figure;
  const { width, height, measure } = size;
  const page = layOutPage(figure, [...choropleth.legends, ...(overlays?.figure.legends ?? [])], size, view);
  const { area } = page;
  const steps = choropleth.values?.dates.length ?? 0;
  const font = { size: width < 560 ? 13 : 16, family: theme.font, bold: true };
  const dateText = (step: number): string => shortened(choropleth.dateText(step), area.width / 2, font, measure);
  const samples = Array.from({ length: Math.min(steps, SAMPLED_DATES) }, (_, i) =>
    Math.floor((i * steps) / Math.min(steps, SAMPLED_DATES)),
  );
  const dateWidth = Math.ceil(Math.max(0, ...samples.map((step) => measure(dateText(step), font)))) + 10;
  const slider = {
    x: area.x + dateWidth,
    y: area.y - 2,
    width: Math.min(SLIDER, area.width - dateWidth),
    height: DATE_LINE - 4,
  };
  const rect = whole(inset(area, steps > 0 ? DATE_LINE : 0, 0, 0, 0));
  const over = overlays ? shownOf(overlays.figure, view.isolate, false).layers : [];
  const [layer, target] = regionLayer(model, landscape);
  const stepIn = new WeakMap<Frame, number>();

  const map: MapScene = {
    ...model,
    rect,
    slider: steps > 0 ? slider : undefined,
    frame(shown) {
      const viewport = viewportAt(atlas.box, rect, shown);
      const step = choropleth.stepOf(shown);
      const primitives = landscape.primitives(step, (viewport.right - viewport.left) / rect.width, shown.isolate);
      const { colors } = primitives[0].batches[0];
      const viewports = [[viewport]];
      const pinned = new Set(shown.pinned?.map(({ region }) => region));
      const pins = facets.flatMap(({ code }, facet) =>
        pinned.has(code) ? atlas.regions[regionOf[facet]].polygons : [],
      );
      const moving: Guide[] = [
        ...labelGuides(landscape.spots, figure, viewport, (facet) => colors[regionOf[facet]], measure),
        ...textMarks({ ...scene, layers: over }, viewports),
        ...(pins.length > 0 ? litOutline(pathOf(pins, viewport), rect, figure) : []),
        ...(steps > 0
          ? [textGuide(dateText(step), area.x, baselineAt(slider.y + slider.height / 2, font), font, theme.text)]
          : []),
      ];
      const { background, gridline } = theme;
      const frame = { width, height, background, viewports, gridline, primitives, fixed: page.guides, moving };
      stepIn.set(frame, step);
      return frame;
    },
    hitOn: (frame, facet) => ({ facet, layer, target, index: stepIn.get(frame) ?? 0 }),
    hitAt(frame, x, y) {
      const [[viewport]] = frame.viewports;
      if (!viewport || !contains(rect, x, y)) return undefined;
      const above = overlays && overlayAt(over, overlays, viewport, x, y);
      if (above) return above;
      const facet = landscape.facetOf[landscape.find(scaleX(viewport, x), scaleY(viewport, y))];
      return facet >= 0 ? map.hitOn(frame, facet) : undefined;
    },
    rectOf({ viewports: [[viewport]] }, facet) {
      const [west, south, east, north] = atlas.regions[regionOf[facet]].box;
      if (!viewport || west > east) return { x: 0, y: 0, width: 0, height: 0 };
      const [x, y] = [pixelX(viewport, west), pixelY(viewport, north)];
      return { x, y, width: pixelX(viewport, east) - x, height: pixelY(viewport, south) - y };
    },
    outlineOf: ({ viewports: [[viewport]] }, facet) =>
      viewport ? pathOf(atlas.regions[regionOf[facet]].polygons, viewport) : "",
    moved: (shown, motion) => movedMap(atlas.box, rect, shown, motion),
  };
  const scene: Scene = {
    ...size,
    figure,
    map,
    places: [],
    tickFont: font,
    gap: 0,
    primitives: [],
    layers: figure.layers,
    guides: page.guides,
    entries: page.entries,
    overflows: page.overflows,
  };
  return scene;
}

/** A region's outline on a halo, as it is hovered or pinned. */
export function litOutline(d: string, clip: Rect, { theme }: Figure): Guide[] {
  return [
    { kind: "path", d, clip, stroke: faded(paperOf(theme), 0.8), width: 3.5 },
    { kind: "path", d, clip, stroke: theme.highlight, width: 1.5 },
  ];
}
