import type { Color } from "../../scene/primitives.ts";
import type { Sheet } from "./panes.ts";

export type Flat = CanvasRenderingContext2D;

export function isOpaque({ frame }: Sheet): boolean {
  return (frame.background & 255) === 255;
}

/** A 2D canvas for a sheet, with a copy of `picture` on it or else the background. */
export function flatFor(sheet: Sheet, picture?: HTMLCanvasElement): Flat {
  const { width, height } = sheet;
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const flat = canvas.getContext("2d", { alpha: !isOpaque(sheet) });
  if (!flat) throw new Error("The browser has no memory left for a canvas.");
  if (picture) flat.drawImage(picture, 0, 0);
  else inked(flat, sheet.frame.background).fillRect(0, 0, width, height);
  return flat;
}

export function inked(flat: Flat, color: Color): Flat {
  flat.fillStyle = `#${(color >>> 0).toString(16).padStart(8, "0")}`;
  return flat;
}

/** Frees the pixels now, and not when the collector gets to them. */
export function free(flat: Flat | undefined): void {
  if (!flat) return;
  flat.canvas.remove();
  flat.canvas.width = 0;
}
