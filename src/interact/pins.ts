import type { SvgNode } from "../paint/svg/nodes.ts";
import type { Viewport } from "../scene/frame-types.ts";
import { lowerBound } from "../scene/line-path.ts";
import { rounded } from "../scene/symbols.ts";
import type { View } from "../scene/view.ts";
import { scaleX } from "../scene/viewport.ts";
import { boxNode, litNode, viewportOf } from "./highlight.ts";
import { anchorOf, lengthOf, outlineOf } from "./outline.ts";
import type { Picture } from "./pick.ts";
import { type Series, seriesIn, valueFrom } from "./series.ts";

const LABEL_SIZE = 11;
const LINE_HEIGHT = 13;

/** The height at which a series leaves its viewport on the right. */
function endOf(picture: Picture, series: Series, viewport: Viewport): number {
  const { target, layer } = series;
  let last = lengthOf(target) - 1;
  if ("x" in target.batch && !layer.horizontal) {
    last = Math.min(last, lowerBound(target.batch.x, scaleX(viewport, viewport.x + viewport.width)));
  }
  const index = valueFrom(picture, series, last, -1);
  return index < 0 ? viewport.y : anchorOf(viewport, { target, index }).y;
}

/** Pinned series lit and labelled, and pinned regions framed. */
export function pinNodes(picture: Picture, pinned: NonNullable<View["pinned"]>): SvgNode[] {
  const { scene } = picture;
  const outlines: SvgNode[] = [];
  const labels: SvgNode[] = [];
  const regions = new Set(pinned.map((pin) => pin.region));
  scene.figure.facets.forEach(({ code }, facet) => {
    const place = scene.places[facet];
    if (!place || !regions.has(code)) return;
    const names = new Set(pinned.filter((pin) => pin.region === code).map((pin) => pin.series));
    if (names.has(undefined)) outlines.push(...place.panels.map((panel) => boxNode("ring", panel)));
    const unlabelled = new Set(names);
    const taken: number[] = [];
    for (const series of seriesIn(scene, facet)) {
      const viewport = viewportOf(picture, series);
      if (!viewport || !names.has(series.name)) continue;
      outlines.push(litNode(viewport, outlineOf(viewport, series.target)));
      if (!unlabelled.delete(series.name)) continue;
      const [highest, lowest] = [viewport.y + LABEL_SIZE, viewport.y + viewport.height - 3];
      const wanted = Math.max(highest, Math.min(lowest, endOf(picture, series, viewport) - 6));
      const tries = [0, -1, 1, -2, 2, -3, 3, -4, 4].map((lines) => wanted + lines * LINE_HEIGHT);
      const isFree = (y: number): boolean => taken.every((other) => Math.abs(other - y) >= LINE_HEIGHT);
      const y = tries.find((at) => at >= highest && at <= Math.max(highest, lowest) && isFree(at));
      if (y === undefined) continue;
      taken.push(y);
      const width = scene.measure(series.name, { size: LABEL_SIZE, family: scene.figure.theme.font, bold: true });
      const x = Math.max(width + 2, viewport.x + viewport.width - 2);
      const attributes = { class: "label", x: `${rounded(x)}`, y: `${rounded(y)}` };
      labels.push({ tag: "text", attributes, text: series.name });
    }
  });
  return [...outlines, ...labels];
}
