import { quoted } from "../../base/words.ts";
import type { Layer } from "../../spec/layer-types.ts";
import type { Scale } from "../../spec/scale-types.ts";
import type { Spec } from "../../spec/types.ts";
import { parseTime } from "../../table/time.ts";
import type { Field, Style } from "../group.ts";

export type StyleChannel = keyof Style;

export const STYLE_CHANNELS: readonly StyleChannel[] = ["color", "shape", "dash", "size"];

/** A record's own entry: users name scales, categories and regions, and may call one `constructor`. */
export function own<Value>(record: Readonly<Record<string, Value>> | undefined, key: string): Value | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

export function scaleOptions(spec: Spec, name: string): Scale {
  return own(spec.scales, name) ?? {};
}

export function axisOptions(spec: Spec, name: string): Scale {
  return { ...spec.axes, ...scaleOptions(spec, name) };
}

export function isLinked({ link = "both" }: Spec, axis: string): boolean {
  return link === "both" || link === (axis === "x" ? "x" : "y");
}

export function yAxisName({ axis = "y" }: Layer): string {
  return axis === "left" ? "y" : axis;
}

export function styleScaleName(layer: Layer, channel: StyleChannel): string {
  return layer.scales?.[channel] ?? channel;
}

/** A value written in a spec, in a field's data units. */
export function dataValue(value: number | string, field: Pick<Field, "type" | "categories">, place: string): number {
  const index = field.categories?.indexOf(String(value)) ?? -1;
  if (index >= 0) return index;
  if (typeof value === "number") return value;
  const parsed =
    field.type === "time" ? parseTime(value) : field.type === "number" && value.trim() ? Number(value) : NaN;
  if (parsed !== undefined && Number.isFinite(parsed)) return parsed;
  const wanted = { number: "a number", time: "a time such as 2021-03-01", category: "one of the categories" }[
    field.type
  ];
  throw new Error(`${place}: ${quoted(value)} is not ${wanted}.`);
}

/** The ends that a continuous scale's `domain` sets, as written. */
export function fixedEnds(name: string, scale: Scale, field: Field): [number | undefined, number | undefined] {
  const { domain } = scale;
  if (!domain || field.categories) return [undefined, undefined];
  const place = `scales.${name}.domain`;
  if (domain.length !== 2) throw new Error(`${place}: give the least and the greatest value, or null for either.`);
  const [from, to] = domain.map((end) => (end === null ? undefined : dataValue(end, field, place)));
  if (from !== undefined && from === to) throw new Error(`${place}: both ends are ${from}. Give two different values.`);
  if (scale.type === "log" && Math.min(from ?? 1, to ?? 1) <= 0) {
    throw new Error(`${place}: a log scale cannot reach zero. Use positive ends, or the type "symlog".`);
  }
  return [from, to];
}

/** What to show for a category. */
export function categoryLabel(scale: Scale, category: string): string {
  return own(scale.rename, category) ?? category;
}
