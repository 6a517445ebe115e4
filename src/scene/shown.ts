import { groupBy } from "../base/collections.ts";
import { opacityOf, withOpacity } from "./color.ts";
import { crowdOpacity } from "./marks/line.ts";
import type { Batch, Color, Line, Primitive } from "./primitives.ts";
import { STYLE_CHANNELS, styleScaleName } from "./scales/options.ts";
import type { Figure, FigureLayer } from "./types.ts";
import type { View } from "./view.ts";

export interface Shown {
  readonly layers: readonly FigureLayer[];
  readonly primitives: readonly Primitive[];
}

/** The last answer for each figure, so that a resize gives painters the primitives that they have cached. */
const last = new WeakMap<Figure, Shown & { key: string }>();

/** A figure's layers and primitives, less the other categories of the scale that a legend entry isolates. */
export function shownOf(figure: Figure, isolate: View["isolate"], enlarged: boolean): Shown {
  const key = JSON.stringify([isolate, enlarged]);
  const known = last.get(figure);
  if (known?.key === key) return known;
  const layers = isolate ? figure.layers.map((layer) => isolated(layer, isolate)) : figure.layers;
  const marks = layers.flatMap(({ primitives, spec }) =>
    enlarged && spec.opacity === undefined ? primitives.map(strengthened) : primitives,
  );
  const over = isolate ? [] : enlarged ? figure.over.map(strengthened) : figure.over;
  const shown = { key, layers, primitives: [...figure.under, ...marks, ...over] };
  last.set(figure, shown);
  return shown;
}

/** Marks that were made faint because they crowd a small facet have room in an enlarged one. */
function strengthened(primitive: Primitive): Primitive {
  const stronger = (color: Color): Color => withOpacity(color, 1 - (1 - opacityOf(color)) ** 3);
  if (primitive.kind === "lines") {
    return { ...primitive, batches: primitive.batches.map((line) => ({ ...line, color: stronger(line.color) })) };
  }
  if (primitive.kind !== "points") return primitive;
  const batches = primitive.batches.map((batch) => ({
    ...batch,
    color: typeof batch.color === "number" ? stronger(batch.color) : batch.color,
  }));
  return { ...primitive, batches };
}

function isolated(layer: FigureLayer, { scale, value }: NonNullable<View["isolate"]>): FigureLayer {
  const channel = STYLE_CHANNELS.find((found) => styleScaleName(layer.spec, found) === scale);
  if (!channel) return layer;
  const kept = ({ style }: Pick<Batch, "style">): boolean => (style?.[channel] ?? value) === value;
  const narrowed = <Kind extends Primitive>(primitive: Kind): Kind => ({
    ...primitive,
    batches: primitive.batches.filter(kept),
  });
  return {
    ...layer,
    groups: layer.groups.filter(kept),
    primitives: layer.primitives
      .map(narrowed)
      .map((primitive) => (layer.spec.opacity === undefined ? uncrowded(primitive) : primitive)),
    targets: layer.targets.filter(({ group }) => kept(group)),
    labels: layer.labels?.filter(kept),
  };
}

/** Lines that were faint for the crowd around them, now that most of it is hidden. */
function uncrowded(primitive: Primitive): Primitive {
  if (primitive.kind !== "lines") return primitive;
  const byFacet = groupBy(primitive.batches, ({ facet }) => facet);
  const opacityFor = ({ facet, x }: Line): number => crowdOpacity(byFacet.get(facet)?.length ?? 1, x.length);
  return {
    ...primitive,
    batches: primitive.batches.map((line) => ({ ...line, color: withOpacity(line.color, opacityFor(line)) })),
  };
}
