import type { Note } from "../base/note.ts";
import type { TaskOptions } from "../base/task.ts";
import type { View } from "../scene/view.ts";
import type { Data, Spec } from "../spec/types.ts";

/** Options of `renderSvg`. */
export interface RenderOptions extends TaskOptions {
  /** In pixels. Default 1200. */
  readonly width?: number;
  /** In pixels. Default 800. */
  readonly height?: number;
  /** The zoom, page or enlarged facet to draw. */
  readonly view?: View;
  /** A BCP 47 tag for numbers and dates. Default `en-US`. */
  readonly locale?: string;
  /** Called with each note about the data. */
  readonly onNote?: (note: Note) => void;
}

/** Draws a figure as an SVG document, with vector marks and real text. It needs no DOM. */
export async function renderSvg(data: Data, spec: Spec = {}, options: RenderOptions = {}): Promise<string> {
  return (await import("./svg/render.ts")).render(data, spec, options);
}
