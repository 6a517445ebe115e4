import type { Note } from "../../base/note.ts";
import { counted, listed, nearest, quoted } from "../../base/words.ts";
import type { Scale } from "../../spec/scale-types.ts";
import type { Spec } from "../../spec/types.ts";
import { loadColors, parseColor } from "../color.ts";
import type { GatheredLayer } from "../data/gather.ts";
import type { Field } from "../group.ts";
import { type Color, type Dash, type Shape, SHAPES } from "../primitives.ts";
import type { Theme } from "../types.ts";
import { orderCategories } from "./categories.ts";
import type { ColorMap } from "./color-map.ts";
import { type Extent, extentOf, joined, NO_EXTENT } from "./extent.ts";
import { fixedEnds, scaleOptions, STYLE_CHANNELS, type StyleChannel, styleScaleName, yAxisName } from "./options.ts";
import { transformOf } from "./transform.ts";

/** How a mark looks. What is left out is the mark's own default. */
export interface Look {
  readonly color?: Color;
  readonly shape?: Shape;
  readonly dash?: Dash;
  readonly size?: number;
}

interface Common {
  readonly name: string;
  readonly channel: StyleChannel;
  readonly options: Scale;
  /** The columns that it is fed by. */
  readonly columns: readonly string[];
}

/** A colour, shape, dash or size scale, fitted to every layer that uses it. */
export type StyleScale = Common &
  (
    | { readonly kind: "categories"; readonly looks: ReadonlyMap<string, Look> }
    | ({ readonly kind: "colors"; readonly showsMissing: boolean } & ColorMap)
    | { readonly kind: "sizes"; readonly field: Field; readonly extent: Extent; size(value: number): number }
  );

const USUAL_SCALES = ["x", "y", "right", "tint", "map", ...STYLE_CHANNELS];

const DASHES = new Map<string, Dash>([
  ["solid", []],
  ["dash", [5, 3]],
  ["dot", [1.5, 2.5]],
  ["dashdot", [6, 2.5, 1.5, 2.5]],
]);

/** The look that a value written in a spec, or in a column with an identity scale, stands for. */
export function writtenLook(channel: StyleChannel, value: string | number, place: string): Look {
  const text = String(value);
  if (channel === "color") return { color: parseColor(text, place) };
  const look = {
    shape: { shape: SHAPES.find((shape) => shape === text) },
    dash: { dash: DASHES.get(text) },
    size: { size: Number(text) >= 0 ? Number(text) : undefined },
  }[channel];
  if (Object.values(look)[0] !== undefined) return look;
  const wanted =
    channel === "size"
      ? "a number of pixels"
      : `one of ${listed(channel === "shape" ? SHAPES : [...DASHES.keys()], 9)}`;
  throw new Error(`${place}: ${quoted(text)} is not ${wanted}.`);
}

/** `labels` has each layer's name in the legend, if it is known there by a name and not by a column. */
export async function fitStyleScales(
  layers: readonly GatheredLayer[],
  labels: readonly (string | undefined)[],
  spec: Spec,
  theme: Theme,
  locale: string,
  notes: Note[],
): Promise<Map<string, StyleScale>> {
  const uses = new Map<string, { channel: StyleChannel; users: GatheredLayer[] }>();
  layers.forEach((layer, index) => {
    for (const channel of STYLE_CHANNELS) {
      const continuous = (channel === "color" || channel === "size") && layer.fields[channel];
      if (!continuous && !layer.levels.has(channel)) continue;
      const name = styleScaleName(layer.source.layer, channel);
      const use = uses.get(name) ?? { channel, users: [] };
      if (use.channel !== channel)
        throw new Error(
          `layers[${index}].scales: ${quoted(name)} cannot be both a ${use.channel} and a ${channel} scale.`,
        );
      uses.set(name, { channel, users: [...use.users, layer] });
    }
  });

  const known = [...USUAL_SCALES, ...uses.keys(), ...layers.map(({ source }) => yAxisName(source.layer))];
  for (const name of Object.keys(spec.scales ?? {}).filter((one) => !known.includes(one))) {
    const meant = nearest(name, known);
    const message = `scales.${name} changes nothing, as no layer uses it.${meant ? ` Did you mean "${meant}"?` : ""}`;
    notes.push({ kind: "unused-scale", message });
  }

  const scales = new Map<string, StyleScale>();
  for (const [name, { channel, users }] of uses) {
    const options = scaleOptions(spec, name);
    const variable = channel === "size" ? "size" : "color";
    const named = users.filter((layer) => channel === "color" && labels[layers.indexOf(layer)] !== undefined);
    const mapped = users.filter((layer) => !named.includes(layer));
    const columns = [
      ...new Set(
        mapped.map((layer) =>
          layer.levels.has(channel) ? String(layer.source.layer[channel]) : (layer.fields[variable]?.label ?? ""),
        ),
      ),
    ];
    const common = { name, channel, options, columns };
    const continuous = users.filter((layer) => !layer.levels.has(channel));
    if (continuous.length === 0) {
      const found = (some: GatheredLayer[]): string[] => some.flatMap((layer) => layer.levels.get(channel) ?? []);
      // The data has the first colour, wherever it is drawn, and its fits the next.
      const isFit = ({ source: { layer } }: GatheredLayer): number => Number(Boolean(layer.stat && !layer.label));
      const categories = [
        ...new Set([
          ...orderCategories(found(mapped), options),
          ...found(named.toSorted((a, b) => isFit(a) - isFit(b))),
        ]),
      ];
      // Shapes and dashes may repeat where colours tell the same categories apart.
      const isColored = channel !== "color" && users.every(({ source: { layer } }) => layer.color === layer[channel]);
      const looks = await categoryLooks(common, categories, theme, isColored ? [] : notes);
      for (const {
        source: { layer },
        levels,
      } of named) {
        if (layer.color && typeof layer.color === "object")
          looks.set(levels.get("color")?.[0] ?? "", writtenLook("color", layer.color.value, "color"));
      }
      scales.set(name, { ...common, kind: "categories", looks });
      continue;
    }
    if (continuous.length < users.length) {
      throw new Error(
        `The ${name} scale is given both numbers and categories. Name another scale in one layer, as in "scales": {"${channel}": "second"}.`,
      );
    }
    const field = users[0].fields[variable] ?? { label: "", type: "number" };
    const extent = dataExtent(users, variable, options, notes);
    if (channel === "size")
      scales.set(name, { ...common, kind: "sizes", field, extent, size: sizeScale(common, field, extent) });
    else {
      const [{ createColorMap }] = await Promise.all([import("./color-map.ts"), loadColors()]);
      const colorMap = createColorMap(name, options, field, extent, theme, locale);
      scales.set(name, { ...common, kind: "colors", showsMissing: users.some(hasBlankCells), ...colorMap });
    }
  }
  return scales;
}

