import type { Position } from "geojson";
import { type Parts, partsOf, type Path, type Rings } from "../../geometry/parts.ts";
import { boxOf, polygonArea } from "../../geometry/planar.ts";
import type { AnyFeature } from "../../geometry/validate.ts";
import type { Viewport } from "../frame-types.ts";
import { rounded } from "../symbols.ts";
import { type Box, pixelX, pixelY } from "../viewport.ts";

/** An island this near, as a share of a region's size, is part of its body however small it is. */
const NEAR = 0.03;
const DISC_CORNERS = 16;
/** A vertex nearer than this many pixels to the one before adds nothing to an outline. */
const DETAIL = 0.5;

export function boxAround(paths: readonly Path[]): Box {
  const { minX, minY, maxX, maxY } = boxOf(paths);
  return [minX, minY, maxX, maxY];
}

export const boxOfPolygons = (polygons: readonly Rings[]): Box => boxAround(polygons.map(([outer]) => outer));

export const boxOfParts = ({ points, lines, polygons }: Parts): Box =>
  boxAround([points, ...lines, ...polygons.map(([outer]) => outer)]);

export function joinedBoxes(boxes: readonly Box[]): Box {
  return boxes.reduce(
    (a, b) => [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])],
    boxAround([]),
  );
}

export const sizeOf = ([west, south, east, north]: Box): number => Math.max(east - west, north - south);

export const middleOf = ([west, south, east, north]: Box): Position => [(west + east) / 2, (south + north) / 2];

/** Zero or less where two boxes meet. */
export const gapBetween = (a: Box, b: Box): number => Math.max(a[0] - b[2], b[0] - a[2], a[1] - b[3], b[1] - a[3]);

export const isEmpty = ({ points, lines, polygons }: Parts): boolean =>
  points.length + lines.length + polygons.length === 0;

/** Simplifying may leave a small polygon as a ring with no area. */
export function hasExtent(features: readonly AnyFeature[]): boolean {
  return features
    .map(partsOf)
    .some((parts) => !isEmpty({ ...parts, polygons: parts.polygons.filter((rings) => polygonArea(rings) > 0) }));
}

export function joinedParts(all: readonly Parts[]): Parts {
  if (all.length === 1) return all[0];
  return {
    points: all.flatMap(({ points }) => points),
    lines: all.flatMap(({ lines }) => lines),
    polygons: all.flatMap(({ polygons }) => polygons),
  };
}

/** The parts of all the lists' features in turn, joined again into one for each list. */
export function joinedByList(lists: readonly (readonly AnyFeature[])[], parts: readonly Parts[]): Parts[] {
  let next = 0;
  return lists.map(({ length }) => joinedParts(parts.slice(next, (next += length))));
}

export function mapParts({ points, lines, polygons }: Parts, change: (path: Path) => Path): Parts {
  return {
    points: points.flatMap((point) => change([point])),
    lines: lines.map(change),
    polygons: polygons.map((rings) => rings.map(change)),
  };
}

/** The polygons that a reader takes for the region, largest first: an island may be the further off the larger it is. */
export function bodyOf(polygons: readonly Rings[]): Rings[] {
  if (polygons.length < 2) return [...polygons];
  const [main, ...others] = polygons
    .map((rings) => ({ rings, area: polygonArea(rings), box: boxOfPolygons([rings]) }))
    .sort((a, b) => b.area - a.area);
  const body = new Set([main.rings]);
  let { box } = main;
  for (const island of [...others, ...others]) {
    const reach = sizeOf(box) * Math.max(NEAR, 1.5 * Math.sqrt(island.area / main.area));
    if (body.has(island.rings) || !(gapBetween(box, island.box) <= reach)) continue;
    body.add(island.rings);
    box = joinedBoxes([box, island.box]);
  }
  return [...body];
}

/** The stretches inside a polygon of the line where coordinate `axis` is `at`. */
export function chordsOf(rings: Rings, axis: 0 | 1, at: number): [number, number][] {
  const cuts: number[] = [];
  for (const ring of rings) {
    for (let i = 0, a = ring[ring.length - 1]; i < ring.length; a = ring[i++]) {
      const b = ring[i];
      if (a[axis] > at !== b[axis] > at)
        cuts.push(a[1 - axis] + ((b[1 - axis] - a[1 - axis]) * (at - a[axis])) / (b[axis] - a[axis]));
    }
  }
  cuts.sort((a, b) => a - b);
  return cuts.flatMap((from, i): [number, number][] => (i % 2 === 0 ? [[from, cuts[i + 1]]] : []));
}

/** Some position that is well within a shape, or on it. */
export function innerPoint({ points, lines, polygons }: Parts): Position | undefined {
  const [rings] = bodyOf(polygons);
  if (!rings) return lines[0]?.[lines[0].length >> 1] ?? points[0];
  const [, y] = middleOf(boxOfPolygons([rings]));
  const [widest] = chordsOf(rings, 1, y).sort((a, b) => b[1] - b[0] - (a[1] - a[0]));
  return widest ? [(widest[0] + widest[1]) / 2, y] : rings[0][0];
}

/** Parts as polygons alone, for where only those can be drawn: points become discs, and lines a third as wide. */
export function solidOf({ points, lines, polygons }: Parts, radius: number): Rings[] {
  const discs = points.map(([x, y]) => [
    Array.from({ length: DISC_CORNERS + 1 }, (_, i) => {
      const angle = (2 * Math.PI * (i % DISC_CORNERS)) / DISC_CORNERS;
      return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
    }),
  ]);
  const strips = lines.flatMap((line) =>
    line.slice(1).flatMap(([bx, by], i): Rings[] => {
      const [ax, ay] = line[i];
      const scale = radius / 3 / Math.hypot(bx - ax, by - ay);
      const [dx, dy] = [(ay - by) * scale, (bx - ax) * scale];
      const first = [ax - dx, ay - dy];
      return scale < Infinity ? [[[first, [bx - dx, by - dy], [bx + dx, by + dy], [ax + dx, ay + dy], first]]] : [];
    }),
  );
  return [...polygons, ...discs, ...strips];
}

/** SVG path data of polygons in a viewport. */
export function pathOf(polygons: readonly Rings[], viewport: Viewport): string {
  let d = "";
  for (const ring of polygons.flat()) {
    let [lastX, lastY] = [NaN, NaN];
    for (const position of ring) {
      const [x, y] = [pixelX(viewport, position[0]), pixelY(viewport, position[1])];
      if (Math.abs(x - lastX) + Math.abs(y - lastY) < DETAIL) continue;
      d += `${Number.isNaN(lastX) ? "M" : " "}${rounded(x)} ${rounded(y)}`;
      [lastX, lastY] = [x, y];
    }
    d += "z";
  }
  return d;
}
