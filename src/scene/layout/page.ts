import type { Text } from "../../spec/types.ts";
import type { Font, Guide, Rect } from "../frame-types.ts";
import type { Color } from "../primitives.ts";
import type { Figure, Legend, Measure, Scene } from "../types.ts";
import type { View } from "../view.ts";
import { layOutLegends, type LegendBlock } from "./legend.ts";
import { paragraph, runsOf } from "./paragraph.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
  readonly measure: Measure;
}

/** What surrounds the facets, and the area that is left for them. */
export interface Page extends Pick<Scene, "entries" | "overflows"> {
  readonly area: Rect;
  readonly guides: readonly Guide[];
}

export function inset(rect: Rect, top: number, right: number, bottom: number, left: number): Rect {
  return {
    x: rect.x + left,
    y: rect.y + top,
    width: Math.max(0, rect.width - left - right),
    height: Math.max(0, rect.height - top - bottom),
  };
}

/** Titles above, footnotes below, and `legends` at the side that the spec names. */
export function layOutPage(
  figure: Pick<Figure, "spec" | "theme">,
  legends: readonly Legend[],
  size: Size,
  view: View,
): Page {
  const { spec, theme } = figure;
  const { width, height, measure } = size;
  const narrow = width < 560;
  const { padding = narrow || height < 300 ? 6 : 14 } = spec;
  const [top, right, bottom, left] = typeof padding === "number" ? [padding, padding, padding, padding] : padding;
  let area = inset({ x: 0, y: 0, width, height }, top, right, bottom, left);
  const guides: Guide[] = [];

  const write = (
    text: Text | undefined,
    place: string,
    font: Omit<Font, "family">,
    color: Color,
    below: boolean,
    after: number,
  ): void => {
    if (!text) return;
    const align = typeof text === "string" ? undefined : text.align;
    const mostLines = Math.max(1, Math.floor(height / 5 / font.size));
    const block = paragraph(
      runsOf(text, { ...font, family: theme.font }, color, place),
      { ...area, align, mostLines },
      measure,
    );
    if (block.height === 0) return;
    guides.push(...block.at(below ? area.y + area.height - block.height : area.y));
    area = below ? inset(area, 0, 0, block.height + after, 0) : inset(area, block.height + after, 0, 0, 0);
  };
  write(spec.title, "title", { size: narrow ? 15 : 19, bold: true }, theme.text, false, spec.subtitle ? 2 : 8);
  write(spec.subtitle, "subtitle", { size: narrow ? 12 : 13 }, theme.muted, false, 8);
  for (const [index, footnote] of [...(spec.footnotes ?? []).entries()].toReversed()) {
    write(footnote, `footnotes[${index}]`, { size: narrow ? 10 : 11 }, theme.muted, true, index === 0 ? 6 : 1);
  }
  if (legends.length === 0) return { area, guides, entries: [], overflows: [] };

  const asked = spec.legend ? spec.legend.position : undefined;
  // A narrow figure has no width to give to a legend beside it.
  const side = asked === "bottom" || (!narrow && (asked === "left" || asked === "right")) ? asked : "top";
  const beside = side === "left" || side === "right";
  const room = beside
    ? { ...area, width: Math.min(220, area.width / 4) }
    : { ...area, height: Math.max(18, Math.min(height / 5, 60 * legends.length)) };
  const place = (box: Rect): LegendBlock => layOutLegends(legends, box, beside, theme, measure, view);
  let block = place(room);
  if (side === "right") block = place({ ...room, x: area.x + area.width - block.width });
  if (side === "bottom") block = place({ ...room, y: area.y + area.height - block.height });
  const taken = (at: string): number => (side !== at ? 0 : beside ? block.width + 14 : block.height + 6);
  area = inset(area, taken("top"), taken("right"), taken("bottom"), taken("left"));
  return { area, guides: [...guides, ...block.guides], entries: block.entries, overflows: block.overflows };
}
