import { clamp } from "../../base/numbers.ts";
import { TRANSPARENT } from "../color.ts";
import type { Rect, Viewport } from "../frame-types.ts";
import type { Motion, View } from "../view.ts";
import type { Box } from "../viewport.ts";
import { middleOf } from "./rings.ts";

const MOST_ZOOM = 2000;
/** Pixels around the map, for the outline of a region at its edge. */
const MARGIN = 2;
const NONE: readonly number[] = [];

/** The units of the projection to a pixel, and the position in the middle of `rect`. */
function cameraOf(
  [west, south, east, north]: Box,
  rect: Rect,
  { map = {} }: View,
): { zoom: number; unit: number; x: number; y: number } {
  const room = (pixels: number): number => Math.max(1, pixels - 2 * MARGIN);
  const zoom = clamp(map.zoom ?? 1, 1, MOST_ZOOM);
  const [across, down] = (map.center ?? [0.5, 0.5]).map((share) => clamp(share, 0, 1));
  const unit = Math.max((east - west) / room(rect.width), (north - south) / room(rect.height)) / zoom;
  return { zoom, unit, x: west + across * (east - west), y: north - down * (north - south) };
}

/** What a view shows of a map. Pans are by whole pixels, so that a painter can keep what stays in sight. */
export function viewportAt(box: Box, rect: Rect, view: View): Viewport {
  const { unit, x, y } = cameraOf(box, rect, view);
  const [across, up] = middleOf(box);
  const left = across + (Math.round((x - across) / unit) - rect.width / 2) * unit;
  const bottom = up + (Math.round((y - up) / unit) - rect.height / 2) * unit;
  const [right, top] = [left + rect.width * unit, bottom + rect.height * unit];
  return { ...rect, left, right, bottom, top, fill: TRANSPARENT, columns: NONE, rows: NONE };
}

/** The view after a gesture. A map is never stretched, so the lesser of two scales holds. */
export function movedMap(box: Box, rect: Rect, view: View, { x, y, dx, dy, scaleX, scaleY }: Motion): View {
  const camera = cameraOf(box, rect, view);
  const scale = scaleX === 1 || scaleY === 1 ? scaleX * scaleY : Math.min(scaleX, scaleY);
  const zoom = clamp(camera.zoom * scale, 1, MOST_ZOOM);
  // Zooming out of the whole map brings it back to the middle.
  if (scale < 1 && camera.zoom === 1)
    return { ...view, map: view.map?.at === undefined ? undefined : { at: view.map.at } };
  const unit = (camera.unit * camera.zoom) / zoom;
  const [right, down] = [x - rect.x - rect.width / 2, y - rect.y - rect.height / 2];
  const across = camera.x + right * camera.unit - (right + dx) * unit;
  const up = camera.y - down * camera.unit + (down + dy) * unit;
  const center: [number, number] = [
    clamp((across - box[0]) / (box[2] - box[0]), 0, 1),
    clamp((box[3] - up) / (box[3] - box[1]), 0, 1),
  ];
  return { ...view, map: { ...view.map, zoom, center } };
}
