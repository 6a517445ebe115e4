import { ticks } from "d3-array";
import { quoted } from "../../base/words.ts";
import type { Scale } from "../../spec/scale-types.ts";
import { lightness, mixed, parseColor } from "../color.ts";
import type { Field } from "../group.ts";
import { paperOf } from "../paper.ts";
import type { Color } from "../primitives.ts";
import type { Colorbar, Theme } from "../types.ts";
import type { Extent } from "./extent.ts";
import { fixedEnds } from "./options.ts";
import { rampOf } from "./palettes.ts";
import { createRuler, tickChoices, tickLabeller } from "./ticks.ts";

/** A continuous or binned colour scale. */
export interface ColorMap {
  color(value: number): Color;
  readonly colorbar: Colorbar;
}

/** Colours along a map: finer than the eye can tell, and few enough for painters to batch. */
const STEPS = 128;

export function createColorMap(
  name: string,
  scale: Scale,
  field: Field,
  extent: Extent,
  theme: Theme,
  locale: string,
): ColorMap {
  const place = `scales.${name}`;
  const ruler = createRuler(name, { ...scale, ticks: undefined }, field, extent);
  const { center } = scale;
  if (scale.type === "log" && (center ?? 1) <= 0)
    throw new Error(`${place}.center: a log scale needs a positive centre.`);
  const ramp =
    field.amount && !scale.palette && center === undefined
      ? inkRamp(theme)
      : rampOf(scale.palette ?? (center === undefined ? "viridis" : "rdbu"), `${place}.palette`);
  // On a dark panel, a little of something must not be the brightest.
  const reverse = scale.reverse ?? (field.amount && theme.dark && lightness(ramp(0)) > 0.85);
  const along = (share: number): Color => ramp(reverse ? 1 - share : share);
  const given = (key: "above" | "below" | "missing"): Color | undefined =>
    scale[key] === undefined ? undefined : parseColor(scale[key], `${place}.${key}`);
  const missing = given("missing") ?? theme.gridline;

  const [least, greatest] = domainOf(name, scale, field, extent);
  const edges = binEdges(scale, least, greatest, place, fixedEnds(name, scale, field));
  const [low, high] = edges ? [edges[0], edges[edges.length - 1]] : [least, greatest];
  const [from, to] = [ruler.forward(low), ruler.forward(high)];
  const middle = center === undefined ? undefined : ruler.forward(center);
  // Both arms of a diverging map have one scale, so that equal departures look equally strong.
  const arm = middle === undefined ? 0 : Math.max(to - middle, middle - from);
  const shareOf = (position: number): number =>
    middle === undefined ? (position - from) / (to - from) : 0.5 + (position - middle) / (2 * arm);

  const colors = edges
    ? edges
        .slice(1)
        .map((edge, bin) =>
          along(
            middle === undefined
              ? edges.length > 2
                ? bin / (edges.length - 2)
                : 0.5
              : shareOf((ruler.forward(edges[bin]) + ruler.forward(edge)) / 2),
          ),
        )
    : Array.from({ length: STEPS }, (_, step) => along(shareOf(from + ((to - from) * step) / (STEPS - 1))));
  const above = given("above") ?? colors[colors.length - 1];
  const below = given("below") ?? colors[0];

  const own = createRuler(name, scale, field, extent);
  const marked = edges && !Array.isArray(scale.ticks) ? edges : (tickChoices(own, low, high, 4).next().value ?? []);
  const label = tickLabeller(own, marked, locale);
  const at = (value: number): number =>
    edges?.includes(value) ? edges.indexOf(value) / colors.length : (ruler.forward(value) - from) / (to - from);
  return {
    color(value) {
      if (Number.isNaN(value)) return missing;
      if (value > high) return above;
      if (value < low) return below;
      if (edges)
        return colors[
          Math.min(
            colors.length - 1,
            edges.findLastIndex((edge) => edge <= value),
          )
        ];
      return colors[Math.round(((ruler.forward(value) - from) / (to - from)) * (STEPS - 1))];
    },
    colorbar: {
      colors,
      ticks: marked.map((value) => ({ at: at(value), label: label(value) })),
      above: extent.max > high ? above : undefined,
      below: extent.min < low ? below : undefined,
    },
  };
}

/** From just off the panel, through the first colour, to nearly that of the text. Most cells are faint, and get more of it. */
function inkRamp(theme: Theme): (share: number) => Color {
  const [ink] = theme.palette;
  const [faint, strong] = [mixed(paperOf(theme), ink, 0.16), mixed(ink, theme.text, 0.85)];
  return (share) => {
    const at = 2 * Math.max(0, share) ** 0.7;
    return at < 1 ? mixed(faint, ink, at) : mixed(ink, strong, at - 1);
  };
}

function domainOf(name: string, scale: Scale, field: Field, { min, max, count }: Extent): [number, number] {
  const [first, second] = fixedEnds(name, scale, field);
  const low = first ?? (count > 0 ? Math.min(min, scale.center ?? min, scale.zero ? 0 : min) : 1);
  const high = second ?? (count > 0 ? Math.max(max, scale.center ?? max) : 1);
  if (first !== undefined && second !== undefined) return [Math.min(low, high), Math.max(low, high)];
  const room = Math.abs(second ?? low) / 2 || 1;
  if (high > low) return [low, high];
  return second === undefined ? [low, low + room] : [high - room, high];
}

function binEdges(
  scale: Scale,
  low: number,
  high: number,
  place: string,
  fixed: (number | undefined)[],
): number[] | undefined {
  const { bins } = scale;
  if (bins === undefined) return undefined;
  if (Array.isArray(bins)) {
    if (bins.length > 1 && bins.every((edge, i) => i === 0 || edge > bins[i - 1])) return bins;
    throw new Error(`${place}.bins: ${quoted(bins.join(", "))} must be at least two edges, in increasing order.`);
  }
  if (scale.type === "log") {
    const edges = Array.from({ length: bins + 1 }, (_, i) => Number((low * (high / low) ** (i / bins)).toPrecision(2)));
    return [...new Set([low, ...edges.filter((edge) => edge > low && edge < high).slice(0, bins), high])];
  }
  const inner = ticks(low, high, bins);
  const step = inner.length > 1 ? inner[1] - inner[0] : 0;
  const rounded = (edge: number): number => Number(edge.toPrecision(12));
  const first = fixed[0] === undefined && step > 0 && inner[0] > low ? rounded(inner[0] - step) : low;
  const last =
    fixed[1] === undefined && step > 0 && inner[inner.length - 1] < high
      ? rounded(inner[inner.length - 1] + step)
      : high;
  return [...new Set([first, ...inner, last])];
}
