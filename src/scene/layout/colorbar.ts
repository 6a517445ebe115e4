import type { Font, Guide, Rect } from "../frame-types.ts";
import type { Colorbar, Measure, Theme } from "../types.ts";
import { baselineAt, textGuide } from "./text.ts";

const THICKNESS = 10;

/** The length of the point that stands for values beyond an end. */
const TIP = 8;

/** The room that a colourbar and its labels take, as one of `count` legends in a box. */
export function colorbarSize(
  { ticks }: Colorbar,
  box: Rect,
  stacked: boolean,
  count: number,
  font: Font,
  measure: Measure,
): { width: number; height: number; vertical: boolean } {
  const widest = Math.max(0, ...ticks.map(({ label }) => measure(label, font)));
  const length = Math.min(180, Math.floor(box.height / count) - 30);
  if (stacked && length >= 90) return { width: THICKNESS + 6 + widest, height: length, vertical: true };
  return {
    width: Math.floor(Math.min(box.width, Math.max(180, Math.min(340, ticks.length * (widest + 6))))),
    height: 29,
    vertical: false,
  };
}

export function colorbarGuides(
  { colors, ticks, above, below }: Colorbar,
  rect: Rect,
  vertical: boolean,
  font: Font,
  theme: Theme,
  measure: Measure,
): Guide[] {
  const start = below === undefined ? 0 : TIP;
  const length = (vertical ? rect.height - 10 : rect.width) - start - (above === undefined ? 0 : TIP);
  /** A position along the bar from its least value, and across it. */
  const point = (along: number, across: number): [number, number] =>
    vertical
      ? [rect.x + across, rect.y + rect.height - 5 - start - along]
      : [rect.x + start + along, rect.y + 4 + across];
  const [x, y] = point(vertical ? length : 0, 0);
  const guides: Guide[] = [
    {
      kind: "ramp",
      rect: { x, y, width: vertical ? THICKNESS : length, height: vertical ? length : THICKNESS },
      colors,
      vertical,
    },
  ];
  for (const [fill, end, tip] of [
    [below, 0, -TIP],
    [above, length, length + TIP],
  ] as const) {
    if (fill !== undefined)
      guides.push({
        kind: "path",
        d: `M${point(end, 0)}L${point(tip, THICKNESS / 2)}L${point(end, THICKNESS)}z`,
        fill,
      });
  }

  const size = (label: string): number => (vertical ? font.size : measure(label, font));
  const middle = ({ at, label }: Colorbar["ticks"][number]): number =>
    vertical
      ? at * length
      : Math.max(size(label) / 2 - start, Math.min(rect.width - start - size(label) / 2, at * length));
  const clear = (some: Colorbar["ticks"]): boolean =>
    some.every(
      (tick, i) =>
        i === 0 || middle(tick) - middle(some[i - 1]) >= (size(tick.label) + size(some[i - 1].label)) / 2 + 4,
    );
  let shown = ticks;
  for (let step = 2; !clear(shown); step++) shown = ticks.filter((_, i) => i % step === 0);
  for (const tick of shown) {
    const along = Math.min(length - 1, Math.round(tick.at * length)) + 0.5;
    const [left, top] = point(middle(tick), THICKNESS + (vertical ? 5 : 8));
    guides.push(
      { kind: "path", d: `M${point(along, THICKNESS)}L${point(along, THICKNESS + 3)}`, stroke: theme.muted, width: 1 },
      textGuide(tick.label, left, baselineAt(top, font), font, theme.muted, vertical ? "start" : "middle"),
    );
  }
  return guides;
}
