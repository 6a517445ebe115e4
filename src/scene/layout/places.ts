import type { Font, Rect } from "../frame-types.ts";
import { categoryLabel, styleScaleName } from "../scales/options.ts";
import type { Axis, Figure, Measure, Place, Scene } from "../types.ts";
import { halved } from "./text.ts";
import { fitTicks } from "./ticks.ts";
import { isCut } from "./titles.ts";

export interface Cell {
  readonly row: number;
  readonly col: number;
}

export interface Placed extends Pick<Scene, "places" | "tickFont" | "gap"> {
  readonly titleFont: Font;
  /** All that the facets and their labels cover. */
  readonly bounds: Rect;
  /** The space of a cell that no facet is in, and of the free cells to its right and below. */
  freeAt(cell: Cell): Rect;
}

/** Between a tick label and its panel. */
export const TICK_GAP = 3;

/** The least height and width of a cell that has a title, a title of two lines, and tick labels. */
const TITLED = 25;
const WRAPPED = 64;
const LABELLED = 20;

/** Panels for the facets that have a cell, all of one size. Empty rows and columns around them are left off. */
export function placeFacets(
  figure: Figure,
  cells: readonly (Cell | undefined)[],
  reserved: readonly Cell[],
  area: Rect,
  measure: Measure,
): Placed {
  const { spec, theme } = figure;
  const all = [...cells.filter((cell) => cell !== undefined), ...reserved];
  const span = (key: keyof Cell): [number, number] => {
    const first = all.reduce((least, cell) => Math.min(least, cell[key]), all[0]?.[key] ?? 1);
    return [first, all.reduce((most, cell) => Math.max(most, cell[key]), first) - first + 1];
  };
  const [[firstRow, rows], [firstCol, cols]] = [span("row"), span("col")];
  const taken = new Set(cells.map((cell) => cell && cell.row * 1e5 + cell.col));
  /** How many cells are free from a cell in a direction; Infinity if all are. */
  const freeRun = ({ row, col }: Cell, down: number, across: number): number => {
    for (let run = 0; run < Math.max(rows, cols); run++)
      if (taken.has((row + down * (run + 1)) * 1e5 + col + across * (run + 1))) return run;
    return Infinity;
  };

  const [roughWidth, roughHeight] = [area.width / cols, area.height / rows];
  const scale = Math.min(roughWidth, 1.5 * roughHeight);
  const tickFont = {
    size: scale < 42 ? 8 : scale < 70 ? 9 : scale < 180 ? 10 : scale < 500 ? 11 : 12,
    family: theme.font,
  };
  const titleFont = { size: scale < 30 ? 8 : scale >= 500 ? 15 : tickFont.size + 1, family: theme.font, bold: true };
  const gap = Math.max(scale < 6 ? 0 : 1, Math.min(16, Math.round(scale / 15)));
  const shown = figure.facets.filter((_, index) => cells[index]);
  const wraps =
    roughHeight >= WRAPPED &&
    shown.filter((facet) => isCut(facet, 0.85 * roughWidth, titleFont, measure)).length > shown.length / 8;
  const titleHeight =
    roughHeight >= TITLED && roughWidth >= 15
      ? titleFont.size + (scale < 42 ? 2 : 4) + (wraps ? titleFont.size + 1 : 0)
      : 0;
  const rowGap = titleHeight > 0 ? Math.ceil(gap * 0.6) : gap;
  const labelled = roughWidth >= LABELLED && roughHeight >= LABELLED;

  const everywhere = (axis: Axis): boolean => !axis.linked || spec.innerLabels === true;
  const widths = figure.y.map((axis) => {
    if (!labelled || axis.options.labels === false) return 0;
    const needed = labelWidth(axis, roughHeight - titleHeight, tickFont, measure, figure.locale);
    if (axis.type === "category" && needed > roughWidth && toldByLegend(figure, axis)) return 0;
    if (axis.type === "category")
      return Math.min(needed, everywhere(axis) ? 0.45 * roughWidth : Math.max(0.14 * area.width, 0.6 * roughWidth));
    return everywhere(axis) && needed > 0.48 * roughWidth ? 0 : needed;
  });
  const sideRoom = (side: Axis["side"], inner: boolean): number =>
    Math.ceil(
      Math.max(0, ...figure.y.map((axis, i) => (axis.side === side && everywhere(axis) === inner ? widths[i] : 0))),
    );
  const [leftGutter, rightGutter] = [sideRoom("left", true), sideRoom("right", true)];
  const [leftMargin, rightMargin] = [
    Math.max(0, sideRoom("left", false) - leftGutter),
    Math.max(0, sideRoom("right", false) - rightGutter),
  ];
  let width = (area.width - leftMargin - rightMargin - gap * (cols - 1)) / cols - leftGutter - rightGutter;

  const needed = labelled
    ? labelHeight(
        figure,
        width,
        tickFont,
        measure,
        (everywhere(figure.x) ? 0.35 : 0.8) * Math.min(roughHeight, area.height / 4),
      )
    : 0;
  const xRoom = everywhere(figure.x) && needed > 0.4 * roughHeight ? 0 : needed;
  const [gutter, margin] = everywhere(figure.x) ? [xRoom, 0] : [0, xRoom];
  let height = (area.height - margin - rowGap * (rows - 1)) / rows - titleHeight - gutter;

  const aspect = spec.aspect === "data" ? lengthOf(figure.x) / lengthOf(figure.y[0]) : spec.aspect;
  if (aspect) [width, height] = [Math.min(width, height * aspect), Math.min(height, width / aspect)];
  [width, height] = [Math.max(0, width), Math.max(0, height)];
  const [pitchX, pitchY] = [leftGutter + width + rightGutter + gap, titleHeight + height + gutter + rowGap];
  const [usedWidth, usedHeight] = [leftMargin + cols * pitchX - gap + rightMargin, rows * pitchY - rowGap + margin];
  const bounds = {
    x: area.x + Math.max(0, area.width - usedWidth) / 2,
    y: area.y,
    width: usedWidth,
    height: usedHeight,
  };
  const cornerOf = ({ row, col }: Cell): [number, number] => [
    Math.round(bounds.x + leftMargin + (col - firstCol) * pitchX + leftGutter),
    Math.round(bounds.y + (row - firstRow) * pitchY),
  ];
  const panelWidth = Math.max(1, Math.floor(width));
  const panels = stackedPanels(figure, Math.max(1, Math.floor(height)));
  const twoSided = sideRoom("left", false) > 0 && sideRoom("right", false) > 0;

  const places = cells.map((cell): Place | undefined => {
    if (!cell) return undefined;
    const [x, y] = cornerOf(cell);
    const yRoom = figure.y.map((axis, i) => {
      if (widths[i] === 0 || everywhere(axis)) return widths[i];
      const run = freeRun(cell, 0, axis.side === "left" ? -1 : 1);
      // Labels from both sides may meet in a hole.
      return run === Infinity ? widths[i] : Math.min(widths[i], (run * pitchX) / (twoSided ? 2 : 1));
    });
    return {
      title: { x, y, width: panelWidth, height: titleHeight },
      panels: panels.map(([top, tall]) => ({ x, y: y + titleHeight + top, width: panelWidth, height: tall })),
      xRoom: xRoom > 0 && !everywhere(figure.x) ? Math.min(xRoom, freeRun(cell, 1, 0) * pitchY) : xRoom,
      yRoom,
    };
  });

  const freeAt = (cell: Cell): Rect => {
    const [x, y] = cornerOf(cell);
    const across = Math.min(freeRun(cell, 0, 1), firstCol + cols - 1 - cell.col, 1) + 1;
    const down =
      Math.min(
        ...Array.from({ length: across }, (_, i) => freeRun({ ...cell, col: cell.col + i }, 1, 0)),
        firstRow + rows - 1 - cell.row,
      ) + 1;
    const near = (rowStep: number, colStep: number): boolean =>
      taken.has((cell.row + rowStep) * 1e5 + cell.col + colStep);
    // The tick labels of the neighbours reach into free cells.
    const [top, left] = [near(-1, 0) || near(-1, across - 1) ? margin : 0, near(0, -1) ? rightMargin : 0];
    const right = Array.from({ length: down }).some((_, i) => near(i, across)) ? leftMargin : 0;
    return {
      x: x + left,
      y: y + top,
      width: across * pitchX - gap - left - right,
      height: down * pitchY - rowGap - top,
    };
  };
  return { places, tickFont, titleFont, gap, bounds, freeAt };
}

