import { statsOf } from "../spec/channels.ts";
import type { Layer } from "../spec/layer-types.ts";
import { faded } from "./color.ts";
import type { GatheredLayer } from "./data/gather.ts";
import type { Group } from "./group.ts";
import type { MarkContext } from "./marks/mark.ts";
import type { Color } from "./primitives.ts";
import { STYLE_CHANNELS, styleScaleName, yAxisName } from "./scales/options.ts";
import { type Look, type StyleScale, writtenLook } from "./scales/styles.ts";
import type { Theme } from "./types.ts";

const ANNOTATIONS: readonly Layer["mark"][] = ["rule", "errorbar", "text", "shape"];

const hasOwnColors = ({ levels, fields }: GatheredLayer): boolean => levels.has("color") || fields.color !== undefined;

/**
 * The name in the legend of each layer that no column colours: its label, or else what tells it from layers that would
 * look alike: what it measures, or its statistics.
 */
export function layerLabels(layers: readonly GatheredLayer[]): (string | undefined)[] {
  const plain = layers.filter((found) => {
    const { layer } = found.source;
    return (
      !hasOwnColors(found) && typeof layer.y === "string" && !ANNOTATIONS.includes(layer.mark) && layer.mark !== "band"
    );
  });
  const measureOf = ({ source: { layer }, horizontal }: GatheredLayer): string =>
    String(horizontal ? layer.x : layer.y);
  const methodOf = (found: GatheredLayer): string => {
    const { layer } = found.source;
    const types = statsOf(layer).map(({ type }) => (type === "linear" ? "linear fit" : type));
    return layer.label ?? (types.join(", ") || measureOf(found));
  };
  const uncolored = plain.filter(({ source: { layer } }) => layer.label || !layer.color);
  const [nameOf, named] = new Set(plain.map(measureOf)).size > 1 ? [measureOf, plain] : [methodOf, uncolored];
  const differ = new Set(named.map(nameOf)).size > 1;
  return layers.map((layer) =>
    hasOwnColors(layer)
      ? undefined
      : (layer.source.layer.label ?? (differ && named.includes(layer) ? nameOf(layer) : undefined)),
  );
}

/** The scale that layers known by a label share, unless it is taken by a continuous colour. */
export function withLabel(
  layer: GatheredLayer,
  label: string | undefined,
  others: readonly GatheredLayer[],
): GatheredLayer {
  if (label === undefined) return layer;
  const { source } = layer;
  const name = styleScaleName(source.layer, "color");
  const taken = others.some((other) => other.fields.color && styleScaleName(other.source.layer, "color") === name);
  return {
    ...layer,
    source: taken
      ? { ...source, layer: { ...source.layer, scales: { ...source.layer.scales, color: "layers" } } }
      : source,
    levels: new Map([...layer.levels, ["color", [label]]]),
    groups: layer.groups.map((group) => ({ ...group, style: { ...group.style, color: label } })),
  };
}

/** The colour of a layer that has none: one that stands out from the layers under it. */
function plainColor(layers: readonly GatheredLayer[], index: number, theme: Theme): Color {
  const { layer } = layers[index].source;
  if (layer.mark === "rule") return theme.muted;
  if (ANNOTATIONS.includes(layer.mark)) return theme.text;
  const under = layers
    .slice(0, index)
    .filter(({ source }) => yAxisName(source.layer) === yAxisName(layer) && !ANNOTATIONS.includes(source.layer.mark));
  if (under.some(hasOwnColors)) return theme.text;
  const summarises = layer.stat !== undefined && under.some(({ source }) => source.layer.mark !== "band");
  return theme.palette[
    summarises ? under.filter(({ source }, i) => i === 0 || source.layer.stat).length % theme.palette.length : 0
  ];
}

/** How the groups of a layer look, from its constants and its scales. */
export function looksOf(
  layers: readonly GatheredLayer[],
  index: number,
  scales: ReadonlyMap<string, StyleScale>,
  theme: Theme,
): Pick<MarkContext, "look" | "colors" | "sizes"> & { readonly base: Look & { readonly color: Color } } {
  const { layer } = layers[index].source;
  const base = { color: plainColor(layers, index, theme) };
  for (const channel of STYLE_CHANNELS) {
    const written = layer[channel];
    if (written && typeof written === "object")
      Object.assign(base, writtenLook(channel, written.value, `layers[${index}].${channel}`));
  }
  const used = STYLE_CHANNELS.flatMap((channel) => scales.get(styleScaleName(layer, channel)) ?? []);
  const categorical = used.filter((scale) => scale.kind === "categories");
  const colorMap = used.find((scale) => scale.kind === "colors");
  const sizeScale = used.find((scale) => scale.kind === "sizes");

  const look = ({ style, values }: Group): Look & { readonly color: Color } => {
    let found = base;
    for (const { channel, looks } of categorical) {
      const category = style[channel];
      if (category !== undefined) found = { ...found, ...looks.get(category) };
    }
    return colorMap && values.color ? { ...found, color: colorMap.color(meanOf(values.color)) } : found;
  };
  return {
    base,
    look,
    colors(group, opacity) {
      const values = group.values.color;
      if (!colorMap || !values) return faded(look(group).color, opacity);
      const colors = new Uint32Array(values.length);
      for (let i = 0; i < values.length; i++) colors[i] = faded(colorMap.color(values[i]), opacity);
      return colors;
    },
    sizes: (group, usual) =>
      sizeScale && group.values.size
        ? new Float32Array(group.values.size).map(sizeScale.size)
        : (look(group).size ?? usual),
  };
}

function meanOf(values: Float64Array): number {
  let [sum, count] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    sum += values[i];
    count++;
  }
  return sum / count;
}

/** Groups in the order of their categories and then their names, whatever the order of the rows. */
export function inDrawingOrder(
  { groups, source: { layer } }: GatheredLayer,
  scales: ReadonlyMap<string, StyleScale>,
): Group[] {
  const ranks = STYLE_CHANNELS.flatMap((channel) => {
    const scale = scales.get(styleScaleName(layer, channel));
    if (scale?.kind !== "categories") return [];
    const rank = new Map([...scale.looks.keys()].map((category, i) => [category, i]));
    return [({ style }: Group): number => rank.get(style[channel] ?? "") ?? 0];
  });
  return groups.toSorted((a, b) => {
    for (const rankOf of ranks) if (rankOf(a) !== rankOf(b)) return rankOf(a) - rankOf(b);
    return a.facet - b.facet || (a.series < b.series ? -1 : Number(a.series > b.series));
  });
}
