import { lengthOf } from "../scene/marks/mark.ts";
import { valueFrom } from "../scene/outline.ts";
import { type Picture, type Series, seriesIn } from "../scene/series.ts";
import type { Scene } from "../scene/types.ts";
import { nearestInX } from "./nearest-line.ts";
import type { Hit } from "./pick.ts";

/** Where the keyboard is: on a facet, or inside it on one value. */
export interface Cursor {
  readonly facet: number;
  readonly inside: boolean;
  /** An index into the facet's series. */
  readonly series: number;
  /** An index into that series; the last value where there is none. */
  readonly index: number;
}

/** The facets that are shown, in reading order. */
export function facetsInOrder({ figure: { facets }, places }: Scene): number[] {
  const shown = facets.flatMap((_, facet) => (places[facet] ? [facet] : []));
  return shown.sort((a, b) => facets[a].row - facets[b].row || facets[a].col - facets[b].col);
}

export function cursorOn(facet: number): Cursor {
  return { facet, inside: false, series: 0, index: Infinity };
}

export function cursorAt({ scene }: Picture, { facet, target, index }: Hit): Cursor {
  const series = seriesIn(scene, facet).findIndex((other) => other.target.group === target.group);
  return { facet, inside: false, series: Math.max(0, series), index };
}

/** The datum under the cursor, or the nearest before it that has a value. None in a facet with no data. */
export function hitOf(picture: Picture, cursor: Cursor): Hit | undefined {
  const series = seriesIn(picture.scene, cursor.facet).at(cursor.series);
  if (!series) return undefined;
  const from = Math.min(cursor.index, lengthOf(series.target.group) - 1);
  const before = valueFrom(picture, series, from, -1);
  const index = before >= 0 ? before : valueFrom(picture, series, from, 1);
  return index < 0 ? undefined : { ...series, index };
}

function nextFacet(scene: Scene, facet: number, key: string): number | undefined {
  const { facets } = scene.figure;
  const order = facetsInOrder(scene);
  if (key === "Home" || key === "End") return order.at(key === "Home" ? 0 : -1);
  if (key === "ArrowLeft" || key === "ArrowRight") return order[order.indexOf(facet) + (key === "ArrowLeft" ? -1 : 1)];
  if (key !== "ArrowUp" && key !== "ArrowDown") return undefined;
  const rowsAway = (other: number): number => (facets[other].row - facets[facet].row) * (key === "ArrowUp" ? -1 : 1);
  // Straight on is better than a step aside, even across a gap.
  const cost = (other: number): number => rowsAway(other) + 1.5 * Math.abs(facets[other].col - facets[facet].col);
  return order.filter((other) => rowsAway(other) > 0).sort((a, b) => cost(a) - cost(b))[0];
}

/** The cursor after an arrow, Home, End, Page Up or Page Down. At an end it stays. */
export function movedCursor(picture: Picture, cursor: Cursor, key: string): Cursor {
  if (!cursor.inside) return cursorOn(nextFacet(picture.scene, cursor.facet, key) ?? cursor.facet);
  const hit = hitOf(picture, cursor);
  if (key === "ArrowUp" || key === "ArrowDown") {
    const series = cursor.series + (key === "ArrowUp" ? -1 : 1);
    const next: Series | undefined = seriesIn(picture.scene, cursor.facet)[series];
    if (!next) return cursor;
    const at = hit?.target.group.values.x?.[hit.index];
    const { x, y } = next.target.group.values;
    return { ...cursor, series, index: x && at !== undefined ? Math.max(0, nearestInX(x, y ?? x, at)) : 0 };
  }
  if (!hit) return cursor;
  const length = lengthOf(hit.target.group);
  const way = key === "ArrowLeft" || key === "Home" || key === "PageUp" ? -1 : 1;
  const stride = key.startsWith("Arrow") ? 1 : key.startsWith("Page") ? Math.ceil(length / 10) : length;
  const from = Math.max(0, Math.min(length - 1, hit.index + way * stride));
  const onward = valueFrom(picture, hit, from, way);
  return { ...cursor, index: onward >= 0 ? onward : valueFrom(picture, hit, from, way > 0 ? -1 : 1) };
}
