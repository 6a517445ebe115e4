import { quoted } from "../base/words.ts";
import type { Summary } from "../spec/types.ts";
import { findColumn, requireColumn } from "../table/columns.ts";
import { hexOf, lightness, mixed, opacityOf, withOpacity } from "./color.ts";
import type { Gathered } from "./data/gather.ts";
import { summarise } from "./data/summary.ts";
import { paperOf } from "./paper.ts";
import type { Color } from "./primitives.ts";
import { orderCategories } from "./scales/categories.ts";
import { createColorMap } from "./scales/color-map.ts";
import { extentOf } from "./scales/extent.ts";
import { categoryLabel, own, scaleOptions } from "./scales/options.ts";
import { paletteOf, rampOf } from "./scales/palettes.ts";
import type { Legend, Theme } from "./types.ts";

/** How much of a colour goes into a facet's background, which marks must still stand out from. */
const STRENGTH = 0.42;

/** Each facet's background by a column of the table or the grid, and its legend. */
export function tintsOf(
  gathered: Gathered,
  column: string,
  summary: Summary,
  theme: Theme,
  locale: string,
): { tints: (Color | undefined)[]; legend: Legend } {
  const options = scaleOptions(gathered.resolved.spec, "tint");
  const soften = (color: Color): Color => mixed(paperOf(theme), withOpacity(color, 1), STRENGTH * opacityOf(color));
  const { values, type } = facetValues(gathered, column, summary);
  if (type === "text") {
    const categories = orderCategories(
      values.filter((value) => typeof value === "string"),
      options,
    );
    const { palette } = options;
    const place = "scales.tint.palette";
    const colors =
      typeof palette === "string"
        ? paletteOf(palette, categories.length, place)
        : (palette?.map((text) => rampOf([text], place)(0)) ?? theme.palette);
    const colorOf = (category: string): Color => soften(colors[categories.indexOf(category) % colors.length]);
    const entries = categories.map((category) => ({
      label: categoryLabel(options, category),
      swatches: [{ kind: "fill" as const, color: colorOf(category) }],
    }));
    return {
      tints: values.map((value) => (typeof value === "string" ? colorOf(value) : undefined)),
      legend: { title: options.label ?? column, entries },
    };
  }
  const numbers = Float64Array.from(values, (value) => (typeof value === "number" ? value : NaN));
  const named = options.palette ?? (options.center === undefined ? (theme.dark ? "inferno" : "ylorrd") : undefined);
  const palette = typeof named === "string" && options.center === undefined ? fromPaper(named, theme) : named;
  const { color, colorbar } = createColorMap(
    "tint",
    { ...options, palette },
    { label: column, type },
    extentOf(numbers),
    theme,
    locale,
  );
  const end = (found: Color | undefined): Color | undefined => (found === undefined ? undefined : soften(found));
  const { spec, main } = gathered.resolved;
  const measure = (spec.layers?.[0]?.y === column && spec.scales?.y?.label) || undefined;
  const title =
    options.label ??
    (measure ? `${measure}, ${summary}` : findColumn(main.table, column) ? `${summary} ${column}` : column);
  return {
    tints: Array.from(numbers, (value) => (Number.isNaN(value) ? undefined : soften(color(value)))),
    legend: {
      title,
      entries: [],
      colorbar: {
        ...colorbar,
        colors: colorbar.colors.map(soften),
        above: end(colorbar.above),
        below: end(colorbar.below),
      },
    },
  };
}

/** The end of a map from white to nearly black is grey once softened, and is left off. On dark paper only its hue is kept. */
function fromPaper(name: string, theme: Theme): string | string[] {
  const ramp = rampOf(name, "scales.tint.palette");
  if (lightness(ramp(0)) < 0.85) return name;
  if (theme.dark) return [mixed(paperOf(theme), ramp(0.55), 0.15), ramp(0.55)].map(hexOf);
  return Array.from({ length: 9 }, (_, i) => hexOf(ramp(0.085 * i)));
}

function facetValues(
  { resolved, entries, facets }: Gathered,
  name: string,
  summary: Summary,
): { values: (string | number | undefined)[]; type: "number" | "time" | "text" } {
  const { table, regions = new Int32Array() } = resolved.main;
  const written = entries.map(({ metadata }) => own(metadata, name) || undefined);
  if (!findColumn(table, name) && written.some(Boolean)) {
    const numeric = written.every((text) => text === undefined || Number.isFinite(Number(text)));
    return numeric ? { values: written.map(Number), type: "number" } : { values: written, type: "text" };
  }
  const column = requireColumn(table, name, "the tint");
  const cells = entries.map((): number[] => []);
  regions.forEach((entry, row) => {
    const found = cells[facets[entry]];
    if (!found) return;
    if ("lists" in column) for (const value of column.lists[row]) found.push(value);
    else if (column.type !== "text") found.push(column.values[row]);
    else if (column.codes[row] >= 0 && !found.includes(column.codes[row])) found.push(column.codes[row]);
  });
  if (column.type !== "text") return { values: cells.map((found) => summarise(found, summary)), type: column.type };
  const varied = cells.findIndex((codes) => codes.length > 1);
  if (varied >= 0)
    throw new Error(
      `tint.column: ${quoted(name)} has more than one value in ${entries[varied].name}. Choose a column of numbers, or one with one value for each region.`,
    );
  return { values: cells.map(([code]) => column.labels[code]), type: "text" };
}
