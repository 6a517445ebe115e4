import { counted } from "../../base/words.ts";
import { faded } from "../color.ts";
import type { Font, Guide, Rect } from "../frame-types.ts";
import { symbolPath } from "../symbols.ts";
import type { Legend, LegendEntry, Measure, Scene, Swatch, Theme } from "../types.ts";
import type { View } from "../view.ts";
import { colorbarGuides, colorbarSize } from "./colorbar.ts";
import { baselineAt, shortened, textGuide } from "./text.ts";

export interface LegendBlock extends Pick<Scene, "entries" | "overflows"> {
  readonly guides: readonly Guide[];
  /** How much of the box it takes. */
  readonly width: number;
  readonly height: number;
}

const LINE = 18;
const SWATCH = 14;
const SPACE = 12;

/** Legends in a box: flowing along its lines, or with `stacked` one entry to a line. What does not fit is counted. */
export function layOutLegends(
  legends: readonly Legend[],
  box: Rect,
  stacked: boolean,
  theme: Theme,
  measure: Measure,
  { isolate }: View,
): LegendBlock {
  const font: Font = { size: box.width < 540 && !stacked ? 11 : 12, family: theme.font };
  const bold: Font = { ...font, bold: true };
  const guides: Guide[] = [];
  const entries: { rect: Rect; entry: LegendEntry }[] = [];
  const overflows: { rect: Rect; legend: Legend }[] = [];
  let [x, y, lineHeight, widest] = [0, 0, 0, 0];
  const wraps = (width: number): boolean => x > 0 && (stacked || x + width > box.width);
  const take = (width: number, height = LINE): Rect => {
    if (wraps(width)) [x, y, lineHeight] = [0, y + lineHeight, 0];
    const rect = { x: Math.round(box.x + x), y: Math.round(box.y + y), width, height };
    [widest, x, lineHeight] = [Math.max(widest, x + width), x + width + SPACE, Math.max(lineHeight, height)];
    return rect;
  };
  const write = (text: string, rect: Rect, indent: number, style: Font, color: number): number =>
    guides.push(
      textGuide(text, rect.x + indent, Math.round(baselineAt(rect.y + rect.height / 2, style)), style, color),
    );

  // Symbols for sizes are as large as the marks, and what is beside them lines up.
  const tallest = Math.max(...legends.map(largestIn));
  legends.forEach((legend, index) => {
    if (index > 0) [x, lineHeight] = stacked ? [x, lineHeight + 10] : [x + SPACE, lineHeight];
    const title = shortened(legend.title, Math.min(box.width, 320), bold, measure);
    const bar = legend.colorbar && colorbarSize(legend.colorbar, box, stacked, legends.length, font, measure);
    const largest = largestIn(legend);
    const rowHeight = stacked || legend.entries.length > 8 ? LINE : Math.max(LINE, 2 + tallest);
    const indentOf = (entry: LegendEntry): number => 5 + (stacked ? largest : Math.max(SWATCH, sizeOf(entry)));
    const itemWidth = (entry: LegendEntry): number =>
      Math.min(
        box.width,
        legend.entries.length > 8 ? 240 : 460,
        indentOf(entry) + Math.ceil(measure(entry.label, font)),
      );
    const titleWidth = measure(title, bold);
    // A title stays on the line of what it names.
    if (
      !stacked &&
      wraps(
        titleWidth +
          SPACE +
          (bar?.width ?? legend.entries.slice(0, 3).reduce((total, entry) => total + itemWidth(entry) + SPACE, 0)),
      )
    )
      x = box.width;
    if (title) write(title, take(titleWidth, bar ? LINE : rowHeight), 0, bold, theme.text);
    if (legend.colorbar && bar)
      guides.push(
        ...colorbarGuides(
          legend.colorbar,
          take(bar.width, bar.height),
          bar.vertical,
          { ...font, size: 10 },
          theme,
          measure,
        ),
      );

    const later = legends
      .slice(index + 1)
      .reduce(
        (total, { entries: some, colorbar }) =>
          total + (stacked ? (colorbar ? 150 : LINE * (1.6 + Math.min(5, some.length))) : LINE),
        0,
      );
    const floor = Math.max(y + LINE, box.height - later);
    // The isolated entry of a long legend comes first, so that it is never among those that do not fit.
    const isAlone = (entry: LegendEntry): boolean =>
      isolate !== undefined && isolate.scale === entry.isolate?.scale && isolate.value === entry.isolate.value;
    const listed =
      legend.entries.length > 12
        ? legend.entries.toSorted((a, b) => Number(isAlone(b)) - Number(isAlone(a)))
        : legend.entries;
    for (const [shown, entry] of listed.entries()) {
      const width = itemWidth(entry);
      const left = legend.entries.length - shown;
      const more = `${counted(left, "more", "more")}…`;
      const [start, top] = wraps(width) ? [0, y + lineHeight] : [x, y];
      const lastLine = top + 2 * LINE > floor;
      const needed = left === 1 ? 0 : SPACE + (left === 2 ? itemWidth(listed[shown + 1]) : measure(more, font));
      if (left > 1 && lastLine && (stacked || start + width + needed > box.width)) {
        const rect = take(measure(more, font));
        write(more, rect, 0, font, theme.muted);
        overflows.push({ rect, legend });
        break;
      }
      const rect = take(width, Math.max(rowHeight, 2 + sizeOf(entry)));
      const indent = indentOf(entry);
      const dimmed = isolate !== undefined && isolate.scale === entry.isolate?.scale && !isAlone(entry);
      const opacity = dimmed ? 0.3 : 1;
      guides.push(
        ...entry.swatches.map((swatch) =>
          swatchGuide(
            { ...swatch, color: faded(swatch.color, opacity) },
            rect.x + (indent - 5) / 2,
            rect.y + rect.height / 2,
          ),
        ),
      );
      write(
        shortened(entry.label, width - indent, font, measure),
        rect,
        indent,
        font,
        dimmed ? faded(theme.muted, 0.7) : theme.text,
      );
      entries.push({ rect, entry });
    }
  });
  return { guides, entries, overflows, width: Math.ceil(widest), height: y + lineHeight };
}

const sizeOf = ({ swatches }: LegendEntry): number => Math.ceil(Math.max(0, ...swatches.map(({ size = 0 }) => size)));

const largestIn = ({ entries }: Legend): number => Math.max(SWATCH, ...entries.slice(0, 24).map(sizeOf));

/** Centred on a point. */
function swatchGuide({ kind, color, shape = "circle", dash, size = 7 }: Swatch, x: number, y: number): Guide {
  if (kind === "point") return { kind: "path", d: symbolPath(shape, x, y, size), fill: color };
  if (kind === "line") return { kind: "path", d: `M${x - SWATCH / 2} ${y}h${SWATCH}`, stroke: color, width: 2, dash };
  return { kind: "path", d: `M${x - 5} ${y - 5}h${SWATCH - 3}v11h${3 - SWATCH}z`, fill: color };
}
