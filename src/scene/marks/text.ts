import { customFormat } from "../scales/format.ts";
import { fullValue } from "../scales/intl.ts";
import { axisOptions, yAxisName } from "../scales/options.ts";
import type { Labels, Target } from "../types.ts";
import { type Mark, type MarkContext, valuesOf } from "./mark.ts";
import { dodged } from "./slots.ts";

export const text: Mark = {
  needs: ["y"],
  styles: ["color", "size"],
  swatch: ["fill"],
  draw(context) {
    const { layer, groups, horizontal, value } = context;
    const positions = dodged(context);
    const writers: Partial<Record<"text" | "y", (value: number) => string>> = {};
    const labels: Labels[] = [];
    const targets: Target[] = [];
    for (const group of groups) {
      const { facet, style, values } = group;
      const variable = values.text ? "text" : "y";
      const wordsFor = (writers[variable] ??= writerOf(context, variable));
      const written = typeof layer.text === "object" ? String(layer.text.value) : undefined;
      const words = Array.from(
        valuesOf(group, variable),
        (found) => written ?? (Number.isNaN(found) ? "" : wordsFor(found)),
      );
      const [along, across] = [positions(group), value.forwardAll(valuesOf(group, "y"))];
      const [x, y] = horizontal ? [across, along] : [along, across];
      const [color, size] = [context.colors(group, layer.opacity ?? 1), context.sizes(group, 10)];
      labels.push({ facet, style, x, y, text: words, color, size });
      targets.push({ kind: "points", group, batch: { facet, style, x, y, color, size, shape: "circle" } });
    }
    return { primitives: [], targets, labels };
  },
};

/** Writes a value in its axis' format. Without one, a computed number has three digits, or its whole part. */
function writerOf(
  { layer, fields, horizontal, gathered, locale }: MarkContext,
  variable: "text" | "y",
): (value: number) => string {
  const field = fields[variable] ?? { label: "", type: "number" };
  const [axis, measure] = horizontal ? ["x", layer.x] : [yAxisName(layer), layer.y];
  const { format } = axisOptions(gathered.resolved.spec, axis);
  if (format && !field.categories && (variable === "y" || layer.text === measure))
    return customFormat(format, field.type === "time", locale, `scales.${axis}.format`);
  const isRounded = layer.stat !== undefined && field.type === "number";
  const rounded = (value: number): number => (Math.abs(value) < 100 ? Number(value.toPrecision(3)) : Math.round(value));
  return (value) => fullValue(field, isRounded ? rounded(value) : value, locale, true);
}
