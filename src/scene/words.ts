import type { Text } from "../spec/types.ts";
import type { Group } from "./group.ts";
import { lengthOf } from "./marks/mark.ts";
import { EVERY_FACET } from "./primitives.ts";
import type { Figure, FigureLayer } from "./types.ts";

/** The series of a facet, under the names that hovering shows. */
export function readingsOf(
  figure: Pick<Figure, "layers">,
  facet: number,
): { series: string; layer: FigureLayer; group: Group }[] {
  return figure.layers.flatMap((layer) =>
    layer.groups
      .filter((group) => (group.facet === facet || group.facet === EVERY_FACET) && lengthOf(group) > 0)
      .map((group) => ({ series: layer.read(group, 0, facet).series, layer, group })),
  );
}

/** A text without its styles. */
export function plainText(text: Text = ""): string {
  const content = typeof text === "string" ? text : text.text;
  return typeof content === "string" ? content : content.map((run) => run.text).join("");
}
