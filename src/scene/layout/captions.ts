import type { Font, Guide, Rect } from "../frame-types.ts";
import type { Axis, Figure, Measure } from "../types.ts";
import { shortened, textGuide } from "./text.ts";

const CAPTION_HEIGHT = 17;

/** An axis' name. Dates, years and categories speak for themselves, as does a name that folding made up. */
function captionOf({ options, field, type, years }: Axis, { spec, legends }: Figure): string {
  if (type === "category" && legends.some(({ title }) => title === options.label)) return "";
  if (options.label !== undefined) return options.label;
  const invented = spec.fold?.as[1] === field.label && field.label === "value";
  if (type === "time" || type === "category" || years) return "";
  const scale = type === "linear" ? "" : `${type} scale`;
  return invented || !field.label ? scale : scale ? `${field.label} (${scale})` : field.label;
}

export interface Captions {
  /** The room that they need over and under the facets. */
  readonly above: number;
  readonly below: number;
  guides(bounds: Rect): Guide[];
  /** Where the span of a time axis is written, since its ticks may not show the years. */
  span(bounds: Rect): { x: number; y: number; font: Font } | undefined;
}

/** The names of the axes, once for the whole figure: those of y above it, and that of x below. */
export function captionsOf(figure: Figure, area: Rect, focused: boolean, measure: Measure): Captions {
  const { theme, x, y } = figure;
  const font = { size: area.width < 548 ? 10 : 11, family: theme.font };
  const roomy = area.height >= 140;
  const panels = Math.max(...y.map(({ panel }) => panel)) + 1;
  const panelName = (panel: number): string =>
    panels === 1 ? "" : panel === 0 ? "Top: " : panel === panels - 1 ? "Bottom: " : `Panel ${panel + 1}: `;
  const named = y.toSorted((a, b) => a.panel - b.panel).filter((axis) => roomy && captionOf(axis, figure));
  const under = roomy ? captionOf(x, figure) : "";
  // Narrow facets have room for one year at most.
  const cramped = !focused && figure.facets.some(({ col }) => col > area.width / 50);
  const spanned =
    roomy &&
    (x.type === "time" || (x.years && cramped)) &&
    (x.linked || focused) &&
    x.options.label === undefined &&
    x.options.labels !== false;
  const baseline = (bounds: Rect): number => Math.round(bounds.y + bounds.height + CAPTION_HEIGHT - 3);
  return {
    above: named.length > 0 ? CAPTION_HEIGHT : 0,
    below: under || spanned ? CAPTION_HEIGHT : 0,
    guides(bounds) {
      const sides = (["left", "right"] as const).flatMap((side): Guide[] => {
        const some = named.filter((axis) => axis.side === side);
        const runs = some.map((axis, i) => {
          const words = shortened(
            panelName(axis.panel) + captionOf(axis, figure),
            area.width / named.length - 24,
            font,
            measure,
          );
          const arrow = axis.type === "category" ? "" : axis.reversed ? "↓" : "↑";
          return {
            text: `${i > 0 ? "\u2003" : ""}${(side === "left" ? `${arrow} ${words}` : `${words} ${arrow}`).trim()}`,
            font,
            color: axis.color ?? theme.muted,
          };
        });
        const [left, anchor] = side === "left" ? ([area.x, "start"] as const) : ([area.x + area.width, "end"] as const);
        return runs.length > 0 ? [{ kind: "text", x: left, y: bounds.y - 6, anchor, runs }] : [];
      });
      if (!under) return sides;
      const words = shortened(under, area.width - 20, font, measure);
      const text = x.type === "category" ? words : x.reversed ? `← ${words}` : `${words} →`;
      return [...sides, textGuide(text, bounds.x + bounds.width / 2, baseline(bounds), font, theme.muted, "middle")];
    },
    span: (bounds) => (spanned ? { x: Math.round(bounds.x + bounds.width / 2), y: baseline(bounds), font } : undefined),
  };
}
