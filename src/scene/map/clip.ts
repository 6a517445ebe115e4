import type { Position } from "geojson";
import { createLocator } from "../../geometry/locator.ts";
import { overlay } from "../../geometry/overlay.ts";
import { asMultiPolygon, type Parts, type Path, type Rings } from "../../geometry/parts.ts";
import { between, crosses, type Edge, edgesOf, gap, meeting } from "../../geometry/planar.ts";
import { createIndex } from "../../geometry/spatial-index.ts";
import type { Box } from "../viewport.ts";
import { boxAround, boxOfPolygons, gapBetween } from "./rings.ts";

/** A ring with fewer vertices that is the same within a box: a stretch beyond one side of the box is cut short. */
function trimmed(ring: Path, [west, south, east, north]: Box): Path {
  const sidesOf = ([x, y]: Position): number =>
    Number(x < west) | (Number(x > east) << 1) | (Number(y < south) << 2) | (Number(y > north) << 3);
  const kept = [ring[0]];
  for (let i = 1; i < ring.length; i++) {
    const isBeyond = i + 1 < ring.length && sidesOf(kept[kept.length - 1]) & sidesOf(ring[i]) & sidesOf(ring[i + 1]);
    if (!isBeyond) kept.push(ring[i]);
  }
  return kept;
}

/** Gives a function that cuts shapes down to a region. Only those that its border comes near go through the clipper. */
export function clipperOf(region: readonly Rings[]): (parts: Parts) => Parts {
  const { find } = createLocator([asMultiPolygon([...region])]);
  const holds = ([x, y]: Position): boolean => find(x, y) >= 0;
  const edges = region.flat().flatMap(edgesOf);
  const index = createIndex(edges.map((edge, i) => [i, [...boxAround([[...edge]])]] as const));
  const near = (path: Path): Edge[] => index.intersects([...boxAround([path])]).map((i) => edges[i]);
  const boxes = region.map((rings) => boxOfPolygons([rings]));

  const clipPolygon = (rings: Rings): Rings[] => {
    if (near(rings[0]).length === 0) return holds(rings[0][0]) ? [rings] : [];
    const box = boxOfPolygons([rings]);
    return overlay("intersection", [
      [rings],
      region.filter((_, i) => gapBetween(box, boxes[i]) <= 0).map((own) => own.map((ring) => trimmed(ring, box))),
    ]);
  };
  const clipLine = (line: Path): Path[] => {
    const pieces: Path[] = [];
    for (const edge of edgesOf(line)) {
      const cuts = near([...edge]).flatMap((border) => (crosses(edge, border) ? [meeting(edge, border)] : []));
      const stops = [edge[0], ...cuts.sort((a, b) => gap(edge[0], a) - gap(edge[0], b)), edge[1]];
      for (const [from, to] of edgesOf(stops)) {
        if (!holds(between(from, to, 0.5))) continue;
        if (pieces.at(-1)?.at(-1) === from) pieces.at(-1)?.push(to);
        else pieces.push([from, to]);
      }
    }
    return pieces;
  };
  return ({ points, lines, polygons }) => ({
    points: points.filter(holds),
    lines: lines.flatMap(clipLine),
    polygons: polygons.flatMap(clipPolygon),
  });
}
