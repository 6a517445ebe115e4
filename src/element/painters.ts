import type { Note } from "../base/note.ts";
import { messageOf } from "../base/words.ts";
import type { Painter } from "../paint/painter.ts";
import { createWebglPainter, warmUp } from "../paint/webgl/painter.ts";
import type { Attributes } from "./attributes.ts";

let compiles: boolean | undefined;

/** Whether the page allows what regl needs. Asked once, as a policy that does not reports each try as a violation. */
function mayCompile(): boolean {
  try {
    return (compiles ??= Boolean(Function("")));
  } catch {
    return (compiles = false);
  }
}

/** Starts the GL context ahead of the first figure, unless it would not be used. */
export function warmPainter({ renderer }: Attributes): void {
  if (renderer !== "svg" && mayCompile()) warmUp();
}

/**
 * The painter that the attributes ask for, or the SVG painter with a note of why WebGL cannot be had. `failure` is
 * such a reason that is known already.
 */
export async function choosePainter(
  { renderer, strategy }: Attributes,
  onInvalid: () => void,
  failure?: string,
): Promise<{ painter: Painter; note?: Note }> {
  if (renderer !== "svg" && !mayCompile())
    failure = "This page's security policy does not allow the code that WebGL needs.";
  if (renderer !== "svg" && !failure) {
    try {
      const lines = strategy === "mesh" || strategy === "spans" ? strategy : "auto";
      return { painter: createWebglPainter({ lines, onInvalid }) };
    } catch (error) {
      failure = messageOf(error);
    }
  }
  const { createSvgPainter } = await import("../paint/svg/painter.ts");
  const note = failure
    ? { kind: "svg-fallback", message: `${failure} The figure is drawn with SVG, which is slower.` }
    : undefined;
  return { painter: createSvgPainter(), note };
}
