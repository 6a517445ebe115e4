import type { Batch, Color } from "../../../scene/primitives.ts";
import type { Work } from "../layer.ts";
import type { Pane, Panes } from "../panes.ts";

/** A rectangle of premultiplied pixels, each 0xAABBGGRR, within a larger image. */
export interface Surface {
  readonly pixels: Int32Array;
  /** The index of the top left pixel, and the step from a row to the next. */
  readonly offset: number;
  readonly stride: number;
  readonly width: number;
  readonly height: number;
}

/** Paints one primitive. It lives as long as the primitive is shown, and may keep what it has worked out. */
export interface Brush<B extends Batch = Batch> {
  /** Whether a pan only moves what it paints, so that it may be asked for the new strips alone. */
  readonly slides?: boolean;
  /** Called before the first painting, and whenever the panes have other places or sizes. */
  layOut?(panes: Panes, ratio: number): void;
  /** `pane` is in the surface's pixels, and covers it. `facet` names the same place from frame to frame. */
  paint(batches: readonly B[], surface: Surface, pane: Pane, facet: number): Work;
}

/** The alpha of `blend` that hides what is under it. */
export const OPAQUE = 256;

/** A colour as an opaque pixel. */
export function inkOf(color: Color): number {
  return (color >>> 24) | ((color >>> 8) & 0xff00) | ((color << 8) & 0xff0000) | 0xff000000;
}

/** From 0 to `OPAQUE`. */
export function alphaOf(color: Color): number {
  return (color & 255) + ((color & 255) >> 7);
}

/** Opaque ink over a pixel. Each multiplication does two channels. */
export function blend(pixel: number, ink: number, alpha: number): number {
  const rest = OPAQUE - alpha;
  const even = (Math.imul(pixel & 0xff00ff, rest) + Math.imul(ink & 0xff00ff, alpha) + 0x800080) >>> 8;
  const odd = Math.imul((pixel >>> 8) & 0xff00ff, rest) + Math.imul((ink >>> 8) & 0xff00ff, alpha) + 0x800080;
  return (even & 0xff00ff) | (odd & 0xff00ff00);
}

/** A premultiplied pixel over another. The division by 255 is exact, so no channel can overflow. */
export function lay(pixel: number, above: number): number {
  const rest = ~above >>> 24;
  const even = (Math.imul(pixel & 0xff00ff, rest) + 0x800080) | 0;
  const odd = (Math.imul((pixel >>> 8) & 0xff00ff, rest) + 0x800080) | 0;
  const kept =
    (((even + ((even >>> 8) & 0xff00ff)) >>> 8) & 0xff00ff) | ((odd + ((odd >>> 8) & 0xff00ff)) & 0xff00ff00);
  return (above + kept) | 0;
}

export function over(pixel: number, color: Color): number {
  return blend(pixel, inkOf(color), alphaOf(color));
}

/** Blends ink over whole pixels, which may reach outside the surface. */
export function fillRect(
  { pixels, offset, stride, width, height }: Surface,
  left: number,
  top: number,
  right: number,
  bottom: number,
  ink: number,
  alpha: number,
): void {
  const from = Math.max(0, left) | 0;
  const to = Math.min(width, right) | 0;
  const end = offset + (Math.min(height, bottom) | 0) * stride;
  for (let row = offset + (Math.max(0, top) | 0) * stride; row < end; row += stride) {
    if (alpha === OPAQUE && to - from > 16) pixels.fill(ink, row + from, row + to);
    else for (let i = row + from; i < row + to; i++) pixels[i] = blend(pixels[i], ink, alpha);
  }
}

export function clear({ pixels, offset, stride, width, height }: Surface, pixel: number): void {
  for (let row = offset; row < offset + height * stride; row += stride) {
    // A call of `fill` costs as much as setting some 40 pixels.
    if (width > 40) pixels.fill(pixel, row, row + width);
    else for (let i = row; i < row + width; i++) pixels[i] = pixel;
  }
}

/** Lays a surface over another of the same size. */
export function overlay(above: Surface, below: Surface): void {
  const [source, target] = [above.pixels, below.pixels];
  for (let row = 0; row < above.height; row++) {
    const from = above.offset + row * above.stride;
    const shift = below.offset + row * below.stride - from;
    for (let i = from; i < from + above.width; i++) {
      const pixel = source[i];
      if (pixel !== 0) target[i + shift] = lay(target[i + shift], pixel);
    }
  }
}
