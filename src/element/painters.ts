import type { Note } from "../base/note.ts";
import { messageOf } from "../base/words.ts";
import type { Painter } from "../paint/painter.ts";
import { createWebglPainter } from "../paint/webgl/painter.ts";
import type { Attributes } from "./attributes.ts";

/** The painter that the attributes ask for, or the SVG painter with a note of why WebGL cannot be had. */
export async function choosePainter(
  { renderer, strategy }: Attributes,
  onInvalid: () => void,
): Promise<{ painter: Painter; note?: Note }> {
  let note: Note | undefined;
  if (renderer !== "svg") {
    try {
      const lines = strategy === "mesh" || strategy === "spans" ? strategy : "auto";
      return { painter: createWebglPainter({ lines, onInvalid }) };
    } catch (error) {
      note = { kind: "svg-fallback", message: `Drawn with SVG, which is slower than WebGL. ${messageOf(error)}` };
    }
  }
  const { createSvgPainter } = await import("../paint/svg/painter.ts");
  return { painter: createSvgPainter(), note };
}
