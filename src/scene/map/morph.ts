import type { Rings } from "../../geometry/parts.ts";
import { faded } from "../color.ts";
import type { Frame, Rect, Viewport } from "../frame-types.ts";
import { isShapeGroup } from "../marks/shape.ts";
import type { Color, Polygons } from "../primitives.ts";
import type { Picture } from "../series.ts";
import { type Box, fitBox, pixelX, pixelY } from "../viewport.ts";
import { meshOf } from "./mesh.ts";
import { joinedBoxes, middleOf } from "./rings.ts";
import type { MapScene } from "./types.ts";

/** Polygons that move with a region. Those that have no place in its cell fade. */
interface Piece {
  readonly polygons: readonly Rings[];
  readonly color: Color;
  readonly region: number;
  readonly fades: boolean;
}

/** How much of the way is done when what fades is gone. */
const FADED_BY = 0.3;

function piecesOf({ atlas, overlays, regionOf }: MapScene, colors: Uint32Array): Piece[] {
  const regions = atlas.regions.flatMap(({ polygons, body }, region) => [
    { polygons: body, color: colors[region], region, fades: false },
    { polygons: polygons.filter((rings) => !body.includes(rings)), color: colors[region], region, fades: true },
  ]);
  const targets = overlays?.figure.layers.flatMap((layer) => layer.targets) ?? [];
  const subregions = targets.flatMap((target): Piece[] => {
    const { group } = target;
    const region = regionOf[overlays?.homeOf(group, 0) ?? -1];
    if (target.kind !== "polygons" || !isShapeGroup(group) || group.role !== "subregion" || region === undefined)
      return [];
    return [{ polygons: group.parts.polygons, color: target.batch.colors[0], region, fades: false }];
  });
  return [...regions, ...subregions].filter(({ polygons }) => polygons.length > 0);
}

/** Where the middle of a box is on screen, and the pixels to a unit. */
function poseIn(viewport: Viewport, box: Box): [number, number, number] {
  const [x, y] = middleOf(box);
  return [pixelX(viewport, x), pixelY(viewport, y), viewport.width / (viewport.right - viewport.left)];
}

/** The frames between a map, at 0, and its shapes in the cells of a grid, at 1. None unless the pictures are those two. */
export function morphOf(onMap: Picture, { scene: grid }: Picture): ((share: number) => Frame) | undefined {
  const { map } = onMap.scene;
  const [[viewport]] = onMap.frame.viewports;
  const [fills] = onMap.frame.primitives;
  const cells = new Map(grid.figure.facets.map(({ code }, facet) => [code, grid.places[facet]?.panels[0]]));
  if (!map || !viewport || fills?.kind !== "polygons" || !map.atlas.regions.some(({ entry }) => cells.get(entry.code)))
    return undefined;
  const paths = map.atlas.regions.map(({ entry, box }) => {
    const cell = cells.get(entry.code);
    // A cell of a few pixels has none to spare around its shape.
    const room =
      cell &&
      (cell.height < 16 ? { x: cell.x - 2, y: cell.y - 2, width: cell.width + 4, height: cell.height + 4 } : cell);
    return {
      middle: middleOf(box),
      from: poseIn(viewport, box),
      to: room && poseIn(fitBox({ ...viewport, ...room }, box), box),
    };
  });
  const pieces = piecesOf(map, fills.batches[0].colors);
  const mesh = meshOf(pieces.map(({ polygons }) => polygons));
  const boxOf = ({ x, y, width, height }: Rect): Box => [x, y, x + width, y + height];
  const [left, top, right, bottom] = joinedBoxes(
    [map.rect, ...cells.values()].flatMap((rect) => (rect ? [boxOf(rect)] : [])),
  );
  const viewports = [
    [{ ...viewport, x: left, y: top, width: right - left, height: bottom - top, left, top, right, bottom }],
  ];
  const stroke = fills.stroke && {
    ...fills.stroke,
    width: Math.min(map.overlays?.tiled ? 0.2 : 0.5, fills.stroke.width),
  };

  return (share) => {
    const colors = new Uint32Array(pieces.length);
    const placements = new Float64Array(4 * pieces.length);
    pieces.forEach(({ color, region, fades }, i) => {
      const { middle, from, to } = paths[region];
      const [x, y, end] = fades || !to ? from : to;
      const scale = from[2] * (end / from[2]) ** share;
      const shown = fades || !to ? Math.max(0, 1 - share / FADED_BY) : 1;
      colors[i] = faded(color, shown);
      const [across, down] = [from[0] + (x - from[0]) * share, from[1] + (y - from[1]) * share];
      // The border of a shape that is gone would still be drawn, so the shape leaves the picture.
      placements.set(
        [scale, -scale, across - middle[0] * scale, down + middle[1] * scale + (shown > 0 ? 0 : 1e7)],
        4 * i,
      );
    });
    const shapes: Polygons = { kind: "polygons", axis: 0, stroke, batches: [{ facet: 0, mesh, colors, placements }] };
    return { ...onMap.frame, viewports, primitives: [shapes], moving: [] };
  };
}