function lengthOf({ domains: [[low, high] = [0, 1]], forward }: Axis): number {
  return forward(high) - forward(low);
}

/** The top and height of each panel of a facet. */
function stackedPanels({ y: axes }: Figure, height: number): [number, number][] {
  const shares: number[] = [];
  for (const { panel, options } of axes) shares[panel] = options.height ?? shares[panel] ?? 1;
  const between = height > 60 ? 4 : 2;
  const unit = (height + between) / shares.reduce((total, share) => total + share, 0);
  let reached = 0;
  return shares.map((share) => {
    const top = Math.round(reached);
    reached += share * unit;
    return [top, Math.max(1, Math.round(reached) - between - top)];
  });
}

/** How many free axes are looked at for the widest label. */
const SAMPLED_DOMAINS = 120;

function labelWidth(axis: Axis, length: number, font: Font, measure: Measure, locale: string): number {
  const domains = [...new Set(axis.domains)].slice(0, SAMPLED_DOMAINS);
  const labels = domains.flatMap((domain) =>
    fitTicks(axis, domain, { length, setting: "stacked", font, measure, locale }).map(({ label }) => label),
  );
  // Zooming in adds digits, which a large figure can keep room for.
  const spare = axis.type === "category" || font.size < 10 ? 0 : font.size >= 12 ? 14 : 4;
  const widest = [...new Set(labels)].reduce((most, label) => Math.max(most, measure(label, font)), 0);
  return widest > 0 ? Math.ceil(widest + spare + TICK_GAP) : 0;
}

