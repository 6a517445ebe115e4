import { faded } from "../color.ts";
import type { Guide, Rect } from "../frame-types.ts";
import { paperOf } from "../paper.ts";
import type { Axis, Scene } from "../types.ts";
import { TICK_GAP } from "./places.ts";
import { baselineAt, halved, shortened, textGuide } from "./text.ts";
import type { Setting, Tick } from "./ticks.ts";

type Claim = (rect: Rect) => boolean;

/** How x labels are set in the room that the layout gave them. Stacked ones stand on end. */
export function xSetting({ tickFont, places }: Scene): Setting {
  const lines = places.reduce((most, place) => Math.max(most, place?.xRoom ?? 0), 0) / (tickFont.size + TICK_GAP + 1);
  return lines > 2 ? "stacked" : lines > 1 ? "wrapped" : "line";
}

const clamp = (value: number, low: number, high: number): number =>
  low > high ? (low + high) / 2 : Math.max(low, Math.min(high, value));

export function xLabels(
  scene: Scene,
  ticks: readonly Tick[],
  setting: Setting,
  panel: Rect,
  room: number,
  claim: Claim,
): Guide[] {
  const { tickFont: font, measure, gap, figure } = scene;
  const top = panel.y + panel.height + TICK_GAP;
  const color = figure.theme.muted;
  return ticks.flatMap(({ offset, label }): Guide[] => {
    if (setting === "stacked") {
      const text = shortened(label, room - TICK_GAP, font, measure);
      const x = panel.x + offset;
      claim({ x: x - 0.4 * font.size, y: top, width: 0.8 * font.size, height: measure(text, font) });
      return [{ ...textGuide(text, baselineAt(x, font), top, font, color, "end"), rotate: -90 }];
    }
    // A label at the end of an axis moves inwards, so that it stays clear of the next facet's.
    const spill = Math.max(0, gap / 2 - 4);
    const lines =
      setting === "wrapped"
        ? halved(label, font, measure).lines
        : [figure.x.type === "category" ? shortened(label, panel.width + 2 * spill, font, measure) : label];
    const width = Math.max(...lines.map((line) => measure(line, font)));
    const [left, right] = [Math.max(0, panel.x - spill), Math.min(scene.width, panel.x + panel.width + spill)];
    const x = clamp(panel.x + offset, left + width / 2, right - width / 2);
    const baseline = (line: number): number => Math.round(top + 0.85 * font.size + line * (font.size + 1));
    const space = figure.x.type === "category" ? 1 : 2;
    const free = claim({
      x: x - width / 2 - space,
      y: top,
      width: width + 2 * space,
      height: baseline(lines.length - 1) - top,
    });
    return free ? lines.map((text, line) => textGuide(text, Math.round(x), baseline(line), font, color, "middle")) : [];
  });
}

/** The smallest that a label which zooming has lengthened is set, to keep it whole. */
const SMALLEST = 6.5;

export function yLabels(
  scene: Scene,
  axis: Axis,
  ticks: readonly Tick[],
  panel: Rect,
  room: number,
  claim: Claim,
): Guide[] {
  const { tickFont, measure, figure } = scene;
  const left = axis.side === "left";
  const x = left ? panel.x - TICK_GAP : panel.x + panel.width + TICK_GAP;
  const category = axis.type === "category";
  const widest = Math.max(...ticks.map(({ label }) => measure(label, tickFont)));
  // Labels at the figure's edge may use its padding.
  const outer = left ? x : scene.width - x;
  const width =
    outer - room < 20 ? Math.max(outer - 1, room - TICK_GAP) : room - TICK_GAP + (category ? 0 : scene.gap / 2);
  const font =
    widest > width && !category
      ? { ...tickFont, size: Math.max(SMALLEST, (tickFont.size * width) / widest - 0.1) }
      : tickFont;
  return ticks.flatMap(({ offset, label }): Guide[] => {
    const text = category ? shortened(label, width, font, measure) : label;
    const length = measure(text, font);
    const middle = clamp(
      panel.y + panel.height - offset,
      panel.y + 0.4 * font.size,
      panel.y + panel.height - 0.4 * font.size,
    );
    const free =
      length <= width + 1 &&
      claim({ x: left ? x - length : x, y: middle - 0.4 * font.size, width: length, height: 0.8 * font.size });
    return free
      ? [
          textGuide(
            text,
            x,
            Math.round(baselineAt(middle, font)),
            font,
            axis.color ?? figure.theme.muted,
            left ? "end" : "start",
          ),
        ]
      : [];
  });
}

/** For a free axis in a facet too small for labels beside it: its highest tick alone, inside the panel. */
export function innerLabel(
  { tickFont: font, measure, figure }: Scene,
  axis: Axis,
  ticks: readonly Tick[],
  panel: Rect,
): Guide[] {
  const top = ticks.toSorted((a, b) => b.offset - a.offset)[0];
  if (!top || measure(top.label, font) > panel.width - 2) return [];
  const y = Math.max(panel.y + font.size - 1, baselineAt(panel.y + panel.height - top.offset, font));
  const [x, anchor] =
    axis.side === "left" ? ([panel.x + 1, "start"] as const) : ([panel.x + panel.width - 1, "end"] as const);
  const width = Math.ceil(measure(top.label, font)) + 2;
  const left = anchor === "start" ? panel.x : panel.x + panel.width - width;
  const baseline = Math.round(y);
  return [
    // Marks may lie under it.
    {
      kind: "path",
      d: `M${left} ${baseline + 1}h${width}v${-font.size}h${-width}z`,
      fill: faded(paperOf(figure.theme), 0.8),
    },
    textGuide(top.label, x, baseline, font, axis.color ?? figure.theme.muted, anchor),
  ];
}
