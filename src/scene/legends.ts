import { ticks } from "d3-array";
import { listed, quoted } from "../base/words.ts";
import type { Spec } from "../spec/types.ts";
import { faded } from "./color.ts";
import type { GatheredLayer } from "./data/gather.ts";
import type { Mark } from "./marks/mark.ts";
import type { Color } from "./primitives.ts";
import { categoryLabel, scaleOptions, styleScaleName, yAxisName } from "./scales/options.ts";
import type { Look, StyleScale } from "./scales/styles.ts";
import { createRuler, tickLabeller, tickValue } from "./scales/ticks.ts";
import type { Legend, LegendEntry, Swatch } from "./types.ts";

export interface LegendLayer {
  readonly layer: GatheredLayer;
  readonly mark: Mark;
  /** Its look where no scale sets it. */
  readonly base: Look & { readonly color: Color };
}

/** A section for each scale, with scales of one column merged, in the order that the spec asks for. */
export function legendsOf(
  scales: ReadonlyMap<string, StyleScale>,
  layers: readonly LegendLayer[],
  spec: Spec,
  locale: string,
  ink: Color,
  tint?: Legend,
): Legend[] {
  if (spec.legend === false) return [];
  const left = new Map([...scales].filter(([, { options }]) => options.legend ?? options.type !== "identity"));
  const sections: { members: StyleScale[]; title?: string }[] = [];
  const take = (names: readonly string[], title?: string): void => {
    const members = names.flatMap((name) => left.get(name) ?? []);
    for (const name of names) left.delete(name);
    const categorical = members.filter(({ kind }) => kind === "categories");
    if (categorical.length > 0) sections.push({ members: categorical, title });
    for (const member of members) if (member.kind !== "categories") sections.push({ members: [member], title });
  };
  let tintAt = Infinity;
  for (const item of spec.legend?.order ?? []) {
    if (item === "tint" && tint) {
      tintAt = sections.length;
      continue;
    }
    const { scales: names, title } = typeof item === "string" ? { scales: [item], title: undefined } : item;
    const unknown = names.find((name) => !scales.has(name));
    if (unknown !== undefined)
      throw new Error(
        `legend.order: no layer uses a scale ${quoted(unknown)}. The scales are ${listed([...scales.keys()]) || "none"}.`,
      );
    take(names, title);
  }
  for (const { name, columns } of left.values()) {
    take(
      [...left.values()]
        .filter((other) => other.name === name || (columns.length > 0 && other.columns.join() === columns.join()))
        .map((other) => other.name),
    );
  }

  const legends = sections.map(({ members, title }, index): Legend => {
    const [first] = members;
    const given =
      title ??
      (index === 0 && spec.legend ? spec.legend.title : undefined) ??
      members.find(({ options }) => options.label !== undefined)?.options.label;
    const legend = { title: given ?? [...new Set(members.flatMap(({ columns }) => columns))].join(", "), entries: [] };
    if (first.kind === "colors") {
      const swatches: Swatch[] = [{ kind: "fill", color: first.color(NaN) }];
      return {
        ...legend,
        colorbar: first.colorbar,
        entries: first.showsMissing ? [{ label: "No data", swatches }] : [],
      };
    }
    return {
      ...legend,
      entries: first.kind === "sizes" ? sizeEntries(first, locale, ink) : categoryEntries(members, layers, spec, ink),
    };
  });
  return tint ? legends.toSpliced(tintAt, 0, tint) : legends;
}

function sizeEntries(
  { name, options, field, extent, size }: StyleScale & { kind: "sizes" },
  locale: string,
  color: Color,
): LegendEntry[] {
  const ruler = createRuler(name, options, field, extent);
  const values = Array.isArray(options.ticks)
    ? options.ticks.map((tick) => tickValue(ruler, tick))
    : ticks(extent.min, extent.max, options.ticks ?? 3).filter((value) => value !== 0);
  const label = tickLabeller(ruler, values, locale);
  return values.map((value) => ({ label: label(value), swatches: [{ kind: "point", color, size: size(value) }] }));
}

function categoryEntries(
  members: readonly StyleScale[],
  layers: readonly LegendLayer[],
  spec: Spec,
  ink: Color,
): LegendEntry[] {
  const scales = members.filter((scale) => scale.kind === "categories");
  const users = layers.map((user) => {
    const own = scales.filter(
      ({ name, channel }) =>
        user.layer.levels.has(channel) && styleScaleName(user.layer.source.layer, channel) === name,
    );
    return { ...user, own, categories: new Set(own.flatMap(({ channel }) => user.layer.levels.get(channel) ?? [])) };
  });
  const seen = new Set<string>();
  return scales.flatMap(({ name, options, looks }) =>
    [...looks.keys()].flatMap((category) => {
      if (seen.has(category)) return [];
      seen.add(category);
      const having = users.filter(({ categories }) => categories.has(category));
      const swatches = (having.length > 0 ? having : users.filter(({ own }) => own.length > 0).slice(0, 1)).flatMap(
        ({ layer, mark, base, own }) => {
          // A colour that another section explains says nothing here.
          const varies = layer.levels.has("color") || layer.fields.color !== undefined;
          const look = own.reduce<Look & { color: Color }>(
            (found, scale) => ({ ...found, ...scale.looks.get(category) }),
            { ...base, size: undefined, color: varies ? ink : base.color },
          );
          const pale = layer.source.layer.mark === "band" || mark.swatch.length > 1;
          return mark.swatch.map((kind): Swatch => ({
            ...look,
            kind,
            color: faded(look.color, kind !== "fill" ? 1 : pale ? 0.3 : Math.max(0.3, layer.source.layer.opacity ?? 1)),
          }));
        },
      );
      const label = categoryLabel(options, axisLabel(category, layers, spec) ?? category) || "(blank)";
      return [{ label, isolate: { scale: name, value: category }, swatches }];
    }),
  );
}

/** The label given to the axis that measures this column and no other. */
function axisLabel(column: string, users: readonly LegendLayer[], spec: Spec): string | undefined {
  const layers = users.map(({ layer }) => layer.source.layer);
  const axis = layers.filter(({ y }) => y === column).map(yAxisName)[0];
  const isSole = layers.every((layer) => yAxisName(layer) !== axis || layer.y === column);
  return (axis && isSole && scaleOptions(spec, axis).label) || undefined;
}
