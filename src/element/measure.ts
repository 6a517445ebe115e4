import type { Measure } from "../scene/types.ts";

/** Tick labels change with every pan, so the cache starts afresh once it holds this many. */
const MOST_WIDTHS = 20_000;

const widths = new Map<string, number>();
let context: CanvasRenderingContext2D | null | undefined;
let fontInUse = "";

/** For when a font has arrived, in place of the fallback that was measured. */
export function forgetWidths(): void {
  widths.clear();
  fontInUse = "";
}

export const measureText: Measure = (text, { size, family, bold, italic }) => {
  const font = `${italic ? "italic " : ""}${bold ? "bold " : ""}${size}px ${family}`;
  const key = `${font}\n${text}`;
  let width = widths.get(key);
  if (width === undefined) {
    context ??= document.createElement("canvas").getContext("2d");
    if (!context) return text.length * size * 0.6;
    if (font !== fontInUse) context.font = fontInUse = font;
    if (widths.size >= MOST_WIDTHS) widths.clear();
    widths.set(key, (width = context.measureText(text).width));
  }
  return width;
};
