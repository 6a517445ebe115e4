import { DAY } from "../base/numbers.ts";
import { TRANSPARENT } from "./color.ts";
import type { Frame, Guide, Viewport } from "./frame-types.ts";
import { createClaims } from "./layout/collisions.ts";
import { textMarks } from "./layout/text-marks.ts";
import { textGuide } from "./layout/text.ts";
import { innerLabel, xLabels, xSetting, yLabels } from "./layout/tick-labels.ts";
import { fitTicks, type Setting, type Tick } from "./layout/ticks.ts";
import { fullTime } from "./scales/intl.ts";
import { own } from "./scales/options.ts";
import type { Axis, Figure, Scene } from "./types.ts";
import type { Domain, View, Zoom } from "./view.ts";

/** What an axis of a facet shows in a view, in data units, least first. */
export function domainOf(figure: Figure, axis: Axis, facet: number, view: View): Domain {
  const zoomed = (zoom: Zoom | undefined): Domain | undefined =>
    axis === figure.x ? zoom?.x : axis === figure.y[0] ? zoom?.y : own(zoom?.axes, axis.name);
  const domain = zoomed(own(view.facets, figure.facets[facet].code)) ?? zoomed(view);
  // A view that was made for another scale may be one that this scale cannot show.
  return domain && axis.forward(domain[0]) < axis.forward(domain[1]) ? domain : axis.domains[facet];
}

interface Ruled {
  readonly ticks: readonly Tick[];
  readonly gridlines: readonly number[];
  /** In scale space, from the left or the bottom. */
  readonly from: number;
  readonly to: number;
}

/** The least length of an axis that has ticks, and gridlines. */
const TICKED = 12;
const GRIDDED = 24;

/** Gives the ticks of an axis for a domain, made once for all the facets that show it. */
function rulerFor(
  scene: Scene,
  axis: Axis,
  length: number,
  setting: Setting,
  gridded: boolean,
): (domain: Domain) => Ruled {
  const made = new Map<Domain, Ruled>();
  const { tickFont: font, measure, figure } = scene;
  const vertical = axis !== figure.x;
  const wanted = (axis.options.gridlines ?? (gridded && axis.type !== "category")) && length >= GRIDDED;
  const labelled = scene.places.some(
    (place) => place && (place.title.height > 0 || (vertical ? place.yRoom.some(Boolean) : place.xRoom > 0)),
  );
  return (domain) => {
    let ruled = made.get(domain);
    if (!ruled) {
      const ticks =
        length >= TICKED && (wanted || labelled)
          ? fitTicks(axis, domain, { length, setting, font, measure, locale: figure.locale })
          : [];
      const gridlines = wanted
        ? ticks.map(({ offset }) => Math.max(0, Math.min(length - 1, Math.floor(vertical ? length - offset : offset))))
        : [];
      const [low, high] = [axis.forward(domain[0]), axis.forward(domain[1])];
      made.set(
        domain,
        (ruled = { ticks, gridlines, from: axis.reversed ? high : low, to: axis.reversed ? low : high }),
      );
    }
    return ruled;
  };
}

const NONE: readonly number[] = [];

/** What a painter draws of a scene at a view. It costs no pass over the data, but for text marks. */
export function frameOf(scene: Scene, view: View): Frame {
  if (scene.map) return scene.map.frame(view);
  const { figure, places } = scene;
  const { theme, x, y, facets, spec } = figure;
  const viewports = y.map((): (Viewport | undefined)[] => facets.map(() => undefined));
  const moving: Guide[] = [];
  const sample = places.find((place) => place !== undefined);
  if (sample) {
    const claim = createClaims();
    const setting = xSetting(scene);
    const acrossOf = rulerFor(scene, x, sample.title.width, setting, spec.theme !== "minimal");
    const across = places.map((place, facet) => place && acrossOf(domainOf(figure, x, facet, view)));
    places.forEach((place, facet) => {
      const ticks = across[facet]?.ticks ?? [];
      if (place?.xRoom)
        moving.push(...xLabels(scene, ticks, setting, place.panels[place.panels.length - 1], place.xRoom, claim));
    });

    y.forEach((axis, index) => {
      const first = y.findIndex(({ panel }) => panel === axis.panel) === index;
      const upOf = rulerFor(scene, axis, sample.panels[axis.panel].height, "stacked", first);
      places.forEach((place, facet) => {
        const horizontal = across[facet];
        if (!place || !horizontal) return;
        const panel = place.panels[axis.panel];
        const { ticks, gridlines, from, to } = upOf(domainOf(figure, axis, facet, view));
        const failed = facets[facet].error !== undefined;
        viewports[index][facet] = {
          x: panel.x,
          y: panel.y,
          width: panel.width,
          height: panel.height,
          left: horizontal.from,
          right: horizontal.to,
          bottom: from,
          top: to,
          fill: first ? (facets[facet].tint ?? theme.panel) : TRANSPARENT,
          columns: first && !failed ? horizontal.gridlines : NONE,
          rows: failed ? NONE : gridlines,
        };
        if (!axis.linked && facets[facet].points === 0) return;
        if (place.yRoom[index] > 0) moving.push(...yLabels(scene, axis, ticks, panel, place.yRoom[index], claim));
        else if (!axis.linked && axis.options.labels !== false && place.title.height > 0)
          moving.push(...innerLabel(scene, axis, ticks, panel));
      });
    });
    if (scene.span) {
      const text = spanText(domainOf(figure, x, places.indexOf(sample), view), figure);
      moving.push(textGuide(text, scene.span.x, scene.span.y, scene.span.font, theme.muted, "middle"));
    }
    for (const guide of textMarks(scene, viewports)) moving.push(guide);
  }
  const { width, height, primitives, guides: fixed } = scene;
  return {
    width,
    height,
    background: theme.background,
    viewports,
    gridline: theme.gridline,
    primitives,
    fixed,
    moving,
  };
}

/** The first and last whole unit of the data's time that is shown, the unit being small enough to tell them apart. */
function spanText(shown: Domain, { locale, x: { period = shown, years } }: Figure): string {
  const [first, last] = [Math.max(shown[0], period[0]), Math.min(shown[1], period[1])];
  const [from, to] = first < last ? [first, last] : shown;
  if (years) return `${Math.round(from)} – ${Math.round(to)}`;
  const unit = [DAY, 60_000, 1000].find((length) => to - from >= 2 * length) ?? 1;
  return `${fullTime(Math.ceil(from / unit) * unit, locale)} – ${fullTime(Math.floor(to / unit) * unit, locale)}`;
}
