import RBush, { type BBox } from "rbush";
import type { Rect } from "../scene/frame-types.ts";
import type { Scene } from "../scene/types.ts";

/** A facet's title, or one of its panels. */
export interface Spot {
  readonly facet: number;
  /** Missing for the title. */
  readonly panel?: number;
  readonly rect: Rect;
}

const indexes = new WeakMap<Scene, RBush<Spot & BBox>>();

function indexOf(scene: Scene): RBush<Spot & BBox> {
  let index = indexes.get(scene);
  if (!index) {
    const spots = scene.places.flatMap((place, facet): Spot[] =>
      place ? [...place.panels.map((rect, panel) => ({ facet, panel, rect })), { facet, rect: place.title }] : [],
    );
    const boxed = spots
      .filter(({ rect }) => rect.height > 0)
      .map((spot) => {
        const { x, y, width, height } = spot.rect;
        return { ...spot, minX: x, minY: y, maxX: x + width, maxY: y + height };
      });
    indexes.set(scene, (index = new RBush<Spot & BBox>().load(boxed)));
  }
  return index;
}

function spotsNear(scene: Scene, x: number, y: number, reach: number): Spot[] {
  return indexOf(scene).search({ minX: x - reach, minY: y - reach, maxX: x + reach, maxY: y + reach });
}

/** The nearest panel within `reach` pixels. */
export function panelNear(scene: Scene, x: number, y: number, reach: number): Required<Spot> | undefined {
  let best: Required<Spot> | undefined;
  let least = Infinity;
  for (const { facet, panel, rect } of spotsNear(scene, x, y, reach)) {
    const distance = Math.hypot(
      Math.max(rect.x - x, 0, x - rect.x - rect.width),
      Math.max(rect.y - y, 0, y - rect.y - rect.height),
    );
    if (panel !== undefined && distance < least) [best, least] = [{ facet, panel, rect }, distance];
  }
  return best;
}

/** The facet whose title is at a point. */
export function titleAt(scene: Scene, x: number, y: number): number | undefined {
  const spots = spotsNear(scene, x, y, 0);
  return spots.every((spot) => spot.panel === undefined) ? spots[0]?.facet : undefined;
}
