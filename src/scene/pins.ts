import { lowerBound } from "../base/numbers.ts";
import { faded } from "./color.ts";
import type { Guide, Viewport } from "./frame-types.ts";
import { textGuide } from "./layout/text.ts";
import { lengthOf } from "./marks/mark.ts";
import { anchorOf, litGuides, rectPath, valueFrom } from "./outline.ts";
import { nameOf, type Picture, type Series, seriesIn, viewportOf } from "./series.ts";
import { paperOf } from "./paper.ts";
import type { View } from "./view.ts";
import { scaleX } from "./viewport.ts";

const LABEL_SIZE = 11;
const LINE_HEIGHT = 13;

/** The height at which a series leaves its viewport on the right. */
function endOf(picture: Picture, series: Series, viewport: Viewport): number {
  const { target, layer } = series;
  let last = lengthOf(target.group) - 1;
  if ("x" in target.batch && !layer.horizontal) {
    last = Math.min(last, lowerBound(target.batch.x, scaleX(viewport, viewport.x + viewport.width)));
  }
  const index = valueFrom(picture, series, last, -1);
  return index < 0 ? viewport.y : anchorOf(viewport, { target, index }).y;
}

/** The top of a label just over a height, or as near as the viewport and the labels in `taken` allow. */
function freeTop({ y, height }: Viewport, over: number, taken: readonly number[]): number | undefined {
  const lowest = Math.max(y, y + height - LINE_HEIGHT);
  const wanted = Math.round(Math.max(y, Math.min(lowest, over - LINE_HEIGHT - 3)));
  return [0, -1, 1, -2, 2, -3, 3, -4, 4]
    .map((lines) => wanted + lines * LINE_HEIGHT)
    .find((top) => top >= y && top <= lowest && taken.every((other) => Math.abs(other - top) >= LINE_HEIGHT));
}

/** Pinned series lit and labelled, and pinned regions framed. */
export function pinGuides(picture: Picture, { pinned = [] }: View): Guide[] {
  if (pinned.length === 0) return [];
  const { scene } = picture;
  const { theme, facets } = scene.figure;
  const font = { size: LABEL_SIZE, family: theme.font, bold: true };
  const outlines: Guide[] = [];
  const labels: Guide[] = [];
  facets.forEach(({ code, title }, facet) => {
    const place = scene.places[facet];
    const names = new Set(pinned.filter((pin) => pin.region === code).map((pin) => pin.series));
    if (!place || names.size === 0) return;
    if (names.has(undefined)) {
      outlines.push({ kind: "path", d: place.panels.map(rectPath).join(""), stroke: theme.highlight, width: 1.5 });
    }
    const all = seriesIn(scene, facet);
    const labelled = new Set(all.length > 1 ? [] : [title]);
    const taken: number[] = [];
    for (const series of all) {
      const viewport = viewportOf(picture, series);
      const name = nameOf(series);
      if (!viewport || !names.has(name)) continue;
      outlines.push(...litGuides(theme, viewport, series.target));
      const width = scene.measure(name, font) + 4;
      const end = endOf(picture, series, viewport);
      // A label that would hide much of its series keeps to the far edge, where it is the only one.
      const far = end > viewport.y + viewport.height / 2 ? -Infinity : Infinity;
      const over = names.size === 1 && width > viewport.width / 3 ? far : end;
      const y = labelled.has(name) ? undefined : freeTop(viewport, over, taken);
      if (y === undefined) continue;
      labelled.add(name);
      taken.push(y);
      const x = Math.max(0, viewport.x + viewport.width - width);
      labels.push(
        { kind: "path", d: rectPath({ x, y, width, height: LINE_HEIGHT }), fill: faded(paperOf(theme), 0.8) },
        textGuide(name, x + 2, y + LABEL_SIZE - 1, font, theme.highlight),
      );
    }
  });
  return [...outlines, ...labels];
}