/** One line; or, for categories that do not fit side by side, two lines or room to stand their labels on end. */
function labelHeight(figure: Figure, width: number, font: Font, measure: Measure, most: number): number {
  const axis = figure.x;
  const line = font.size + TICK_GAP + 1;
  const { categories } = axis.field;
  if (axis.options.labels === false || categories?.every((category) => category === "")) return 0;
  if (!categories) return line;
  const labels = categories.slice(0, 500).map((category) => categoryLabel(axis.options, category));
  const lengths = labels.map((label) => measure(label, font));
  const widest = Math.max(...lengths);
  if (lengths.every((length, i) => (length + (lengths[i + 1] ?? length)) / 2 + 3 <= width / categories.length))
    return line;
  if (labels.every((label) => halved(label, font, measure).width + 3 <= width / categories.length))
    return line + font.size + 1;
  if (toldByLegend(figure, axis)) return 0;
  // A sequence such as financial years reads well with some labels left out; names do not.
  const sequence = categories.every((category) => /^\d{4}/.test(category));
  return (sequence && 2 * widest + 6 <= width) || most < 2.5 * line
    ? line
    : Math.ceil(Math.max(2.1 * line, Math.min(most, widest + TICK_GAP + 1)));
}

/** Whether an axis' categories each have a colour in the legend, so that labels which fit badly can be left off. */
function toldByLegend({ x, layers, legends }: Figure, axis: Axis): boolean {
  const inLegend = (name: string): boolean => legends.some(({ entries }) => entries[0]?.isolate?.scale === name);
  const told = layers.every(
    ({ spec }) =>
      typeof spec.color === "string" &&
      spec.color === (axis === x ? spec.x : spec.y) &&
      inLegend(styleScaleName(spec, "color")),
  );
  return told && axis.options.labels === undefined && (axis.field.categories?.length ?? 0) <= 10;
}
