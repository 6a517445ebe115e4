import type { Scene } from "../scene/types.ts";
import { readingsOf } from "../scene/words.ts";
import { anchorOf, lengthOf } from "./outline.ts";
import { type Hit, type Picture, targetsIn } from "./pick.ts";

/** A series that can be pointed at in a facet. */
export interface Series extends Omit<Hit, "index"> {
  readonly name: string;
}

/** The series that a facet shows, each with one target. */
export function seriesIn(scene: Scene, facet: number): Series[] {
  const names = new Map(readingsOf(scene.figure, facet).map(({ group, series }) => [group, series]));
  return scene.layers.flatMap((layer) => {
    const targets = new Map(targetsIn(layer, facet).map((target) => [target.group, target]));
    return [...targets].flatMap(([group, target]) => {
      const name = names.get(group);
      return name === undefined ? [] : [{ facet, layer, target, name }];
    });
  });
}

/** The first point of a series from `index` on, going forwards or back, that has a value; -1 for none. */
export function valueFrom({ frame }: Picture, { layer, facet, target }: Series, index: number, way: 1 | -1): number {
  const viewport = frame.viewports[layer.axis][facet];
  const length = lengthOf(target);
  for (; viewport && index >= 0 && index < length; index += way) {
    const { x, y } = anchorOf(viewport, { target, index });
    if (!Number.isNaN(x + y)) return index;
  }
  return -1;
}
