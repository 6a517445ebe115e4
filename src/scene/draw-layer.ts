import type { Note } from "../base/note.ts";
import { lowerBound } from "../base/numbers.ts";
import type { Pacer } from "../base/task.ts";
import { counted, quoted } from "../base/words.ts";
import { faded } from "./color.ts";
import type { Gathered, GatheredLayer } from "./data/gather.ts";
import type { Group } from "./group.ts";
import { inDrawingOrder, looksOf } from "./looks.ts";
import type { LegendLayer } from "./legends.ts";
import { loadMark } from "./marks/index.ts";
import { crowdOpacity, line } from "./marks/line.ts";
import type { Mark, MarkContext } from "./marks/mark.ts";
import { EVERY_FACET, type Primitive } from "./primitives.ts";
import { extentOf } from "./scales/extent.ts";
import { axisOptions, STYLE_CHANNELS, yAxisName } from "./scales/options.ts";
import type { StyleScale } from "./scales/styles.ts";
import { transformOf } from "./scales/transform.ts";
import type { Drawing, Theme } from "./types.ts";

export interface DrawContext {
  readonly gathered: Gathered;
  readonly layers: readonly GatheredLayer[];
  readonly scales: ReadonlyMap<string, StyleScale>;
  /** The names of the y axes. */
  readonly axes: readonly string[];
  readonly theme: Theme;
  readonly locale: string;
  readonly pacer: Pacer;
  readonly notes: Note[];
}

export interface DrawnLayer extends LegendLayer {
  readonly axis: number;
  readonly drawing: Drawing;
  /** The other regions in grey, which no domain is fitted to. */
  readonly backdrop: readonly Primitive[];
}

export async function drawLayer(
  { gathered, layers, scales, axes, theme, locale, pacer, notes }: DrawContext,
  index: number,
): Promise<DrawnLayer> {
  const { source, horizontal } = layers[index];
  const { layer } = source;
  const place = `layers[${index}]`;
  const mark = await loadMark(layer.mark);
  if (pacer.due()) await pacer.pause();
  checkChannels(mark, layers[index], place, notes);
  const names = horizontal ? [yAxisName(layer), "x"] : ["x", yAxisName(layer)];
  const types = names.map((name) => axisOptions(gathered.resolved.spec, name).type);
  const [position, value] = types.map(transformOf);
  for (const [i, variable] of (["x", "y"] as const).entries()) {
    if (types[i] === "log") noteUnshown(layers[index], variable, names[i], notes);
  }
  const groups = inDrawingOrder(layers[index], scales);
  const sorted = { ...layers[index], groups: types[0] === "log" ? groups.map(fromPositiveX) : groups };
  const { base, ...looks } = looksOf(layers, index, scales, theme);
  const axis = axes.indexOf(yAxisName(layer));

  const context: MarkContext = {
    ...sorted,
    ...looks,
    layer,
    place,
    axis,
    position,
    value,
    theme,
    gathered,
    pacer,
    notes,
    locale,
  };
  const drawing = await mark.draw(context);
  return { layer: sorted, mark, base, axis, drawing, backdrop: layer.others ? await backdropOf(mark, context) : [] };
}

function checkChannels(
  mark: Mark,
  { source: { layer }, groups, horizontal }: GatheredLayer,
  place: string,
  notes: Note[],
): void {
  const lacking = mark.needs.find((variable) => groups.some(({ values }) => !values[variable]));
  if (lacking) {
    const channel = horizontal && (lacking === "x" || lacking === "y") ? { x: "y", y: "x" }[lacking] : lacking;
    throw new Error(`${place}: the ${layer.mark} mark needs "${channel}". Name a column for it.`);
  }
  if (layer.orientation === "horizontal" && !horizontal)
    throw new Error(`${place}.orientation: the ${layer.mark} mark cannot be horizontal.`);
  for (const channel of STYLE_CHANNELS) {
    if (layer[channel] && !mark.styles.includes(channel)) {
      notes.push({
        kind: "unused-channel",
        message: `${place}.${channel} changes nothing in the look of a ${layer.mark} mark.`,
      });
    }
  }
}

/** Without the points that a log x axis has no place for, since a primitive's x is never missing. */
function fromPositiveX(group: Group): Group {
  const start = group.values.x ? lowerBound(group.values.x, Number.MIN_VALUE) : 0;
  if (start === 0) return group;
  return {
    ...group,
    values: Object.fromEntries(Object.entries(group.values).map(([name, all]) => [name, all?.subarray(start)])),
  };
}

function noteUnshown({ groups, fields }: GatheredLayer, variable: "x" | "y", axis: string, notes: Note[]): void {
  const { forwardAll } = transformOf("log");
  let count = 0;
  for (const {
    values: { [variable]: found },
  } of groups)
    if (found) count += extentOf(found).count - extentOf(forwardAll(found)).count;
  if (count === 0) return;
  notes.push({
    kind: "log",
    message: `${counted(count, "value")} of ${quoted(fields[variable]?.label ?? variable)} ${count === 1 ? "is" : "are"} zero or negative, which a log axis cannot show.`,
    count,
    fixes: [{ label: "Use a symlog axis", spec: { scales: { [axis]: { type: "symlog" } } } }],
  });
}

/** Every region's data in every facet. A facet's own marks cover its grey copy. */
async function backdropOf(mark: Mark, context: MarkContext): Promise<readonly Primitive[]> {
  const { layer, groups, theme } = context;
  const dotted = layer.mark === "point";
  const opacity = dotted ? undefined : Math.min(0.6, 1.5 * crowdOpacity(groups.length));
  const { primitives } = await (dotted ? mark : line).draw({
    ...context,
    layer: { ...layer, opacity, width: 1 },
    groups: groups.filter(({ values }) => values.x && values.y).map((group) => ({ ...group, facet: EVERY_FACET })),
    look: () => ({ color: theme.neutral }),
    colors: (_, share) => faded(theme.neutral, share),
    sizes: (_, usual) => usual,
  });
  return primitives;
}
