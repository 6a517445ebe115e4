import { quoted } from "../base/words.ts";
import type { Color } from "./primitives.ts";

export const TRANSPARENT: Color = 0;

function pack(red: number, green: number, blue: number, alpha: number): Color {
  const byte = (value: number): number => Math.max(0, Math.min(255, Math.round(value || 0)));
  return ((byte(red) << 24) | (byte(green) << 16) | (byte(blue) << 8) | byte(alpha)) >>> 0;
}

let parse: typeof import("./css-color.ts").parse | undefined;

/** Whatever may meet a colour as text calls this first. A figure with the default colours never does. */
export async function loadColors(): Promise<void> {
  parse ??= (await import("./css-color.ts")).parse;
}

/** A CSS colour: a name, hex, `rgb()` or `hsl()`. */
export function tryColor(text: string): Color | undefined {
  const rgb = parse?.(text);
  return rgb && pack(rgb.r, rgb.g, rgb.b, rgb.opacity * 255);
}

/** `place` says where in the spec the text came from. */
export function parseColor(text: string, place: string): Color {
  const color = tryColor(text);
  if (color === undefined) throw new Error(`${place}: ${quoted(text)} is not a colour. Use a CSS name, hex or rgb().`);
  return color;
}

/** From 0 to 1. */
export function opacityOf(color: Color): number {
  return (color & 255) / 255;
}

/** `#rrggbb`, without the opacity. */
export function hexOf(color: Color): string {
  return `#${(color >>> 8).toString(16).padStart(6, "0")}`;
}

/** The colour with its opacity multiplied. */
export function faded(color: Color, opacity: number): Color {
  return ((color & ~255) | Math.round((color & 255) * opacity)) >>> 0;
}

export function withOpacity(color: Color, opacity: number): Color {
  return ((color & ~255) | Math.round(255 * opacity)) >>> 0;
}

/** The colour `share` of the way from one to another. */
export function mixed(from: Color, to: Color, share: number): Color {
  const part = (shift: number): number => ((from >>> shift) & 255) * (1 - share) + ((to >>> shift) & 255) * share;
  return pack(part(24), part(16), part(8), part(0));
}

/** Roughly how light a colour looks, from 0 to 1. */
export function lightness(color: Color): number {
  return (0.299 * (color >>> 24) + 0.587 * ((color >>> 16) & 255) + 0.114 * ((color >>> 8) & 255)) / 255;
}
