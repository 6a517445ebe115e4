import type { Text, TextStyle } from "../../spec/types.ts";
import { parseColor } from "../color.ts";
import type { Font, Guide, Run } from "../frame-types.ts";
import type { Color } from "../primitives.ts";
import type { Measure } from "../types.ts";
import { shortened } from "./text.ts";

export interface Paragraph {
  readonly height: number;
  /** Its guides with its top at `y`. */
  at(y: number): Guide[];
}

/** The runs of a text, each with the style that it does not set taken from the whole, and then from the defaults. */
export function runsOf(text: Text, font: Font, color: Color, place: string): Run[] {
  const styled = (run: Run, style: TextStyle): Run => ({
    text: run.text,
    font: {
      size: style.size ?? run.font.size,
      family: style.font ?? run.font.family,
      bold: style.bold ?? run.font.bold,
      italic: style.italic ?? run.font.italic,
    },
    color: style.color === undefined ? run.color : parseColor(style.color, `${place}.color`),
  });
  if (typeof text === "string") return [{ text, font, color }];
  const whole = styled({ text: "", font, color }, text);
  return typeof text.text === "string"
    ? [{ ...whole, text: text.text }]
    : text.text.map((run) => styled({ ...whole, text: run.text }, run));
}

/** Words with their trailing space, line breaks, and single letters of scripts that break anywhere. */
const PIECES = /\n|[\u2e80-\u9fff\uac00-\ud7af] *|[^\s\u2e80-\u9fff\uac00-\ud7af]+[^\S\n]*|[^\S\n]+/gu;

/** Runs wrapped to a width, in at most `mostLines` lines. */
export function paragraph(
  runs: readonly Run[],
  {
    x,
    width,
    align = "left",
    mostLines,
  }: { x: number; width: number; align?: "left" | "center" | "right"; mostLines: number },
  measure: Measure,
): Paragraph {
  const lines: Run[][] = [[]];
  let used = 0;
  wrapping: for (const run of runs) {
    for (const piece of run.text.match(PIECES) ?? []) {
      if (piece === "\n" || (used > 0 && used + measure(piece.trimEnd(), run.font) > width)) {
        if (lines.length >= mostLines) {
          const last = lines[lines.length - 1].pop() ?? { ...run, text: "" };
          const room = width - used + measure(last.text, last.font);
          lines[lines.length - 1].push({
            ...last,
            text: shortened(`${last.text.trimEnd()}…`, room, last.font, measure),
          });
          break wrapping;
        }
        lines.push([]);
        used = 0;
      }
      if (piece === "\n") continue;
      const text = measure(piece.trimEnd(), run.font) > width ? shortened(piece, width, run.font, measure) : piece;
      const line = lines[lines.length - 1];
      const last = line.at(-1);
      if (last?.font === run.font && last.color === run.color)
        line[line.length - 1] = { ...last, text: last.text + text };
      else line.push({ ...run, text });
      used += measure(text, run.font);
    }
  }
  const sizes = lines.map((line) => Math.max(...(line.length > 0 ? line : runs).map(({ font }) => font.size)));
  const [anchor, left] =
    align === "left"
      ? (["start", x] as const)
      : align === "center"
        ? (["middle", x + width / 2] as const)
        : (["end", x + width] as const);
  return {
    height: runs.some(({ text }) => text) ? Math.ceil(1.25 * sizes.reduce((total, size) => total + size, 0)) : 0,
    at: (top) =>
      lines.flatMap((line, i): Guide[] => {
        const y = Math.round(top + 1.25 * sizes.slice(0, i).reduce((total, size) => total + size, 0) + 0.95 * sizes[i]);
        const trimmed = line.map((run, k) => (k === line.length - 1 ? { ...run, text: run.text.trimEnd() } : run));
        return line.length > 0 ? [{ kind: "text", x: left, y, anchor, runs: trimmed }] : [];
      }),
  };
}
