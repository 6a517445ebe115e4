import { counted } from "../../base/words.ts";
import { checkedView } from "../../scene/check-view.ts";
import { buildFigure } from "../../scene/figure.ts";
import { stillFrame } from "../../scene/still.ts";
import { plainText } from "../../scene/words.ts";
import type { Data, Spec } from "../../spec/types.ts";
import type { RenderOptions } from "../render-svg.ts";
import { svgDocument } from "./document.ts";

export async function render(data: Data, spec: Spec, options: RenderOptions): Promise<string> {
  const { width = 1200, height = 800, onNote } = options;
  const view = checkedView(options.view ?? {});
  for (const [name, pixels] of Object.entries({ width, height })) {
    if (!(Number.isFinite(pixels) && pixels >= 1))
      throw new Error(`The ${name} must be a number of pixels, at least 1, not ${pixels}.`);
  }
  const { locale, signal, onProgress } = options;
  const figure = await buildFigure(data, spec, { locale, signal, onProgress });
  const { page = 1 } = view;
  if (page > figure.pages)
    throw new Error(`There is no page ${page}. The figure has ${counted(figure.pages, "page")}.`);
  for (const note of figure.notes) onNote?.(note);
  if (figure.pages > 1)
    onNote?.({ kind: "pages", message: `This is page ${page} of ${figure.pages}.`, count: figure.pages });
  return svgDocument(stillFrame(figure, { width, height }, view), plainText(figure.spec.title));
}
