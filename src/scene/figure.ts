import type { Note } from "../base/note.ts";
import { createPacer, type Pacer, type TaskOptions } from "../base/task.ts";
import { isPlain } from "../spec/plain.ts";
import { resolve } from "../spec/resolve.ts";
import type { Data, Spec } from "../spec/types.ts";
import { axisInput, exitColorOf, soleColor } from "./axis-input.ts";
import { loadColors } from "./color.ts";
import { gather, type Gathered, type GatheredLayer } from "./data/gather.ts";
import { type DrawnLayer, drawLayer } from "./draw-layer.ts";
import { facetsOf } from "./facets.ts";
import { legendsOf } from "./legends.ts";
import { layerLabels, withLabel } from "./looks.ts";
import { fitAxis, placeAxes } from "./scales/axes.ts";
import { validLocale } from "./scales/intl.ts";
import { isLinked, yAxisName } from "./scales/options.ts";
import { fitStyleScales } from "./scales/styles.ts";
import { loadFormats } from "./scales/ticks.ts";
import { readerOf } from "./reading.ts";
import { themeOf } from "./theme.ts";
import type { Axis, Figure, Surroundings } from "./types.ts";

/** The grouped data that each figure was made from, for appending to. */
export const gatheredFor = new WeakMap<Figure, Gathered>();

/** Checks the spec, guesses what it leaves out, and does all the work that does not depend on a size or a view. */
export async function buildFigure(data: Data, spec: Spec, options: Surroundings & TaskOptions = {}): Promise<Figure> {
  const [resolved] = await Promise.all([resolve(data, spec, options), isPlain(spec) || loadColors()]);
  const pacer = createPacer(options);
  if (resolved.geo)
    return (await import("./map/figure.ts")).buildWithShapes(resolved, resolved.geo, options, pacer, composeFigure);
  return composeFigure(await gather(resolved, validLocale(options.locale), pacer), options, pacer);
}

/** Fits scales to grouped data and draws its marks. What was measured of an array before is not measured again. */
export async function composeFigure(gathered: Gathered, surroundings: Surroundings, pacer: Pacer): Promise<Figure> {
  const { resolved, entries } = gathered;
  const { spec } = resolved;
  const theme = await themeOf(spec, surroundings);
  const locale = validLocale(surroundings.locale);
  const notes: Note[] = [];
  if ([spec.axes, ...Object.values(spec.scales ?? {})].some((scale) => scale?.format)) await loadFormats();

  const labels = layerLabels(gathered.layers);
  let layers: readonly GatheredLayer[] = gathered.layers.map((layer, index) =>
    withLabel(layer, labels[index], gathered.layers),
  );
  for (const [axis, { categories }] of gathered.kinds) {
    if (categories && !isLinked(spec, axis))
      layers = (await import("./data/free-categories.ts")).withoutGaps(layers, axis, entries.length);
  }
  const scales = await fitStyleScales(layers, labels, spec, theme, locale, notes);
  const used = new Set(layers.map(({ source }) => yAxisName(source.layer)));
  const names = used.has("y") || used.size === 0 ? [...new Set(["y", ...used])] : [...used];
  const drawn: DrawnLayer[] = [];
  for (let index = 0; index < layers.length; index++) {
    drawn.push(await drawLayer({ gathered, layers, scales, axes: names, theme, locale, pacer, notes }, index));
  }

  const context = { spec, facetCount: entries.length, locale, exitColor: exitColorOf(drawn, theme), pacer, notes };
  const x: Axis = { ...(await fitAxis(axisInput("x", undefined, drawn), context)).axis, panel: 0, side: "left" };
  const places = placeAxes(names, spec);
  const y: Axis[] = [];
  const exits = [];
  for (const [index, name] of names.entries()) {
    const fitted = await fitAxis(axisInput(name, index, drawn), context);
    const twinned = places.some(({ panel }, other) => other !== index && panel === places[index].panel);
    const color = twinned ? soleColor(drawn.filter(({ axis }) => axis === index)) : undefined;
    y.push({
      ...fitted.axis,
      ...places[index],
      color,
    });
    exits.push(fitted.exits);
  }

  const tint =
    spec.tint &&
    (await import("./tint.ts")).tintsOf(gathered, spec.tint.column, spec.tint.summary ?? "mean", theme, locale);
  if (pacer.due()) await pacer.pause();
  const facets = facetsOf(gathered, tint?.tints ?? [], notes);
  const figure: Figure = {
    spec,
    theme,
    locale,
    grid: resolved.grid,
    facets,
    pages: facets.reduce((most, { page }) => Math.max(most, page), 1),
    x,
    y,
    layers: drawn.map(({ layer, axis, drawing }) => ({
      ...drawing,
      groups: layer.groups,
      fields: layer.fields,
      spec: layer.source.layer,
      axis,
      horizontal: layer.horizontal,
      read: readerOf(layer, layer.horizontal ? [y[axis], x] : [x, y[axis]], entries, spec, locale),
    })),
    under: drawn.flatMap(({ backdrop }) => backdrop),
    over: exits.filter((marks) => marks !== undefined),
    legends: legendsOf(scales, drawn, spec, locale, theme.muted, tint?.legend),
    unmatched: resolved.unmatched,
    notes: [...resolved.notes, ...gathered.notes, ...notes],
  };
  gatheredFor.set(figure, gathered);
  return figure;
}
