import type { Note } from "../base/note.ts";
import { messageOf } from "../base/words.ts";
import type { Painter } from "../paint/painter.ts";
import { createWebglPainter } from "../paint/webgl/painter.ts";
import type { Attributes } from "./attributes.ts";

const FORBIDDEN = "This page's security policy does not allow the code that WebGL needs.";

/**
 * The painter that the attributes ask for, or the SVG painter with a note of why WebGL cannot be had. `failure` is
 * such a reason that is known already.
 */
export async function choosePainter(
  { renderer, strategy }: Attributes,
  onInvalid: () => void,
  failure?: string,
): Promise<{ painter: Painter; note?: Note }> {
  if (renderer !== "svg" && !failure) {
    try {
      const lines = strategy === "mesh" || strategy === "spans" ? strategy : "auto";
      return { painter: createWebglPainter({ lines, onInvalid }) };
    } catch (error) {
      failure = error instanceof EvalError ? FORBIDDEN : messageOf(error);
    }
  }
  const { createSvgPainter } = await import("../paint/svg/painter.ts");
  const note = failure
    ? { kind: "svg-fallback", message: `${failure} The figure is drawn with SVG, which is slower.` }
    : undefined;
  return { painter: createSvgPainter(), note };
}
