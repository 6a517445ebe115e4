import type { Color } from "../../scene/primitives.ts";

/** From 0 to 1, premultiplied. */
export function channelsOf(color: Color): [number, number, number, number] {
  const alpha = (color & 255) / 255;
  return [
    ((color >>> 24) / 255) * alpha,
    (((color >>> 16) & 255) / 255) * alpha,
    (((color >>> 8) & 255) / 255) * alpha,
    alpha,
  ];
}
