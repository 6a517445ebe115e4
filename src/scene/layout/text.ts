import type { Font, Guide } from "../frame-types.ts";
import type { Color } from "../primitives.ts";
import type { Measure } from "../types.ts";

export function textGuide(
  text: string,
  x: number,
  y: number,
  font: Font,
  color: Color,
  anchor: "start" | "middle" | "end" = "start",
): Guide & { kind: "text" } {
  return { kind: "text", x, y, anchor, runs: [{ text, font, color }] };
}

/** The text, cut short with an ellipsis if it is wider than `width`; empty if not even a letter fits. */
export function shortened(text: string, width: number, font: Font, measure: Measure): string {
  if (measure(text, font) <= width) return text;
  const letters = Array.from(text.slice(0, 1000));
  const cut = (length: number): string => `${letters.slice(0, length).join("").trimEnd()}…`;
  let [low, high] = [0, letters.length];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (measure(cut(middle), font) <= width) low = middle;
    else high = middle - 1;
  }
  return low > 0 ? cut(low) : "";
}

/** The baseline that centres a line of text on `middle`. */
export function baselineAt(middle: number, font: Font): number {
  return middle + 0.35 * font.size;
}

/** The text on two lines, broken at the space that makes the wider of them narrowest, and that width. */
export function halved(text: string, font: Font, measure: Measure): { lines: string[]; width: number } {
  const words = text.split(" ", 40);
  let best = { lines: [text], width: measure(text, font) };
  for (let count = 1; count < words.length; count++) {
    const first = words.slice(0, count).join(" ");
    const lines = [first, text.slice(first.length + 1)];
    const width = Math.max(...lines.map((line) => measure(line, font)));
    if (width < best.width) best = { lines, width };
  }
  return best;
}