const hasBlankCells = ({ source, groups }: GatheredLayer): boolean =>
  source.layer.mark === "cell" && groups.some(({ values }) => values.color?.includes(NaN));

/** The extent of the values that the scale can take. */
function dataExtent(
  layers: readonly GatheredLayer[],
  variable: "color" | "size",
  { type }: Scale,
  notes: Note[],
): Extent {
  const arrays = layers.flatMap(({ groups }) =>
    groups.flatMap(({ values }) => (values[variable] ? [values[variable]] : [])),
  );
  const all = arrays.map(extentOf).reduce(joined, NO_EXTENT);
  if (type !== "log") return all;
  const positive = arrays.map((values) => extentOf(values.filter((value) => value > 0))).reduce(joined, NO_EXTENT);
  const count = all.count - positive.count;
  if (count > 0)
    notes.push({
      kind: "log",
      message: `${counted(count, "value is", "values are")} zero or negative, and below the log ${variable} scale.`,
      count,
    });
  return positive;
}

async function categoryLooks(
  { name, channel, options, columns }: Common,
  categories: readonly string[],
  theme: Theme,
  notes: Note[],
): Promise<Map<string, Look>> {
  const place = `scales.${name}`;
  const named = categories.filter((category) => category !== "");
  const blank: Look =
    channel === "color"
      ? { color: options.missing ? parseColor(options.missing, `${place}.missing`) : theme.neutral }
      : {};
  const { palette, range } = options;
  const written = (values: readonly (string | number)[], where: string): Look[] =>
    values.map((value) => writtenLook(channel, value, where));
  let choices: Look[];
  if (options.type === "identity") choices = written(named, `Column ${quoted(columns[0] ?? name)}`);
  else if (channel === "size") {
    const [least, most] = sizeRange(options, place);
    choices =
      range?.length === named.length
        ? written(range, `${place}.range`)
        : named.map((_, i) => ({ size: least + ((most - least) * (i + 0.5)) / named.length }));
  } else if (channel !== "color")
    choices = written(range ?? (channel === "shape" ? SHAPES : [...DASHES.keys()]), `${place}.range`);
  else if (typeof palette === "string") {
    const { paletteOf } = await import("./palettes.ts");
    choices = paletteOf(palette, named.length, `${place}.palette`).map((color) => ({ color }));
  } else
    choices =
      palette || range
        ? written(palette ?? range ?? [], `${place}.palette`)
        : theme.palette.map((color) => ({ color }));

  if (named.length > choices.length) {
    const message = `${quoted(columns[0] ?? name)} has ${counted(named.length, "category", "categories")} and there are ${counted(choices.length, channel === "color" ? "colour" : channel, channel === "dash" ? "dashes" : undefined)}, so they repeat. Click a legend entry to see one alone.`;
    notes.push({ kind: "repeated-styles", message, count: named.length });
  }
  const looks = new Map(categories.map((category) => [category, blank]));
  named.forEach((category, i) =>
    looks.set(category, choices[(options.reverse ? named.length - 1 - i : i) % choices.length] ?? blank),
  );
  return looks;
}

function sizeRange({ range = [2, 12] }: Scale, place: string): [number, number] {
  const pixels = (end: string | number): number => writtenLook("size", end, `${place}.range`).size ?? 0;
  return [pixels(range[0]), pixels(range[range.length - 1])];
}

/** A point's area, not its diameter, follows its value. A missing value gets the least size. */
function sizeScale({ name, options }: Common, field: Field, extent: Extent): (value: number) => number {
  const [least, most] = sizeRange(options, `scales.${name}`);
  if (options.type === "identity") return (value) => (value >= 0 ? value : least);
  const { forward } = transformOf(options.type);
  const [
    low = options.type === "log" || field.type === "time" ? extent.min : Math.min(0, extent.min),
    high = extent.max,
  ] = fixedEnds(name, options, field);
  return (value) => {
    const share = Math.max(0, Math.min(1, (forward(value) - forward(low)) / (forward(high) - forward(low)))) || 0;
    return Math.sqrt(least ** 2 + (most ** 2 - least ** 2) * share);
  };
}
