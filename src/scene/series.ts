import { groupBy } from "../base/collections.ts";
import type { Frame, Viewport } from "./frame-types.ts";
import { lengthOf } from "./marks/mark.ts";
import { EVERY_FACET } from "./primitives.ts";
import type { FigureLayer, Scene, Target } from "./types.ts";

/** A scene at one view. */
export interface Picture {
  readonly scene: Scene;
  readonly frame: Frame;
}

/** What can be pointed at of one group, as seen in one facet. */
export interface Series {
  readonly facet: number;
  readonly layer: FigureLayer;
  readonly target: Target;
}

const byFacet = new WeakMap<readonly Target[], Map<number, Target[]>>();

/** What a layer draws in a facet, from the bottom up. */
export function targetsIn({ targets }: FigureLayer, facet: number): readonly Target[] {
  let lists = byFacet.get(targets);
  if (!lists) byFacet.set(targets, (lists = groupBy(targets, ({ batch }) => batch.facet)));
  return [...(lists.get(EVERY_FACET) ?? []), ...(lists.get(facet) ?? [])];
}

/** The series that a facet shows, each with one target. */
export function seriesIn(scene: Scene, facet: number): Series[] {
  return scene.layers.flatMap((layer) => {
    const targets = new Map(targetsIn(layer, facet).map((target) => [target.group, target]));
    return [...targets].flatMap(([group, target]) => (lengthOf(group) > 0 ? [{ facet, layer, target }] : []));
  });
}

/** The name that hovering shows. */
export function nameOf({ layer, target, facet }: Series): string {
  return layer.read(target.group, 0, facet).series;
}

export function viewportOf({ frame }: Picture, { layer, facet }: Series): Viewport | undefined {
  return frame.viewports[layer.axis][facet];
}
