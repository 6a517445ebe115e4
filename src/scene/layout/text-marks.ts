import type { Frame, Guide } from "../frame-types.ts";
import { EVERY_FACET } from "../primitives.ts";
import type { Scene } from "../types.ts";
import { contains, pixelX, pixelY } from "../viewport.ts";
import { createClaims } from "./collisions.ts";
import { shortened, textGuide } from "./text.ts";

/** The text marks of a frame, each just beyond its point and within its facet. One that would overlap another waits for a zoom. */
export function textMarks({ layers, figure, measure }: Scene, viewports: Frame["viewports"]): Guide[] {
  const guides: Guide[] = [];
  const claim = createClaims();
  for (const { axis, horizontal, labels = [] } of layers) {
    for (const { facet, x, y, text, color, size } of labels) {
      for (const viewport of facet === EVERY_FACET ? viewports[axis] : [viewports[axis][facet]]) {
        for (let i = 0; viewport && i < text.length; i++) {
          const [left, top] = [pixelX(viewport, x[i]), pixelY(viewport, y[i])];
          if (!text[i] || !contains(viewport, left, top)) continue;
          const font = { size: typeof size === "number" ? size : size[i], family: figure.theme.font };
          const words = shortened(text[i], viewport.width - 2, font, measure);
          const width = measure(words, font);
          const middle = Math.max(
            viewport.x + 1 + width / 2,
            Math.min(viewport.x + viewport.width - 1 - width / 2, horizontal ? left + 3 + width / 2 : left),
          );
          const baseline = Math.max(viewport.y + 0.85 * font.size, horizontal ? top + 0.35 * font.size : top - 3);
          if (
            !words ||
            !claim({ x: middle - width / 2 - 1, y: baseline - 0.8 * font.size, width: width + 2, height: font.size })
          )
            continue;
          guides.push(textGuide(words, middle, baseline, font, typeof color === "number" ? color : color[i], "middle"));
        }
      }
    }
  }
  return guides;
}
