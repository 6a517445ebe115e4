import { createPacer } from "../../base/task.ts";
import { patch } from "../../paint/svg/nodes.ts";
import { hexOf, mixed, TRANSPARENT } from "../../scene/color.ts";
import type { Viewport } from "../../scene/frame-types.ts";
import { atlasOf, type Region } from "../../scene/map/atlas.ts";
import { middleOf, pathOf, sizeOf } from "../../scene/map/rings.ts";
import { paperOf } from "../../scene/paper.ts";
import { symbolPath } from "../../scene/symbols.ts";
import type { Figure } from "../../scene/types.ts";
import { fitBox, pixelX, pixelY } from "../../scene/viewport.ts";
import { shapesOfGrid } from "../../spec/geo/grids.ts";
import { html, svg } from "../dom.ts";

/** The most room that the map takes, in pixels. */
const ROOM = { width: 116, height: 76 };
/** A region smaller than this many pixels gets a ring. */
const SMALL = 6;
/** With more regions than this, their borders would be all that shows. */
const MOST_BORDERS = 120;

/** A small map of a grid's regions. */
export interface LocatorMap {
  /** Lights a region, and gives the map. */
  showing(code: string): Element;
}

/** None for a grid that has no shapes. */
export async function locatorOf({ spec, grid, theme }: Figure): Promise<LocatorMap | undefined> {
  const shapes = await shapesOfGrid(spec, grid, { base: document.baseURI });
  if (!shapes) return undefined;
  const pacer = createPacer({});
  await pacer.pause();
  const { regions, box } = await atlasOf(shapes, grid.entries, spec.map?.projection, pacer);
  await pacer.pause();
  const aspect = (box[2] - box[0]) / (box[3] - box[1]);
  const [width, height] = [Math.min(ROOM.width, ROOM.height * aspect), Math.min(ROOM.height, ROOM.width / aspect)].map(
    (pixels) => Math.ceil(pixels) + 4,
  );
  const blank = {
    x: 0,
    y: 0,
    width,
    height,
    left: 0,
    right: 1,
    bottom: 0,
    top: 1,
    fill: TRANSPARENT,
    columns: [],
    rows: [],
  };
  const viewport: Viewport = fitBox(blank, box);

  const ratio = devicePixelRatio;
  const land = html("canvas", { width: String(Math.ceil(width * ratio)), height: String(Math.ceil(height * ratio)) });
  const context = land.getContext("2d");
  if (!context) return undefined;
  context.scale(ratio, ratio);
  context.fillStyle = hexOf(mixed(theme.gridline, theme.neutral, 0.4));
  context.strokeStyle = regions.length > MOST_BORDERS ? context.fillStyle : hexOf(paperOf(theme));
  context.lineWidth = 0.4;
  for (const { polygons } of regions) {
    const path = new Path2D(pathOf(polygons, viewport));
    context.fill(path, "evenodd");
    context.stroke(path);
    if (pacer.due()) await pacer.pause();
  }
  const lit = svg("svg");
  const node = html("div", { class: "locator", part: "locator" }, land, lit);
  node.style.cssText = `width:${width}px;height:${height}px`;
  const byCode = new Map(regions.map((region) => [region.entry.code, region]));
  const color = hexOf(theme.palette[1] ?? theme.highlight);
  const ringOf = (region: Region): string => {
    const [x, y] = middleOf(region.box);
    const isSmall = (sizeOf(region.box) * width) / (viewport.right - viewport.left) < SMALL;
    return isSmall ? symbolPath("circle", pixelX(viewport, x), pixelY(viewport, y), 1.5 * SMALL) : "";
  };
  return {
    showing(code) {
      const region = byCode.get(code);
      const [d, ring] = region?.polygons.length ? [pathOf(region.polygons, viewport), ringOf(region)] : ["", ""];
      patch(lit, [
        { tag: "path", attributes: { d, fill: color, "fill-rule": "evenodd" } },
        { tag: "path", attributes: { d: ring, fill: "none", stroke: color } },
      ]);
      return node;
    },
  };
}
