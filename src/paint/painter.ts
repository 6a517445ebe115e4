import type { Frame } from "../scene/frame-types.ts";

/** Draws frames on a page, in nodes of its own. Guides are not its job: they are SVG over either painter. */
export interface Painter {
  readonly renderer: "webgl" | "svg";
  /** Shows what was drawn, at the frame's size in CSS pixels. The caller puts it on the page. */
  readonly node: Element;
  /** Does in small pieces whatever the first drawing of this frame needs, so that `draw` stays short. */
  prepare(frame: Frame, pixelRatio: number, signal: AbortSignal): Promise<void>;
  /**
   * Draws the background, the panels and the marks, and says whether the result is of full quality. With `hurry`, as
   * during a gesture, a painter that cannot keep up moves its last sharp frame instead. A frame too long for one task
   * may also come back unfinished, without `hurry`: the caller draws it again on the next animation frame.
   */
  draw(frame: Frame, pixelRatio: number, hurry: boolean): boolean;
  dispose(): void;
}
